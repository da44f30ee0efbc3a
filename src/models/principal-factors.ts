import { leadingEigenpairs, subspaceWidth } from '../numerics/leading-eigenpairs';
import type { Eigenpairs } from '../numerics/symmetric-eigen';
import { chunksOf, dot } from '../numerics/vectors';
import type { HotLoops } from './hot-loops';

/** Leaves every firm some risk of its own. */
const MAX_COMMUNALITY = 0.999;
const MAX_ROUNDS = 100;
/**
 * The residual that eigenvectors may keep: `finest` times the tolerance in the last round, and before it `slack` times
 * the round before's move. With many series to a factor, a round wipes out most of the one before's error, and a
 * residual is spread over many loadings. With few, the rounds creep, and must be solved well past their tolerance.
 */
const FEW_SERIES = { finest: 0.05, slack: 0 };
const MANY_SERIES = { finest: 1, slack: 0.03 };
const MANY_PER_FACTOR = 20;

export interface FactorFit {
  /** One row per series. */
  loadings: Float64Array[];
  /** Root mean square difference from the known correlations. */
  misfit: number;
}

export interface FactorProblem {
  /** NaN where unknown. With two series or more, at least one pair must be known. */
  correlations: Float64Array;
  size: number;
  factors: number;
  tolerance?: number;
}

interface Filled {
  matrix: Float64Array;
  /** The unknown cells below the diagonal. */
  unknown: [row: number, column: number][];
}

/** Starts the unknown cells at the mean of the known ones. */
function fillUnknown(correlations: Float64Array, size: number): Filled {
  const unknown: Filled['unknown'] = [];
  if (!correlations.includes(Number.NaN)) return { matrix: correlations, unknown };
  const matrix = correlations.slice();
  let total = 0;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      if (Number.isNaN(matrix[i * size + j])) unknown.push([i, j]);
      else total += matrix[i * size + j];
    }
  }
  const mean = total / ((size * (size - 1)) / 2 - unknown.length);
  for (const [i, j] of unknown) matrix[i * size + j] = matrix[j * size + i] = mean;
  return { matrix, unknown };
}

/** Fills the loadings from the eigenpairs and the diagonal from the loadings. Returns how far that moved. */
function refill({ values, vectors }: Eigenpairs, loadings: Float64Array, diagonal: Float64Array): number {
  const count = values.length;
  for (let k = 0; k < count; k++) {
    const vector = vectors[k];
    const length = Math.sqrt(Math.max(values[k], 0));
    for (let i = 0; i < vector.length; i++) loadings[i * count + k] = vector[i] * length;
  }
  let moved = 0;
  for (let i = 0; i < diagonal.length; i++) {
    let squares = 0;
    for (let at = i * count; at < (i + 1) * count; at++) squares += loadings[at] * loadings[at];
    const communality = Math.min(squares, MAX_COMMUNALITY);
    for (let at = i * count; communality < squares && at < (i + 1) * count; at++)
      loadings[at] *= Math.sqrt(communality / squares);
    moved = Math.max(moved, Math.abs(communality - diagonal[i]));
    diagonal[i] = communality;
  }
  return moved;
}

/** A factor's sign is arbitrary. Fixing it lets like matrices meet the same scenarios, whichever way the solver went. */
function fixSigns(loadings: Float64Array, count: number): void {
  for (let k = 0; k < count; k++) {
    let skew = 0;
    for (let at = k; at < loadings.length; at += count) skew += loadings[at] * Math.abs(loadings[at]);
    for (let at = k; skew < 0 && at < loadings.length; at += count) loadings[at] = -loadings[at];
  }
}

/** Iterated principal factors (Andersen, Sidenius and Basu 2003), with unknown correlations imputed from the fit. */
export function principalFactors(
  { correlations, size, factors, tolerance = 1e-4 }: FactorProblem,
  loops: HotLoops,
): FactorFit {
  if (size === 1) return { loadings: [new Float64Array(1)], misfit: Number.NaN };
  const count = Math.min(factors, size - 1);
  const { matrix, unknown } = fillUnknown(correlations, size);
  const space = loops.subspace(matrix, size, subspaceWidth(size, count));
  const solve = leadingEigenpairs(space, count);
  const factor = new Float64Array(size * count);
  const loadings = chunksOf(factor, count);
  const diagonal = new Float64Array(size).fill(1);
  const { finest, slack } = size < MANY_PER_FACTOR * count ? FEW_SERIES : MANY_SERIES;

  for (let round = 0, moved = 1; round < MAX_ROUNDS; round++) {
    const residual = Math.max(finest * tolerance, slack * moved);
    moved = refill(solve(residual), factor, diagonal);
    space.setDiagonal(diagonal);
    for (const [i, j] of unknown) space.set(i, j, dot(loadings[i], loadings[j]));
    if (moved < tolerance && residual === finest * tolerance) break;
  }
  fixSigns(factor, count);
  // Only known cells count, as the others have been set to the fit.
  return { loadings, misfit: Math.sqrt(space.squaredDistance(factor) / (size * (size - 1) - 2 * unknown.length)) };
}
