import type { Day } from './calendar';
import type { SeriesPart } from './series-part';

/** Tables with one column per firm. */
export const FIRM_TABLES = [
  'cds',
  'prices',
  'returns',
  'bid',
  'ask',
  'market_caps',
  'liabilities',
  'assets',
  'equity',
  'core_liabilities',
  'separate_accounts',
] as const;

/** Tables with one column per index, rate, variable, country or currency. */
export const MARKET_TABLES = ['indices', 'rates', 'state_variables', 'gdp', 'fx'] as const;

export type FirmTableName = (typeof FIRM_TABLES)[number];
export type TableName = FirmTableName | (typeof MARKET_TABLES)[number];

/** Series on common dates. Dates rise strictly; NaN is missing. */
export interface Table {
  dates: Int32Array;
  columns: Map<string, Float64Array>;
}

export interface Firm {
  id: string;
  name: string;
  /** One of the standard sectors, or the user's own label. */
  sector?: string;
  region?: string;
  country?: string;
  currency?: string;
  gsifi?: boolean;
  /** The first day on which the firm is out. */
  exit?: Day;
  parent?: string;
  parentFrom?: Day;
  parentTo?: Day;
}

/** One row per firm and date. */
export interface Characteristics {
  dates: Int32Array;
  ids: string[];
  columns: Map<string, Float64Array>;
}

/** A single day, or an episode if it has an end. */
export interface DatasetEvent {
  name: string;
  start: Day;
  end?: Day;
}

export interface DatasetInfo {
  name: string;
  /** ISO 4217; absent when the files do not say. */
  currency?: string;
  /** Currency units per unit of an amount: 1e6 for millions. */
  scale: number;
  source: string;
  simulated: boolean;
}

/** What the checks and the user's answers ask of the analyses, beyond the values themselves. */
export interface Treatment {
  /** Values that are missing only because a check on them is open. */
  setAside?: SeriesPart[];
  /** Weekly or monthly prices, which measures that are defined on days must do without. */
  notDaily?: SeriesPart[];
  /** Runs of equal spreads that the user vouches for, and that are therefore not dropped as stale. */
  notStale?: SeriesPart[];
  /** Holes in an index, each from the quote before it to the quote after. No return spans one. */
  gaps?: { from: Day; to: Day }[];
  /** Days on which most spreads stepped. That change is left out of correlations. */
  steps?: Day[];
  /** By table, the day from which it holds too few firms for a default date. */
  thinFrom?: Partial<Record<TableName, Day>>;
  /** How long a balance sheet is carried outside its reports, if not as by default. */
  carryDays?: number;
}

/**
 * Plain data, so that it crosses to a worker or into storage as it is. Spreads are in basis points, returns are log
 * returns, rates are fractions, and amounts are in the dataset's currency and scale. Every column of a firm table
 * belongs to one of `firms`. Stale quotes are kept as read: cleaning depends on an analysis's settings.
 */
export interface Dataset extends DatasetInfo {
  firms: Firm[];
  tables: Partial<Record<TableName, Table>>;
  characteristics?: Characteristics;
  events: DatasetEvent[];
  treatment?: Treatment;
}

export function isFirmTable(table: string | undefined): table is FirmTableName {
  return FIRM_TABLES.some((each) => each === table);
}
