import type { Dataset } from '../../dataset/dataset';
import type { Problem } from '../../dataset/input-error';

export function lacks({ name, tables }: Dataset): Problem[] {
  const problems: Problem[] = [];
  if (!tables.cds?.dates.length) {
    problems.push({
      place: name,
      cause: 'The distress insurance premium needs CDS spreads, and this dataset has none.',
      remedy: 'Add a "cds" table: a date column, then one column of spreads in basis points per firm.',
    });
  }
  if (!tables.liabilities && !(tables.assets && tables.equity)) {
    problems.push({
      place: name,
      cause: 'The distress insurance premium needs liabilities, and this dataset has none.',
      remedy: 'Add a "liabilities" table, or both "assets" and "equity": a date column, then one column per firm.',
    });
  }
  return problems;
}
