import { type Day, weekEnding } from '../../dataset/calendar';
import type { Dataset, Table } from '../../dataset/dataset';
import { InputError } from '../../dataset/input-error';
import { dailyPrices, isDaily } from '../../dataset/returns';
import { weeksSpanning } from '../../dataset/weekly';
import { missing } from '../../numerics/vectors';
import { FIRST_INDEX, type Market, marketOf } from '../market/market';
import { hasTable } from '../market/needs';

export interface Calendar {
  market: Market;
  /** Every Friday from the first return to the last. */
  weeks: Int32Array;
  /** The positions among them that count. A single week in which the market was shut is a holiday, not a gap. */
  open: number[];
}

/** With no index, the days are those of the share prices. */
function tradingDays(dataset: Dataset, index: string): Market {
  if (hasTable(dataset, 'indices') || index !== FIRST_INDEX) return marketOf(dataset, index);
  const name = hasTable(dataset, 'prices') ? 'prices' : 'returns';
  const { dates } = dataset.tables[name] as Table;
  return { name, days: dates, returns: missing(dates.length), dataset: dailyPrices(dataset) };
}

export function calendarOf(dataset: Dataset, index: string): Calendar {
  const market = tradingDays(dataset, index);
  const { days, name } = market;
  if (days.length < 2 || !isDaily(days)) {
    throw new InputError({
      place: `${dataset.name}, "${name}"`,
      cause: 'Its dates are not daily, and spillovers are between daily volatilities.',
      remedy: 'Give daily prices and index levels, or choose another index with the "market" setting.',
    });
  }
  const weeks = weeksSpanning(days[1], days[days.length - 1]);
  const traded = new Set<Day>(days.map(weekEnding));
  const isHoliday = (week: Day): boolean => !traded.has(week) && traded.has(week - 7) && traded.has(week + 7);
  return { market, weeks, open: [...weeks.keys()].filter((at) => !isHoliday(weeks[at])) };
}
