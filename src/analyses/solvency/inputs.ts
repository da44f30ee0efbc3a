import { balanceOn, liabilityReports } from '../../dataset/balance-sheet';
import { type Day, indexOnOrBefore, isoDay, weekEnding } from '../../dataset/calendar';
import type { Dataset, Firm } from '../../dataset/dataset';
import { InputError } from '../../dataset/input-error';
import { FALLBACK_RATE, NO_RATE } from '../../dataset/rates';
import { daysAfterGaps, isDaily } from '../../dataset/returns';
import { withoutValues } from '../../dataset/series-part';
import { DAYS_PER_YEAR } from '../../models/solvency/merton';
import { type Market, marketOf, reportedDays } from '../market/market';
import { marketCaps } from '../srisk/histories';
import type { SolvencySettings } from './settings';

/** The caps that give a year of daily changes. */
export const WINDOW = DAYS_PER_YEAR + 1;
/** A rate this old has been carried over more than a holiday. */
const FRESH_DAYS = 7;

/** What all firms share. Series are on the market's days. */
export interface Backdrop {
  market: Market;
  rates: Float64Array;
  /** The running sum of the market's excess log returns. */
  excessMarket: Float64Array;
  logMarket: Float64Array;
  /** The running sum of a day's risk-free return. */
  accrued: Float64Array;
  dates: Day[];
  /** For each date, the position of its week's last trading day. */
  ends: number[];
  warnings: string[];
}

export interface FirmInputs {
  caps: Float64Array;
  liabilities: Float64Array;
  /** For each date, why the firm cannot be in the sample. */
  reasons: (string | undefined)[];
}

/** A day with no rate takes the latest before it or, at the start, the first. */
function dailyRates({ tables }: Dataset, days: Int32Array): Pick<Backdrop, 'rates' | 'warnings'> {
  const quoted = tables.rates?.columns.get('risk_free') ?? new Float64Array();
  const dates = tables.rates?.dates.filter((_, t) => Number.isFinite(quoted[t])) ?? [];
  if (dates.length === 0) {
    return {
      rates: new Float64Array(days.length).fill(FALLBACK_RATE),
      warnings: [NO_RATE],
    };
  }
  const known = quoted.filter(Number.isFinite);
  const sources = days.map((day) => Math.max(0, indexOnOrBefore(dates, day)));
  const carried = days.filter((day, t) => Math.abs(day - dates[sources[t]]) > FRESH_DAYS).length;
  const warning = `The risk-free rate is over a week old on ${carried} of ${days.length} days, which take the last known rate (or the first).`;
  return { rates: Float64Array.from(sources, (at) => known[at]), warnings: carried > 0 ? [warning] : [] };
}

/** A missing change is one across a hole in the index, and no window that holds it is used. */
function runningSum(changes: Float64Array): Float64Array {
  const sums = new Float64Array(changes.length);
  for (let t = 1; t < sums.length; t++) sums[t] = sums[t - 1] + (changes[t] || 0);
  return sums;
}

export function backdropOf(dataset: Dataset, index: string): Backdrop {
  const market = marketOf(dataset, index);
  const { days, name } = market;
  if (days.length < WINDOW || !isDaily(days)) {
    const span = days.length > 0 ? `, from ${isoDay(days[0])} to ${isoDay(days[days.length - 1])}` : '';
    throw new InputError({
      place: `${dataset.name}, index "${name}"`,
      cause: `Solvency capital needs ${WINDOW} daily levels, and ${isDaily(days) ? `it has ${days.length}${span}` : 'these are not daily'}.`,
      remedy: 'Add a year or more of daily levels, or choose another index with the "market" setting.',
    });
  }
  const { rates, warnings } = dailyRates(dataset, days);
  const ends = [...reportedDays(market, 'weekly').values()].filter((t) => t >= WINDOW - 1);
  const [logMarket, accrued] = [market.returns, rates.map((rate) => rate / DAYS_PER_YEAR)].map(runningSum);
  const excessMarket = logMarket.map((level, t) => level - accrued[t]);
  return {
    market,
    rates,
    excessMarket,
    logMarket,
    accrued,
    dates: ends.map((t) => weekEnding(days[t])),
    ends,
    warnings,
  };
}

/** Counts the days of a window, by its last, on which something holds. */
function windowCounter(days: number, holds: (t: number) => boolean): (end: number) => number {
  const counts = new Int32Array(days + 1);
  for (let t = 0; t < days; t++) counts[t + 1] = counts[t] + Number(holds(t));
  return (end) => counts[end + 1] - counts[end + 1 - WINDOW];
}

export function firmInputs(
  { market, ends }: Backdrop,
  firm: Firm,
  timing: SolvencySettings['balanceSheet'],
): FirmInputs {
  const { days, dataset } = market;
  const notDaily = dataset.treatment?.notDaily?.filter(
    ({ table, column }) => table === 'market_caps' && column === firm.id,
  );
  const caps = marketCaps({ ...market, dataset: withoutValues(dataset, notDaily ?? []) }, firm.id);
  const gaps = daysAfterGaps(dataset, days);
  const reports = liabilityReports(dataset, firm.id);
  const liabilities = caps.map((_, t) => balanceOn(reports, days[t], timing));
  const withoutCap = windowCounter(days.length, (t) => Number.isNaN(caps[t]));
  const withoutBooks = windowCounter(days.length, (t) => Number.isNaN(liabilities[t]));
  const unchanged = windowCounter(days.length, (t) => caps[t] === caps[t - 1]);
  const reasons = ends.map((t) => {
    if (firm.exit !== undefined && days[t] >= firm.exit) return 'It has passed its exit date.';
    if (Number.isNaN(caps[t])) return 'It has no market cap.';
    if (Number.isNaN(liabilities[t])) return 'It has no recent report of liabilities.';
    if (gaps.some((gap) => gap <= t && gap > t + 1 - WINDOW))
      return 'Its year of daily changes would span a hole in the index.';
    if (withoutCap(t) > 0) return `It lacks a market cap on some of the last ${WINDOW} trading days.`;
    if (withoutBooks(t) > 0) return `It lacks liabilities on some of the last ${WINDOW} trading days.`;
    if (2 * unchanged(t) > WINDOW)
      return 'Its market cap is unchanged on most days, so its asset volatility is unknown.';
    return undefined;
  });
  return { caps, liabilities, reasons };
}
