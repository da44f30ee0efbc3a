import type { Results } from '../analyses/results';
import { type SampleShift, sampleShifts } from '../analyses/summaries/sample-shifts';
import { counted, listed, PERCENT } from '../charts/format';
import type { Day } from '../dataset/calendar';
import { type Exploration, useExploration } from './exploration';

const NAMED = 3;

export interface SampleCaution {
  text: string;
  /** Whether the sample differs from that of the week before. */
  changed: boolean;
}

export function someNames(names: string[]): string {
  return listed(names.length > NAMED + 1 ? [...names.slice(0, NAMED), counted(names.length - NAMED, 'other')] : names);
}

function describe({ kind, ids, share }: SampleShift, nameOf: (id: string) => string): string {
  const verb = {
    entered: 'entered the sample',
    left: 'left the sample',
    absent: `${ids.length > 1 ? 'are' : 'is'} missing from the sample`,
  }[kind];
  return `${someNames(ids.map(nameOf))} (${PERCENT.text(share)} of liabilities) ${verb}.`;
}

const known = new WeakMap<Results, ReadonlyMap<Day, SampleCaution>>();
const NONE = new Map<Day, SampleCaution>();

/** The weeks whose figures cannot be compared like for like with their neighbours', and why. None until every week is in. */
export function sampleCautions({ history, ids, firmOf }: Exploration): ReadonlyMap<Day, SampleCaution> {
  if (history.frames.includes(undefined)) return NONE;
  const cautions =
    known.get(history) ??
    new Map(
      sampleShifts(history, ids).flatMap((shifts, t): [Day, SampleCaution][] => {
        const text = shifts.map((shift) => describe(shift, (id) => firmOf(id).name)).join(' ');
        return text ? [[history.dates[t], { text, changed: shifts.some(({ kind }) => kind !== 'absent') }]] : [];
      }),
    );
  known.set(history, cautions);
  return cautions;
}

export const useSampleCautions = (): ReadonlyMap<Day, SampleCaution> => sampleCautions(useExploration());
