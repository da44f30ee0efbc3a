import type { Day } from '../dataset/calendar';
import type { GroupLevel } from '../dataset/groups';
import { GROUP_LEVELS } from '../dataset/groups';
import { missing } from '../numerics/vectors';

export type Level = 'system' | GroupLevel | 'firm';

export const EVERY_LEVEL: Level[] = ['system', ...GROUP_LEVELS, 'firm'];

/** The name of the one member of level `system`. */
export const SYSTEM = 'all';

export interface Column {
  level: Level;
  name: string;
  metric: string;
}

/** Something that the reader of one date's figures should know. */
export interface Note {
  /** The firm that was left out; absent if the note is about the date. */
  firm?: string;
  text: string;
}

/** One date's figures, in the order of the columns. NaN is a value that does not exist, or an error of none. */
export interface Frame {
  date: Day;
  values: Float64Array;
  errors: Float64Array;
  notes: Note[];
  /** A quick first estimate, to be replaced. */
  draft: boolean;
}

/** The notes of a frame that holds no figure at all. */
export function reasonsIfEmpty({ values, notes }: Frame): Note[] | undefined {
  return values.every(Number.isNaN) ? notes : undefined;
}

/** What an analysis will report, known before any of it is computed. */
export interface Outline {
  dates: Day[];
  columns: Column[];
  warnings: string[];
}

/** An estimated model. One that did not converge has no parameters, likelihood or diagnostics. */
export interface FittedModel {
  /** A firm's id or an index's name. */
  subject: string;
  model: string;
  /** The last day of the estimation sample, as YYYY-MM-DD, where a subject is fitted more than once. */
  until?: string;
  parameters: Record<string, number>;
  logLikelihood?: number;
  observations: number;
  converged: boolean;
  /** The parameters, or sums of them, that end on a constraint. */
  atBound: string[];
  diagnostics: Record<string, number>;
  /** Of a pair copula: the two series that it joins, and its family with any rotation. */
  pair?: { between: { firm: string; series: string }[]; family: string; rotation: number };
}

/** A metric's history as one date's models see it. */
export interface Trace extends Column {
  dates: Int32Array;
  values: Float64Array;
}

export interface Results extends Outline {
  analysis: string;
  settings: Record<string, unknown>;
  /** One per date; absent until computed. */
  frames: (Frame | undefined)[];
  models?: FittedModel[];
  /** From this day the data holds few firms, so no later date is the default. */
  thinFrom?: Day;
  /** Only with results of a single date. */
  traces?: Trace[];
  /** The share that is done of the fits, or of a run whose dates are spread, from 0 to 1; absent once it all is. */
  progress?: number;
}

export interface Series {
  values: Float64Array;
  errors: Float64Array;
}

/** By level, name and metric. */
const positions = new WeakMap<Column[], Map<Level, Map<string, Map<string, number>>>>();

/** Where each metric of one firm or group stands among the columns. */
export function metricPositions(
  columns: Column[],
  level: Level,
  name: string,
): ReadonlyMap<string, number> | undefined {
  let index = positions.get(columns);
  if (!index) {
    index = new Map();
    for (const [at, column] of columns.entries()) {
      const names = index.get(column.level) ?? new Map<string, Map<string, number>>();
      names.set(column.name, (names.get(column.name) ?? new Map()).set(column.metric, at));
      index.set(column.level, names);
    }
    positions.set(columns, index);
  }
  return index.get(level)?.get(name);
}

/** Undefined for a column that the results lack. */
export function columnIndex(columns: Column[], { level, name, metric }: Column): number | undefined {
  return metricPositions(columns, level, name)?.get(metric);
}

export function seriesOf({ columns, frames }: Results, column: Column): Series {
  const series = { values: missing(frames.length), errors: missing(frames.length) };
  const at = columnIndex(columns, column);
  if (at === undefined) return series;
  frames.forEach((frame, t) => {
    if (!frame) return;
    series.values[t] = frame.values[at];
    series.errors[t] = frame.errors[at];
  });
  return series;
}

export function systemColumn(metric: string): Column {
  return { level: 'system', name: SYSTEM, metric };
}

export function namesAt({ columns }: Outline, level: Level): string[] {
  return [...new Set(columns.filter((column) => column.level === level).map((column) => column.name))];
}
