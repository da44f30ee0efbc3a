import { ln } from '../numerics/elementary';
import { missing } from '../numerics/vectors';
import { indexOnOrBefore } from './calendar';
import { positiveOnly } from './cleaning';
import type { Dataset } from './dataset';
import { withoutValues } from './series-part';
import { differences } from './weekly';

/** The longest gap, in market days, over which a price is carried. */
export const CARRY_DAYS = 5;

export interface DailyReturns {
  dates: Int32Array;
  values: Float64Array;
}

/** Friday to Monday over a long weekend. */
const LONGEST_DAILY_STEP = 4;

export function isDaily(days: Int32Array): boolean {
  return 2 * days.filter((day, t) => day - days[t - 1] > LONGEST_DAILY_STEP).length <= days.length;
}

/** The days on which the first index has a value, if there is an index. */
function marketDays({ tables: { indices } }: Dataset): Int32Array | undefined {
  const [market] = indices?.columns.values() ?? [];
  return market && indices?.dates.filter((_, t) => market[t] > 0);
}

/** The latest price on each day, unless it is more than five days old or the firm has no later one. */
export function pricesOn(days: Int32Array, dates: Int32Array, prices: Float64Array): Float64Array {
  const result = missing(days.length);
  const end = dates[prices.findLastIndex((price) => price > 0)] ?? Number.NEGATIVE_INFINITY;
  let price = Number.NaN;
  for (let d = 0, t = 0, age = 0; d < days.length && days[d] <= end; d++) {
    age++;
    for (; t < dates.length && dates[t] <= days[d]; t++) {
      if (prices[t] > 0) [price, age] = [prices[t], dates[t] === days[d] ? 0 : 1];
    }
    if (age <= CARRY_DAYS) result[d] = price;
  }
  return result;
}

/** The dataset for a measure that is defined on days: without the prices that a check found to be weekly or monthly. */
export function dailyPrices(dataset: Dataset): Dataset {
  return withoutValues(dataset, dataset.treatment?.notDaily?.filter(({ table }) => table !== 'market_caps') ?? []);
}

/** The positions of the days whose step from the day before spans a hole in the index. */
export function daysAfterGaps({ treatment }: Dataset, days: Int32Array): number[] {
  return (treatment?.gaps ?? []).flatMap(({ from, to }) => {
    const before = indexOnOrBefore(days, from);
    return before >= 0 && days[before + 1] >= to ? before + 1 : [];
  });
}

/** Makes missing, in place, each change over `span` days that takes in a hole in the index. */
export function skipGaps(changes: Float64Array, dataset: Dataset, days: Int32Array, span = 1): Float64Array {
  for (const t of daysAfterGaps(dataset, days)) changes.fill(Number.NaN, t, t + span);
  return changes;
}

/** A firm's log returns: from its prices on the market's days, or as given. */
export function dailyReturns(dataset: Dataset, firm: string): DailyReturns | undefined {
  const { prices, returns } = dataset.tables;
  const quoted = prices?.columns.get(firm);
  if (prices && quoted?.some((price) => price > 0)) {
    const dates = marketDays(dataset) ?? prices.dates;
    return {
      dates,
      values: skipGaps(differences(pricesOn(dates, prices.dates, positiveOnly(quoted)).map(ln)), dataset, dates),
    };
  }
  const values = returns?.columns.get(firm);
  return returns && values && { dates: returns.dates, values };
}
