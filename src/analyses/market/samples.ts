import { indexOnOrBefore } from '../../dataset/calendar';
import type { Firm } from '../../dataset/dataset';
import { type Market, returnsOf } from './market';

/** Fewer cannot tell four parameters of volatility apart. */
export const LEAST_RETURNS = 100;

/** A series' known returns, in percent. */
export interface Sample {
  /** Positions among the market's days. */
  positions: Int32Array;
  returns: Float64Array;
}

export function sampleOf(logReturns: Float64Array): Sample {
  const [positions, returns] = [new Int32Array(logReturns.length), new Float64Array(logReturns.length)];
  let count = 0;
  for (let t = 0; t < logReturns.length; t++) {
    if (!Number.isFinite(logReturns[t])) continue;
    positions[count] = t;
    returns[count++] = 100 * logReturns[t];
  }
  return { positions: positions.subarray(0, count), returns: returns.subarray(0, count) };
}

/** The part of a sample before a position among the market's days. */
export function before({ positions, returns }: Sample, end: number): Sample {
  const count = indexOnOrBefore(positions, end - 1) + 1;
  return { positions: positions.subarray(0, count), returns: returns.subarray(0, count) };
}

/** Vendors repeat a dead firm's last price for ever; past its exit date, that is no part of its span. */
export function firmSample(market: Market, { id, exit }: Firm): Sample {
  const sample = sampleOf(returnsOf(market, id));
  if (exit === undefined) return sample;
  const lastMove = sample.positions[sample.returns.findLastIndex((value) => value !== 0)] ?? 0;
  return before(sample, Math.max(lastMove, indexOnOrBefore(market.days, exit - 1)) + 1);
}

/** A price that is unchanged on most days has no daily volatility to estimate. */
export const isMostlyFlat = (returns: Float64Array): boolean =>
  2 * returns.filter((value) => value === 0).length > returns.length;
