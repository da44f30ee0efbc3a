import type { Check } from '../../src/checks/check';
import { repaired } from '../../src/checks/repairs';
import { day, inPeriod, isoDay, type Period } from '../../src/dataset/calendar';
import { type Dataset, FIRM_TABLES, type Table, type TableName } from '../../src/dataset/dataset';
import { withValues } from '../../src/dataset/series-part';

export const BALANCE_SHEET: TableName[] = ['assets', 'liabilities', 'equity', 'core_liabilities', 'separate_accounts'];

export const between = (from?: string, to?: string): Period => ({
  from: from === undefined ? undefined : day(from),
  to: to === undefined ? undefined : day(to),
});

export const idsOf = ({ firms }: Dataset) => firms.map(({ id }) => id);

export function changed(
  dataset: Dataset,
  tables: TableName | TableName[],
  columns: string | string[],
  change: (value: number, day: number) => number,
  period: Period = {},
): Dataset {
  const parts = [tables].flat().flatMap((table) => [columns].flat().map((column) => ({ table, column, ...period })));
  return withValues(dataset, parts, change);
}

export const scaled = (
  dataset: Dataset,
  tables: TableName | TableName[],
  columns: string | string[],
  factor: number,
  period?: Period,
) => changed(dataset, tables, columns, (value) => value * factor, period);

export const emptied = (
  dataset: Dataset,
  tables: TableName | TableName[],
  columns: string | string[],
  period?: Period,
) => changed(dataset, tables, columns, () => Number.NaN, period);

function withTables(dataset: Dataset, change: (table: Table, name: TableName) => Table | undefined): Dataset {
  const tables = Object.entries(dataset.tables).map(([name, table]) => [name, change(table, name as TableName)]);
  return { ...dataset, tables: Object.fromEntries(tables.filter(([, table]) => table)) };
}

export const without = (dataset: Dataset, ...names: TableName[]) =>
  withTables(dataset, (table, name) => (names.includes(name) ? undefined : table));

export function onlyFirms(dataset: Dataset, ids: string[]): Dataset {
  const some = withTables(dataset, ({ dates, columns }, name) => ({
    dates,
    columns: new Map([...columns].filter(([id]) => ids.includes(id) || !FIRM_TABLES.some((each) => each === name))),
  }));
  return { ...some, firms: dataset.firms.filter(({ id }) => ids.includes(id)) };
}

export function onlyDays(dataset: Dataset, keeps: (day: number) => boolean, names?: TableName[]): Dataset {
  return withTables(dataset, (table, name) => {
    if (names && !names.includes(name)) return table;
    const kept = Array.from(table.dates, keeps);
    const columns = [...table.columns].map(([id, values]) => [id, values.filter((_, t) => kept[t])] as const);
    return { dates: table.dates.filter((_, t) => kept[t]), columns: new Map(columns) };
  });
}

export const onlyPeriod = (dataset: Dataset, period: Period) => onlyDays(dataset, (each) => inPeriod(each, period));

/** With a table of liabilities that is assets less equity. */
export function withLiabilities(dataset: Dataset): Dataset {
  const { assets, equity } = dataset.tables as Record<TableName, Table>;
  const columns = [...assets.columns].map(
    ([id, values]) => [id, values.map((value, t) => value - (equity.columns.get(id)?.[t] ?? Number.NaN))] as const,
  );
  return { ...dataset, tables: { ...dataset.tables, liabilities: { dates: assets.dates, columns: new Map(columns) } } };
}

/** The checks that act without being asked. */
export const acting = (checks: Check[]) => checks.filter(({ severity }) => severity !== 'suspect');

export const labels = (checks: Check[]) =>
  checks.map(({ code, severity, firm }) => [code, severity, firm].filter(Boolean).join(' '));

export const mended = (dataset: Dataset, checks: Check[]) => checks.reduce<Dataset>(repaired, dataset);

/** The first value of each series that is not the clean one, to within the last digits. */
export function differences(actual: Dataset, clean: Dataset, tolerance = 1e-13): string[] {
  return Object.entries(clean.tables).flatMap(([name, { dates, columns }]) =>
    [...columns].flatMap(([id, values]) => {
      const own = actual.tables[name as TableName]?.columns.get(id);
      if (own === values) return [];
      const t = values.findIndex((value, at) => {
        const other = own?.[at] ?? Number.NaN;
        return !Object.is(value, other) && !(Math.abs(other - value) <= tolerance * Math.abs(value));
      });
      return t < 0 ? [] : [`${name} ${id} ${isoDay(dates[t])}: ${own?.[t]} for ${values[t]}`];
    }),
  );
}
