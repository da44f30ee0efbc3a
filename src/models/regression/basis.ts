import { addScaled, dot, norm, scale, sum } from '../../numerics/vectors';
import { shifted } from './design';

/** A column is collinear if the earlier ones leave less than this part of its variation, as in R's `lm`. */
const COLLINEAR = 1e-7;
/** What centring leaves of a constant is rounding error of this relative size. */
const FLAT = 1e-12;
/** A column that makes up less than this part of a collinear one is not named with it. */
const NEGLIGIBLE = 1e-5;

export interface Redundant {
  position: number;
  /** The positions of the earlier columns that add up to it; none if it is zero. */
  partners: number[];
}

/** X = QR, of the columns that are kept. */
export interface Basis {
  /** Q. */
  columns: Float64Array[];
  /** The rows of R⁻¹. */
  inverse: Float64Array[];
  kept: number[];
  redundant: Redundant[];
}

/** The length below which what is left of a regressor is rounding error. */
export function noiseFloor(column: Float64Array): number {
  return COLLINEAR * norm(shifted(column, -sum(column) / column.length)) + FLAT * norm(column);
}

function backSubstitute(triangle: number[][], right: ArrayLike<number>): Float64Array {
  const result = Float64Array.from(right);
  for (let k = triangle.length - 1; k >= 0; k--) {
    result[k] /= triangle[k][k];
    for (let j = 0; j < k; j++) result[j] -= triangle[k][j] * result[k];
  }
  return result;
}

/** Takes out of `column` all that lies along `basis`, and gives the amounts. The second pass mends cancellation. */
function projectOut(column: Float64Array, basis: Float64Array[]): Float64Array {
  const amounts = new Float64Array(basis.length);
  for (let pass = 0; pass < 2; pass++) {
    const before = norm(column);
    basis.forEach((direction, k) => {
      const amount = dot(column, direction);
      addScaled(column, -amount, direction);
      amounts[k] += amount;
    });
    if (norm(column) > before / 2) break;
  }
  return amounts;
}

/** Modified Gram-Schmidt in the order given, so that of collinear columns the last is the one left out. */
export function orthonormalBasis(regressors: Float64Array[], floors: number[] = regressors.map(noiseFloor)): Basis {
  const [columns, kept, redundant]: [Float64Array[], number[], Redundant[]] = [[], [], []];
  const triangle: number[][] = [];
  regressors.forEach((regressor, position) => {
    const column = regressor.slice();
    const amounts = projectOut(column, columns);
    const length = norm(column);
    if (length > floors[position]) {
      scale(column, 1 / length);
      columns.push(column);
      kept.push(position);
      triangle.push([...amounts, length]);
      return;
    }
    const weights = backSubstitute(triangle, amounts);
    const least = Math.max(NEGLIGIBLE * norm(regressor), floors[position]);
    redundant.push({ position, partners: kept.filter((_, k) => Math.abs(weights[k]) * norm(triangle[k]) > least) });
  });
  const unit = (k: number): Float64Array => new Float64Array(kept.length).fill(1, k, k + 1);
  const solved = kept.map((_, k) => backSubstitute(triangle, unit(k)));
  return { columns, kept, redundant, inverse: kept.map((_, j) => Float64Array.from(solved, (column) => column[j])) };
}

export interface LeastSquares {
  /** Of the columns kept. */
  coefficients: Float64Array;
  residuals: Float64Array;
}

export function leastSquares({ columns, inverse }: Basis, response: Float64Array): LeastSquares {
  const residuals = response.slice();
  const amounts = projectOut(residuals, columns);
  return { coefficients: Float64Array.from(inverse, (row) => dot(row, amounts)), residuals };
}
