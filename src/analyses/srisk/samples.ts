import { civilDate, indexOnOrBefore, monthEnd } from '../../dataset/calendar';
import type { Firm } from '../../dataset/dataset';
import { InputError } from '../../dataset/input-error';
import { type Market, returnsOf } from './market';
import type { SriskSettings } from './settings';

/** Fewer cannot tell four parameters of volatility apart. */
export const LEAST_RETURNS = 100;
/** Friday to Monday over a long weekend. */
const LONGEST_DAILY_STEP = 4;

/** One estimation and the days that it serves, as positions among the market's days. Ends are excluded. */
export interface Vintage {
  sampleEnd: number;
  from: number;
  to: number;
}

/** A series' known returns, in percent. */
export interface Sample {
  /** Positions among the market's days. */
  positions: Int32Array;
  returns: Float64Array;
}

export function vintagesOf({ name, days, dataset }: Market, estimation: SriskSettings['estimation']): Vintage[] {
  const place = `${dataset.name}, index "${name}"`;
  if (days.length <= LEAST_RETURNS) {
    throw new InputError({
      place,
      cause: `It has ${Math.max(0, days.length - 1)} returns, and a volatility model needs at least ${LEAST_RETURNS}.`,
      remedy: 'Add a longer daily history, or choose another index with the "market" setting.',
    });
  }
  if (!isDaily(days)) {
    throw new InputError({
      place,
      cause: 'Its levels are not daily, and MES and volatility are daily measures.',
      remedy: 'Give daily levels and prices, or choose another index with the "market" setting.',
    });
  }
  if (estimation === 'full') return [{ sampleEnd: days.length, from: 1, to: days.length }];
  const vintages: Vintage[] = [];
  for (let year = civilDate(days[0]).year; year < civilDate(days[days.length - 1]).year; year++) {
    const [from, to] = [year, year + 1].map((each) => indexOnOrBefore(days, monthEnd(each, 12)) + 1);
    if (from > LEAST_RETURNS && to > from) vintages.push({ sampleEnd: from, from, to });
  }
  if (vintages.length > 0) return vintages;
  throw new InputError({
    place: 'Setting "estimation"',
    cause: `Expanding estimation needs ${LEAST_RETURNS} returns before a year begins, and "${name}" has no such year.`,
    remedy: 'Add earlier prices, or set it to full.',
  });
}

export function isDaily(days: Int32Array): boolean {
  return 2 * days.filter((day, t) => day - days[t - 1] > LONGEST_DAILY_STEP).length <= days.length;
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
