import { blockWidth, LeadingEigenpairs } from '../numerics/leading-eigenpairs';
import type { MatrixSpace } from '../numerics/matrix-space';
import type { Eigenpairs } from '../numerics/symmetric-eigen';
import { chunksOf, dot, scale } from '../numerics/vectors';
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

/** ‖A − F·Fᵀ‖² = ‖A‖² − 2·tr(Fᵀ·A·F) + ‖Fᵀ·F‖². Only known cells count, as A's others have been set to the fit. */
function squaredMisfit(
  { rows, blocks: [columns, image], dot, multiply }: MatrixSpace,
  loadings: Float64Array[],
): number {
  const count = loadings[0].length;
  let squares = 0;
  for (let i = 0; i < rows.length; i++) {
    squares += dot(rows[i], rows[i]);
    for (let k = 0; k < count; k++) columns[k][i] = loadings[i][k];
  }
  multiply(columns, image);
  for (let k = 0; k < count; k++) {
    squares -= 2 * dot(columns[k], image[k]);
    for (let l = 0; l < count; l++) squares += dot(columns[k], columns[l]) * dot(columns[k], columns[l]);
  }
  return Math.max(0, squares);
}

/** Starts the unknown cells at the mean of the known ones, and lists those below the diagonal. */
function fillUnknown({ rows, dot }: MatrixSpace): [row: number, column: number][] {
  const unknown: [number, number][] = [];
  if (!rows.some((row) => Number.isNaN(dot(row, row)))) return unknown;
  let total = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    for (let j = 0; j < i; j++) {
      if (Number.isNaN(row[j])) unknown.push([i, j]);
      else total += row[j];
    }
  }
  const mean = total / ((rows.length * (rows.length - 1)) / 2 - unknown.length);
  for (const [i, j] of unknown) rows[i][j] = rows[j][i] = mean;
  return unknown;
}

/** Fills the loadings from the eigenpairs and the diagonal from the loadings. Returns how far that moved. */
function refill(
  solver: LeadingEigenpairs,
  { values, vectors }: Eigenpairs,
  rows: Float64Array[],
  loadings: Float64Array[],
): number {
  const lengths = values.map((value) => Math.sqrt(Math.max(value, 0)));
  let moved = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = loadings[i];
    let communality = 0;
    for (let k = 0; k < row.length; k++) {
      row[k] = vectors[k][i] * lengths[k];
      communality += row[k] * row[k];
    }
    if (communality > MAX_COMMUNALITY) scale(row, Math.sqrt(MAX_COMMUNALITY / communality));
    const diagonal = Math.min(communality, MAX_COMMUNALITY);
    moved = Math.max(moved, Math.abs(diagonal - rows[i][i]));
    solver.set(i, i, diagonal);
  }
  return moved;
}

/** Iterated principal factors (Andersen, Sidenius and Basu 2003), with unknown correlations imputed from the fit. */
export function principalFactors(
  { correlations, size, factors, tolerance = 1e-4 }: FactorProblem,
  loops: HotLoops,
): FactorFit {
  if (size === 1) return { loadings: [new Float64Array(1)], misfit: Number.NaN };
  const count = Math.min(factors, size - 1);
  const space = loops.matrixSpace(size, blockWidth(size, count));
  const { rows } = space;
  for (let i = 0; i < size; i++) rows[i].set(correlations.subarray(i * size, (i + 1) * size));
  const unknown = fillUnknown(space);
  const solver = new LeadingEigenpairs(space, count);
  const loadings = chunksOf(new Float64Array(size * count), count);
  const { finest, slack } = size < MANY_PER_FACTOR * count ? FEW_SERIES : MANY_SERIES;

  for (let round = 0, moved = 1; round < MAX_ROUNDS; round++) {
    const residual = Math.max(finest * tolerance, slack * moved);
    moved = refill(solver, solver.solve(residual), rows, loadings);
    for (const [i, j] of unknown) {
      solver.set(i, j, dot(loadings[i], loadings[j]));
      solver.set(j, i, rows[i][j]);
    }
    if (moved < tolerance && residual === finest * tolerance) break;
  }
  return { loadings, misfit: Math.sqrt(squaredMisfit(space, loadings) / (size * (size - 1) - 2 * unknown.length)) };
}
