import { ln } from '../numerics/elementary';
import { type Day, indexOnOrBefore, isoDay } from './calendar';
import { STALE_DAYS } from './cleaning';
import type { Dataset, Table, TableName } from './dataset';

export const SUSPECT_KINDS = ['stale', 'identical', 'unit-break', 'reversal', 'crossed', 'conflict'] as const;
export type SuspectKind = (typeof SUSPECT_KINDS)[number];

/** Values of one series to treat as missing. Plain JSON. */
export interface Exclusion {
  table: TableName;
  /** The firm's id, or the name of the index or variable. */
  column: string;
  /** Both ends are included. */
  from: Day;
  to: Day;
  /** If present, only these days of the period. */
  days?: Day[];
}

export interface Suspect {
  kind: SuspectKind;
  exclusion: Exclusion;
  /** A sentence that names the series, but not its table. */
  message: string;
}

/** The known values of one series. */
interface Observed {
  table: TableName;
  column: string;
  dates: Int32Array;
  values: Float64Array;
}

const QUOTES: TableName[] = ['cds', 'prices', 'market_caps', 'indices'];
const LEVELS: TableName[] = [...QUOTES, 'bid', 'ask', 'liabilities', 'assets', 'core_liabilities', 'fx', 'gdp'];
/** Fewer distinct values than this can agree by chance. */
const LEAST_DISTINCT = 4;
/** A hundredfold change of unit, less a bad day's move. */
const UNIT_BREAK = 70;
const LONG_WEEKEND = 5;
/** A fall by a third or a rise by half. Spreads jump more readily than prices. */
const JUMP = { cds: 2, other: 1.5 };
/** How much of a jump may remain on the next day. */
const REMAINDER = 0.25;
/** A jump must dwarf the moves of the days around it, which a crash and rebound in a panic do not. */
const CALM = { days: 10, times: 8 };

function observed(table: TableName, column: string, { dates, columns }: Table): Observed {
  const all = columns.get(column) ?? new Float64Array();
  const least = table === 'returns' || table === 'equity' ? Number.NEGATIVE_INFINITY : 0;
  const [days, values] = [new Int32Array(all.length), new Float64Array(all.length)];
  let count = 0;
  for (let t = 0; t < all.length; t++) {
    if (!(all[t] > least)) continue;
    days[count] = dates[t];
    values[count++] = all[t];
  }
  return { table, column, dates: days.subarray(0, count), values: values.subarray(0, count) };
}

function between({ table, column, dates }: Observed, first: number, last: number): Exclusion {
  return { table, column, from: dates[first], to: dates[last] };
}

const figure = (value: number): string => String(Number(value.toPrecision(6)));

function staleRuns(series: Observed): Suspect[] {
  const { column, dates, values } = series;
  const suspects: Suspect[] = [];
  for (let first = 0, end = 1; first < values.length; first = end++) {
    while (end < values.length && values[end] === values[first]) end++;
    if (end - first <= STALE_DAYS) continue;
    const period = `from ${isoDay(dates[first])} to ${isoDay(dates[end - 1])}`;
    const message = `${column} stays at ${figure(values[first])} for ${end - first} quotes, ${period}.`;
    suspects.push({ kind: 'stale', exclusion: between(series, first + 1, end - 1), message });
  }
  return suspects;
}

/** The longest stretch between breaks is taken to be in the right unit, and so is any that returns to it. */
function unitBreaks(series: Observed): Suspect[] {
  const { column, dates, values } = series;
  const stretches = [{ first: 0, last: 0, level: 1 }];
  for (let t = 1; t < values.length; t++) {
    const ratio = values[t] / values[t - 1];
    const stretch = stretches[stretches.length - 1];
    if (ratio < UNIT_BREAK && ratio > 1 / UNIT_BREAK) stretch.last = t;
    else stretches.push({ first: t, last: t, level: stretch.level * ratio });
  }
  const usual = stretches.reduce((a, b) => (b.last - b.first > a.last - a.first ? b : a));
  return stretches
    .filter(({ level }) => Math.max(level / usual.level, usual.level / level) > Math.sqrt(UNIT_BREAK))
    .map(({ first, last }) => {
      const at = first > usual.first ? first : last + 1;
      const step = `from ${figure(values[at - 1])} to ${figure(values[at])} on ${isoDay(dates[at])}`;
      const period = `from ${isoDay(dates[first])} to ${isoDay(dates[last])}`;
      const message = `${column} goes ${step}: its values ${period} may be in another unit.`;
      return { kind: 'unit-break', exclusion: between(series, first, last), message };
    });
}

/** The logarithmic change into a day. */
function moveInto({ table, values }: Observed, t: number): number {
  return table === 'returns' ? values[t] : ln(values[t] / values[t - 1]);
}

function typicalMove(series: Observed, t: number): number {
  let [total, count] = [0, 0];
  for (let at = Math.max(1, t - CALM.days); at < Math.min(series.values.length, t + 2 + CALM.days); at++) {
    if (at === t || at === t + 1) continue;
    total += Math.abs(moveInto(series, at));
    count++;
  }
  return total / Math.max(1, count);
}

