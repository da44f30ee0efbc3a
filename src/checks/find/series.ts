import { type Day, indexOnOrBefore } from '../../dataset/calendar';
import { STALE_DAYS } from '../../dataset/cleaning';
import type { TableName } from '../../dataset/dataset';
import type { SeriesPart } from '../../dataset/series-part';
import { exp, ln } from '../../numerics/elementary';

/** Rows of a table, both included. */
export interface Rows {
  first: number;
  last: number;
}

/** A move from one known value to the next. */
export interface Step {
  before: number;
  at: number;
  /** The later value over the earlier. */
  ratio: number;
}

export interface Column {
  table: TableName;
  column: string;
  dates: Int32Array;
  values: Float64Array;
  /** Only values above this are known. */
  floor: number;
}

/** A column with at least one known value, and all that the checks need from a pass over it. */
export interface Series extends Column, Rows {
  count: number;
  /** Differs between series that hold the same values in another order. */
  weightedSum: number;
  /** Moves by `JUMP` or more. Returns and equity have none, since they change sign. */
  jumps: Step[];
  /** Runs of more than `STALE_DAYS` equal values. */
  flats: (Rows & { count: number })[];
  /** Runs in which new values come at least `SLOW.days` apart. */
  slows: Rows[];
}

/** Below the smallest split, three for two, by a day's move. */
const JUMP = 1.3;
/** A holiday can move a weekly price to within four days of the next. */
const SLOW = { days: 4, times: 4 };

/** The only pass that most series get, so it takes no logarithm and allocates only for what it finds. */
export function scanned(table: TableName, column: string, dates: Int32Array, values: Float64Array): Series | undefined {
  const isReturns = table === 'returns';
  const isSigned = isReturns || table === 'equity';
  const floor = isSigned ? Number.NEGATIVE_INFINITY : 0;
  const first = values.findIndex((value) => value > floor);
  if (first < 0) return undefined;
  const jumps: Step[] = [];
  const flats: Series['flats'] = [];
  const slows: Rows[] = [];
  let last = first;
  let previous = values[first];
  let count = 1;
  let weightedSum = previous;
  let flatFrom = first;
  let flatCount = 1;
  let fresh = first;
  let slowFrom = first;
  let slowCount = 0;
  for (let t = first + 1; t < values.length; t++) {
    const value = values[t];
    if (!(value > floor)) continue;
    weightedSum += value * ++count;
    if (value === previous) flatCount++;
    else {
      if (flatCount > STALE_DAYS) flats.push({ first: flatFrom, last, count: flatCount });
      flatFrom = t;
      flatCount = 1;
      if (!isSigned && (value > JUMP * previous || previous > JUMP * value))
        jumps.push({ before: last, at: t, ratio: value / previous });
      if (value !== 0 || !isReturns) {
        if (dates[t] - dates[fresh] >= SLOW.days) slowCount++;
        else {
          if (slowCount >= SLOW.times) slows.push({ first: slowFrom, last: fresh });
          slowFrom = t;
          slowCount = 0;
        }
        fresh = t;
      }
      previous = value;
    }
    last = t;
  }
  if (flatCount > STALE_DAYS) flats.push({ first: flatFrom, last, count: flatCount });
  if (slowCount >= SLOW.times) slows.push({ first: slowFrom, last });
  return { table, column, dates, values, floor, first, last, count, weightedSum, jumps, flats, slows };
}

/** The next known row in a direction; -1 if there is none. */
export function neighbour({ values, floor, first, last }: Series, row: number, direction: 1 | -1): number {
  for (let t = row + direction; t >= first && t <= last; t += direction) if (values[t] > floor) return t;
  return -1;
}

/** Up to `count` known rows beside a row, the nearest first. */
export function neighbours(series: Series, row: number, direction: 1 | -1, count: number): number[] {
  const rows: number[] = [];
  for (let t = neighbour(series, row, direction); t >= 0 && rows.length < count; t = neighbour(series, t, direction))
    rows.push(t);
  return rows;
}

export function knownRows({ values, floor }: Series, { first, last }: Rows): number[] {
  const rows: number[] = [];
  for (let t = first; t <= last; t++) if (values[t] > floor) rows.push(t);
  return rows;
}

/** Up to `count` known rows, evenly spread from the first to the last. */
export function sampledRows(series: Series, count: number, { first, last }: Rows = series): number[] {
  const rows: number[] = [];
  for (let i = 0, t = first; i < count && t <= last; i++, t++) {
    t = Math.max(t, first + Math.floor((i * (last - first)) / (count - 1)));
    while (t <= last && !(series.values[t] > series.floor)) t++;
    if (t <= last) rows.push(t);
  }
  return rows;
}

/** The latest known row up to a day, if it is at most `reach` days old; otherwise -1. */
export function rowOn({ dates, values, floor, last }: Series, day: Day, reach = 0): number {
  for (let t = Math.min(last, indexOnOrBefore(dates, day)); t >= 0 && day - dates[t] <= reach; t--)
    if (values[t] > floor) return t;
  return -1;
}

export function valueOn(series: Series | undefined, day: Day, reach = 0): number {
  const row = series ? rowOn(series, day, reach) : -1;
  return series && row >= 0 ? series.values[row] : Number.NaN;
}

/** As `valueOn` or, failing that, the first value within reach after the day. */
export function valueNear(series: Series, day: Day, reach: number): number {
  const earlier = valueOn(series, day, reach);
  if (!Number.isNaN(earlier)) return earlier;
  const row = neighbour(series, Math.max(series.first - 1, indexOnOrBefore(series.dates, day)), 1);
  return row >= 0 && series.dates[row] - day <= reach ? series.values[row] : Number.NaN;
}

/** By what factor prices, caps or returns moved between two days; NaN unless both have a recent quote of their own. */
export function moveBetween(series: Series | undefined, from: Day, to: Day, reach = 0): number {
  const [start, end] = series ? [rowOn(series, from, reach), rowOn(series, to, reach)] : [-1, -1];
  if (!series || start < 0 || end <= start) return Number.NaN;
  if (series.table !== 'returns') return series.values[end] / series.values[start];
  return exp(knownRows(series, { first: start + 1, last: end }).reduce((sum, t) => sum + series.values[t], 0));
}

/** The logarithmic change into a known row that is not the first. */
export function moveInto(series: Series, row: number): number {
  const { table, values } = series;
  return table === 'returns' ? values[row] : ln(values[row] / values[neighbour(series, row, -1)]);
}

/** The mean size of the logarithmic changes into some rows; zero of none. */
export function meanMove(series: Series, rows: number[]): number {
  const later = rows.filter((t) => t > series.first);
  return later.reduce((sum, t) => sum + Math.abs(moveInto(series, t)), 0) / Math.max(1, later.length);
}

export function highest({ values }: Series): number {
  return values.reduce((most, value) => Math.max(most, value || 0), 0);
}

export const firstDay = ({ dates, first }: Series): Day => dates[first];
export const lastDay = ({ dates, last }: Series): Day => dates[last];
export const daysOver = ({ dates }: Column, { before, at }: Step): number => dates[at] - dates[before];

export type DatedPart = SeriesPart & { from: Day; to: Day };

export function datedPart({ table, column, dates }: Column, { first, last }: Rows): DatedPart {
  return { table, column, from: dates[first], to: dates[last] };
}

/** Without dates if the rows are the whole series. */
export function partOf(series: Series, rows: Rows = series): SeriesPart {
  const isWhole = rows.first <= series.first && rows.last >= series.last;
  return isWhole ? { table: series.table, column: series.column } : datedPart(series, rows);
}
