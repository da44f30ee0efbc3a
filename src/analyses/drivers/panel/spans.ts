import { range } from '../../../basics/collections';
import type { Reports } from '../../../dataset/balance-sheet';
import { civilDate, type Day, indexOnOrBefore, monthEnd } from '../../../dataset/calendar';
import { type Dataset, FIRM_TABLES } from '../../../dataset/dataset';
import { periodEnd, periodName, periodNumber } from '../../../dataset/periods';
import { missing, sum } from '../../../numerics/vectors';

/** Both ends are included. */
export interface Days {
  from: Day;
  to: Day;
}

export interface Span extends Days {
  name: string;
}

/** What a row of the table is. A crisis has two periods: itself, and as its lag the calendar year that ended before it. */
export type Grain = { level: 'firm' | 'system' } & (
  | { step: 'week' | 'quarter' | 'year' }
  | { step: 'crisis'; crisis: Days }
);

/** From the first date of any firm's data to the last. */
export function daysOf({ tables, characteristics }: Dataset): Days | undefined {
  const ends = [...FIRM_TABLES.map((name) => tables[name]?.dates), characteristics?.dates.toSorted()].flatMap(
    (dates) => (dates?.length ? [dates[0], dates[dates.length - 1]] : []),
  );
  return ends.length > 0 ? { from: Math.min(...ends), to: Math.max(...ends) } : undefined;
}

export function yearBefore({ from }: Days): Span {
  const year = civilDate(from).year - 1;
  return { from: monthEnd(year - 1, 12) + 1, to: monthEnd(year, 12), name: String(year) };
}

export function spansOf(dataset: Dataset, grain: Grain): Span[] {
  if (grain.step === 'crisis') return [yearBefore(grain.crisis), { ...grain.crisis, name: 'crisis' }];
  const [{ step }, days] = [grain, daysOf(dataset)];
  if (!days) return [];
  return range(periodNumber(days.from, step), periodNumber(days.to, step) + 1).map((period) => ({
    from: periodEnd(period - 1, step) + 1,
    to: periodEnd(period, step),
    name: periodName(period, step),
  }));
}

const MONTH_DAYS = 30.44;

/** The usual months from one date to the next, up to twelve: 0 for daily or weekly data. A lone report is annual. */
export function monthsBetween(dates: ArrayLike<Day>): number {
  if (dates.length < 2) return 12;
  const gaps = new Int32Array(dates.length - 1);
  for (let t = 0; t < gaps.length; t++) gaps[t] = dates[t + 1] - dates[t];
  gaps.sort();
  return Math.min(12, Math.round(gaps[(gaps.length - 1) >> 1] / MONTH_DAYS));
}

/** Every firm asks for the same few dates, and the calendar is slow. */
const laterEnds = new Map<number, Day>();

/** The last day of the month that lies so many months after a day's. */
export function monthsAfter(day: Day, months: number): Day {
  const key = 256 * day + months;
  const known = laterEnds.get(key);
  if (known !== undefined) return known;
  const { year, month } = civilDate(day);
  const end = monthEnd(year, month + months);
  laterEnds.set(key, end);
  return end;
}

export function knownOf(
  dates: ArrayLike<Day>,
  values: ArrayLike<number>,
  isValid = Number.isFinite as (value: number) => boolean,
): Reports {
  const reports: Reports = { dates: [], values: [] };
  for (let t = 0; t < dates.length; t++) {
    if (!isValid(values[t])) continue;
    reports.dates.push(dates[t]);
    reports.values.push(values[t]);
  }
  return reports;
}

/** A daily or weekly figure stands for a period's end if it is no older than this. */
export const FRESH_DAYS = 14;

/** At each period's end, the latest report. It holds until the next is due, so a gap stays a gap and nothing looks ahead. */
export function atEnds({ dates, values }: Reports, spans: Span[], months = monthsBetween(dates)): Float64Array {
  const result = missing(spans.length);
  for (let t = 0, known = -1, due = 0; t < spans.length; t++) {
    const { from, to } = spans[t];
    const at = indexOnOrBefore(dates, to);
    if (at < 0) continue;
    if (at !== known && months > 0) due = monthsAfter(dates[at], months);
    known = at;
    if (months > 0 ? to < due : dates[at] >= Math.max(from, to - FRESH_DAYS)) result[t] = values[at];
  }
  return result;
}

/** The mean of each period's figures. One that has none takes the latest, if they come as rarely as every `months`. */
export function meansIn(reports: Reports, spans: Span[], months: number): Float64Array {
  const { dates, values } = reports;
  const result = months > 0 ? atEnds(reports, spans, months) : missing(spans.length);
  spans.forEach(({ from, to }, t) => {
    const own = values.slice(indexOnOrBefore(dates, from - 1) + 1, indexOnOrBefore(dates, to) + 1);
    if (own.length > 0) result[t] = sum(own) / own.length;
  });
  return result;
}
