import { addScaled, dot, norm, scale, sum } from '../../numerics/vectors';

/** A vector autoregression with a constant. */
export interface Autoregression {
  /** One row per equation: lag 1 of every series, then lag 2, and so on. */
  coefficients: Float64Array[];
  /** Of the residuals, over their number. */
  covariance: Float64Array[];
}

/** The series that makes a fit impossible: it is constant, its lags follow from others, or it is predicted exactly. */
export interface Degenerate {
  series: number;
  fault: 'flat' | 'collinear' | 'exact';
}

/** A series counts as spent once this part of its size is left. */
const SPENT = 1e-9;

/** The fewest observations that leave the residuals as many degrees of freedom as there are series. */
export function leastObservations(series: number, lags: number): number {
  return (series + 1) * (lags + 1);
}

function centred(values: Float64Array): Float64Array {
  const mean = sum(values) / values.length;
  const result = values.slice();
  for (let t = 0; t < result.length; t++) result[t] -= mean;
  return result;
}

/** Takes the orthonormal columns out of `values`, in turn, and gives how much there was of each. */
function sweep(values: Float64Array, basis: Float64Array[]): number[] {
  return basis.map((column) => {
    const overlap = dot(values, column);
    addScaled(values, -overlap, column);
    return overlap;
  });
}

/** Least squares by modified Gram-Schmidt, since volatilities are close to collinear. The first `lags` values are only lags. */
export function fitAutoregression(series: readonly Float64Array[], lags: number): Autoregression | Degenerate {
  const [count, length] = [series.length, series[0].length];
  const basis: Float64Array[] = [];
  const triangle: number[][] = [];
  for (let lag = 1; lag <= lags; lag++) {
    for (let i = 0; i < count; i++) {
      const lagged = series[i].subarray(lags - lag, length - lag);
      const column = centred(lagged);
      const spread = norm(column);
      if (!(spread > SPENT * norm(lagged))) return { series: i, fault: 'flat' };
      const overlaps = sweep(column, basis);
      const rest = norm(column);
      if (!(rest > SPENT * spread)) return { series: i, fault: 'collinear' };
      scale(column, 1 / rest);
      basis.push(column);
      triangle.push([...overlaps, rest]);
    }
  }
  const coefficients: Float64Array[] = [];
  const residuals: Float64Array[] = [];
  for (let i = 0; i < count; i++) {
    const rest = centred(series[i].subarray(lags));
    const row = Float64Array.from(sweep(rest, basis));
    if (!(norm(rest) > SPENT * norm(series[i]))) return { series: i, fault: 'exact' };
    for (let k = row.length - 1; k >= 0; k--) {
      row[k] /= triangle[k][k];
      for (let j = 0; j < k; j++) row[j] -= triangle[k][j] * row[k];
    }
    coefficients.push(row);
    residuals.push(rest);
  }
  const covariance = residuals.map((own) => Float64Array.from(residuals, (other) => dot(own, other) / own.length));
  return { coefficients, covariance };
}
