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

/** `who` starts the sentence on each: “SRISK and MES need”. */
export function lacksMarket(dataset: Dataset, who: string, whoNeedsIndex = who): Problem[] {
  const problems: Problem[] = [];
  if (listedFirms(dataset).length === 0) {
    problems.push({
      place: dataset.name,
      cause: `${who} share prices, and this dataset has none.`,
      remedy: 'Add a "prices" or "returns" table: a date column, then one column per firm.',
    });
  }
  if (!hasTable(dataset, 'indices')) {
    problems.push({
      place: dataset.name,
      cause: `${whoNeedsIndex} a market index, and this dataset has none.`,
      remedy: 'Add an "indices" table: a date column, then the daily levels of an index.',
    });
  }
  return problems;
}
