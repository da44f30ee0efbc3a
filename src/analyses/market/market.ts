import { type Day, weekEnding } from '../../dataset/calendar';
import type { Dataset } from '../../dataset/dataset';
import { InputError } from '../../dataset/input-error';
import { CARRY_DAYS, type DailyReturns, dailyPrices, isDaily, pricesOn, skipGaps } from '../../dataset/returns';
import { differences } from '../../dataset/weekly';
import { ln } from '../../numerics/elementary';
import { missing } from '../../numerics/vectors';

export interface Market {
  name: string;
  /** The days on which the index has a level. */
  days: Int32Array;
  /** Log returns; the first day has none, and neither has the one after a hole. */
  returns: Float64Array;
  /** The dataset with this as its only index, and if its days are daily, with daily prices only. */
  dataset: Dataset;
}

function logReturns(levels: Float64Array): Float64Array {
  const logs = new Float64Array(levels.length);
  for (let t = 0; t < levels.length; t++) logs[t] = ln(levels[t]);
  return differences(logs);
}

export function marketOf(dataset: Dataset, setting: string): Market {
  const { dates = new Int32Array(), columns = new Map<string, Float64Array>() } = dataset.tables.indices ?? {};
  const names = [...columns.keys()];
  const name =
    names.find((each) => each === setting) ??
    names.find((each) => each.toLowerCase() === setting.toLowerCase()) ??
    (setting === FIRST_INDEX ? names[0] : setting);
  const quoted = columns.get(name);
  if (!quoted) {
    throw new InputError({
      place: 'Setting "market"',
      cause: `${dataset.name} has no index "${setting}".`,
      remedy: `Choose from: ${names.join(', ')}.`,
    });
  }
  const [days, levels] = [dates.filter((_, t) => quoted[t] > 0), quoted.filter((level) => level > 0)];
  const indices = { dates: days, columns: new Map([[name, levels]]) };
  return {
    name,
    days,
    returns: skipGaps(logReturns(levels), dataset, days),
    dataset: { ...dataset, tables: { ...(isDaily(days) ? dailyPrices(dataset) : dataset).tables, indices } },
  };
}

/**
 * Returns given on other days, as prices would give them: those of days when the market was shut go to its next day,
 * and a day that the table skips has no move, unless the gap is too long to carry a price over.
 */
function onMarketDays({ dates, values }: DailyReturns, days: Int32Array): Float64Array {
  const result = missing(days.length);
  for (let d = 0, t = 0, skipped = 0; d < days.length && t < dates.length; d++) {
    const first = t;
    let total = 0;
    for (; t < dates.length && dates[t] <= days[d]; t++) total += values[t];
    const inGap = t === first;
    if (inGap) skipped++;
    const known = !inGap || !Number.isNaN(values[t - 1] + values[t]);
    if (d > 0 && t > 0 && known && (first === 0 || skipped <= CARRY_DAYS)) result[d] = total;
    if (!inGap) skipped = 0;
  }
  return result;
}

/** A firm's log returns on the market's days; NaN where it has none. */
export function returnsOf({ dataset, days }: Market, firm: string): Float64Array {
  const { prices, returns } = dataset.tables;
  const [quoted, given] = [prices?.columns.get(firm), returns?.columns.get(firm)];
  if (prices && quoted?.some((price) => price > 0))
    return skipGaps(logReturns(pricesOn(days, prices.dates, quoted)), dataset, days);
  return returns && given
    ? skipGaps(onMarketDays({ dates: returns.dates, values: given }, days), dataset, days)
    : missing(days.length);
}

/** Each date of the results, with the position among the market's days of the day that it reports. */
export function reportedDays({ days }: Market, frequency: 'daily' | 'weekly'): Map<Day, number> {
  const reported = new Map<Day, number>();
  for (let t = 1; t < days.length; t++) reported.set(frequency === 'weekly' ? weekEnding(days[t]) : days[t], t);
  return reported;
}

export const FIRST_INDEX = 'first';
