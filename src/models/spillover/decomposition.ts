import { combination, scale, sum } from '../../numerics/vectors';
import type { Autoregression } from './autoregression';

/** Shares of forecast error variance. Nothing but `total` is divided by the number of series. */
export interface SpilloverTable {
  /** Row i, column j: the share of series i's variance that is due to shocks to j. Rows add up to 1. */
  shares: Float64Array[];
  fromOthers: number[];
  toOthers: number[];
  total: number;
}

/** The generalised decomposition (Pesaran and Shin 1998) over steps 0 to `horizon` − 1, as in Diebold and Yilmaz (2012). */
export function spilloverTable({ coefficients, covariance }: Autoregression, horizon: number): SpilloverTable {
  const count = covariance.length;
  const shares = covariance.map(() => new Float64Array(count));
  // The responses A_h·Σ follow the autoregression itself. The latest step's rows come first.
  const earlier = Array.from({ length: coefficients[0].length - count }, () => new Float64Array(count));
  let responses = [...covariance, ...earlier];
  for (let step = 0; step < horizon; step++) {
    const rows = responses;
    if (step > 0) responses = [...coefficients.map((row) => combination(rows, row)), ...rows.slice(0, -count)];
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < count; j++) shares[i][j] += (responses[i][j] * responses[i][j]) / covariance[j][j];
    }
  }
  // A row's forecast error variance would divide all its cells, and so cancels here.
  for (const row of shares) scale(row, 1 / sum(row));
  const fromOthers = shares.map((row, i) => sum(row.with(i, 0)));
  const toOthers = shares.map((_, j) => sum(shares.map((row, i) => (i === j ? 0 : row[j]))));
  return { shares, fromOthers, toOthers, total: sum(fromOthers) / count };
}
