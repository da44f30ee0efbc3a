import digamma from '@stdlib/math-base-special-digamma';
import { ln } from '../../numerics/elementary';
import { type SkewedTShape, skewedTConstants } from './skewed-t';

/** Sums of logarithms are taken as the logarithm of a running product, which is restarted outside this range. */
export const PRODUCT_FLOOR = 1e-150;
export const PRODUCT_CEILING = 1e150;

const LN_TWO_PI = ln(2 * Math.PI);

/** A log-likelihood of errors with given variances, and its derivatives other than those by each variance. */
export interface Scored {
  logLikelihood: number;
  /** By a shift of all the errors. */
  byShift: number;
  byNu: number;
  byLambda: number;
}

/** Writes the derivative by each day's variance to `byVariance`. */
export function scoreGaussian(errors: Float64Array, variances: Float64Array, byVariance: Float64Array): Scored {
  let total = errors.length * LN_TWO_PI;
  let product = 1;
  let byShift = 0;
  for (let t = 0; t < errors.length; t++) {
    const precision = 1 / variances[t];
    const weighted = errors[t] * precision;
    const square = errors[t] * weighted;
    total += square;
    byShift -= weighted;
    byVariance[t] = 0.5 * precision * (square - 1);
    product *= variances[t];
    if (product < PRODUCT_FLOOR || product > PRODUCT_CEILING) {
      total += ln(product);
      product = 1;
    }
  }
  return { logLikelihood: -(total + ln(product)) / 2, byShift, byNu: 0, byLambda: 0 };
}

/** Writes the derivative by each day's variance to `byVariance`. */
export function scoreSkewedT(
  errors: Float64Array,
  variances: Float64Array,
  byVariance: Float64Array,
  shape: SkewedTShape,
): Scored {
  const { nu, lambda } = shape;
  const { a, b, c } = skewedTConstants(shape);
  const days = errors.length;
  const widths = Float64Array.of(1 / (1 + lambda), 1 / (1 - lambda));
  const inverseSpread = 1 / (nu - 2);
  let logVariances = 0;
  let logKernels = 0;
  let variancesProduct = 1;
  let kernelsProduct = 1;
  let byA = 0;
  let byB = 0;
  let byWidth = 0;
  let bySpread = 0;
  let byShift = 0;
  for (let t = 0; t < days; t++) {
    const inverseDeviation = 1 / Math.sqrt(variances[t]);
    const z = errors[t] * inverseDeviation;
    const y = b * z + a;
    // Indexing, because a branch on the sign of a return is mispredicted half the time.
    const side = +(y < 0);
    const u = y * widths[side];
    const kernel = 1 + u * u * inverseSpread;
    const byU = (-(nu + 1) * inverseSpread * u) / kernel;
    const byY = byU * widths[side];
    byA += byY;
    byB += byY * z;
    byWidth += byY * u * (2 * side - 1);
    bySpread -= byU * u;
    byShift += byY * b * inverseDeviation;
    byVariance[t] = -0.5 * (1 + byY * b * z) * inverseDeviation * inverseDeviation;
    variancesProduct *= variances[t];
    kernelsProduct *= kernel;
    if (variancesProduct < PRODUCT_FLOOR || variancesProduct > PRODUCT_CEILING || kernelsProduct > PRODUCT_CEILING) {
      logVariances += ln(variancesProduct);
      logKernels += ln(kernelsProduct);
      variancesProduct = 1;
      kernelsProduct = 1;
    }
  }
  logVariances += ln(variancesProduct);
  logKernels += ln(kernelsProduct);

  byB += days / b;
  byA -= (byB * a) / b;
  const logCByNu = (digamma((nu + 1) / 2) - digamma(nu / 2) - inverseSpread) / 2;
  const aByNu = a * (logCByNu + inverseSpread - 1 / (nu - 1));
  return {
    logLikelihood: days * ln(b * c) - logVariances / 2 - ((nu + 1) / 2) * logKernels,
    byShift,
    byNu: days * logCByNu + byA * aByNu - logKernels / 2 + (bySpread * inverseSpread) / 2,
    byLambda: (byA * 4 * c * (nu - 2)) / (nu - 1) + (byB * 3 * lambda) / b + byWidth,
  };
}
