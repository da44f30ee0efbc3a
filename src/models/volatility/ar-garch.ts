import { fastLn } from '../../numerics/fast-elementary';
import { fromSurprisals } from '../../numerics/normal-scores';
import { solvePositiveDefinite } from '../../numerics/small-cholesky';
import { studentScores } from '../../numerics/student-scores';
import { addScaled, dot } from '../../numerics/vectors';
import { fitGarch, type GarchFit, type GarchParameters, garchVariances } from './garch';
import { type SkewedTShape, skewedTConstants } from './skewed-t';

export const AR_LAGS = 3;

/** Its residuals start `AR_LAGS` days after the series. */
export interface ArGarchFit extends GarchFit {
  /** The constant, then the coefficient of each lag. */
  autoregression: Float64Array;
  /** The forecast for the day after the last. */
  nextMean: number;
}

/** By conditional least squares. Where the lags follow from each other, the later ones get no weight. */
function fitAutoregression(series: Float64Array): { coefficients: Float64Array; errors: Float64Array; next: number } {
  const errors = series.slice(AR_LAGS);
  const lagged = (lag: number): Float64Array => series.subarray(AR_LAGS - lag, series.length - lag);
  const columns = [errors.map(() => 1), ...Array.from({ length: AR_LAGS }, (_, i) => lagged(i + 1))];
  const coefficients = new Float64Array(columns.length);
  for (const kept = [...columns]; kept.length > 0; kept.pop()) {
    // The slight ridge keeps lags that are dependent but for rounding from taking huge weights.
    const gram = kept.flatMap((row) => kept.map((column) => dot(row, column) * (row === column ? 1 + 1e-12 : 1)));
    const moments = Float64Array.from(kept, (column) => dot(column, errors));
    const solution = solvePositiveDefinite(Float64Array.from(gram), moments);
    if (!solution) continue;
    coefficients.set(solution);
    break;
  }
  for (const [i, column] of columns.entries()) addScaled(errors, -coefficients[i], column);
  return { coefficients, errors, next: dot(coefficients, [1, ...series.slice(-AR_LAGS).reverse()]) };
}

/**
 * AR(3), then GJR-GARCH(1,1) with the skewed t on its errors. With `near`, the search starts there, then from the usual
 * starts if that fails; if those fail too, `near` itself filters the series and the fit is marked as not converged.
 */
export function fitArGarch(series: Float64Array, near?: GarchParameters): ArGarchFit {
  const { coefficients, errors, next } = fitAutoregression(series);
  const mean = { autoregression: coefficients, nextMean: next };
  const warm = near && fitGarch(errors, { innovations: 'skewed-t' }, near);
  const fit = warm?.converged ? warm : fitGarch(errors, { innovations: 'skewed-t' });
  if (fit.converged || !near) return { ...fit, ...mean };
  const variances = garchVariances(errors, near);
  return {
    ...fit,
    ...mean,
    parameters: near,
    variances: variances.subarray(0, -1),
    nextVariance: variances[errors.length],
    residuals: errors.map((error, t) => error / Math.sqrt(variances[t])),
  };
}

/** The skewed t's quantiles at many probabilities, in place, through tables. */
export function skewedTQuantiles(shape: SkewedTShape, probabilities: Float64Array): Float64Array {
  const { nu, lambda } = shape;
  const { a, b } = skewedTConstants(shape);
  const values = probabilities;
  const widths = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) {
    // Each half is a scaled half of Student's t; the right one is mirrored into the left.
    const right = +(2 * values[k] >= 1 - lambda);
    widths[k] = 1 - 2 * right - lambda;
    values[k] = -fastLn(Math.max(0, (values[k] - right) / widths[k]));
  }
  studentScores(nu).toRatios(fromSurprisals(values), values);
  const unit = Math.sqrt(nu - 2);
  for (let k = 0; k < values.length; k++) values[k] = (widths[k] * unit * values[k] - a) / b;
  return values;
}
