import betainc from '@stdlib/math-base-special-betainc';
import gammaln from '@stdlib/math-base-special-gammaln';
import { exp, ln } from '../../numerics/elementary';
import { normalCdf, normalQuantile } from '../../numerics/normal';
import { solvePositiveDefinite } from '../../numerics/small-cholesky';
import { studentCdf, studentQuantile } from '../../numerics/student-t';
import { dot } from '../../numerics/vectors';

/** The degrees of freedom of a normal statistic. */
export const NORMAL = Number.POSITIVE_INFINITY;

export function twoSidedP(statistic: number, df: number): number {
  if (Number.isNaN(statistic + df)) return Number.NaN;
  return 2 * (df === NORMAL ? normalCdf(-Math.abs(statistic)) : studentCdf(-Math.abs(statistic), df));
}

/** Half the width of a 95% interval, in standard errors. */
export function criticalValue(df: number): number {
  return df === NORMAL ? normalQuantile(0.975) : studentQuantile(0.975, df);
}

/** The finite series for whole degrees of freedom, with each term in logarithms so that none overflows. */
export function chiSquaredTail(statistic: number, df: number): number {
  if (!(statistic > 0)) return statistic <= 0 ? 1 : Number.NaN;
  const half = statistic / 2;
  let tail = df % 2 === 1 ? 2 * normalCdf(-Math.sqrt(statistic)) : 0;
  for (let power = (df % 2) / 2; power < df / 2; power++) tail += exp(power * ln(half) - half - gammaln(power + 1));
  return Math.min(1, tail);
}

export function fTail(statistic: number, restrictions: number, df: number): number {
  return statistic >= 0 ? betainc(df / (df + restrictions * statistic), df / 2, restrictions / 2) : Number.NaN;
}

/** Of the hypothesis that the coefficients at `positions` are all zero; NaN if their covariance is singular. */
export function waldStatistic(coefficients: Float64Array, covariance: Float64Array[], positions: number[]): number {
  const tested = Float64Array.from(positions, (j) => coefficients[j]);
  const block = Float64Array.from(positions.flatMap((j) => positions.map((k) => covariance[j][k])));
  const solved = positions.length > 0 && solvePositiveDefinite(block, tested);
  return solved ? dot(tested, solved) : Number.NaN;
}
