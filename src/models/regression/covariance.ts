import { combination, dot } from '../../numerics/vectors';
import type { Basis } from './basis';
import { type Groups, groupSums } from './groups';

/** Classical, robust to heteroskedasticity, or clustered in these groups. */
export type Errors = 'classical' | 'robust' | Groups;

/** `factor` times the inner product of every pair. */
export function crossProducts(vectors: Float64Array[], factor = 1): Float64Array[] {
  const products = vectors.map(() => new Float64Array(vectors.length));
  vectors.forEach((vector, j) => {
    for (let k = 0; k <= j; k++) products[j][k] = products[k][j] = factor * dot(vector, vectors[k]);
  });
  return products;
}

/** (X'X)⁻¹ (Σ X'ee'X) (X'X)⁻¹ times `factor`, summed over rows (White 1980) or clusters (Liang and Zeger 1986). */
export function sandwich(basis: Basis, residuals: Float64Array, factor: number, clusters?: Groups): Float64Array[] {
  const scores = basis.columns.map((column) => {
    const products = new Float64Array(column.length);
    for (let i = 0; i < column.length; i++) products[i] = column[i] * residuals[i];
    return clusters ? groupSums(products, clusters) : products;
  });
  return crossProducts(
    basis.inverse.map((row) => combination(scores, row)),
    factor,
  );
}

/** The sample standard deviation, with divisor n − 1. */
export function deviation(values: ArrayLike<number>): number {
  let [mean, squares] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    const step = values[i] - mean;
    mean += step / (i + 1);
    squares += step * (values[i] - mean);
  }
  return values.length > 1 ? Math.sqrt(squares / (values.length - 1)) : Number.NaN;
}
