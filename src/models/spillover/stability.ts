import { exp, ln } from '../../numerics/elementary';
import { positionOfLargest } from '../../numerics/order-statistics';
import { combination, norm, scale } from '../../numerics/vectors';
import type { Autoregression } from './autoregression';

export interface Stability {
  /** The largest modulus among the roots. From 1 on, shocks do not die out. */
  root: number;
  /** The series that this root moves most, in its own residual's standard deviations. */
  series: number;
}

const MAX_SQUARINGS = 30;
/** Over fewer, a passing swing could be taken for the limit. */
const LEAST_SQUARINGS = 8;
const TOLERANCE = 1e-8;

/** In standard deviations of the residuals, so that no series' unit matters. */
function companionOf({ coefficients, covariance }: Autoregression): Float64Array[] {
  const [count, size] = [coefficients.length, coefficients[0].length];
  const deviations = covariance.map((row, i) => Math.sqrt(row[i]));
  return Array.from({ length: size }, (_, i) =>
    i < count
      ? coefficients[i].map((value, k) => (value * deviations[k % count]) / deviations[i])
      : new Float64Array(size).fill(1, i - count, i - count + 1),
  );
}

/** By Gelfand's formula: the growth of the companion matrix's powers, which are squared again and again. */
export function stabilityOf(model: Autoregression): Stability {
  let power = companionOf(model);
  let [logSize, growth, settled] = [0, Number.NaN, 0];
  for (let squarings = 0, steps = 0.5; squarings <= MAX_SQUARINGS && settled < 2; squarings++, steps *= 2) {
    const rows = power;
    if (squarings > 0) power = rows.map((row) => combination(rows, row));
    const size = norm(power.map(norm));
    if (size === 0) return { root: 0, series: 0 };
    for (const row of power) scale(row, 1 / size);
    const latest = (logSize + ln(size)) / steps;
    settled = squarings >= LEAST_SQUARINGS && Math.abs(latest - growth) < TOLERANCE ? settled + 1 : 0;
    [logSize, growth] = [2 * logSize + ln(size), latest];
  }
  return { root: exp(growth), series: positionOfLargest(power.slice(0, model.coefficients.length).map(norm)) };
}
