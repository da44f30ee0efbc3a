import { BATCH } from '../../kernels/layout';
import { exp } from '../../numerics/elementary';
import { addScaled, dot, norm, scale } from '../../numerics/vectors';
import type { ConditionalFirm, ConditionalPortfolio, DefaultSampler } from './default-sampler';
import { identity, type Mixture, scaleWeights } from './normal-mixture';

// These constants, like those of the pilot, decide only how fast the estimate settles, never its mean.
const LARGE_FIRMS = 11;
const LARGEST_SET = 4;
const MAX_RAYS = 24;
const TURNED_RAYS = 8;
const NEARBY_COSINE = 0.6;
const MAX_MODES = 16;
const MIN_DISTANCE = 1.5;
/** Modes that are less likely than the best by more than this logarithm are dropped. */
const SCORE_RANGE = 7;
const RADII = [0.7, 1.5, 2.3, 3.1, 4, 5.2, 7, 10];

interface Candidate {
  point: Float64Array;
  /** The logarithm of the factors' density times the bound on distress. */
  score: number;
}

/** Scales the vector to a length of one, unless it has none. */
function normalised(vector: Float64Array): Float64Array {
  scale(vector, 1 / (norm(vector) || 1));
  return vector;
}

function scaled(vector: Float64Array, factor: number): Float64Array {
  const copy = new Float64Array(vector.length);
  addScaled(copy, factor, vector);
  return copy;
}

/** Whether a firm fails in about the direction of one of the rays. */
function isCovered(loadings: Float64Array, rays: Float64Array[]): boolean {
  const least = NEARBY_COSINE * (norm(loadings) || 1);
  for (let r = 0; r < rays.length; r++) if (-dot(rays[r], loadings) >= least) return true;
  return false;
}

/**
 * The system's own direction; that direction turned towards each of the largest firms; and the directions of firms
 * that lie far from all of those, since a block of smaller firms may fail without the rest. `firms` fall in size.
 */
function rays(firms: ConditionalFirm[], factors: number): Float64Array[] {
  const towards = ({ loadings }: ConditionalFirm): Float64Array => normalised(scaled(loadings, -1));
  const chosen: Float64Array[] = [new Float64Array(factors).fill(-1, 0, 1)];
  for (const own of firms.slice(0, LARGE_FIRMS).map(towards)) {
    addScaled(own, 1, chosen[0]);
    chosen.push(normalised(own));
  }
  for (let i = 0; i < firms.length && chosen.length < MAX_RAYS; i++)
    if (!isCovered(firms[i].loadings, chosen)) chosen.push(towards(firms[i]));
  return chosen;
}

/** The direction in which the expected loss rises fastest, which turns a ray towards the firms that fail on it. */
function steepestLoss(firms: ConditionalFirm[], point: Float64Array): Float64Array {
  const gradient = new Float64Array(point.length);
  for (const { cutoff, loadings, lossUnits } of firms) {
    const gap = cutoff - dot(loadings, point);
    addScaled(gradient, -lossUnits * exp((-gap * gap) / 2), loadings);
  }
  return normalised(gradient);
}

/** The smallest sets of a few firms whose defaults alone are distress. `firms` fall in size. */
function criticalSets(firms: ConditionalFirm[], thresholdUnits: number): ConditionalFirm[][] {
  const sets: ConditionalFirm[][] = [];
  const chosen: ConditionalFirm[] = [];
  function extend(from: number, shortfall: number): void {
    for (let i = from; i < firms.length && firms[i].lossUnits * (LARGEST_SET - chosen.length) > shortfall; i++) {
      chosen.push(firms[i]);
      if (firms[i].lossUnits > shortfall) sets.push(chosen.slice());
      else extend(i + 1, shortfall - firms[i].lossUnits);
      chosen.pop();
    }
  }
  extend(0, thresholdUnits);
  return sets;
}

