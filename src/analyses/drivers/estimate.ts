import type { Problem } from '../../dataset/input-error';
import type { Comparison } from '../../models/regression/matching';
import type { Estimator } from './model';
import type { DroppedRows, Regressor } from './sample';

export interface Inference {
  estimate: number;
  se: number;
  /** Two-sided. */
  p: number;
  /** The 95% interval. */
  low: number;
  high: number;
}

export interface Coefficient extends Inference, Omit<Regressor, 'values'> {
  /** The regressor's standard deviation in the sample; 1 for a dummy. */
  step: number;
  dummy: boolean;
  /** Of a probit or logit: the average marginal effect on the probability. */
  marginal?: Inference;
}

/** A few dummies are shown; more are only named. */
export const isBrief = (levels: Coefficient[]): boolean => levels.length <= 6;

/** A covariate's means, and their differences in standard deviations of the treated. */
export interface Balance {
  name: string;
  label: string;
  treated: number;
  controls: number;
  matched: number;
  before: number;
  after: number;
}

export interface Matching {
  treatment: string;
  /** The mean of the treated less that of their matches. */
  effect: Inference;
  withRepeats: Comparison;
  uniqueControls: Comparison;
  unmatched: Comparison;
  balance: Balance[];
  /** Of a file: by line, each treated row with its match, and each row's score. */
  pairs?: [number, number][];
  scores?: [number, number][];
}

export interface Estimate {
  estimator: Estimator;
  outcome: string;
  n: number;
  /** Of matching, those of the logit score. */
  coefficients: Coefficient[];
  /** Their names are public. NaN is one that does not exist. */
  statistics: Record<string, number>;
  /** The kind of standard errors, in words. */
  errors: string;
  /** The fixed effects that were absorbed, in words. */
  effects?: string;
  dropped: DroppedRows[];
  /** The names of the regressors that were left out. */
  collinear: string[];
  /** What puts the figures in doubt. */
  warnings: string[];
  /** What was assumed. */
  notes: string[];
  /** Of least squares with a factor: each term's partial sum of squares, over the sum of them all. */
  shares?: { name: string; label: string; share: number }[];
  matching?: Matching;
}

/** What an estimator adds to its sample. */
export type Findings = Omit<Estimate, 'estimator' | 'outcome' | 'n' | 'dropped'>;

/** A model of one outcome: its estimate, or why there is none. */
export interface Fitted {
  /** Counts through all the outcomes. */
  number: number;
  outcome: string;
  estimator: Estimator;
  /** The subsample, in words. */
  sample: string;
  estimate?: Estimate;
  problem?: Problem;
}
