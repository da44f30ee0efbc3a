import type { Dataset, Firm, TableName } from '../../dataset/dataset';
import type { Problem } from '../../dataset/input-error';

export function hasTable({ tables }: Dataset, table: TableName): boolean {
  return [...(tables[table]?.columns.values() ?? [])].some((values) => values.some((value) => !Number.isNaN(value)));
}

export function hasLiabilities(dataset: Dataset): boolean {
  return hasTable(dataset, 'liabilities') || (hasTable(dataset, 'assets') && hasTable(dataset, 'equity'));
}

/** The firms with prices or returns, sorted by id, so that the order of a file's columns changes no digit. */
export function listedFirms({ firms, tables: { prices, returns } }: Dataset): Firm[] {
  const isListed = ({ id }: Firm): boolean | undefined =>
    prices?.columns.get(id)?.some((price) => price > 0) || returns?.columns.get(id)?.some(Number.isFinite);
  return firms.filter(isListed).sort((a, b) => (a.id < b.id ? -1 : 1));
}

/** `need` starts the sentence: “SRISK needs market caps”. A table that a check has set aside whole is not to be added again. */
export function absence(
  { name: place, treatment }: Dataset,
  tables: TableName[],
  need: string,
  remedy: string,
  sequel = '',
): Problem {
  return treatment?.setAside?.some(({ table }) => tables.includes(table))
    ? {
        place,
        cause: `${need}, which a check of the data has set aside${sequel}.`,
        remedy: 'Answer that check first.',
        awaitsCheck: true,
      }
    : { place, cause: `${need}, and this dataset has none${sequel}.`, remedy };
}

/** `who` starts the sentence on each: “SRISK and MES need”. */
export function lacksMarket(dataset: Dataset, who: string, whoNeedsIndex = who): Problem[] {
  const problems: Problem[] = [];
  if (listedFirms(dataset).length === 0) {
    const remedy = 'Add a "prices" or "returns" table: a date column, then one column per firm.';
    problems.push(absence(dataset, ['prices', 'returns'], `${who} share prices`, remedy));
  }
  if (!hasTable(dataset, 'indices')) {
    const remedy = 'Add an "indices" table: a date column, then the daily levels of an index.';
    problems.push(absence(dataset, ['indices'], `${whoNeedsIndex} a market index`, remedy));
  }
  return problems;
}
