import { randomStream } from '../../numerics/random';
import { sum } from '../../numerics/vectors';
import { crossProducts } from './covariance';
import { shifted } from './design';
import { atRows, type Groups, groupMembers } from './groups';
import { quantileRegression } from './quantile';

export interface Bootstrap {
  tau: number;
  draws: number;
  seed: number;
  /** Drawn whole, in place of rows. */
  clusters?: Groups;
}

/** Draws that lose a rare dummy are replaced, up to this many times their number. */
const MOST_TRIES = 4;

/** The covariance of a quantile regression's coefficients, the constant first, over samples drawn with replacement. */
export function bootstrapCovariance(
  response: Float64Array,
  regressors: Float64Array[],
  { tau, draws, seed, clusters }: Bootstrap,
): { covariance: Float64Array[]; used: number; failed: number } {
  const members = clusters && groupMembers(clusters);
  const count = members?.length ?? response.length;
  const fits: Float64Array[] = [];
  let tries = 0;
  for (; fits.length < draws && tries < MOST_TRIES * draws; tries++) {
    const random = randomStream(seed, 'bootstrap', tries);
    const picks = new Int32Array(count).map(() => Math.floor(count * random.uniform()));
    const rows = members ? [...picks].flatMap((cluster) => members[cluster]) : picks;
    const drawn = regressors.map((column) => atRows(column, rows));
    const { coefficients, converged } = quantileRegression(atRows(response, rows), drawn, tau);
    if (converged && coefficients.every(Number.isFinite)) fits.push(coefficients);
  }
  const spreads = [response, ...regressors].map((_, k) => {
    const values = Float64Array.from(fits, (fit) => fit[k]);
    return shifted(values, -sum(values) / fits.length);
  });
  const factor = 2 * fits.length >= draws ? 1 / (fits.length - 1) : Number.NaN;
  return { covariance: crossProducts(spreads, factor), used: fits.length, failed: tries - fits.length };
}
