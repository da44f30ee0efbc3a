// C = exp(−A) with A = (a^θ + b^θ)^(1/θ), a = −ln u and b = −ln v, worked in ln a and ln b.
import { fastExp, fastExpm1, fastLn } from '../../../numerics/fast-elementary';
import { fromLogSurprisals, fromSurprisals, toLogSurprisals, toSurprisals } from '../../../numerics/normal-scores';
import { sum } from '../../../numerics/vectors';
import { distances, LAST_STEP, MOST_STEPS, ordered, UPPER_TAIL } from './archimedean';
import { type Family, type PairLikelihood, type Shape, spare } from './family';

/** Without a + b, which is free of the parameter. */
function likelihood(small: Float64Array, large: Float64Array, thetas: Float64Array, byTheta: Float64Array): number {
  let total = 0;
  for (let t = 0; t < small.length; t++) {
    const theta = thetas[t];
    const inverse = 1 / theta;
    const gap = small[t] - large[t];
    const ratio = fastExp(theta * gap);
    const excess = fastLn(1 + ratio) * inverse;
    const logNorm = large[t] + excess;
    const norm = fastExp(logNorm);
    const byLogNorm = ((gap * ratio) / (1 + ratio) - excess) * inverse;
    const logs = small[t] + large[t];
    total += (theta - 1) * logs + (1 - 2 * theta) * logNorm - norm + fastLn(norm + theta - 1);
    byTheta[t] = logs - 2 * logNorm + (1 - 2 * theta - norm) * byLogNorm + (norm * byLogNorm + 1) / (norm + theta - 1);
  }
  return total;
}

/** With D = ln(A/a), −ln h = a·(e^D − 1) + (θ − 1)·D. */
function conditional(a: Float64Array, logA: Float64Array, thetas: Float64Array, own: Float64Array): Float64Array {
  for (let t = 0; t < own.length; t++) own[t] = fastLn(1 + fastExp(thetas[t] * (own[t] - logA[t]))) / thetas[t];
  for (let t = 0; t < own.length; t++) own[t] = a[t] * fastExpm1(own[t]) + (thetas[t] - 1) * own[t];
  return own;
}

/** From −ln h to D, starting above the root, where each of the two terms alone would put it. */
function solve(a: Float64Array, thetas: Float64Array, own: Float64Array): void {
  for (let t = 0; t < own.length; t++) {
    const target = own[t];
    const linear = thetas[t] - 1;
    let root = target / (a[t] + linear);
    if (root > 0.3) root = Math.min(root, fastLn(1 + target / a[t]));
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      const grown = a[t] * fastExpm1(root);
      const miss = grown + linear * root - target;
      const slope = grown + a[t] + linear;
      const step = (miss * slope) / (slope * slope - 0.5 * miss * (grown + a[t]));
      root -= step;
      if (Math.abs(step) < LAST_STEP) break;
    }
    own[t] = root;
  }
}

function restore(logA: Float64Array, thetas: Float64Array, own: Float64Array): Float64Array {
  for (let t = 0; t < own.length; t++) own[t] = logA[t] + fastLn(fastExpm1(thetas[t] * own[t])) / thetas[t];
  return own;
}

const SHAPE: Shape = {
  likelihood(first, second): PairLikelihood {
    const constant = sum(toSurprisals(first, spare(0, first))) + sum(toSurprisals(second, spare(0, second)));
    const [small, large] = ordered(toLogSurprisals(first, first.slice()), toLogSurprisals(second, second.slice()));
    return (thetas, byTheta) => constant + likelihood(small, large, thetas, byTheta);
  },
  conditional(given, own, thetas, out): void {
    const [a, logA] = [toSurprisals(given, spare(0, out)), toLogSurprisals(given, spare(1, out))];
    fromSurprisals(conditional(a, logA, thetas, toLogSurprisals(own, out)));
  },
  inverse(given, own, thetas, out): void {
    solve(toSurprisals(given, spare(0, out)), thetas, toSurprisals(own, out));
    fromLogSurprisals(restore(toLogSurprisals(given, spare(0, out)), thetas, out));
  },
  forcing: distances,
  tails: (theta) => ({ lower: 0, upper: UPPER_TAIL.levelOf(theta) }),
};

export const gumbel: Family = {
  name: 'gumbel',
  lower: 1.0001,
  upper: 17,
  link: UPPER_TAIL,
  tau: (theta) => 1 - 1 / theta,
  guess: (tau) => 1.01 / (1.01 - tau),
  shape: () => SHAPE,
};
