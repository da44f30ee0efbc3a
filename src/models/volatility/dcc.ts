import { minimiseFromEach, type Objective } from '../../numerics/optimiser';
import { gradientByShares, partsOf, sharesOf } from '../../numerics/stick-breaking';
import { dot } from '../../numerics/vectors';
import { scoreMany, scorePair } from './dcc-likelihood';
import { MAX_PERSISTENCE, SHORT_SERIES } from './garch';

/** Q_t = (1 − a − b)·S + a·z·z′ + b·Q_(t−1), from Q_1 = S. Matrices are row-major. */
export interface DccParameters {
  a: number;
  b: number;
  /** S, the mean outer product of the residuals. */
  target: Float64Array;
}

/** Unless it converged, none of its figures may be shown or used. */
export interface DccFit {
  parameters: DccParameters;
  /** The correlation part: what the joint Gaussian log-likelihood adds to the sum of the series' own. */
  logLikelihood: number;
  converged: boolean;
  /** Of a, b and persistence, those that end on a constraint. */
  atBound: string[];
}

export interface DccPath {
  /** Each day's correlation matrix given the days before: day t's cell (i, j) is at (t·size + i)·size + j. */
  correlations: Float64Array;
  /** Q for the day after the last, from which a simulation goes on. */
  nextQ: Float64Array;
}

/** a and b: usual, slow and quick. Real likelihoods often have a peak near more than one. */
const STARTS = [
  [0.03, 0.93],
  [0.005, 0.992],
  [0.06, 0.55],
];
const FURTHER_STARTS = [
  [0.05, 0.1],
  [0.015, 0.975],
  [0.15, 0.8],
  [0.01, 0.85],
];
const BOUNDS = { lower: [0, 0], upper: [1, 1] };

export function meanOuterProduct(residuals: Float64Array[]): Float64Array {
  return Float64Array.from(residuals.flatMap((row) => residuals.map((column) => dot(row, column) / row.length)));
}

/** The best of the peaks that are reached from `starts`, each an a and a b. */
export function maximiseDcc(
  target: Float64Array,
  score: (a: number, b: number) => { logLikelihood: number; byA: number; byB: number },
  starts: number[][],
): DccFit {
  const objective: Objective = (x, gradient) => {
    const [a, b] = partsOf(x, MAX_PERSISTENCE);
    const { logLikelihood, byA, byB } = score(a, b);
    gradient.set(gradientByShares(x, MAX_PERSISTENCE, [-byA, -byB]));
    return -logLikelihood;
  };
  const shares = starts.map((parts) => sharesOf(parts, MAX_PERSISTENCE));
  const { x, value, converged } = minimiseFromEach(objective, shares, BOUNDS);
  // With a = 0 the correlation is constant whatever b is.
  if (x[0] === 0) x[1] = 0;
  const [a, b] = partsOf(x, MAX_PERSISTENCE);
  const met = { a: a === 0, b: b === 0, persistence: x.includes(1) };
  const atBound = Object.entries(met).flatMap(([name, isMet]) => (isMet ? [name] : []));
  return { parameters: { a, b, target }, logLikelihood: -value, converged, atBound };
}

/** Engle's (2002) DCC(1,1) by Gaussian quasi-likelihood, on two or more standardised series of the same days. */
export function fitDcc(residuals: Float64Array[]): DccFit {
  const target = meanOuterProduct(residuals);
  const score = residuals.length === 2 ? scorePair : scoreMany;
  const further = residuals[0].length <= SHORT_SERIES ? FURTHER_STARTS : [];
  return maximiseDcc(target, (a, b) => score(residuals, target, a, b), [...STARTS, ...further]);
}

/** Q's cell for two series on each day, and last on the day after. */
function cellPath(first: Float64Array, second: Float64Array, a: number, b: number, target: number): Float64Array {
  const path = new Float64Array(first.length + 1);
  path[0] = target;
  for (let t = 0; t < first.length; t++) path[t + 1] = (1 - a - b) * target + a * first[t] * second[t] + b * path[t];
  return path;
}

export function filterDcc(residuals: Float64Array[], { a, b, target }: DccParameters): DccPath {
  const [size, days] = [residuals.length, residuals[0].length];
  const [correlations, nextQ] = [new Float64Array(days * size * size), new Float64Array(size * size)];
  const diagonal = residuals.map((series, i) => cellPath(series, series, a, b, target[i * size + i]));
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const cell = i === j ? diagonal[i] : cellPath(residuals[i], residuals[j], a, b, target[i * size + j]);
      for (let t = 0; t < days; t++) {
        const correlation = i === j ? 1 : cell[t] / Math.sqrt(diagonal[i][t] * diagonal[j][t]);
        correlations[(t * size + i) * size + j] = correlation;
        correlations[(t * size + j) * size + i] = correlation;
      }
      nextQ[i * size + j] = cell[days];
      nextQ[j * size + i] = cell[days];
    }
  }
  return { correlations, nextQ };
}

/** Each day's correlation of two series, given the days before. */
export function pairCorrelations(first: Float64Array, second: Float64Array, parameters: DccParameters): Float64Array {
  const { correlations } = filterDcc([first, second], parameters);
  return first.map((_, t) => correlations[4 * t + 1]);
}
