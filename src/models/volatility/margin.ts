import { fastExp } from '../../numerics/fast-elementary';
import { normalQuantile } from '../../numerics/normal';
import { toProbabilities } from '../../numerics/normal-scores';
import { countBelow } from '../../numerics/order-statistics';
import { AR_LAGS, type ArGarchFit, fitArGarch, skewedTQuantiles } from './ar-garch';
import type { GarchParameters } from './garch';
import { type SkewedTShape, skewedT } from './skewed-t';

/** A window of one series' log changes. */
export interface Changes {
  /** NaN where missing. */
  values: Float64Array;
  /**
   * Whether the series often stands still, as quotes do. Days of no change would make the likelihood unbounded, so
   * they are then a mass of their own, and the rest of the model is of the moves.
   */
  sticky: boolean;
  /** A uniform draw for each day, which ranks the days that have no residual. */
  lots: Float64Array;
}

export interface Margin {
  fit: ArGarchFit;
  /** The chance of no change; 0 unless the series is sticky. */
  stillness: number;
  /** The normal scores of the residuals' ranks, on all days but the first `AR_LAGS`. */
  scores: Float64Array;
}

/** Keeps a draw from the far tail of a t finite. */
const LARGEST_CHANGE = 30;

export function modelledDays({ values, sticky }: Omit<Changes, 'lots'>): number[] {
  const days: number[] = [];
  for (let t = 0; t < values.length; t++) if (!Number.isNaN(values[t]) && !(sticky && values[t] === 0)) days.push(t);
  return days;
}

/** Still days rank between the negative and the positive residuals; a missing day's score is independent of all. */
function rankScores({ values, sticky, lots }: Changes, days: number[], residuals: Float64Array): Float64Array {
  const keys = values.map((value, t) => (sticky && value === 0 ? lots[t] * 1e-200 : Number.NaN));
  for (let i = 0; i < residuals.length; i++) keys[days[i + AR_LAGS]] = residuals[i];
  const own = keys.subarray(AR_LAGS);
  const sorted = own.filter((key) => !Number.isNaN(key)).sort();
  return own.map((key, t) => {
    if (Number.isNaN(key)) return normalQuantile(lots[t + AR_LAGS]);
    return normalQuantile((countBelow(sorted, key) + countBelow(sorted, key, true) + 1) / (2 * sorted.length + 2));
  });
}

export function fitMargin(changes: Changes, near?: GarchParameters): Margin {
  const days = modelledDays(changes);
  const moves = Float64Array.from(days, (t) => changes.values[t]);
  const fit = fitArGarch(moves, near);
  const known = modelledDays({ ...changes, sticky: false }).length;
  return { fit, stillness: 1 - days.length / known, scores: rankScores(changes, days, fit.residuals) };
}

/** The factor by which the level changes next, at each of some normal scores. */
export function growthAt({ fit, stillness }: Margin, scores: Float64Array): Float64Array {
  const shape = fit.parameters.shape as SkewedTShape;
  const below = skewedT(shape).cdf(0) * (1 - stillness);
  const values = toProbabilities(scores, scores.slice());
  const moving = new Uint8Array(values.length);
  for (let k = 0; k < values.length; k++) {
    const above = +(values[k] >= below + stillness);
    moving[k] = above | +(values[k] < below);
    values[k] = (values[k] - above * stillness) / (1 - stillness);
  }
  skewedTQuantiles(shape, values);
  const [mean, deviation] = [fit.nextMean, Math.sqrt(fit.nextVariance)];
  for (let k = 0; k < values.length; k++) {
    const change = moving[k] * (mean + deviation * values[k]);
    values[k] = fastExp(Math.max(-LARGEST_CHANGE, Math.min(LARGEST_CHANGE, change)));
  }
  return values;
}
