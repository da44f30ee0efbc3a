import type { ZodObject, ZodType } from 'zod';
import type { Day, Period } from '../dataset/calendar';
import type { Dataset, TableName } from '../dataset/dataset';
import type { Problem } from '../dataset/input-error';
import type { HotLoops } from '../models/hot-loops';
import type { FittedModel, Frame, Level, Note, Outline, Results, Trace } from './results';

/** How a value is written. Basis points and percentages are both stored as fractions. */
export type Unit = 'amount' | 'basis-points' | 'percent' | 'count' | 'ratio';

export interface Metric {
  id: string;
  label: string;
  unit: Unit;
  levels: Level[];
  /** One sentence, in plain words. */
  explanation: string;
  formula?: string;
  source?: string;
  caveat?: string;
  /** Another metric that puts a date's firms in the same order, so that comparisons need show only that one. */
  ranksAs?: string;
  /** An input or by-product, which comparisons of all measures leave out. */
  detail?: boolean;
}

export type Settings = Record<string, unknown>;

/**
 * For each date, or for several that are alike: why there can be no result, or undefined if there can. It fits no
 * volatility and simulates nothing, so it cannot foresee a fit that does not converge.
 */
export type Screening = Iterable<Note[] | undefined>;

/** An analysis made ready for one dataset and its settings. A date's figures never depend on which others are computed. */
export interface Job extends Outline {
  compute(date: Day, loops: HotLoops, draft: boolean): Frame;
  screen(): Screening;
  /** Those that the analysis's `spreading` names. */
  parts?: Parts;
  /** With `batching`: some rising dates of one batch. */
  computeBatch?(dates: Day[]): Batch;
}

export interface Batch {
  frames: Frame[];
  models: FittedModel[];
}

/** For an analysis whose dates share their models in batches, such as calendar months. Each batch is one task. */
export interface Batching<Own extends Settings = Settings> {
  /** The same for all dates of a batch. */
  batchOf(date: Day): number;
  /** The settings that only choose the dates. A change to these reuses the batches. */
  dateSettings: string[];
  /** Lets a reported period choose the dates. */
  settingsFor(settings: Own, period: Period): Own;
  /** What holds of the reported dates together, such as a back-test: as a model, and in words. */
  summarise(results: Results): { models: FittedModel[]; lines: string[] };
}

/** Pieces of a date's work, by name. Each takes and gives plain data. */
export type Parts = Record<string, (input: never, loops: HotLoops) => unknown>;

/** One part, to be done for each of some inputs. */
export interface Stage {
  part: string;
  inputs: unknown[];
  /** The share of the date that is done after it. */
  until: number;
  /** Names all that the answers depend on besides the dataset, if later runs may reuse them. */
  key?: string;
}

export interface SpreadDate {
  frame: Frame;
  models: FittedModel[];
  traces: Trace[];
}

/** For an analysis whose every date is itself spread over the workers. */
export interface Spreading<Own extends Settings = Settings> {
  /** Yields each stage and is given its answers, in the order of the inputs. */
  stages(date: Day, settings: Own): Generator<Stage, SpreadDate, unknown[]>;
  /** Lets a reported period of one day ask for that day. */
  settingsFor(settings: Own, period: Period): Own;
}

/** By subject. Small plain data, since they go to every worker and are kept for later runs. */
export type Fits<Fit = unknown> = ReadonlyMap<string, Fit>;

/** Estimation that comes before any date's figures. It is spread over the workers by subject, such as a firm. */
export interface Fitting<Own extends Settings = Settings, Fit = unknown> {
  /** The settings on which the fits depend. A change to any other reuses them. */
  settings: string[];
  subjects(dataset: Dataset, settings: Own): string[];
  describe(fits: Fits<Fit>, settings: Own): { models: FittedModel[]; warnings: string[] };
}

export interface Analysis<Own extends Settings = Settings, Fit = unknown> {
  id: string;
  label: string;
  /** Every field has a default, and a `title` and `description` in its metadata. */
  settings: ZodObject & ZodType<Own>;
  metrics: Metric[];
  /** What must be said with any of its results. */
  caveat?: string;
  /** Too heavy for the page to start unasked. */
  onDemand?: boolean;
  /** The tables that its figures rest on under these settings, the main one first. */
  tables(settings: Settings): TableName[];
  /** Whether it is defined on daily share returns, and so cannot use weekly or monthly prices. */
  isDaily: boolean;
  /** What the dataset lacks for this analysis at its default settings. */
  lacks(dataset: Dataset): Problem[];
  /** What a result takes, as the remedy when the tables are there and no date has one. */
  needs: string;
  /** Nothing is simulated and a date costs little, so there are no drafts and no standard errors. */
  closedForm?: boolean;
  fitting?: Fitting<Own, Fit>;
  spreading?: Spreading<Own>;
  batching?: Batching<Own>;
}

/** The side of an analysis that runs in a worker. */
export interface Computation<Own extends Settings = Settings, Fit = unknown> {
  /** With `fitting`. Does the work that the subjects share. A subject's fit never depends on which others are fitted. */
  fitter?(dataset: Dataset, settings: Own): (subject: string) => Fit;
  /** The outline must not depend on `fits`, which are given only when dates are to be computed. */
  prepare(dataset: Dataset, settings: Own, fits?: Fits<Fit>): Job;
}
