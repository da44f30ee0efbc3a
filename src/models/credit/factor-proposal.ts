import { BATCH } from '../../kernels/layout';
import { addScaled, norm, sum } from '../../numerics/vectors';
import { type Component, cholesky, identity, type Mixture, scaleWeights } from './normal-mixture';
import type { Draw, ScenarioDrawer } from './scenario-drawer';
import type { PointSource } from './scenario-points';

export interface Pilot {
  points: PointSource;
  precision: number;
  maxBatches: number;
}

const FIRST_ROUND = 4;
const MAX_PILOT = 512;
/** The pilot doubles for as long as the estimate looks to need this many times its batches. */
const ESTIMATE_TO_PILOT = 16;

/** Weights that are kept away from the fit, in case it is wrong (Hesterberg 1995). */
interface Defence {
  /** For every mode, however little the pilot saw of it. */
  modes: number;
  /** For one wide normal over all modes. */
  blanket: number;
  /** For one wide normal around the origin, which bounds the weight of a mode that was missed. */
  origin: number;
}
const PILOT_DEFENCE: Defence = { modes: 0.25, blanket: 0.17, origin: 0.03 };
const FINAL_DEFENCE: Defence = { modes: 0.12, blanket: 0.1, origin: 0.03 };

/** Sums over the scenarios that a component is responsible for, weighted by their part of the premium. */
interface Moments {
  total: number;
  squares: number;
  first: Float64Array;
  /** The lower triangle. */
  second: Float64Array;
}

function accumulate(moments: Moments, factors: ArrayLike<number>, scenario: number, weight: number): void {
  const { first, second } = moments;
  moments.total += weight;
  moments.squares += weight * weight;
  for (let i = 0; i < first.length; i++) {
    const x = weight * factors[i * BATCH + scenario];
    first[i] += x;
    for (let j = 0; j <= i; j++) second[i * first.length + j] += x * factors[j * BATCH + scenario];
  }
}

function shareOut(moments: Moments[], { factors, shares, outcome: { tailLoss } }: Draw): void {
  for (let s = 0; s < BATCH; s++) {
    if (tailLoss[s] === 0) continue;
    let total = 0;
    for (let c = 0; c < moments.length; c++) total += shares[c * BATCH + s];
    for (let c = 0; c < moments.length; c++) {
      const share = shares[c * BATCH + s] / total;
      if (share > 0.01) accumulate(moments[c], factors, s, share * tailLoss[s]);
    }
  }
}

/**
 * The scenarios that it takes to half trust, per factor, a whole covariance; and in all, its two variances along the
 * way into distress and across it. A pilot's noise in the whole covariance would otherwise double the variance.
 */
const DOUBT = { whole: 30, variances: 10 };
const WIDENING = { all: 1.1, along: 0.3 };

/** The sample's moments, shrunk towards the earlier mean and a simpler covariance, and widened a little. */
function refitted(earlier: Component, { total, squares, first, second }: Moments): Component {
  if (!(squares > 0)) return { ...earlier, weight: 0 };
  const size = first.length;
  const effective = (total * total) / squares;
  const mean = first.map((x) => x / total);
  const length = norm(mean) || 1;
  const covariance = new Float64Array(size * size);
  let [along, trace] = [0, 0];
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      covariance[i * size + j] = second[i * size + j] / total - mean[i] * mean[j];
      along += ((j < i ? 2 : 1) * mean[i] * mean[j] * covariance[i * size + j]) / (length * length);
    }
    trace += covariance[i * size + i];
  }
  const shrunk = (variance: number): number => (effective * variance + DOUBT.variances) / (effective + DOUBT.variances);
  const [ahead, across] = [shrunk(along), shrunk((trace - along) / Math.max(1, size - 1))];
  const trust = effective / (effective + DOUBT.whole * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const projection = (mean[i] * mean[j]) / (length * length);
      const simple = (ahead - across) * projection + (i === j ? across : 0);
      covariance[i * size + j] =
        WIDENING.all * (trust * covariance[i * size + j] + (1 - trust) * simple) + WIDENING.along * ahead * projection;
    }
  }
  return {
    weight: total,
    mean: mean.map((x, k) => (effective * x + 2 * earlier.mean[k]) / (effective + 2)),
    root: cholesky(covariance, size),
  };
}

function blanket(mixture: Mixture, weight: number): Component {
  const size = mixture[0].mean.length;
  const centre = new Float64Array(size);
  for (const component of mixture) addScaled(centre, component.weight, component.mean);
  const covariance = identity(size, 2);
  for (const component of mixture) {
    const offset = component.mean.map((x, k) => x - centre[k]);
    for (let i = 0; i < size; i++)
      addScaled(covariance.subarray(i * size, (i + 1) * size), component.weight * offset[i], offset);
  }
  return { weight, mean: centre, root: cholesky(covariance, size) };
}

function defended(fitted: Mixture, modes: Mixture, defence: Defence): Mixture {
  const size = modes[0].mean.length;
  const fittedShare = 1 - defence.modes - defence.blanket - defence.origin;
  return [
    ...fitted.map((component, c) => ({
      ...component,
      weight: fittedShare * component.weight + (defence.modes * (modes[c].weight + 1 / modes.length)) / 2,
    })),
    blanket(fitted, defence.blanket),
    { weight: defence.origin, mean: new Float64Array(size), root: identity(size, Math.sqrt(3)) },
  ];
}

/** Infinite if no batch met distress. */
function batchesNeeded(totals: number[], precision: number): number {
  const mean = sum(totals) / totals.length;
  if (mean === 0) return Number.POSITIVE_INFINITY;
  const relativeVariance = sum(totals.map((total) => (total / mean - 1) * (total / mean - 1))) / (totals.length - 1);
  return relativeVariance / (precision * precision);
}

/** Fits the mixture to where the premium comes from, by rounds of importance-weighted EM (Cappé et al. 2008). */
export function adaptProposal(
  modes: Mixture,
  drawer: ScenarioDrawer,
  { points, precision, maxBatches }: Pilot,
): Mixture {
  const size = modes[0].mean.length;
  const moments = modes.map(() => ({
    total: 0,
    squares: 0,
    first: new Float64Array(size),
    second: new Float64Array(size * size),
  }));
  let fitted = modes;
  for (let drawn = 0, end = FIRST_ROUND; end <= Math.min(MAX_PILOT, maxBatches / 2); end *= 2) {
    const draw = drawer(defended(fitted, modes, PILOT_DEFENCE), 'system');
    const totals: number[] = [];
    for (; drawn < end; drawn++) {
      const batch = draw(points(drawn));
      totals.push(sum(batch.outcome.tailLoss));
      shareOut(moments, batch);
    }
    const next = fitted.map((component, c) => refitted(component, moments[c]));
    if (next.some(({ weight }) => weight > 0)) fitted = scaleWeights(next, 1);
    if (end > FIRST_ROUND && batchesNeeded(totals, precision) < ESTIMATE_TO_PILOT * drawn) break;
  }
  return defended(fitted, modes, FINAL_DEFENCE);
}
