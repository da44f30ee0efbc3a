// Apart from student-table.ts, since the hot loops need these, and every worker would then load Student's quantile.
import { KNOTS } from '../../kernels/layout';

export function interpolate(table: ArrayLike<number>, position: number): number {
  const knot = Math.floor(position);
  return table[knot] + (position - knot) * (table[knot + 1] - table[knot]);
}

export function tabulatedQuantile(table: ArrayLike<number>, probability: number): number {
  const size = interpolate(table, Math.sqrt(Math.sqrt(2 * Math.min(probability, 1 - probability))) * KNOTS);
  return probability < 0.5 ? -size : size;
}
