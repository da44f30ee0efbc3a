import type { Dataset } from '../../dataset/dataset';
import type { Problem } from '../../dataset/input-error';
import { hasLiabilities, hasTable, lacksMarket } from '../market/needs';

export const lacks = (dataset: Dataset): Problem[] => lacksMarket(dataset, 'SRISK and MES need');

export interface LackingTable extends Problem {
  table: 'market_caps' | 'liabilities' | 'gdp';
}

/** The tables without which the return-based metrics come out, but some or all of the capital metrics do not. */
export function capitalLacks(dataset: Dataset): LackingTable[] {
  const place = dataset.name;
  const tables: LackingTable[] = [
    {
      table: 'market_caps',
      place,
      cause:
        'SRISK and leverage need market caps, and this dataset has none; groups’ MES and LRMES weight firms equally.',
      remedy: 'Add a "market_caps" table: a date column, then one column per firm.',
    },
    {
      table: 'liabilities',
      place,
      cause: 'SRISK and leverage need liabilities, and this dataset has none.',
      remedy: 'Add a "liabilities" table, or both "assets" and "equity": a date column, then one column per firm.',
    },
    {
      table: 'gdp',
      place,
      cause: 'SRISK over GDP needs GDP, and this dataset has none.',
      remedy: 'Add a "gdp" table: a date column, then a year’s GDP in one column per country.',
    },
  ];
  return tables.filter(({ table }) => !(table === 'liabilities' ? hasLiabilities(dataset) : hasTable(dataset, table)));
}
