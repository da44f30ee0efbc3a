import type { Estimate } from '../../models/credit/batch-means';
import type { Series } from '../results';
import { MARGIN } from './cross-section';
import { ROUNDING, standingOf } from './standing';

/** Three months. */
export const TREND_WEEKS = 13;
/** A level needs a year of history. */
const LEAST_WEEKS = 52;

/** Each holds from this share of earlier weeks with a lower figure. The four grades are those of EIOPA's risk dashboard. */
export const LEVELS = [
  { level: 'Very high', from: 0.9 },
  { level: 'High', from: 0.75 },
  { level: 'Medium', from: 0.5 },
  { level: 'Low', from: 0 },
] as const;

/** Relative changes from which a trend is named, and called large. */
export const TREND = { named: 0.05, large: 0.25 };

export type RiskLevel = (typeof LEVELS)[number]['level'];

export interface Movement {
  before: Estimate;
  after: Estimate;
  /** 0 if the change lies within the margin; NaN if a figure is missing. */
  direction: number;
  /** Of the change. The two figures' margins are added, which holds however their errors are correlated. */
  margin: number;
}

export function movementOf(before: Estimate, after: Estimate): Movement {
  const change = after.value - before.value;
  const margin = MARGIN * ((before.error || 0) + (after.error || 0));
  const faint = Math.abs(change) <= margin + ROUNDING * Math.abs(after.value);
  return { before, after, margin, direction: faint ? 0 : Math.sign(change) };
}

export function trendOf({ before, after, direction, margin }: Movement): string | undefined {
  if (Number.isNaN(direction)) return undefined;
  if (direction === 0) return margin > 0 ? 'No clear change' : 'Stable';
  const size = Math.abs((after.value - before.value) / before.value);
  if (size < TREND.named) return 'Stable';
  if (size < TREND.large) return direction > 0 ? 'Rise' : 'Fall';
  return direction > 0 ? 'Large rise' : 'Large fall';
}

export interface RiskStanding {
  movement: Movement;
  /** Among the earlier weeks; NaN if they are too few or all alike. */
  percentile: number;
  level?: RiskLevel;
}

/** How the last figure of a weekly series stands against those before it. */
export function riskStanding(series: Series): RiskStanding {
  const { values, errors } = series;
  const last = values.length - 1;
  const at = (t: number): Estimate => ({ value: values[t] ?? Number.NaN, error: errors[t] ?? Number.NaN });
  const enough = values.filter((value) => !Number.isNaN(value)).length > LEAST_WEEKS;
  const percentile = enough ? standingOf(series, last).percentile : Number.NaN;
  return {
    movement: movementOf(at(last - TREND_WEEKS), at(last)),
    percentile,
    level: LEVELS.find(({ from }) => percentile >= from)?.level,
  };
}
