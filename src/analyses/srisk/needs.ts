import type { Dataset } from '../../dataset/dataset';
import type { Problem } from '../../dataset/input-error';
import { absence, hasLiabilities, hasTable, lacksMarket } from '../market/needs';
import { LIABILITY_TABLES } from '../tables';

export const lacks = (dataset: Dataset): Problem[] => lacksMarket(dataset, 'SRISK and MES need');

export interface LackingTable extends Problem {
  table: 'market_caps' | 'liabilities' | 'gdp';
}

/** The tables without which the return-based metrics come out, but some or all of the capital metrics do not. */
export function capitalLacks(dataset: Dataset): LackingTable[] {
  const tables: LackingTable[] = [
    {
      table: 'market_caps',
      ...absence(
        dataset,
        ['market_caps'],
        'SRISK and leverage need market caps',
        'Add a "market_caps" table: a date column, then one column per firm.',
        '; groups’ MES and LRMES weight firms equally',
      ),
    },
    {
      table: 'liabilities',
      ...absence(
        dataset,
        LIABILITY_TABLES,
        'SRISK and leverage need liabilities',
        'Add a "liabilities" table, or both "assets" and "equity": a date column, then one column per firm.',
      ),
    },
    {
      table: 'gdp',
      ...absence(
        dataset,
        ['gdp'],
        'SRISK over GDP needs GDP',
        'Add a "gdp" table: a date column, then a year’s GDP in one column per country.',
      ),
    },
  ];
  return tables.filter(({ table }) => !(table === 'liabilities' ? hasLiabilities(dataset) : hasTable(dataset, table)));
}
