import type { TableName } from '../dataset/dataset';

export const LIABILITY_TABLES: TableName[] = ['liabilities', 'assets', 'equity'];
export const BOOK_TABLES: TableName[] = [...LIABILITY_TABLES, 'fx'];
export const RETURN_TABLES: TableName[] = ['prices', 'returns', 'indices'];
export const CAPITAL_TABLES: TableName[] = [
  ...RETURN_TABLES,
  'market_caps',
  ...BOOK_TABLES,
  'separate_accounts',
  'gdp',
];
