import { quoted } from '../../../basics/words';
import { liabilityReports, type Reports } from '../../../dataset/balance-sheet';
import { indexOnOrBefore } from '../../../dataset/calendar';
import type { Dataset, FirmTableName } from '../../../dataset/dataset';
import { deviation } from '../../../models/regression/covariance';
import { median } from '../../../numerics/order-statistics';
import type { Characteristic } from './characteristics';
import { atEnds, knownOf, monthsAfter, monthsBetween, type Span } from './spans';

/** A figure of a firm's accounts. */
export interface Item {
  /** The table or characteristic that it would come from, in words, if that is not there. */
  absent?: string;
  /** Whether it is an amount among the characteristics, which are never converted. */
  unconverted?: boolean;
  reports(firm: string): Reports;
  /** How often it is reported, where the figures that are left of its source may be too few to show that. */
  months?(firm: string): number;
}

const isPositive = (value: number): boolean => value > 0;
export const over = (amount: number, base: number): number => (base > 0 ? amount / base : Number.NaN);

function mapped({ dates, values }: Reports, figureAt: (value: number, t: number) => number): Reports {
  return knownOf(dates, values.map(figureAt));
}

export function booksOf(dataset: Dataset): Record<'assets' | 'equity' | 'liabilities' | 'market_cap', Item> {
  const { tables } = dataset;
  const read = (table: FirmTableName, isValid?: typeof isPositive) => (firm: string) =>
    knownOf(tables[table]?.dates ?? [], tables[table]?.columns.get(firm) ?? [], isValid);
  const item = (table: FirmTableName, derivable: unknown, reports: Item['reports']): Item => ({
    absent: tables[table]?.columns.size || derivable ? undefined : `the table ${quoted(table)}`,
    reports,
  });
  /** As given or, for a firm with none, from the other two on their common dates. */
  const orElse = (given: Reports, first: Reports, second: Reports, sign: number): Reports =>
    given.dates.length > 0
      ? given
      : mapped(first, (value, t) => value + sign * second.values[second.dates.indexOf(first.dates[t])]);
  const [assets, equity, liabilities] = [read('assets', isPositive), read('equity'), read('liabilities', isPositive)];
  return {
    assets: item('assets', tables.liabilities && tables.equity, (firm) => {
      const { dates, values } = orElse(assets(firm), liabilities(firm), equity(firm), 1);
      return knownOf(dates, values, isPositive);
    }),
    equity: item('equity', tables.assets && tables.liabilities, (firm) =>
      orElse(equity(firm), assets(firm), liabilities(firm), -1),
    ),
    liabilities: item('liabilities', tables.assets && tables.equity, (firm) => liabilityReports(dataset, firm)),
    market_cap: item('market_caps', false, read('market_caps', isPositive)),
  };
}

/** The sum of a flow over the year to each report, if none of that year's reports is missing. */
export function yearly(flow: Reports): Reports {
  const count = Math.round(12 / monthsBetween(flow.dates));
  return mapped(flow, (_, t) => {
    const first = indexOnOrBefore(flow.dates, monthsAfter(flow.dates[t], -12)) + 1;
    return t - first + 1 === count ? flow.values.slice(first, t + 1).reduce((a, b) => a + b) : Number.NaN;
  });
}

export function yearAgo(reports: Reports): Reports {
  const { dates, values } = reports;
  return mapped(reports, (_, t) => {
    const at = indexOnOrBefore(dates, monthsAfter(dates[t], -12));
    return dates[at] > monthsAfter(dates[t], -13) ? values[at] : Number.NaN;
  });
}

const Z_YEARS = 5;
/** Of the five years' reports, the share that must be there. */
const Z_COVERAGE = 0.8;

export function fiveYearDeviation(roa: Reports): Reports {
  const least = (Z_COVERAGE * 12 * Z_YEARS) / monthsBetween(roa.dates);
  return mapped(roa, (_, t) => {
    const window = roa.values.slice(indexOnOrBefore(roa.dates, monthsAfter(roa.dates[t], -12 * Z_YEARS)) + 1, t + 1);
    return window.length >= least ? deviation(window) : Number.NaN;
  });
}

/** No sample of financial firms earns a fifth of its assets in the median. */
const LARGEST_USUAL_ROA = 0.2;

export const isInPercent = ({ values }: Characteristic): boolean => median(values.map(Math.abs)) > LARGEST_USUAL_ROA;

export const through = (item: Item, change: (reports: Reports) => Reports): Item => ({
  ...item,
  reports: (firm) => change(item.reports(firm)),
  months: item.months ?? ((firm) => monthsBetween(item.reports(firm).dates)),
});

export const absentItem = (name: string): Item => ({
  absent: `the characteristic ${quoted(name)}`,
  reports: () => ({ dates: [], values: [] }),
});

const onDates = ({ dates }: Reports): Span[] => dates.map((day) => ({ from: day, to: day, name: '' }));

export function roaOf(given: Map<string, Characteristic>, income: Item, assets: Item): Item {
  const roa = given.get('roa');
  if (roa) return isInPercent(roa) ? through(roa, (reports) => mapped(reports, (value) => value / 100)) : roa;
  return {
    absent: income.absent ? 'the characteristic "roa" or "net_income"' : assets.absent,
    unconverted: true,
    months: income.months,
    reports(firm): Reports {
      const earned = income.reports(firm);
      const base = atEnds(assets.reports(firm), onDates(earned));
      return mapped(earned, (value, t) => over(value, base[t]));
    },
  };
}
