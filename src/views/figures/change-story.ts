import { MARGIN } from '../../analyses/summaries/cross-section';
import { capitalised } from '../../basics/words';
import type { Chart } from '../../charts/figure';
import { signed, type Writer, writeDay } from '../../charts/format';
import { type Step, waterfall } from '../../charts/waterfall';
import type { Period } from '../../dataset/calendar';
import type { Estimate } from '../../models/credit/batch-means';
import type { Measure } from '../exploring/exploration';

interface Split {
  before: Estimate;
  after: Estimate;
  change: Estimate;
  causes: Record<string, Estimate>;
}

export interface Change {
  system: Split;
  firms: (Split & { id: string })[];
}

export function causeSteps({ causes }: Split, labels: Record<string, string>): Step[] {
  return Object.entries(labels).map(([cause, label]) => ({ label, ...causes[cause] }));
}

/** Steps between the two weeks' levels. */
export function changeChart(
  heading: string,
  steps: Step[],
  { before, after }: Split,
  { from, to }: Required<Period>,
  { label, writer }: Measure,
): Chart {
  const all = [
    { label: writeDay(from), ...before, level: true },
    ...steps,
    { label: writeDay(to), ...after, level: true },
  ];
  return waterfall({ heading, steps: all, measure: label, writer });
}

export function story({ before, after, change }: Split, causes: Step[], noun: string, { text }: Writer): string {
  const subject = capitalised(noun);
  if (change.value === 0) return `${subject} was ${text(after.value)} in both weeks.`;
  if (Math.abs(change.value) <= MARGIN * change.error)
    return `${subject} went from ${text(before.value)} to ${text(after.value)}, which is within the simulation’s margin.`;
  const direction = Math.sign(change.value);
  const order = causes.toSorted((a, b) => direction * (b.value - a.value));
  const [main, last] = [order[0], order[order.length - 1]];
  const named = ({ label, value }: Step): string => `${label.toLowerCase()} (${signed(value, text(value))})`;
  const offset = -direction * last.value > MARGIN * (last.error || 0) ? `, partly offset by ${named(last)}` : '';
  return `${subject} ${direction > 0 ? 'rose' : 'fell'} from ${text(before.value)} to ${text(after.value)}, mainly through ${named(main)}${offset}.`;
}
