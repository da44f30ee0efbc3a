import { type Day, indexOnOrBefore } from './calendar';
import type { Dataset, TableName } from './dataset';

/** Some values of one series. Plain JSON. */
export interface SeriesPart {
  table: TableName;
  /** The firm's id, or the name of the index or variable. */
  column: string;
  /** Both ends are included. A part with neither is the whole series, whatever dates it gains later. */
  from?: Day;
  to?: Day;
  /** If present, only these days of the period. */
  days?: Day[];
}

/** Dates for which the files give a series two values. */
export interface Conflict {
  exclusion: SeriesPart & { from: Day; to: Day };
  message: string;
}

export const startOf = ({ from }: Pick<SeriesPart, 'from'>): number => from ?? Number.NEGATIVE_INFINITY;
export const endOf = ({ to }: Pick<SeriesPart, 'to'>): number => to ?? Number.POSITIVE_INFINITY;

type Span = Pick<SeriesPart, 'from' | 'to'>;

export const overlap = (a: Span, b: Span): boolean => startOf(a) <= endOf(b) && startOf(b) <= endOf(a);

/** A dataset in which the parts' values are changed. It shares all other series with the one given. */
export function withValues<Part extends SeriesPart>(
  dataset: Dataset,
  parts: Part[],
  change: (value: number, day: Day, part: Part) => number,
): Dataset {
  if (parts.length === 0) return dataset;
  const tables = { ...dataset.tables };
  for (const part of parts) {
    const original = dataset.tables[part.table];
    const values = original?.columns.get(part.column);
    if (!original || !values) continue;
    const own = tables[part.table];
    const table = own && own !== original ? own : { ...original, columns: new Map(original.columns) };
    const copy = table.columns.get(part.column);
    const changed = copy && copy !== values ? copy : values.slice();
    const only = part.days && new Set(part.days);
    for (let t = indexOnOrBefore(table.dates, startOf(part) - 1) + 1; table.dates[t] <= endOf(part); t++) {
      if (!only || only.has(table.dates[t])) changed[t] = change(changed[t], table.dates[t], part);
    }
    table.columns.set(part.column, changed);
    tables[part.table] = table;
  }
  return { ...dataset, tables };
}

export function withoutValues(dataset: Dataset, parts: SeriesPart[]): Dataset {
  return withValues(dataset, parts, () => Number.NaN);
}
