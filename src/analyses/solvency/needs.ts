import type { Dataset, Firm, TableName } from '../../dataset/dataset';
import type { Problem } from '../../dataset/input-error';
import { industryOf } from '../../dataset/sectors';
import { absence, hasLiabilities, hasTable } from '../market/needs';
import { firmsInScope } from '../scope';
import { LIABILITY_TABLES } from '../tables';

/** Sorted by id, so that the order of a file's columns changes no digit. */
export function scopedFirms({ firms }: Dataset, scope: string): Firm[] {
  const ids = firmsInScope(firms, scope);
  return firms.filter(({ id }) => ids.has(id)).sort((a, b) => (a.id < b.id ? -1 : 1));
}

export function lackingTables(dataset: Dataset): Problem[] {
  const needs: [boolean, TableName[], string, string][] = [
    [
      hasTable(dataset, 'market_caps'),
      ['market_caps'],
      'daily market caps',
      'a "market_caps" table: a date column, then one column per firm',
    ],
    [hasLiabilities(dataset), LIABILITY_TABLES, 'liabilities', 'a "liabilities" table, or both "assets" and "equity"'],
    [
      hasTable(dataset, 'indices'),
      ['indices'],
      'a market index',
      'an "indices" table: a date column, then the daily levels of an index',
    ],
  ];
  return needs
    .filter(([present]) => !present)
    .map(([, tables, what, table]) => absence(dataset, tables, `Solvency capital needs ${what}`, `Add ${table}.`));
}

export function lackingInsurers({ name, firms }: Dataset): Problem[] {
  if (firms.some(({ sector }) => industryOf(sector) === 'insurance')) return [];
  return [
    {
      place: name,
      cause: 'Solvency capital is for insurers, and no firm has an insurance sector.',
      remedy: 'Give the insurers a sector. On the command line, scope=all takes any firm.',
    },
  ];
}
