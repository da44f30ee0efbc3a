import { type Results, seriesOf, systemColumn } from '../../analyses/results';
import { PERCENT, writeDay, writeNumber } from '../../charts/format';
import { SERIES_COLORS } from '../../charts/groups';
import type { Day } from '../../dataset/calendar';
import type { DependenceModel } from '../../models/copula/dependence';

/** One model's daily forecasts, as far as they have come. */
export interface Forecasts {
  results: Results;
  /** The last day of them that is not after the as-of date, or else the first. */
  day: Day;
  source: string;
  provisional: boolean;
  /** What stands for a month that has not arrived. */
  waiting: string;
}

export const MODEL_LABELS: Record<DependenceModel, string> = {
  'dynamic-vine': 'Dynamic vine',
  'static-vine': 'Static vine',
  dcc: 'DCC',
};

/** Each kind of series, and the part of LC-VaR that it gives. */
export const KINDS = [
  { kind: 'price', noun: 'price', metric: 'var', label: 'Market', color: SERIES_COLORS[0] },
  { kind: 'liquidity', noun: 'bid-ask', metric: 'lvar', label: 'Liquidity', color: SERIES_COLORS[2] },
  { kind: 'credit', noun: 'credit', metric: 'cvar', label: 'Credit', color: SERIES_COLORS[1] },
] as const;

export const valuesOf = (results: Results, metric: string): Float64Array =>
  seriesOf(results, systemColumn(metric)).values;

export const hasMetric = ({ columns }: Results, id: string): boolean => columns.some(({ metric }) => metric === id);

export const confidenceOf = ({ settings }: Results): string =>
  `${writeNumber(PERCENT.factor * Number(settings.confidence), 0, 3)}%`;

export const daysOf = ({ dates }: Results): string => `${writeDay(dates[0])} to ${writeDay(dates[dates.length - 1])}`;
