import { type Day, indexOnOrBefore } from './calendar';
import type { Dataset, FirmTableName } from './dataset';

export type BalanceSheetTiming = 'interpolated' | 'reported';

/** The dates on which a firm reported a figure, and that figure. */
export interface Reports {
  dates: Day[];
  values: number[];
  /** How far a figure is carried outside these dates, if not as by default. */
  carryDays?: number;
}

/** How far a figure is carried before the first report and after the last. */
export const REPORT_CARRY_DAYS = 550;
/** How long a report takes to become public. */
const PUBLICATION_DAYS = 90;

function reportsOf({ tables }: Dataset, table: FirmTableName, firm: string): Map<Day, number> {
  const reports = new Map<Day, number>();
  const { dates, columns } = tables[table] ?? {};
  columns?.get(firm)?.forEach((value, t) => {
    if (dates && !Number.isNaN(value)) reports.set(dates[t], value);
  });
  return reports;
}

/** The dataset with the `carryDays` setting. At its default, what the answer to a check has asked for stands. */
export function withCarry(dataset: Dataset, { carryDays }: { carryDays?: unknown }): Dataset {
  if (typeof carryDays !== 'number' || carryDays === REPORT_CARRY_DAYS) return dataset;
  return { ...dataset, treatment: { ...dataset.treatment, carryDays } };
}

export function carried({ treatment }: Dataset, reports: Reports): Reports {
  return treatment?.carryDays === undefined ? reports : { ...reports, carryDays: treatment.carryDays };
}

function positiveReports(dataset: Dataset, reports: Iterable<[Day, number]>): Reports {
  const kept = [...reports].filter(([, value]) => value > 0);
  return carried(dataset, { dates: kept.map(([date]) => date), values: kept.map(([, value]) => value) });
}

/** As given or, for a firm with none, assets minus equity. */
export function liabilityReports(dataset: Dataset, firm: string): Reports {
  const given = positiveReports(dataset, reportsOf(dataset, 'liabilities', firm));
  return given.dates.length > 0 ? given : derivedLiabilities(dataset, firm);
}

/** Assets minus equity. */
export function derivedLiabilities(dataset: Dataset, firm: string): Reports {
  const equity = reportsOf(dataset, 'equity', firm);
  const assets = [...reportsOf(dataset, 'assets', firm)].filter(([, value]) => value > 0);
  return positiveReports(
    dataset,
    assets.map(([date, value]) => [date, value - (equity.get(date) ?? Number.NaN)]),
  );
}

export function coreLiabilityReports(dataset: Dataset, firm: string): Reports {
  return positiveReports(dataset, reportsOf(dataset, 'core_liabilities', firm));
}

/** NaN where no report is near enough. */
export function balanceOn(
  { dates, values, carryDays = REPORT_CARRY_DAYS }: Reports,
  day: Day,
  timing: BalanceSheetTiming,
): number {
  const last = dates.length - 1;
  if (last < 0 || day < dates[0] - carryDays || day > dates[last] + carryDays) return Number.NaN;
  if (timing === 'reported') return values[indexOnOrBefore(dates, day - PUBLICATION_DAYS)] ?? Number.NaN;
  const before = indexOnOrBefore(dates, day);
  if (before < 0) return values[0];
  if (before === last) return values[last];
  const elapsed = (day - dates[before]) / (dates[before + 1] - dates[before]);
  return values[before] + elapsed * (values[before + 1] - values[before]);
}
