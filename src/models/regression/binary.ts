import { exp, ln } from '../../numerics/elementary';
import { normalCdf, normalDensity } from '../../numerics/normal';
import { addScaled, combination, dot, norm, scale, sum } from '../../numerics/vectors';
import { type Basis, orthonormalBasis } from './basis';
import { crossProducts, type Errors, sandwich } from './covariance';

/** A distribution that is symmetric about zero. */
export interface Link {
  cdf(index: number): number;
  density(index: number): number;
  densitySlope(index: number): number;
  /** The logarithm of the distribution function, its derivative, and minus its second derivative. */
  logCdf(index: number): [number, number, number];
}

const logistic = (z: number): number => 1 / (1 + exp(-z));
/** Below this Φ nears underflow, and the expansion of Mills's ratio is good to 1e-10. */
const FAR_TAIL = -35;

function logNormalCdf(z: number): [number, number, number] {
  if (z > FAR_TAIL) {
    const cdf = normalCdf(z);
    const ratio = normalDensity(z) / cdf;
    return [ln(cdf), ratio, ratio * (ratio + z)];
  }
  const excess = (-1 + (2 - 10 / (z * z)) / (z * z)) / z;
  return [(-z * z) / 2 - ln(Math.sqrt(2 * Math.PI) * (excess - z)), excess - z, (excess - z) * excess];
}

export const LINKS: Record<'probit' | 'logit', Link> = {
  probit: { cdf: normalCdf, density: normalDensity, densitySlope: (z) => -z * normalDensity(z), logCdf: logNormalCdf },
  logit: {
    cdf: logistic,
    density: (z) => logistic(z) * logistic(-z),
    densitySlope: (z) => logistic(z) * logistic(-z) * (1 - 2 * logistic(z)),
    logCdf: (z) => [Math.min(z, 0) + ln(logistic(Math.abs(z))), logistic(-z), logistic(z) * logistic(-z)],
  },
};

export interface BinaryModel {
  /** Zeros and ones. */
  response: Float64Array;
  /** Independent of each other, with a column of ones. */
  regressors: Float64Array[];
  link: Link;
  errors: Errors;
}

export interface BinaryFit {
  coefficients: Float64Array;
  covariance: Float64Array[];
  /** X·b. */
  index: Float64Array;
  logLikelihood: number;
  /** Of the constant alone. */
  nullLogLikelihood: number;
}

const MOST_STEPS = 80;
const CONVERGED = 1e-7;
const SINGULAR = 1e-11;

interface Point {
  coefficients: Float64Array;
  index: Float64Array;
  logLikelihood: number;
  /** The roots of the rows' weights in the Hessian, and their scores over those. */
  roots: Float64Array;
  residuals: Float64Array;
}

function pointAt({ response, regressors, link }: BinaryModel, coefficients: Float64Array): Point {
  const index = combination(regressors, coefficients);
  const [roots, residuals] = [new Float64Array(index.length), new Float64Array(index.length)];
  let logLikelihood = 0;
  for (let i = 0; i < index.length; i++) {
    const sign = 2 * response[i] - 1;
    const [value, slope, curvature] = link.logCdf(sign * index[i]);
    logLikelihood += value;
    roots[i] = Math.sqrt(Math.max(curvature, 1e-200));
    residuals[i] = (sign * slope) / roots[i];
  }
  return { coefficients, index, logLikelihood, roots, residuals };
}

function covarianceOf(basis: Basis, residuals: Float64Array, errors: Errors): Float64Array[] {
  if (errors === 'classical') return crossProducts(basis.inverse);
  const count = errors === 'robust' ? residuals.length : errors.count;
  return sandwich(basis, residuals, count / (count - 1), errors === 'robust' ? undefined : errors);
}

/**
 * Maximum likelihood by Newton's method, with errors from the observed information. Undefined if the likelihood has no
 * maximum, which is so just when the regressors separate the outcomes (Albert and Anderson 1984). The likelihood then
 * levels off while the index keeps moving, so convergence is judged on the index.
 */
export function binaryRegression(model: BinaryModel): BinaryFit | undefined {
  const { response, regressors, errors } = model;
  let point = pointAt(model, new Float64Array(regressors.length));
  for (let step = 0, settled = false; step < MOST_STEPS; step++) {
    const { coefficients, index, logLikelihood, roots, residuals } = point;
    const weighted = regressors.map((column) => column.map((value, i) => value * roots[i]));
    const basis = orthonormalBasis(
      weighted,
      weighted.map((column) => SINGULAR * norm(column)),
    );
    if (basis.redundant.length > 0) return undefined;
    if (settled) {
      const [ones, rows] = [sum(response), response.length];
      const nullLogLikelihood = ones * ln(ones / rows) + (rows - ones) * ln(1 - ones / rows);
      const covariance = covarianceOf(basis, residuals, errors);
      return { coefficients, index, logLikelihood, nullLogLikelihood, covariance };
    }
    const scores = basis.columns.map((column) => dot(column, residuals));
    const move = Float64Array.from(basis.inverse, (row) => dot(row, scores));
    settled = combination(regressors, move).every((by, i) => Math.abs(by) < CONVERGED * (1 + Math.abs(index[i])));
    for (let halvings = 0; halvings < 40; halvings++, scale(move, 0.5)) {
      const next = coefficients.slice();
      addScaled(next, 1, move);
      point = pointAt(model, next);
      if (point.logLikelihood >= logLikelihood - 1e-10 * (1 - logLikelihood)) break;
    }
  }
  return undefined;
}

/**
 * A regressor's average marginal effect, with its error by the delta method. For a dummy, `family` holds the positions
 * of all the dummies of its variable, and the effect is the change from their base to it.
 */
export function marginalEffect(
  { regressors, link }: BinaryModel,
  { coefficients, covariance, index }: BinaryFit,
  position: number,
  family?: number[],
): { estimate: number; se: number } {
  const slope = coefficients[position];
  const base = index.slice();
  for (const k of family ?? []) addScaled(base, -coefficients[k], regressors[k]);
  const effects = base.map((z) => (family ? link.cdf(z + slope) - link.cdf(z) : slope * link.density(z)));
  const shifts = base.map((z) => (family ? link.density(z + slope) - link.density(z) : slope * link.densitySlope(z)));
  const gradient = regressors.map((column, k) => (family?.includes(k) ? 0 : dot(shifts, column)));
  gradient[position] += sum(base.map((z) => link.density(family ? z + slope : z)));
  const variance = dot(gradient, combination(covariance, gradient));
  return { estimate: sum(effects) / index.length, se: Math.sqrt(variance) / index.length };
}
