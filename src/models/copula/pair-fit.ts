import { ln } from '../../numerics/elementary';
import { type Minimum, minimise, type Objective } from '../../numerics/optimiser';
import { dot, sum } from '../../numerics/vectors';
import type { Family, FamilyName, PairLikelihood } from './families/family';
import { FAMILIES, type PairModel, type Rotation, unrotated } from './pair-copula';
import { type Dynamics, levelBounds, PattonPath, trailingMeans } from './patton';

export interface PairFit extends PairModel {
  logLikelihood: number;
  parameters: number;
  /** Those that end on a constraint. */
  atBound: string[];
}

export interface Candidate {
  family: FamilyName;
  rotation: Rotation;
}

/** A pair's normal scores, and their Kendall's tau. */
export interface Pair {
  first: Float64Array;
  second: Float64Array;
  tau: number;
}

/** 1/ν, in which the likelihood is nearer a parabola, within VineCopula's bounds. */
const INVERSE_NU = { lower: 1 / 30, upper: 1 / 2.0001, start: 1 / 8, step: 1e-5 };
/** In log-likelihood, against the 1 that AIC charges for a parameter. */
const TOLERANCE = { constant: 1e-6, dynamic: 1e-4 };
/** How far Λ's argument may lie from 0, and how far a standard deviation of the forcing may move it. */
const [MOST_CENTRE, MOST_RESPONSE] = [37, 3];
/** Of the b at which the recursion no longer forgets its start at every level. */
const MOST_FEEDBACK = 0.99;

/** What the data give at one value of ν. */
interface Prepared {
  likelihood: PairLikelihood;
  means: Float64Array;
}

interface Search {
  names: string[];
  start: number[];
  lower: number[];
  upper: number[];
  tolerance: number;
  prepare(nu?: number): Prepared;
  /** The log-likelihood; writes its gradient. */
  score(prepared: Prepared, x: Float64Array, gradient: Float64Array): number;
}

/** Adds 1/ν as the last parameter if it has a start. It moves the quantiles, so its derivative is a difference. */
function maximise(search: Search, inverseNu?: number): Minimum & { atBound: string[] } {
  const { names, start, tolerance, prepare, score } = search;
  const last = start.length;
  const spare = new Float64Array(last);
  let [at, here, beside]: [number?, Prepared?, Prepared?] = [];
  const objective: Objective = (x, gradient) => {
    if (inverseNu !== undefined && x[last] !== at)
      [at, here, beside] = [x[last], prepare(1 / x[last]), prepare(1 / (x[last] - INVERSE_NU.step))];
    here ??= prepare();
    const value = score(here, x, gradient);
    if (beside) gradient[last] = (value - score(beside, x, spare)) / INVERSE_NU.step;
    for (let i = 0; i < gradient.length; i++) gradient[i] = -gradient[i];
    return -value;
  };
  const [lower, upper] = [
    [...search.lower, INVERSE_NU.lower],
    [...search.upper, INVERSE_NU.upper],
  ];
  const best = minimise(objective, inverseNu ? [...start, inverseNu] : start, { lower, upper }, { tolerance });
  return { ...best, atBound: [...names, 'nu'].filter((_, i) => [lower[i], upper[i]].includes(best.x[i])) };
}

const NO_MEANS = new Float64Array(0);

function fitConstant(family: Family, { first, second, tau }: Pair): Omit<PairFit, keyof Candidate> {
  const [thetas, byTheta] = [first.slice(), first.slice()];
  const search: Search = {
    names: ['theta'],
    start: [family.guess(tau)],
    lower: [family.lower],
    upper: [family.upper],
    tolerance: TOLERANCE.constant,
    prepare: (nu) => ({ likelihood: family.shape(nu).likelihood(first, second), means: NO_MEANS }),
    score({ likelihood }, x, gradient): number {
      const value = likelihood(thetas.fill(x[0]), byTheta);
      gradient[0] = sum(byTheta);
      return value;
    },
  };
  const { x, value, atBound } = maximise(search, family.name === 't' ? INVERSE_NU.start : undefined);
  return { theta: x[0], ...(x.length > 1 && { nu: 1 / x[1] }), logLikelihood: -value, parameters: x.length, atBound };
}

