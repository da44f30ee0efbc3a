// Cleaning that never looks ahead: a day's level depends on that day and earlier ones only.

import type { Dataset, Table } from '../../dataset/dataset';
import { BASIS_POINTS, FALLBACK_RATE } from '../../dataset/rates';
import { CARRY_DAYS, skipGaps } from '../../dataset/returns';
import { defaultIntensity } from '../../models/credit/default-intensity';
import { exp, ln } from '../../numerics/elementary';
import { missing } from '../../numerics/vectors';
import type { LcvarSettings } from './settings';

export const KINDS = ['price', 'liquidity', 'credit'] as const;
export type Kind = (typeof KINDS)[number];

export type Fault = 'zero' | 'crossed' | 'astray' | 'unchanged';

/** On the trading days. */
export interface FirmSeries {
  /** The mid price, the bid-ask spread in the same unit, and the default intensity, carried over short gaps. */
  levels: Record<Kind, Float64Array>;
  /** Their log differences over the span. */
  changes: Record<Kind, Float64Array>;
  /** The position of the last day with a price of its own; only realised figures may use it. */
  lastPriced: number;
  /** The positions of the days with each. */
  faults: Record<Fault, number[]>;
}

/** A change in logs by which the mid may part from the price in a day; more is a split or a wrong quote. */
const ASTRAY = 0.2;
/** Below this, two quotes differ only by rounding. */
const STILL = 1e-9;

/** The latest usable value since the trading day before, on each day. */
function onDays(days: Int32Array, table: Table | undefined, column: string, positive = true): Float64Array {
  const [result, values] = [missing(days.length), table?.columns.get(column)];
  if (!table || !values) return result;
  for (let d = 0, t = 0; d < days.length; d++) {
    for (; t < values.length && table.dates[t] <= days[d]; t++) {
      const inTime = d > 0 || days[0] - table.dates[t] <= CARRY_DAYS || !positive;
      if (inTime && Number.isFinite(values[t]) && (values[t] > 0 || !positive)) result[d] = values[t];
    }
  }
  return result;
}

function carried(values: Float64Array, limit = CARRY_DAYS): Float64Array {
  const result = values.slice();
  for (let d = 1, age = 0; d < values.length; d++) {
    age = Number.isNaN(values[d]) ? age + 1 : 0;
    if (age > 0 && age <= limit) result[d] = result[d - 1];
  }
  return result;
}

/** NaN before the first. */
export function ratesOn(days: Int32Array, { tables }: Dataset): Float64Array {
  return carried(onDays(days, tables.rates, 'risk_free', false), days.length);
}

/** The firm's prices or, if it has none, an index of its returns. */
function pricesOf(days: Int32Array, { tables: { prices, returns } }: Dataset, firm: string): Float64Array {
  const given = returns?.columns.get(firm);
  if (!returns || !given || prices?.columns.get(firm)?.some((price) => price > 0)) return onDays(days, prices, firm);
  let total = 0;
  const index = given.map((value) => {
    if (Number.isFinite(value)) total += value;
    return Number.isFinite(value) ? exp(total) : Number.NaN;
  });
  return onDays(days, { dates: returns.dates, columns: new Map([[firm, index]]) }, firm);
}

/**
 * Mids where there are sound quotes and prices elsewhere, joined into one level. Prices may be adjusted and quotes
 * not, so each is scaled to go on from the other.
 */
function midsAndSpreads(
  [prices, bids, asks]: Float64Array[],
  faults: FirmSeries['faults'],
): { mids: Float64Array; spreads: Float64Array } {
  const [mids, spreads] = [missing(prices.length), missing(prices.length)];
  let [ofPrice, ofQuote] = [1, Number.NaN];
  for (let d = 0, priced = false; d < prices.length; d++) {
    const [mid, spread] = [(bids[d] + asks[d]) / 2, asks[d] - bids[d]];
    if (spread <= 0) faults[spread < 0 ? 'crossed' : 'zero'].push(d);
    if (spread >= 0) {
      const joining = (ofPrice * prices[d]) / mid;
      const astray = priced && Math.abs(ln(joining / ofQuote)) > ASTRAY;
      if (astray) faults.astray.push(d);
      if (astray || Number.isNaN(ofQuote)) ofQuote = priced && joining > 0 ? joining : 1;
      mids[d] = ofQuote * mid;
      if (spread > 0) spreads[d] = ofQuote * spread;
      if (prices[d] > 0) ofPrice = mids[d] / prices[d];
    } else if (priced || Number.isNaN(ofQuote)) mids[d] = ofPrice * prices[d];
    priced ||= prices[d] > 0 && mids[d] > 0;
  }
  return { mids, spreads };
}

/** `quotes` say when nothing has changed. */
function changesOf(levels: Float64Array, span: number, quotes = levels): Float64Array {
  const changes = missing(levels.length);
  for (let d = span; d < levels.length; d++)
    changes[d] = Math.abs(quotes[d] / quotes[d - span] - 1) < STILL ? 0 : ln(levels[d] / levels[d - span]);
  return changes;
}

export function firmSeries(
  dataset: Dataset,
  firm: string,
  { days, rates }: { days: Int32Array; rates: Float64Array },
  { span, cdsRecovery }: LcvarSettings,
): FirmSeries {
  const { bid, ask, cds } = dataset.tables;
  const faults: FirmSeries['faults'] = { zero: [], crossed: [], astray: [], unchanged: [] };
  const quoted = [pricesOf(days, dataset, firm), onDays(days, bid, firm), onDays(days, ask, firm)];
  const { mids, spreads } = midsAndSpreads(quoted, faults);
  const fresh = onDays(days, cds, firm);
  const premiums = carried(fresh);
  for (let d = 1; d < days.length; d++) if (fresh[d] === premiums[d - 1]) faults.unchanged.push(d);
  const credit = premiums.map((premium, d) => {
    const rate = Number.isNaN(rates[d]) ? FALLBACK_RATE : rates[d];
    return premium > 0 ? defaultIntensity({ spread: premium / BASIS_POINTS, rate, recovery: cdsRecovery }) : premium;
  });
  const [price, liquidity] = [carried(mids), carried(spreads)];
  const unbroken = (changes: Float64Array): Float64Array => skipGaps(changes, dataset, days, span);
  return {
    levels: { price, liquidity, credit },
    changes: {
      price: unbroken(changesOf(price, span)),
      liquidity: unbroken(changesOf(liquidity, span)),
      credit: unbroken(changesOf(credit, span, premiums)),
    },
    lastPriced: mids.findLastIndex((mid) => mid > 0),
    faults,
  };
}
