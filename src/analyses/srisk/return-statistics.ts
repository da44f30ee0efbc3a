import { inPeriod, type Period } from '../../dataset/calendar';
import type { Dataset } from '../../dataset/dataset';
import { sum } from '../../numerics/vectors';
import { FIRST_INDEX, marketOf, returnsOf } from '../market/market';
import { listedFirms } from '../market/needs';

/** Of daily log returns, as fractions. NaN where there are too few. */
export interface ReturnStatistics {
  n: number;
  mean: number;
  /** With divisor n − 1. */
  volatility: number;
  skewness: number;
  /** 3 for a normal distribution. */
  kurtosis: number;
  min: number;
  max: number;
}

export function statisticsOf(returns: Float64Array): ReturnStatistics {
  const n = returns.length;
  const mean = sum(returns) / n;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let min = returns[0] ?? Number.NaN;
  let max = min;
  for (let t = 0; t < n; t++) {
    const square = (returns[t] - mean) * (returns[t] - mean);
    second += square;
    third += square * (returns[t] - mean);
    fourth += square * square;
    min = Math.min(min, returns[t]);
    max = Math.max(max, returns[t]);
  }
  return {
    n,
    mean,
    volatility: n > 1 ? Math.sqrt(second / (n - 1)) : Number.NaN,
    skewness: third / second / Math.sqrt(second / n),
    kurtosis: (n * fourth) / (second * second),
    min,
    max,
  };
}

/** For the index and each listed firm, on the index's days in the period and before the firm's exit. */
export function returnStatistics(
  dataset: Dataset,
  { market: setting = FIRST_INDEX, period = {} }: { market?: string; period?: Period } = {},
): { market: ReturnStatistics & { name: string }; firms: (ReturnStatistics & { firm: string })[] } {
  const market = marketOf(dataset, setting);
  function over(returns: Float64Array, exit = Number.POSITIVE_INFINITY): ReturnStatistics {
    let count = 0;
    const kept = new Float64Array(returns.length);
    for (let t = 0; t < returns.length && market.days[t] < exit; t++)
      if (Number.isFinite(returns[t]) && inPeriod(market.days[t], period)) kept[count++] = returns[t];
    return statisticsOf(kept.subarray(0, count));
  }
  return {
    market: { name: market.name, ...over(market.returns) },
    firms: listedFirms(dataset).map(({ id, exit }) => ({ firm: id, ...over(returnsOf(market, id), exit) })),
  };
}
