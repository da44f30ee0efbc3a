import { fastExp } from '../../numerics/fast-elementary';
import type { Family } from './families/family';

/**
 * Patton's (2006) recursion, level_t = Λ(c + b·level_(t−1) + a·F_t), where F_t is the mean forcing of the ten days
 * before t and Λ is the family's link.
 */
export interface Dynamics {
  c: number;
  b: number;
  a: number;
  /** Stand for the days before the first. */
  level: number;
  forcing: number;
}

const LAGS = 10;
/** Below this a tail dependence is nothing, and Clayton's parameter under 0.02. */
const LEAST_TAIL = 1e-16;

export function levelBounds({ link, lower, upper }: Family): [number, number] {
  return [link.floor < 0 ? lower : Math.max(LEAST_TAIL, link.levelOf(lower)), link.levelOf(upper)];
}

/** F on each day, and last on the day after. */
export function trailingMeans(forcing: Float64Array, before: number): Float64Array {
  const means = new Float64Array(forcing.length + 1);
  let total = LAGS * before;
  for (let t = 0; t < forcing.length; t++) {
    means[t] = total / LAGS;
    total += forcing[t] - (t < LAGS ? before : forcing[t - LAGS]);
  }
  means[forcing.length] = total / LAGS;
  return means;
}

/** The recursion for one family over a number of days, with its working space. */
export class PattonPath {
  readonly thetas: Float64Array;
  private readonly levels: Float64Array;
  /** Of each level by Λ's argument; 0 where a bound holds it. */
  private readonly gains: Float64Array;
  private readonly slopes: Float64Array;
  private readonly bounds: [number, number];

  constructor(
    private readonly family: Family,
    days: number,
  ) {
    [this.thetas, this.levels, this.gains, this.slopes] = [0, 1, 2, 3].map(() => new Float64Array(days));
    this.bounds = levelBounds(family);
  }

  run({ c, b, a, level: before }: Dynamics, means: Float64Array): Float64Array {
    const { levels, gains } = this;
    const { floor } = this.family.link;
    const least = this.bounds[0];
    const most = this.bounds[1];
    for (let t = 0, level = before; t < levels.length; t++) {
      const share = 1 / (1 + fastExp(-c - a * means[t] - b * level));
      level = floor + (1 - floor) * share;
      gains[t] = (1 - floor) * share * (1 - share);
      if (level < least || level > most) {
        level = level < least ? least : most;
        gains[t] = 0;
      }
      levels[t] = level;
    }
    this.family.link.toThetas(levels, this.thetas, this.slopes);
    return this.thetas;
  }

  /** The gradient by c, b and a after a run, from the derivatives by each day's parameter, in one backward pass. */
  pullBack({ b, level }: Dynamics, means: Float64Array, byTheta: Float64Array): [number, number, number] {
    const { levels, gains, slopes } = this;
    let byC = 0;
    let byB = 0;
    let byA = 0;
    for (let t = levels.length - 1, carried = 0; t >= 0; t--) {
      carried = gains[t] * (byTheta[t] * slopes[t] + b * carried);
      byC += carried;
      byB += carried * (t > 0 ? levels[t - 1] : level);
      byA += carried * means[t];
    }
    return [byC, byB, byA];
  }
}
