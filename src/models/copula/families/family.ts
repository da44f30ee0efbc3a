export type FamilyName = 'normal' | 't' | 'clayton' | 'gumbel' | 'joe';

/** The log-likelihood at each day's parameter. Writes each day's derivative by its own to `byTheta`. */
export type PairLikelihood = (thetas: Float64Array, byTheta: Float64Array) => number;

/** Works day by day, or draw by draw, and writes to `out`, which is none of its inputs. */
export type Conditional = (given: Float64Array, own: Float64Array, thetas: Float64Array, out: Float64Array) => void;

/** A family at one value of its degrees of freedom, if it has any. All data are normal scores. */
export interface Shape {
  likelihood(first: Float64Array, second: Float64Array): PairLikelihood;
  /** The h-function, P(own ≤ · | given). The families are exchangeable, so one serves both directions. */
  conditional: Conditional;
  inverse: Conditional;
  /** Each day's term of the mean that drives Patton's recursion. */
  forcing(first: Float64Array, second: Float64Array): Float64Array;
  tails(theta: number): { lower: number; upper: number };
}

/** What follows Patton's recursion: a correlation or a tail dependence, as floor + (1 − floor)/(1 + e^(−x)). */
export interface Link {
  floor: -1 | 0;
  levelOf(theta: number): number;
  /** Writes the parameter at each level, and its derivative by the level. */
  toThetas(levels: Float64Array, thetas: Float64Array, slopes: Float64Array): void;
}

/** An unrotated family of pair copulas. */
export interface Family {
  name: FamilyName;
  /** The bounds of its parameter in a fit, as in VineCopula. */
  lower: number;
  upper: number;
  link: Link;
  tau(theta: number): number;
  /** Near the parameter with this tau, from which a fit starts. */
  guess(tau: number): number;
  shape(nu?: number): Shape;
}

const spares: Float64Array[] = [];

/** Working space as long as `like`, which lasts until the same `slot` is next asked for. */
export function spare(slot: 0 | 1, like: Float64Array): Float64Array {
  if (spares[slot]?.length !== like.length) spares[slot] = new Float64Array(like.length);
  return spares[slot];
}
