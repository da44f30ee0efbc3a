import gammaln from '@stdlib/math-base-special-gammaln';
import { ln } from '../../numerics/elementary';
import { minimise, type Objective } from '../../numerics/optimiser';
import { dot } from '../../numerics/vectors';
import { studentTable } from './student-table';
import { tabulatedQuantile } from './table-lookup';

export interface TCopula {
  degrees: number;
  /** The rows of the correlation matrix's Cholesky factor, each up to the diagonal. */
  loadings: number[][];
}

/** Unless it converged, none of its figures may be shown or used. */
export interface TCopulaFit {
  copula: TCopula;
  /** What the last margin adds to the log-likelihood of the copula of the others. */
  logLikelihood: number;
  converged: boolean;
  atBound: string[];
}

const LEAST_DEGREES = 3;
const MOST_DEGREES = 100;
/** They leave 1/degrees to within 0.0004, far inside its sampling error. */
const GOLDEN_STEPS = 14;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** A correlation of 0.9998. */
const STEEPEST = 50;

/** The last margin's correlation with each of the others. */
export function lastCorrelations({ loadings }: TCopula): number[] {
  return loadings.slice(0, -1).map((row) => dot(row, loadings[loadings.length - 1]));
}

/**
 * Adds the last of `uniforms` to the copula of the others, by maximum likelihood with their parameters held. Given k
 * whitened scores e, a further one is Student's t on degrees + k, scaled by √((degrees + |e|²)/(degrees + k)).
 */
export function extendTCopula({ degrees, loadings }: TCopula, uniforms: Float64Array[]): TCopulaFit {
  const table = studentTable(degrees);
  const scores = uniforms.map((series) => series.map((u) => tabulatedQuantile(table, u)));
  const given = loadings.length;
  const own = scores[given];
  const spreads = own.map(() => degrees);
  loadings.forEach((row, j) => {
    for (let t = 0; t < own.length; t++) {
      for (let k = 0; k < j; k++) scores[j][t] -= row[k] * scores[k][t];
      scores[j][t] /= row[j];
      spreads[t] += scores[j][t] * scores[j][t];
    }
  });

  // The search is over slopes b, which give the row (b, 1)/√(1 + |b|²) and so need no joint constraint.
  const power = degrees + given + 1;
  const objective: Objective = (slopes, gradient) => {
    const length = Math.sqrt(1 + dot(slopes, slopes));
    let total = 0;
    let byLength = -own.length / length;
    gradient.fill(0);
    for (let t = 0; t < own.length; t++) {
      let rest = length * own[t];
      for (let j = 0; j < given; j++) rest -= slopes[j] * scores[j][t];
      const kernel = spreads[t] + rest * rest;
      const pull = (power * rest) / kernel;
      total += ln(kernel / spreads[t]);
      byLength += pull * own[t];
      for (let j = 0; j < given; j++) gradient[j] -= pull * scores[j][t];
    }
    for (let j = 0; j < given; j++) gradient[j] += (byLength * slopes[j]) / length;
    return (power / 2) * total - own.length * ln(length);
  };
  const all = (value: number): number[] => loadings.map(() => value);
  const { x, value, converged } = minimise(objective, all(0), { lower: all(-STEEPEST), upper: all(STEEPEST) });

  const gammas = gammaln(power / 2) - gammaln((power - 1) / 2) - gammaln((degrees + 1) / 2) + gammaln(degrees / 2);
  let logLikelihood = own.length * gammas - value;
  for (let t = 0; t < own.length; t++)
    logLikelihood += ((degrees + 1) * ln(1 + (own[t] * own[t]) / degrees) - ln(spreads[t] / degrees)) / 2;
  const length = Math.sqrt(1 + dot(x, x));
  return {
    copula: { degrees, loadings: [...loadings, [...x, 1].map((slope) => slope / length)] },
    logLikelihood,
    converged,
    atBound: x.some((slope) => Math.abs(slope) === STEEPEST) ? ['correlation'] : [],
  };
}

/** The t copula of two margins by maximum likelihood, with a golden-section search of the profile in 1/degrees. */
export function fitTCopulaPair(uniforms: Float64Array[]): TCopulaFit {
  const at = (inverse: number): TCopulaFit => extendTCopula({ degrees: 1 / inverse, loadings: [[1]] }, uniforms);
  let [low, high] = [1 / MOST_DEGREES, 1 / LEAST_DEGREES];
  let [left, right] = [at(high - GOLDEN * (high - low)), at(low + GOLDEN * (high - low))];
  for (let step = 0; step < GOLDEN_STEPS; step++) {
    if (left.logLikelihood > right.logLikelihood) {
      [high, right] = [1 / right.copula.degrees, left];
      left = at(high - GOLDEN * (high - low));
    } else {
      [low, left] = [1 / left.copula.degrees, right];
      right = at(low + GOLDEN * (high - low));
    }
  }
  const end = [low, high].find((inverse) => inverse === 1 / MOST_DEGREES || inverse === 1 / LEAST_DEGREES);
  if (end === undefined) return left.logLikelihood > right.logLikelihood ? left : right;
  const bounded = at(end);
  return { ...bounded, atBound: [...bounded.atBound, 'degrees'] };
}
