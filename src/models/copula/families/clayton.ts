// C = (u^(−θ) + v^(−θ) − 1)^(−1/θ), worked in a = −ln u and b = −ln v so that no power overflows.
import { exp, ln } from '../../../numerics/elementary';
import { fastExp, fastExpm1, fastLn } from '../../../numerics/fast-elementary';
import { fromSurprisals, toSurprisals } from '../../../numerics/normal-scores';
import { distances, ordered } from './archimedean';
import { type Family, type PairLikelihood, type Shape, spare } from './family';

function likelihood(small: Float64Array, large: Float64Array, thetas: Float64Array, byTheta: Float64Array): number {
  let total = 0;
  for (let t = 0; t < small.length; t++) {
    const theta = thetas[t];
    const gap = large[t] - small[t];
    const near = fastExp(-theta * gap);
    const far = fastExp(-theta * large[t]);
    const sum = 1 + near - far;
    const logSum = fastLn(sum);
    const inverse = 1 / theta;
    total += fastLn(1 + theta) + small[t] - theta * gap - (2 + inverse) * logSum;
    byTheta[t] =
      1 / (1 + theta) - gap + logSum * inverse * inverse - ((2 + inverse) * (large[t] * far - gap * near)) / sum;
  }
  return total;
}

function conditional(a: Float64Array, thetas: Float64Array, b: Float64Array): Float64Array {
  for (let t = 0; t < b.length; t++) {
    const theta = thetas[t];
    b[t] = (1 + 1 / theta) * fastLn(1 + (fastExp(theta * (b[t] - a[t])) - fastExp(-theta * a[t])));
  }
  return b;
}

function inverse(a: Float64Array, thetas: Float64Array, b: Float64Array): Float64Array {
  for (let t = 0; t < b.length; t++) {
    const theta = thetas[t];
    b[t] = a[t] + fastLn(fastExp(-theta * a[t]) + fastExpm1((b[t] * theta) / (1 + theta))) / theta;
  }
  return b;
}

const lowerTail = (theta: number): number => exp(-ln(2) / theta);

const SHAPE: Shape = {
  likelihood(first, second): PairLikelihood {
    const [small, large] = ordered(toSurprisals(first, first.slice()), toSurprisals(second, second.slice()));
    return (thetas, byTheta) => likelihood(small, large, thetas, byTheta);
  },
  conditional: (given, own, thetas, out) =>
    void fromSurprisals(conditional(toSurprisals(given, spare(0, out)), thetas, toSurprisals(own, out))),
  inverse: (given, own, thetas, out) =>
    void fromSurprisals(inverse(toSurprisals(given, spare(0, out)), thetas, toSurprisals(own, out))),
  forcing: distances,
  tails: (theta) => ({ lower: lowerTail(theta), upper: 0 }),
};

export const clayton: Family = {
  name: 'clayton',
  lower: 1e-4,
  upper: 28,
  link: {
    floor: 0,
    levelOf: lowerTail,
    toThetas(levels, thetas, slopes): void {
      for (let t = 0; t < levels.length; t++) {
        const theta = -Math.LN2 / fastLn(levels[t]);
        thetas[t] = theta;
        slopes[t] = (theta * theta) / (Math.LN2 * levels[t]);
      }
    },
  },
  tau: (theta) => theta / (theta + 2),
  guess: (tau) => (1.5 * tau) / (1.01 - tau),
  shape: () => SHAPE,
};