/** The search is over the centre of Λ's argument, b and a in natural units, which are nearly uncorrelated. */
function fitDynamics(family: Family, { first, second }: Pair, constant: PairFit): PairFit {
  const { floor, levelOf } = family.link;
  const [least, most] = levelBounds(family);
  const level = Math.min(most, Math.max(least, levelOf(constant.theta)));
  const terms = family.shape(constant.nu).forcing(first, second);
  const forcing = sum(terms) / terms.length;
  const deviations = trailingMeans(terms, forcing).map((mean) => mean - forcing);
  const unit = { b: 4 / (1 - floor), a: 1 / Math.max(1e-3, Math.sqrt(dot(deviations, deviations) / terms.length)) };
  function dynamicsAt(x: Float64Array): Dynamics {
    const [b, a] = [x[1] * unit.b, x[2] * unit.a];
    return { c: x[0] - b * level - a * forcing, b, a, level, forcing };
  }
  const [path, byTheta] = [new PattonPath(family, first.length), first.slice()];
  const search: Search = {
    names: ['c', 'b', 'a'],
    start: [ln((level - floor) / (1 - level)), 0, 0],
    lower: [-MOST_CENTRE, -MOST_FEEDBACK, -MOST_RESPONSE],
    upper: [MOST_CENTRE, MOST_FEEDBACK, MOST_RESPONSE],
    tolerance: TOLERANCE.dynamic,
    prepare(nu): Prepared {
      const shape = family.shape(nu);
      const means = trailingMeans(nu === undefined ? terms : shape.forcing(first, second), forcing);
      return { likelihood: shape.likelihood(first, second), means };
    },
    score({ likelihood, means }, x, gradient): number {
      const dynamics = dynamicsAt(x);
      const value = likelihood(path.run(dynamics, means), byTheta);
      const [byC, byB, byA] = path.pullBack(dynamics, means, byTheta);
      gradient[0] = byC;
      gradient[1] = (byB - level * byC) * unit.b;
      gradient[2] = (byA - forcing * byC) * unit.a;
      return value;
    },
  };
  const { x, value, converged, atBound } = maximise(search, constant.nu && 1 / constant.nu);
  const fit = { ...constant, parameters: x.length };
  if (!converged) return fit;
  return { ...fit, ...(x.length > 3 && { nu: 1 / x[3] }), dynamics: dynamicsAt(x), logLikelihood: -value, atBound };
}

/**
 * By maximum likelihood. Dynamics are sought from the best constant; if that search fails, the constant stands and
 * is charged for the parameters all the same.
 */
export function fitPair(pair: Pair, candidate: Candidate, dynamic: boolean): PairFit {
  const family = FAMILIES[candidate.family];
  const [first, second] = unrotated(candidate.rotation, pair.first, pair.second);
  const own = { first, second, tau: candidate.rotation % 180 ? -pair.tau : pair.tau };
  const constant = { ...candidate, ...fitConstant(family, own) };
  return dynamic ? fitDynamics(family, own, constant) : constant;
}

/** The lowest AIC among the normal, the t, and the two rotations of each other family that have the sign of tau. */
export function selectPair(pair: Pair, dynamic: boolean): PairFit {
  const rotations: Rotation[] = pair.tau < 0 ? [90, 270] : [0, 180];
  const candidates: Candidate[] = [
    { family: 'normal', rotation: 0 },
    { family: 't', rotation: 0 },
    ...(['clayton', 'gumbel', 'joe'] as const).flatMap((family) => rotations.map((rotation) => ({ family, rotation }))),
  ];
  const merit = ({ logLikelihood, parameters }: PairFit): number => logLikelihood - parameters;
  return candidates
    .map((candidate) => fitPair(pair, candidate, dynamic))
    .reduce((best, each) => (merit(each) > merit(best) ? each : best));
}
