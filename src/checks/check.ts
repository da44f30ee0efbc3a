import type { Day } from '../dataset/calendar';
import type { TableName } from '../dataset/dataset';
import type { SeriesPart } from '../dataset/series-part';

/** Each code with what the page calls it. The codes are public, and are stored in projects. */
export const CHECK_TITLES = {
  'table-scale': 'A table on another scale',
  'amount-scale': 'Amounts on another scale',
  'spread-scale': 'Spreads in another unit',
  'price-unit': 'A price that changes its unit',
  split: 'A share split',
  continued: 'Liabilities continued from assets and equity',
  'ratio-as-amount': 'Ratios in place of amounts',
  frequency: 'Prices that are not daily',
  gap: 'A hole in the index',
  'thin-end': 'Few firms in the last weeks',
  outdated: 'Balance sheets that end early',
  balance: 'A balance sheet that does not add up',
  'common-break': 'A step in most spreads',
  contract: 'Contracts other than senior five-year',
  'unit-break': 'A break in units',
  spike: 'A jump that reverses',
  stale: 'Stale quotes',
  copy: 'Identical series',
  crossed: 'Crossed quotes',
  duplicate: 'Conflicting duplicates',
} as const;

export type CheckCode = keyof typeof CHECK_TITLES;
export const CHECK_CODES = Object.keys(CHECK_TITLES) as CheckCode[];

/**
 * `repaired`: only one reading makes sense, so the repair is applied. `blocking`: the values cannot be true, and are set
 * aside until the user answers. `suspect`: they may be true, and are used.
 */
export const SEVERITIES = ['blocking', 'suspect', 'repaired'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** What a repair does to a check's `parts`. See repairs.ts. */
export type Repair = {
  /** An instruction without a full stop, such as "Divide by 1,000". */
  words: string;
} & (
  | { action: 'rescale'; factor: number }
  | { action: 'exclude' }
  /** Multiplies by the firm's liabilities on each date, and by the factor: 0.01 for percentages. */
  | { action: 'times-liabilities'; factor: number }
  /** Fills the parts, which are of `liabilities`, with assets less equity. */
  | { action: 'continue-liabilities' }
  /** Keeps the parts out of the measures that are defined on days. */
  | { action: 'not-daily' }
  /** No return spans the days from the check's `from` to its `to`, which are the quotes on either side of the hole. */
  | { action: 'skip-gap' }
  /** The change into the check's `from` is left out of correlations. */
  | { action: 'skip-step' }
  /** The default date comes before the check's `from`, which is the first day of the first thin week. */
  | { action: 'end-earlier' }
  | { action: 'carry'; days: number }
);

/** Something found in the data. Plain JSON, since it is stored with a project. */
export interface Check {
  code: CheckCode;
  severity: Severity;
  table: TableName;
  /** Absent if it is about a whole table, or about an index or variable. */
  firm?: string;
  /** The first and last date concerned. */
  from: Day;
  to: Day;
  /** Full sentences that name the series by its id, with dates as YYYY-MM-DD. */
  message: string;
  /** The values in doubt: those that are set aside or repaired, and that make a figure rest on this check. */
  parts: SeriesPart[];
  repair?: Repair;
  /** The share of all firms' liabilities that is concerned, from 0 to 1; without liabilities, the share of the firms. */
  share: number;
}
