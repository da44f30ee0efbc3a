import { missing } from '../numerics/vectors';
import type { Day } from './calendar';
import type { Dataset, TableName } from './dataset';

export interface TableEntry {
  column: string;
  day: Day;
  value: number;
}

/** A dataset whose table holds these values too. The table gains any dates and series that it lacks. */
export function withEntries(dataset: Dataset, name: TableName, entries: TableEntry[]): Dataset {
  if (entries.length === 0) return dataset;
  const before = dataset.tables[name] ?? { dates: new Int32Array(), columns: new Map<string, Float64Array>() };
  const dates = Int32Array.from(new Set([...before.dates, ...entries.map(({ day }) => day)])).sort();
  const rows = new Map(Array.from(dates, (day, row) => [day, row]));
  function copyOf(values: Float64Array | undefined): Float64Array {
    const copy = missing(dates.length);
    values?.forEach((value, t) => {
      copy[rows.get(before.dates[t]) as number] = value;
    });
    return copy;
  }
  const columns = new Map(before.columns);
  const changed = entries.map(({ column }) => column);
  for (const column of new Set(dates.length > before.dates.length ? [...columns.keys(), ...changed] : changed))
    columns.set(column, copyOf(columns.get(column)));
  for (const { column, day, value } of entries) (columns.get(column) as Float64Array)[rows.get(day) as number] = value;
  return { ...dataset, tables: { ...dataset.tables, [name]: { dates, columns } } };
}
