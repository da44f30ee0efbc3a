import type { Estimate } from '../src/models/credit/batch-means';
import { sum } from '../src/numerics/vectors';
import type { Check } from './runs';

/** By date, level and name. */
function figuresOf(csv: string, metric: string): Map<string, Estimate> {
  const rows = csv.matchAll(new RegExp(`^(.*),${metric},(.*),(.*)$`, 'gm'));
  return new Map(Array.from(rows, ([, key, value, error]) => [key, { value: Number(value), error: Number(error) }]));
}

const mean = (values: number[]): number => sum(values) / values.length;
const largest = (values: number[]): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const percent = (fraction: number): string => `${(100 * fraction).toFixed(2)}%`;

/** Compares every row of some metrics in the baseline's result table with the same row of Tailwatch's. */
export function agreement(ownCsv: string, baselineCsv: string): Check[] {
  function compared(metric: string, measure: (own: Estimate, baseline: Estimate) => number): number[] {
    const own = figuresOf(ownCsv, metric);
    const absent = { value: Number.NaN, error: Number.NaN };
    return Array.from(figuresOf(baselineCsv, metric), ([key, figure]) => measure(own.get(key) ?? absent, figure));
  }
  const difference = (own: Estimate, baseline: Estimate): number => own.value - baseline.value;
  const relative = (own: Estimate, baseline: Estimate): number => own.value / baseline.value - 1;

  const errors = compared('dip_unit', (own) => own.error / own.value);
  const baselineErrors = compared('dip_unit', (_, baseline) => baseline.error / baseline.value);
  const inputs = largest([
    ...['firms', 'pd', 'liabilities'].flatMap((metric) => compared(metric, relative)),
    ...compared('correlation', difference),
  ]);
  const scores = compared('dip_unit', (own, other) => difference(own, other) / Math.hypot(own.error, other.error));
  const covered = mean(scores.map((score) => Number(Math.abs(score) <= 2)));
  const bias = mean(compared('dip_unit', relative));
  const copd = Math.sqrt(mean(compared('copd', difference).map((gap) => gap * gap)));
  return [
    {
      text: `Standard error of DIP over ${errors.length} weeks: mean ${percent(mean(errors))}, largest ${percent(largest(errors))} (at most 1%); the baseline's ${percent(mean(baselineErrors))} and ${percent(largest(baselineErrors))}`,
      holds: errors.length > 0 && largest(errors) <= 0.01,
    },
    { text: `The inputs differ by ${inputs.toExponential(1)} or less (at most 1e-6)`, holds: inputs <= 1e-6 },
    {
      text: `DIP is within two joint standard errors in ${percent(covered)} of weeks (at least 90%)`,
      holds: covered >= 0.9,
    },
    // Tailwatch's weeks share their random numbers, so its error does not average out over them.
    { text: `DIP differs by ${percent(bias)} on average (at most 1%)`, holds: Math.abs(bias) <= 0.01 },
    { text: `CoPD differs by ${copd.toFixed(4)}, root mean square (at most 0.02)`, holds: copd <= 0.02 },
  ];
}
