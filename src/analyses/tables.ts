import type { TableName } from '../dataset/dataset';

/** Those that liabilities come from. */
export const BOOK_TABLES: TableName[] = ['liabilities', 'assets', 'equity', 'fx'];
export const RETURN_TABLES: TableName[] = ['prices', 'returns', 'indices'];
export const CAPITAL_TABLES: TableName[] = [
  ...RETURN_TABLES,
  'market_caps',
  ...BOOK_TABLES,
  'separate_accounts',
  'gdp',
];
