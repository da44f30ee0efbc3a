import { KNOTS } from '../../kernels/layout';
import { studentQuantile } from '../../numerics/student-t';

const KEPT_TABLES = 8;
const kept = new Map<number, Float64Array>();

/**
 * The size of Student's quantile where the fourth root of the two tails' probability is 0, 1/KNOTS, … 1. Interpolation
 * errs by under 1e-4 in the body and 1% at one in a million.
 */
export function studentTable(degrees: number): Float64Array {
  let table = kept.get(degrees);
  if (table) return table;
  table = new Float64Array(KNOTS + 2);
  for (let knot = 0; knot < KNOTS; knot++) {
    const root = Math.max(knot, 0.5) / KNOTS;
    table[knot] = -studentQuantile((root * root * root * root) / 2, degrees);
  }
  if (kept.size === KEPT_TABLES) kept.clear();
  kept.set(degrees, table);
  return table;
}
