import { type Column, type Results, seriesOf } from '../../analyses/results';
import { NEUTRAL, SERIES_COLORS } from '../../charts/groups';
import type { Estimate } from '../../models/credit/batch-means';
import type { Exploration } from '../exploring/exploration';

/** One week without and with the shocks; each is absent until it is simulated. */
export interface Pair {
  before?: Results;
  after?: Results;
  /** The date and the shocks, in words. */
  caption: string;
  /** What to say in place of figures. */
  waiting: string;
}

/** A change is far smaller than the premium, and would drown in the history's margin. */
export const SHARPER = 4;

export const precisionFor = ({ history }: Exploration): number => Number(history.settings.precision) / SHARPER;

export const [BEFORE_COLOR, AFTER_COLOR] = [NEUTRAL, SERIES_COLORS[0]];

export function figureOf(outcome: Results | undefined, column: Column): Estimate {
  const series = outcome && seriesOf(outcome, column);
  return { value: series?.values[0] ?? Number.NaN, error: series?.errors[0] ?? Number.NaN };
}

/** The errors are combined as if independent, which overstates them on common random numbers. Equal runs differ by exactly nothing. */
export function changeOf(before: Estimate, after: Estimate): Estimate {
  const value = after.value - before.value;
  return { value, error: value === 0 && before.error === after.error ? 0 : Math.hypot(before.error, after.error) };
}
