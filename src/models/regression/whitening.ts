import { positionOfLargest } from '../../numerics/order-statistics';
import { dot } from '../../numerics/vectors';

/** A variable is redundant if the others leave less than this part of its square. */
const REDUNDANT = 1e-12;

/**
 * For a positive semidefinite matrix M, a map w with w(a)·w(b) = a'M⁻b on its range. The Cholesky factor is pivoted on
 * relative size, so that the rank does not depend on the variables' units.
 */
export function whitening(matrix: Float64Array[]): { rank: number; whiten(vector: Float64Array): Float64Array } {
  const factor = matrix.map(() => new Float64Array(matrix.length));
  const left = Float64Array.from(matrix, (row, j) => Number(row[j] > 0));
  const pivots: number[] = [];
  for (let pivot = positionOfLargest(left); left[pivot] > REDUNDANT; pivot = positionOfLargest(left)) {
    const k = pivots.length;
    const earlier = factor[pivot].subarray(0, k);
    const root = Math.sqrt(left[pivot] * matrix[pivot][pivot]);
    factor[pivot][k] = root;
    left[pivot] = 0;
    factor.forEach((row, j) => {
      if (!(left[j] > REDUNDANT)) return;
      row[k] = (matrix[j][pivot] - dot(earlier, row)) / root;
      left[j] -= (row[k] * row[k]) / matrix[j][j];
    });
    pivots.push(pivot);
  }
  function whiten(vector: Float64Array): Float64Array {
    const result = new Float64Array(pivots.length);
    pivots.forEach((pivot, k) => {
      result[k] = (vector[pivot] - dot(result.subarray(0, k), factor[pivot])) / factor[pivot][k];
    });
    return result;
  }
  return { rank: pivots.length, whiten };
}
