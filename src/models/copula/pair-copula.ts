import { scale } from '../../numerics/vectors';
import { clayton } from './families/clayton';
import { normal, student } from './families/elliptical';
import type { Conditional, Family, FamilyName } from './families/family';
import { gumbel } from './families/gumbel';
import { joe } from './families/joe';
import { type Dynamics, PattonPath, trailingMeans } from './patton';

export const FAMILIES: Record<FamilyName, Family> = { normal, t: student, clayton, gumbel, joe };

/** With c the unrotated density: 90 is c(1 − u, v), 180 is c(1 − u, 1 − v) and 270 is c(u, 1 − v). */
export type Rotation = 0 | 90 | 180 | 270;

export interface PairModel {
  family: FamilyName;
  rotation: Rotation;
  /** Of the unrotated family. With dynamics, the constant that fits best. */
  theta: number;
  /** Of the t copula. */
  nu?: number;
  dynamics?: Dynamics;
}

/** 0 for the first variable, 1 for the second. */
export type Side = 0 | 1;

/** Any family, rotated, constant or moving. All data are normal scores, and `thetas` has a parameter for each. */
export interface PairCopula {
  /** Each day's parameter given the days before, and last that of the day after. */
  path(first: Float64Array, second: Float64Array): Float64Array;
  logLikelihood(first: Float64Array, second: Float64Array, thetas: Float64Array): number;
  /** For each side, its h-function given the other side, and that function's inverse. */
  conditional: [Conditional, Conditional];
  inverse: [Conditional, Conditional];
  tau(theta: number): number;
  /** In the corners (0, 0) and (1, 1). */
  tails(theta: number): { lower: number; upper: number };
}

const SIGNS: Record<Rotation, [number, number]> = { 0: [1, 1], 90: [-1, 1], 180: [-1, -1], 270: [1, -1] };

/** A rotated copula's data as the unrotated family sees them. */
export function unrotated(rotation: Rotation, first: Float64Array, second: Float64Array): [Float64Array, Float64Array] {
  const turn = (scores: Float64Array, side: Side): Float64Array =>
    SIGNS[rotation][side] > 0 ? scores : negated(scores, scores.slice());
  return [turn(first, 0), turn(second, 1)];
}

function negated(scores: Float64Array, out: Float64Array): Float64Array {
  for (let t = 0; t < scores.length; t++) out[t] = -scores[t];
  return out;
}

let turned = [new Float64Array(0), new Float64Array(0)];

function rotatedConditional(plain: Conditional, givenSign: number, ownSign: number): Conditional {
  return (given, own, thetas, out) => {
    if (turned[0].length !== out.length) turned = [out.slice(), out.slice()];
    plain(givenSign > 0 ? given : negated(given, turned[0]), ownSign > 0 ? own : negated(own, turned[1]), thetas, out);
    if (ownSign < 0) scale(out, -1);
  };
}

export function pairCopula({ family: name, rotation, theta, nu, dynamics }: PairModel): PairCopula {
  const family = FAMILIES[name];
  const shape = family.shape(nu);
  const [firstSign, secondSign] = SIGNS[rotation];
  const bothSides = (plain: Conditional): [Conditional, Conditional] => [
    rotatedConditional(plain, secondSign, firstSign),
    rotatedConditional(plain, firstSign, secondSign),
  ];
  return {
    path(first, second): Float64Array {
      if (!dynamics) return new Float64Array(first.length + 1).fill(theta);
      const means = trailingMeans(shape.forcing(...unrotated(rotation, first, second)), dynamics.forcing);
      return new PattonPath(family, means.length).run(dynamics, means);
    },
    logLikelihood: (first, second, thetas) =>
      shape.likelihood(...unrotated(rotation, first, second))(thetas, first.slice()),
    conditional: bothSides(shape.conditional),
    inverse: bothSides(shape.inverse),
    tau: (at) => firstSign * secondSign * family.tau(at),
    tails(at): ReturnType<PairCopula['tails']> {
      const { lower, upper } = firstSign === secondSign ? shape.tails(at) : { lower: 0, upper: 0 };
      return firstSign > 0 ? { lower, upper } : { lower: upper, upper: lower };
    },
  };
}
