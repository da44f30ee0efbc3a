import type { Results } from '../../analyses/results';
import { meansOver } from '../../analyses/summaries/cross-section';
import { type SampleShift, sampleShifts } from '../../analyses/summaries/sample-shifts';
import { counted, someNames } from '../../basics/words';
import { PERCENT } from '../../charts/format';
import type { Day } from '../../dataset/calendar';
import { setAsideRemark } from './check-remarks';
import { type AsOf, type Exploration, useExploration } from './exploration';

export interface SampleCaution {
  text: string;
  /** Whether the sample differs from that of the week before. */
  changed: boolean;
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

/** The firms that have share prices this week, but lack what it takes to count in a total. */
export function uncounted({ lead, ids: names, history }: Exploration, { now }: AsOf): string[] {
  const needed = lead.id === 'srisk' ? 'srisk' : 'market_cap';
  if (lead.id === 'dip' || !history.columns.some(({ metric }) => metric === needed)) return [];
  const [priced, whole] = ['mes', needed].map((metric) => meansOver(now, { level: 'firm', names, metric }).counts);
  return names.filter((_, i) => priced[i] > whole[i]);
}

/** What makes the as-of week's totals those of an unusual or partial sample: a sentence on each, if it does. */
export function sampleRemarks(exploration: Exploration, asOf: AsOf): { shift?: string; lack?: string } {
  const found = sampleCautions(exploration).get(asOf.date);
  // Only firms that come and go are known here, so beside a check's fuller list this would understate who is missing.
  const caution = found?.changed || !setAsideRemark(exploration, asOf) ? found : undefined;
  const lacking = uncounted(exploration, asOf).map((id) => exploration.firmOf(id).name);
  const what = `market cap${exploration.lead.id === 'srisk' ? ' or liabilities' : ''}`;
  return {
    shift:
      caution &&
      `${caution.text} This week’s figures are not like for like with ${caution.changed ? 'last week’s' : 'other weeks’'}.`,
    lack:
      lacking.length > 0
        ? `The totals leave out ${counted(lacking.length, 'firm')} with no ${what} this week: ${someNames(lacking)}.`
        : undefined,
  };
}
