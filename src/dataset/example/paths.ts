import { normalQuantile } from '../../numerics/normal';
import type { RandomStream } from '../../numerics/random';
import { type Day, day } from '../calendar';

export type Knot = readonly [date: string, value: number];

/** The example needs half a million shocks on every page load, and looking one up is much faster than inverting Φ. */
const SHOCKS = Float64Array.from({ length: 2048 }, (_, i) => normalQuantile((i + 0.5) / 2048));

function shock(random: RandomStream): number {
  return SHOCKS[Math.floor(random.uniform() * SHOCKS.length)];
}

/** Linear between the knots and flat outside them. */
export function throughKnots(dates: Int32Array, knots: readonly Knot[]): Float64Array {
  const days: Day[] = knots.map(([date]) => day(date));
  const path = new Float64Array(dates.length);
  let next = 1;
  for (let t = 0; t < dates.length; t++) {
    while (next < days.length - 1 && days[next] < dates[t]) next++;
    const progress = Math.min(1, Math.max(0, (dates[t] - days[next - 1]) / (days[next] - days[next - 1])));
    path[t] = knots[next - 1][1] + progress * (knots[next][1] - knots[next - 1][1]);
  }
  return path;
}

/** A first-order autoregression around zero, started from its stationary distribution. */
export function meanReverting(random: RandomStream, volatility: Float64Array, persistence: number): Float64Array {
  const path = new Float64Array(volatility.length);
  path[0] = (volatility[0] * shock(random)) / Math.sqrt(1 - persistence * persistence);
  for (let t = 1; t < path.length; t++) path[t] = persistence * path[t - 1] + volatility[t] * shock(random);
  return path;
}

/** GJR-GARCH(1,1) with a long-run variance of one. */
const CLUSTERING = { omega: 0.03, alpha: 0.02, gamma: 0.11, beta: 0.895 };
/** One shock in sixteen is this much larger, which gives a kurtosis of about five. */
const OUTLIER = { share: 1 / 16, size: 2.4 };
const USUAL_SIZE = 1 / Math.sqrt(1 + OUTLIER.share * (OUTLIER.size * OUTLIER.size - 1));

/** Independent, with a variance of one. */
export function fatTailedShocks(random: RandomStream, length: number): Float64Array {
  const shocks = new Float64Array(length);
  for (let t = 0; t < length; t++) {
    const position = random.uniform() * SHOCKS.length;
    const cell = Math.floor(position);
    shocks[t] = SHOCKS[cell] * USUAL_SIZE * (position - cell < OUTLIER.share ? OUTLIER.size : 1);
  }
  return shocks;
}

/**
 * Turns shocks into returns, in place. Their volatility clusters around `usual` and rises more after a fall than after
 * a gain; each day's is written to `realised`.
 */
export function cluster(shocks: Float64Array, usual: Float64Array, realised?: Float64Array): Float64Array {
  const { omega, alpha, gamma, beta } = CLUSTERING;
  let variance = 1;
  for (let t = 0; t < shocks.length; t++) {
    const z = shocks[t];
    const volatility = usual[t] * Math.sqrt(variance);
    if (realised) realised[t] = volatility;
    shocks[t] = volatility * z;
    // The cap keeps a run of outliers from giving a move that no market has seen.
    variance = Math.min(5, omega + (beta + (z < 0 ? alpha + gamma : alpha) * z * z) * variance);
  }
  return shocks;
}

/** Adds up `steps` in place, from zero, forgetting the past at the rate 1 − `persistence`. */
export function accumulate(steps: Float64Array, persistence: number): Float64Array {
  steps[0] = 0;
  for (let t = 1; t < steps.length; t++) steps[t] += persistence * steps[t - 1];
  return steps;
}

/** Tilts each stretch of `steps` so that their sum, which replaces them, is zero at both ends and at the rising `pins`. */
export function pinDown(steps: Float64Array, pins: readonly number[]): Float64Array {
  steps[0] = 0;
  let start = 0;
  for (const end of [...pins, steps.length - 1]) {
    if (end === start) continue;
    for (let t = start + 1; t <= end; t++) steps[t] += steps[t - 1];
    const miss = steps[end];
    for (let t = start + 1; t <= end; t++) steps[t] -= miss * ((t - start) / (end - start));
    start = end;
  }
  return steps;
}

/** A random walk that is zero at the first and last positions and at each of the rising `pins`. */
export function brownianBridges(random: RandomStream, volatility: Float64Array, pins: readonly number[]): Float64Array {
  return pinDown(
    volatility.map((size, t) => (t === 0 ? 0 : size * shock(random))),
    pins,
  );
}
