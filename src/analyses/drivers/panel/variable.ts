import type { Day } from '../../../dataset/calendar';
import type { Dataset, Firm } from '../../../dataset/dataset';
import type { Problem } from '../../../dataset/input-error';
import type { Level } from '../../results';
import type { Span } from './spans';

/** One run's history of a metric, for each member of the level that the table takes it from. */
export interface MetricHistory {
  level: Level;
  dates: Day[];
  members: Map<string, Float64Array>;
}

/** By variable. A crisis may have a run for each of its two periods. */
export type Metrics = Map<string, MetricHistory[]>;

export interface Setting {
  spans: Span[];
  metrics: Metrics;
}

/** A column that the table can have. */
export interface Variable {
  /** As in the address and in exported tables, so public. */
  name: string;
  /** With its unit. */
  label: string;
  /** The heading that it stands under in a list. */
  group: string;
  definition: string;
  /** Why this dataset cannot give it. */
  lacks?: Problem;
  /** What was assumed to make it. */
  note?: string;
  /** Of categories, whose values are positions in this list. */
  levels?: string[];
  /** The results that it comes from, and what takes their values to its unit. */
  metric?: { analysis: string; id: string; factor: number; asShare?: boolean };
  /** Whether all firms have the same value in a period. */
  common?: boolean;
  /** By period. */
  values(firm: Firm, setting: Setting): Float64Array;
}

export function lacking({ name }: Dataset, label: string, what: string, remedy: string): Problem {
  return { place: label, cause: `It needs ${what}, which ${name} lacks.`, remedy };
}

const SCALES = new Map([
  [1, ''],
  [1e3, 'thousand'],
  [1e6, 'million'],
  [1e9, 'billion'],
]);

export function amountLabel(label: string, { currency, scale }: Dataset): string {
  const unit = [currency, SCALES.get(scale) ?? `× ${scale}`].filter(Boolean).join(' ');
  return unit ? `${label} (${unit})` : label;
}