/** The days, but the last, into which the series jumps. Comparing ratios saves a logarithm for every quote. */
function jumpDays({ table, values }: Observed): number[] {
  const jump = table === 'cds' ? JUMP.cds : JUMP.other;
  const [isReturns, jumpReturn] = [table === 'returns', ln(jump)];
  const days: number[] = [];
  for (let t = 1; t < values.length - 1; t++) {
    const ratio = Math.max(values[t], values[t - 1]) / Math.min(values[t], values[t - 1]);
    if (isReturns ? Math.abs(values[t]) >= jumpReturn : ratio >= jump && ratio < UNIT_BREAK) days.push(t);
  }
  return days;
}

function reversals(series: Observed): Suspect[] {
  const { table, column, dates, values } = series;
  const suspects: Suspect[] = [];
  let wayBack = 0;
  for (const t of jumpDays(series)) {
    const move = moveInto(series, t);
    const size = Math.abs(move);
    const undone =
      Math.abs(move + moveInto(series, t + 1)) < REMAINDER * size && dates[t + 1] - dates[t] <= LONG_WEEKEND;
    if (t === wayBack || !undone || size < CALM.times * typicalMove(series, t)) continue;
    const [before, during, after] = [t - 1, t, t + 1].map((at) => figure(values[at]));
    const message =
      table === 'returns'
        ? `${column} has a return of ${during} on ${isoDay(dates[t])}, and one of ${after} the next day.`
        : `${column} jumps from ${before} to ${during} on ${isoDay(dates[t])}, and is back at ${after} the next day.`;
    suspects.push({ kind: 'reversal', exclusion: between(series, t, table === 'returns' ? t + 1 : t), message });
    wayBack = t + 1;
  }
  return suspects;
}

/** Differs between series that hold the same values in another order. */
function weightedSum(values: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < values.length; t++) sum += values[t] * (t + 1);
  return sum;
}

/** Remembers the series of one table by a sum of their values, and reports each that repeats an earlier one. */
function twinFinder(table: Table): (series: Observed) => Suspect[] {
  const seen = new Map<string, string[]>();
  return (series) => {
    const { column, dates, values } = series;
    const key = [values.length, dates[0], weightedSum(values)].join();
    const earlier = seen.get(key) ?? [];
    const twin = earlier.find((other) => {
      const known = observed(series.table, other, table);
      return known.values.every((value, t) => value === values[t] && known.dates[t] === dates[t]);
    });
    if (twin === undefined) seen.set(key, [...earlier, column]);
    if (twin === undefined || new Set(values).size < LEAST_DISTINCT) return [];
    const message = `${column} has the same ${values.length} values as ${twin}.`;
    return [{ kind: 'identical', exclusion: between(series, 0, values.length - 1), message }];
  };
}

function crossedQuotes({ bid, ask }: Dataset['tables']): Suspect[] {
  if (!bid || !ask) return [];
  return [...bid.columns].flatMap(([column, bids]): Suspect[] => {
    const asks = ask.columns.get(column) ?? new Float64Array();
    const days = [...bid.dates].filter((day, t) => {
      const at = indexOnOrBefore(ask.dates, day);
      return ask.dates[at] === day && asks[at] > 0 && bids[t] > asks[at];
    });
    if (days.length === 0) return [];
    const message = `${column} has ${days.length} crossed quotes, with the bid above the ask, the first on ${isoDay(days[0])}.`;
    return [
      { kind: 'crossed', exclusion: { table: 'bid', column, from: days[0], to: days[days.length - 1], days }, message },
    ];
  });
}

/** Values that look like faults of the data. A fall that lasts is a crash, and is not among them. */
export function findSuspects({ tables }: Dataset): Suspect[] {
  const suspects = [...LEVELS, 'returns' as const, 'equity' as const].flatMap((name) => {
    const table = tables[name];
    if (!table) return [];
    const twinsOf = twinFinder(table);
    return [...table.columns.keys()].flatMap((column) => {
      const series = observed(name, column, table);
      return [
        ...(QUOTES.includes(name) ? staleRuns(series) : []),
        ...(LEVELS.includes(name) ? unitBreaks(series) : []),
        ...(QUOTES.includes(name) || name === 'returns' ? reversals(series) : []),
        ...twinsOf(series),
      ];
    });
  });
  return [...suspects, ...crossedQuotes(tables)];
}

/** A dataset in which the excluded values are missing. It shares all other series with the one given. */
export function applyExclusions(dataset: Dataset, exclusions: Exclusion[]): Dataset {
  const tables = { ...dataset.tables };
  for (const { table: name, column, from, to, days } of exclusions) {
    const original = dataset.tables[name];
    const values = original?.columns.get(column);
    if (!original || !values) continue;
    const table =
      tables[name] && tables[name] !== original ? tables[name] : { ...original, columns: new Map(original.columns) };
    const copy = table.columns.get(column);
    const kept = copy && copy !== values ? copy : values.slice();
    const only = days && new Set(days);
    for (let t = indexOnOrBefore(table.dates, from - 1) + 1; table.dates[t] <= to; t++) {
      if (!only || only.has(table.dates[t])) kept[t] = Number.NaN;
    }
    table.columns.set(column, kept);
    tables[name] = table;
  }
  return { ...dataset, tables };
}
