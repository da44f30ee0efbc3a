import { quoted, shortlist } from '../../basics/words';
import { refuse } from '../../dataset/input-error';
import { atRows } from '../../models/regression/groups';
import { ln } from '../../numerics/elementary';
import { quantileOfSorted, sortedKnown } from '../../numerics/order-statistics';
import { type Term, termLabel, termName } from './terms';

export interface DataColumn {
  /** NaN is missing. */
  values: Float64Array;
  /** Of a column of text, whose values are positions in this list. */
  levels?: string[];
  /** What the page calls it. */
  label?: string;
}

/** Plain data to estimate on. */
export interface DataTable {
  /** What messages call it. */
  place: string;
  rows: number;
  columns: Map<string, DataColumn>;
  /** The column that tells the firms apart. */
  unit?: string;
  /** Periods are whole numbers that rise by one from each to the next, wherever lags are taken. */
  time?: DataColumn & { name: string };
  /** Each row's line in its file. */
  lines?: Float64Array;
}

export function columnNamed({ columns, place }: DataTable, name: string): DataColumn {
  return (
    columns.get(name) ??
    refuse({
      place,
      cause: `There is no column ${quoted(name)}.`,
      remedy: `Choose from: ${shortlist(columns.keys(), 30)}.`,
    })
  );
}

export const levelText = ({ levels }: DataColumn, value: number): string => levels?.[value] ?? String(value);

export function labelIn({ columns }: DataTable, term: Term): string {
  const labelled = [...columns.values()].some(({ label }) => label !== undefined);
  return labelled ? termLabel(term, (name) => columns.get(name)?.label ?? name) : termName(term);
}

/** Sorted, so that the order of the rows does not decide a factor's base. */
export function textColumn(texts: (string | undefined)[]): DataColumn {
  const levels = [...new Set(texts)].filter((text) => text !== undefined).sort();
  const codes = new Map<string | undefined, number>(levels.map((text, code) => [text, code]));
  return { levels, values: Float64Array.from(texts, (text) => codes.get(text) ?? Number.NaN) };
}

export function tableAt(table: DataTable, rows: ArrayLike<number>): DataTable {
  const { columns, time, lines } = table;
  return {
    ...table,
    rows: rows.length,
    columns: new Map([...columns].map(([name, each]) => [name, { ...each, values: atRows(each.values, rows) }])),
    time: time && { ...time, values: atRows(time.values, rows) },
    lines: lines && atRows(lines, rows),
  };
}

export function rowsWhere(count: number, test: (row: number) => boolean): number[] {
  const rows: number[] = [];
  for (let row = 0; row < count; row++) if (test(row)) rows.push(row);
  return rows;
}

export const isDummy = (values: Float64Array): boolean =>
  values.every((value) => value === 0 || value === 1 || Number.isNaN(value));

/** Clipped at the quantiles that its values have in `rows`. Dummies and text stay as they are. */
export function winsorised(column: DataColumn, rows: number[], level: number): DataColumn {
  const sorted = sortedKnown(atRows(column.values, rows));
  if (column.levels || sorted.length === 0 || isDummy(column.values)) return column;
  const [low, high] = [quantileOfSorted(sorted, level), quantileOfSorted(sorted, 1 - level)];
  return { ...column, values: column.values.map((value) => Math.min(high, Math.max(low, value))) };
}

/** The row of the same firm so many calendar periods earlier, or -1. */
export type Earlier = (row: number, periods: number) => number;

/** Indexes the panel when it is first asked. */
export function earlierRows(table: DataTable): Earlier {
  const { place, unit, time, lines } = table;
  const firms = unit === undefined ? undefined : columnNamed(table, unit);
  function index(): (Map<number, number> | undefined)[] {
    if (!time) refuse({ place, cause: 'Lags need the rows’ periods.', remedy: 'Name their column with --time.' });
    const histories = new Map<number, Map<number, number>>();
    return Array.from(time.values, (period, row) => {
      const firm = firms?.values[row] ?? 0;
      if (Number.isNaN(firm + period)) return undefined;
      const history = histories.get(firm) ?? new Map<number, number>();
      const twin = history.get(period);
      if (twin === undefined) return histories.set(firm, history.set(period, row)).get(firm);
      const whose = firms ? `${unit} ${levelText(firms, firm)} in ` : '';
      return refuse({
        place: lines ? `${place}, lines ${lines[twin]} and ${lines[row]}` : place,
        cause: `There are two rows for ${whose}${time.name} ${levelText(time, period)}, so lags are not defined.`,
        remedy: firms ? 'Keep one row for each firm and period.' : 'Name the column of the firms with --unit.',
      });
    });
  }
  let histories: ReturnType<typeof index> | undefined;
  return (row, periods) => {
    histories ??= index();
    return histories[row]?.get((time as DataColumn).values[row] - periods) ?? -1;
  };
}

/** A term's value in every row. A factor gives its variable; an interaction, which needs a sample, only its gaps. */
export function evaluate(table: DataTable, term: Term, earlier: Earlier): DataColumn {
  if (term.kind === 'column') return columnNamed(table, term.name);
  if (term.kind === 'factor') return evaluate(table, term.of, earlier);
  if (term.kind === 'lag') {
    const { values, levels } = evaluate(table, term.of, earlier);
    return { levels, values: values.map((_, row) => values[earlier(row, term.by)] ?? Number.NaN) };
  }
  const values = numbersOf(table, term.of, earlier);
  if (term.kind === 'interact') {
    const others = numbersOf(table, term.with, earlier);
    return { values: values.map((value, row) => value * others[row]) };
  }
  if (term.kind === 'log') return { values: values.map((value) => (value > 0 ? ln(value) : Number.NaN)) };
  return { values: values.map((value, row) => value - (values[earlier(row, 1)] ?? Number.NaN)) };
}

export function numbersOf(table: DataTable, term: Term, earlier: Earlier): Float64Array {
  const { values, levels } = evaluate(table, term, earlier);
  if (!levels && term.kind !== 'factor') return values;
  return refuse({
    place: labelIn(table, term),
    cause: 'It holds categories, where numbers are needed.',
    remedy: 'Choose another variable. A regressor can hold categories as factor(COL).',
  });
}
