import { exp, ln } from '../../../numerics/elementary';
import { fastLn } from '../../../numerics/fast-elementary';
import { toProbabilities } from '../../../numerics/normal-scores';
import { type Link, spare } from './family';

/** |u − v|, which is small when the two move together (Patton 2006). */
export function distances(first: Float64Array, second: Float64Array): Float64Array {
  const [u, v] = [toProbabilities(first, first.slice()), toProbabilities(second, spare(0, second))];
  for (let t = 0; t < u.length; t++) u[t] = Math.abs(u[t] - v[t]);
  return u;
}

/** Each day's smaller and larger value. */
export function ordered(a: Float64Array, b: Float64Array): [Float64Array, Float64Array] {
  for (let t = 0; t < a.length; t++) {
    const smaller = Math.min(a[t], b[t]);
    b[t] = Math.max(a[t], b[t]);
    a[t] = smaller;
  }
  return [a, b];
}

/** Gumbel's and Joe's upper tail dependence, 2 − 2^(1/θ). */
export const UPPER_TAIL: Link = {
  floor: 0,
  levelOf: (theta) => 2 - exp(ln(2) / theta),
  toThetas(levels, thetas, slopes): void {
    for (let t = 0; t < levels.length; t++) {
      const theta = Math.LN2 / fastLn(2 - levels[t]);
      thetas[t] = theta;
      slopes[t] = (theta * theta) / (Math.LN2 * (2 - levels[t]));
    }
  },
};

/** Halley's method triples the digits at each step, so one this small leaves about ten. */
export const LAST_STEP = 1e-3;
export const MOST_STEPS = 50;