/** The likeliest factors at which all of the firms default, by Hildreth's (1957) coordinate ascent. */
function designPoint(firms: ConditionalFirm[]): Float64Array {
  const point = new Float64Array(firms[0].loadings.length);
  const ownShocks = new Float64Array(firms.length);
  for (let sweep = 0; sweep < 8; sweep++) {
    for (let i = 0; i < firms.length; i++) {
      const { cutoff, loadings } = firms[i];
      const excess = dot(loadings, point) - ownShocks[i] - cutoff;
      const step = Math.max(-ownShocks[i], excess / (dot(loadings, loadings) + 1));
      ownShocks[i] += step;
      addScaled(point, -step, loadings);
    }
  }
  return point;
}

function scored(points: Float64Array[], sampler: DefaultSampler): Candidate[] {
  const candidates: Candidate[] = [];
  const size = points[0]?.length ?? 0;
  const factors = new Float64Array(size * BATCH);
  for (let first = 0; first < points.length; first += BATCH) {
    const count = Math.min(BATCH, points.length - first);
    factors.fill(0);
    for (let s = 0; s < count; s++) for (let k = 0; k < size; k++) factors[k * BATCH + s] = points[first + s][k];
    const bounds = sampler.logBounds(factors);
    for (let s = 0; s < count; s++) {
      const point = points[first + s];
      candidates.push({ point, score: Math.min(0, bounds[s]) * Math.LN2 - dot(point, point) / 2 });
    }
  }
  return candidates;
}

function distance(a: Float64Array, b: Float64Array): number {
  return Math.sqrt(Math.max(0, dot(a, a) - 2 * dot(a, b) + dot(b, b)));
}

const byScore = (a: Candidate, b: Candidate): number => b.score - a.score;

function peaksOn(directions: Float64Array[], sampler: DefaultSampler): Candidate[] {
  const points = directions.flatMap((ray) => RADII.map((radius) => scaled(ray, radius)));
  const candidates = scored(points, sampler);
  return directions.map((_, r) => candidates.slice(r * RADII.length, (r + 1) * RADII.length).sort(byScore)[0]);
}

/** The best candidates, falling in score, of which no two are close. */
function apart(candidates: Candidate[], most: number): Candidate[] {
  const kept: Candidate[] = [];
  for (const candidate of candidates.toSorted(byScore)) {
    if (kept.length < most && kept.every(({ point }) => distance(point, candidate.point) > MIN_DISTANCE))
      kept.push(candidate);
  }
  return kept;
}

export interface Modes {
  /** A standard normal at each mode. */
  mixture: Mixture;
  /** The binary logarithm of the probability of distress, very roughly. */
  logScale: number;
}

/**
 * The likely ways into distress. In a crisis there is one, a fall of the whole system. In calm weeks distress is the
 * default of a few large firms, which may lie in quite another direction; a sampler that misses one understates its error.
 */
export function distressModes(portfolio: ConditionalPortfolio, sampler: DefaultSampler): Modes {
  const bySize = portfolio.firms.toSorted((a, b) => b.lossUnits - a.lossUnits);
  const largest = bySize.slice(0, LARGE_FIRMS);
  const rough = peaksOn(rays(bySize, portfolio.factors), sampler);
  const turned = apart(rough, TURNED_RAYS).map(({ point }) => steepestLoss(bySize, point));
  const peaks = [
    ...rough,
    ...peaksOn(turned, sampler),
    ...scored(criticalSets(largest, portfolio.thresholdUnits).map(designPoint), sampler),
  ];
  const distinct = apart(peaks, MAX_MODES);
  const [{ score: best }] = distinct;
  const modes = distinct.filter(({ score }) => score > best - SCORE_RANGE);
  const root = identity(portfolio.factors);
  // The square root evens the weights out, since the scores are rough.
  const mixture = modes.map(({ point, score }) => ({ weight: exp((score - best) / 2), mean: point, root }));
  return { mixture: scaleWeights(mixture, 1), logScale: Math.round(best * Math.LOG2E) };
}
