// C = 1 − (x + y − x·y)^(1/θ) with x = (1 − u)^θ and y = (1 − v)^θ, worked in a = −ln(1 − u) and b = −ln(1 − v).
// With k = 1/x − 1 and κ = 1 − 1/θ, h = (1 − y)·(1 + k·y)^(−κ).
import digamma from '@stdlib/math-base-special-digamma';
import { fastExp, fastExpm1, fastLn, fastLog1p } from '../../../numerics/fast-elementary';
import { fromSurprisals, toProbabilities, toSurprisals } from '../../../numerics/normal-scores';
import { scale } from '../../../numerics/vectors';
import { distances, LAST_STEP, MOST_STEPS, ordered, UPPER_TAIL } from './archimedean';
import { type Family, type PairLikelihood, type Shape, spare } from './family';

function likelihood(small: Float64Array, large: Float64Array, thetas: Float64Array, byTheta: Float64Array): number {
  let total = 0;
  for (let t = 0; t < small.length; t++) {
    const theta = thetas[t];
    const inverse = 1 / theta;
    const gap = large[t] - small[t];
    const greater = fastExp(-theta * small[t]);
    const ratio = fastExp(-theta * gap);
    const factor = 1 + ratio * (1 - greater);
    const sum = greater * factor;
    const logSum = fastLn(factor) - theta * small[t];
    const byLogSum = (ratio * (small[t] * greater - gap * (1 - greater))) / factor - small[t];
    const both = small[t] + large[t];
    total += (inverse - 2) * logSum - (theta - 1) * both + fastLn(theta - 1 + sum);
    byTheta[t] =
      (inverse - 2) * byLogSum - logSum * inverse * inverse - both + (1 + sum * byLogSum) / (theta - 1 + sum);
  }
  return total;
}

function conditional(a: Float64Array, thetas: Float64Array, b: Float64Array): Float64Array {
  for (let t = 0; t < b.length; t++) {
    const theta = thetas[t];
    const y = fastExp(-theta * b[t]);
    b[t] = (1 - 1 / theta) * fastLn(1 + (fastExp(theta * (a[t] - b[t])) - y)) - fastLn(1 - y);
  }
  return b;
}

/** Turns a into k, and −ln h into a value of q = ln(1 + k·y) above the root of (e^q − 1)/k + h·e^(κ·q) = 1. */
function bracket(a: Float64Array, h: Float64Array, thetas: Float64Array, own: Float64Array): void {
  for (let t = 0; t < own.length; t++) {
    a[t] = fastExpm1(thetas[t] * a[t]);
    own[t] = Math.min((own[t] * thetas[t]) / (thetas[t] - 1), fastLog1p(a[t] * (1 - h[t])));
  }
}

/** From that q to y. */
function solve(k: Float64Array, h: Float64Array, thetas: Float64Array, own: Float64Array): void {
  for (let t = 0; t < own.length; t++) {
    const kappa = 1 - 1 / thetas[t];
    const inverse = 1 / k[t];
    let root = own[t];
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      const y = fastExpm1(root) * inverse;
      const rest = h[t] * fastExp(kappa * root);
      const miss = y + rest - 1;
      const slope = y + inverse + kappa * rest;
      const step = (miss * slope) / (slope * slope - 0.5 * miss * (y + inverse + kappa * kappa * rest));
      root -= step;
      own[t] = y - (y + inverse) * step * (1 - step * (0.5 - step / 6));
      if (Math.abs(step) < LAST_STEP) break;
    }
  }
}

function restore(thetas: Float64Array, y: Float64Array): Float64Array {
  for (let t = 0; t < y.length; t++) y[t] = -fastLn(Math.max(0, y[t])) / thetas[t];
  return y;
}

const SHAPE: Shape = {
  likelihood(first, second): PairLikelihood {
    const [small, large] = ordered(toSurprisals(first, first.slice(), -1), toSurprisals(second, second.slice(), -1));
    return (thetas, byTheta) => likelihood(small, large, thetas, byTheta);
  },
  conditional: (given, own, thetas, out) =>
    void fromSurprisals(conditional(toSurprisals(given, spare(0, out), -1), thetas, toSurprisals(own, out, -1))),
  inverse(given, own, thetas, out): void {
    const [k, h] = [toSurprisals(given, spare(0, out), -1), toProbabilities(own, spare(1, out))];
    bracket(k, h, thetas, toSurprisals(own, out));
    solve(k, h, thetas, out);
    scale(fromSurprisals(restore(thetas, out)), -1);
  },
  forcing: distances,
  tails: (theta) => ({ lower: 0, upper: UPPER_TAIL.levelOf(theta) }),
};

/** The closed form is 0/0 at θ = 2. */
function tau(theta: number): number {
  if (Math.abs(theta - 2) < 1e-8) return 2 - (Math.PI * Math.PI) / 6;
  return 1 + (2 / (2 - theta)) * (digamma(2) - digamma(2 / theta + 1));
}

export const joe: Family = {
  name: 'joe',
  lower: 1.0001,
  upper: 30,
  link: UPPER_TAIL,
  tau,
  guess: (value) => 1 + (1.4 * value) / (1.01 - value),
  shape: () => SHAPE,
};
