import type { Subspace } from './subspace';
import type { Eigenpairs } from './symmetric-eigen';

/** Spare vectors, which widen the gap on which convergence depends. */
const GUARD = 3;
const MAX_STEPS = 200;
/** Steps after which the guessed end of the spectrum is lowered in any case. */
const PATIENCE = 12;
/** The part of the tolerance that the small eigenproblem of each step may use up. */
const RITZ_SHARE = 0.01;

/** The vectors that finding `count` eigenpairs takes. */
export function subspaceWidth(size: number, count: number): number {
  return Math.min(size, Math.ceil((count + GUARD) / 4) * 4);
}

/** `tolerance` bounds each residual's length. The next solve overwrites the vectors. */
export type EigenSolver = (tolerance: number) => Eigenpairs;

/**
 * The largest eigenvalues of a symmetric matrix and their vectors, by Chebyshev-filtered subspace iteration
 * (Zhou et al. 2006). Each solve starts from the last one's vectors, so a matrix that changed little is cheap.
 */
export function leadingEigenpairs(space: Subspace, count: number): EigenSolver {
  const vectors = space.vectors.slice(0, count);
  const complete = space.vectors.length === vectors[0].length;
  // A guess at the lower end of the spectrum. Correlations estimated pair by pair have negative eigenvalues.
  let floor = -1;
  return (tolerance) => {
    let values = space.rayleighRitz(RITZ_SHARE * tolerance);
    for (let step = 1; step <= MAX_STEPS && !complete && space.largestResidual(count) > tolerance; step++) {
      const cut = values[values.length - 1];
      // Eigenvalues below the floor are amplified too: they then show among the Ritz values, or stall the iteration.
      if (cut < floor / 2) floor = 2.5 * cut;
      else if (step % PATIENCE === 0) floor *= 1.5;
      space.filter(floor, Math.max(cut, 0));
      values = space.rayleighRitz(RITZ_SHARE * tolerance);
    }
    return { values: vectors.map((_, j) => values[j]), vectors };
  };
}
