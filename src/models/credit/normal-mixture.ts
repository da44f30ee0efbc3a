import { BATCH, MIXTURE_EDGE } from '../../kernels/layout';
import { exp, ln } from '../../numerics/elementary';
import { normalQuantile } from '../../numerics/normal';
import { factorInPlace } from '../../numerics/small-cholesky';
import { dot, sum } from '../../numerics/vectors';
import type { PointBatch } from './scenario-points';

export interface Component {
  weight: number;
  mean: Float64Array;
  /** The lower Cholesky factor of the covariance, row by row. */
  root: Float64Array;
}

/** Where the factors are drawn from, instead of the standard normal. The weights add up to one. */
export type Mixture = Component[];

export function identity(size: number, diagonal = 1): Float64Array {
  const matrix = new Float64Array(size * size);
  for (let i = 0; i < size; i++) matrix[i * (size + 1)] = diagonal;
  return matrix;
}

/** The covariance must be positive definite; only its lower triangle is read. */
export function cholesky(covariance: Float64Array, size: number): Float64Array {
  const root = new Float64Array(size * size);
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) root[i * size + j] = covariance[i * size + j];
  return factorInPlace(root, size) ? root : root.fill(Number.NaN);
}

export function scaleWeights(mixture: Mixture, total: number): Mixture {
  const current = mixture.reduce((sum, { weight }) => sum + weight, 0);
  return mixture.map((component) => ({ ...component, weight: (component.weight * total) / current }));
}

/** A batch of scenarios from a mixture. The next one may overwrite it. */
export interface FactorDraw {
  /** One row of BATCH per factor. */
  factors: ArrayLike<number>;
  /** By scenario: the binary logarithm of the standard normal density over the mixture's. */
  logRatios: ArrayLike<number>;
  /** One row of BATCH per component: its share of the mixture's density. */
  shares: ArrayLike<number>;
}

export type MixtureSampler = (points: PointBatch) => FactorDraw;

/** The binary logarithm of a component's weight over the determinant of its root. */
export function logConstant({ weight, mean, root }: Component): number {
  return mean.reduce((total, _, k) => total - ln(root[k * (mean.length + 1)]), ln(weight)) * Math.LOG2E;
}

/**
 * Turns a batch of points into scenarios from the mixture, one row of BATCH per factor. The first coordinate picks the
 * component, and its place within that component's weight gives the first normal, so each component is stratified.
 */
function drawFactors(mixture: Mixture, { normals, uniforms }: PointBatch): Float64Array {
  const size = mixture[0].mean.length;
  const factors = new Float64Array(size * BATCH);
  for (let s = 0; s < BATCH; s++) {
    let chosen = 0;
    let rest = uniforms[s];
    for (; chosen < mixture.length - 1 && rest >= mixture[chosen].weight; chosen++) rest -= mixture[chosen].weight;
    const { mean, root, weight } = mixture[chosen];
    const first = normalQuantile(Math.min(1 - MIXTURE_EDGE, Math.max(MIXTURE_EDGE, rest / weight)));
    for (let i = 0; i < size; i++) {
      let value = mean[i] + root[i * size] * first;
      for (let j = 1; j <= i; j++) value += root[i * size + j] * normals[(j - 1) * BATCH + s];
      factors[i * BATCH + s] = value;
    }
  }
  return factors;
}

/** The plain twin of kernels/assembly/mixture.ts. */
export function mixtureSampler(mixture: Mixture): MixtureSampler {
  const constants = mixture.map(logConstant);
  return (points) => {
    const factors = drawFactors(mixture, points);
    const density = { logRatios: new Float64Array(BATCH), shares: new Float64Array(mixture.length * BATCH) };
    for (let s = 0; s < BATCH; s++) {
      const point = mixture[0].mean.map((_, k) => factors[k * BATCH + s]);
      const terms = mixture.map(({ mean, root }, c) => {
        const z = new Float64Array(point.length);
        for (let i = 0; i < z.length; i++) {
          z[i] = (point[i] - mean[i] - dot(z, root.subarray(i * z.length))) / root[i * (z.length + 1)];
        }
        return exp(constants[c] * Math.LN2 + (dot(point, point) - dot(z, z)) / 2);
      });
      const total = sum(terms);
      density.logRatios[s] = -ln(total) * Math.LOG2E;
      for (let c = 0; c < terms.length; c++) density.shares[c * BATCH + s] = terms[c] / total;
    }
    return { factors, ...density };
  };
}
