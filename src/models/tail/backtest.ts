import { exp, ln } from '../../numerics/elementary';
import { normalCdf } from '../../numerics/normal';

/** A likelihood ratio, and its p-value from the chi-square distribution. */
export interface RatioTest {
  statistic: number;
  p: number;
}

export interface Backtest {
  days: number;
  exceedances: number;
  /** Kupiec (1995): whether exceedances are as frequent as promised. */
  kupiec: RatioTest;
  /** Christoffersen (1998): whether one makes the next day's more or less likely. */
  independence: RatioTest;
  /** His test of both together. */
  christoffersen: RatioTest;
}

function logLikelihood(misses: number, hits: number, chance = hits / (misses + hits)): number {
  return (misses > 0 ? misses * ln(1 - chance) : 0) + (hits > 0 ? hits * ln(chance) : 0);
}

function onOneDegree(gain: number): RatioTest {
  const statistic = Math.max(0, 2 * gain);
  return { statistic, p: 2 * normalCdf(-Math.sqrt(statistic)) };
}

/** `hits` is 1 on a day of exceedance, 0 on another and NaN where unknown. Undefined if no day is known. */
export function backtest(hits: Float64Array, chance: number): Backtest | undefined {
  const [counts, after] = [[0, 0], [0, 1].map(() => [0, 0])];
  hits.forEach((hit, t) => {
    if (Number.isNaN(hit)) return;
    counts[hit]++;
    if (hits[t - 1] >= 0) after[hits[t - 1]][hit]++;
  });
  const [misses, exceedances] = counts;
  if (misses + exceedances === 0) return undefined;
  const [[calmCalm, calmHit], [hitCalm, hitHit]] = after;
  const kupiec = onOneDegree(logLikelihood(misses, exceedances) - logLikelihood(misses, exceedances, chance));
  const apart = logLikelihood(calmCalm, calmHit) + logLikelihood(hitCalm, hitHit);
  const independence = onOneDegree(apart - logLikelihood(calmCalm + hitCalm, calmHit + hitHit));
  const statistic = kupiec.statistic + independence.statistic;
  const christoffersen = { statistic, p: exp(-statistic / 2) };
  return { days: misses + exceedances, exceedances, kupiec, independence, christoffersen };
}
