import {
  type BalanceSheetTiming,
  balanceOn,
  carried,
  liabilityReports,
  type Reports,
} from '../../dataset/balance-sheet';
import type { Day } from '../../dataset/calendar';
import type { Dataset, Table } from '../../dataset/dataset';
import type { Layout } from './layout';

/** One day's accounts, per firm of the layout, and GDP per group. NaN where no report is near enough. */
export interface Books {
  liabilities: Float64Array;
  separateAccounts: Float64Array;
  assets: Float64Array;
  gdp: Float64Array;
}

export function reportsIn(
  table: Table | undefined,
  name: string | undefined,
  isValid: (value: number) => boolean,
): Reports {
  const reports: Reports = { dates: [], values: [] };
  table?.columns.get(name ?? '')?.forEach((value, t) => {
    if (!isValid(value)) return;
    reports.dates.push(table.dates[t]);
    reports.values.push(value);
  });
  return reports;
}

const isPositive = (value: number): boolean => value > 0;

export function gdpReports({ tables }: Dataset, country: string | undefined): Reports {
  return reportsIn(tables.gdp, country, isPositive);
}

export function booksReader(
  dataset: Dataset,
  { firms, groups }: Layout,
  timing: BalanceSheetTiming,
): (day: Day) => Books {
  const { tables } = dataset;
  const liabilities = firms.map(({ id }) => liabilityReports(dataset, id));
  // Here zero is a true figure: most firms have no separate accounts.
  const separateAccounts = firms.map(({ id }) =>
    carried(
      dataset,
      reportsIn(tables.separate_accounts, id, (value) => value >= 0),
    ),
  );
  const assets = firms.map(({ id }) => carried(dataset, reportsIn(tables.assets, id, isPositive)));
  const { countries } = groups[0];
  const gdp = countries.map((country) => gdpReports(dataset, country));
  const economies = groups.map((group) => group.countries.map((country) => countries.indexOf(country)));
  return (day) => {
    function on(reports: Reports[]): Float64Array {
      const figures = new Float64Array(reports.length);
      for (let i = 0; i < reports.length; i++) figures[i] = balanceOn(reports[i], day, timing);
      return figures;
    }
    const outputs = on(gdp);
    return {
      liabilities: on(liabilities),
      separateAccounts: on(separateAccounts),
      assets: on(assets),
      gdp: new Float64Array(economies.map((own) => own.reduce((total, c) => total + outputs[c], 0))),
    };
  };
}
