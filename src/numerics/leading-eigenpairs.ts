import type { Block, MatrixSpace } from './matrix-space';
import { randomStream } from './random';
import { type Eigenpairs, symmetricEigen } from './symmetric-eigen';

/** Spare vectors, which widen the gap on which convergence depends. */
const GUARD = 3;
/** Higher degrees let the dominant eigenvector swamp the others in double precision. */
const DEGREE = 4;
const MAX_STEPS = 200;
/** Steps after which the guessed end of the spectrum is lowered in any case. */
const PATIENCE = 12;

/** The vectors per block that finding `count` eigenpairs takes. */
export function blockWidth(size: number, count: number): number {
  return Math.min(size, Math.ceil((count + GUARD) / 4) * 4);
}

/**
 * The largest eigenvalues of a symmetric matrix and their vectors, by Chebyshev-filtered subspace iteration
 * (Zhou et al. 2006). Each solve starts from the last one's vectors, so a matrix that changed little is cheap.
 */
export class LeadingEigenpairs {
  private basis: Block;
  private image: Block;
  private spare: Block;
  private readonly random = randomStream(0, 'eigenvectors');
  /** A guess at the lower end of the spectrum. Correlations estimated pair by pair have negative eigenvalues. */
  private floor = -1;

  constructor(
    private readonly space: MatrixSpace,
    private readonly count: number,
  ) {
    [this.basis, this.image, this.spare] = space.blocks;
    this.orthonormalise();
    space.multiply(this.basis, this.image);
  }

  /** Sets a cell of the matrix, and keeps its product with the vectors up to date. */
  set(row: number, column: number, value: number): void {
    const { basis, image } = this;
    const cells = this.space.rows[row];
    const change = value - cells[column];
    cells[column] = value;
    for (let j = 0; j < basis.length; j++) image[j][row] += change * basis[j][column];
  }

  /** The next solve overwrites the vectors. `tolerance` bounds each residual's length. */
  solve(tolerance: number): Eigenpairs {
    const complete = this.basis.length === this.space.rows.length;
    let values = this.rayleighRitz();
    for (let step = 1; step <= MAX_STEPS && !complete && this.largestResidual(values) > tolerance; step++) {
      const cut = values[values.length - 1];
      // Eigenvalues below the floor are amplified too: they then show among the Ritz values, or stall the iteration.
      if (cut < this.floor / 2) this.floor = 2.5 * cut;
      else if (step % PATIENCE === 0) this.floor *= 1.5;
      this.filter(Math.max(cut, 0));
      this.orthonormalise();
      this.space.multiply(this.basis, this.image);
      values = this.rayleighRitz();
    }
    return { values: values.slice(0, this.count), vectors: this.basis.slice(0, this.count) };
  }

  /** Gram-Schmidt, repeated after heavy cancellation. A vector that vanishes is replaced by a random one. */
  private orthonormalise(): void {
    const { dot, blend } = this.space;
    this.basis.forEach((vector, j) => {
      for (let settled = false; !settled; ) {
        const before = dot(vector, vector);
        for (let i = 0; i < j; i++) blend(vector, 1, this.basis[i], -dot(vector, this.basis[i]));
        const after = dot(vector, vector);
        settled = after > 1e-6 * before;
        if (after > 1e-28 * before) blend(vector, 1 / Math.sqrt(after), vector, 0);
        else for (let i = 0; i < vector.length; i++) vector[i] = this.random.uniform() - 0.5;
      }
    });
  }

  private rayleighRitz(): number[] {
    const { basis, image, spare, space } = this;
    const width = basis.length;
    const projected = new Float64Array(width * width);
    for (let i = 0; i < width; i++) {
      for (let j = 0; j <= i; j++) projected[i * width + j] = projected[j * width + i] = space.dot(basis[i], image[j]);
    }
    const { values, vectors } = symmetricEigen(projected, width);
    space.combine(basis, vectors, spare);
    space.combine(image, vectors, basis);
    [this.basis, this.image, this.spare] = [spare, basis, image];
    return values;
  }

  private largestResidual(values: number[]): number {
    const { dot, blend } = this.space;
    const [residual] = this.spare;
    let largest = 0;
    for (let j = 0; j < this.count; j++) {
      residual.set(this.image[j]);
      blend(residual, 1, this.basis[j], -values[j]);
      largest = Math.max(largest, dot(residual, residual));
    }
    return Math.sqrt(largest);
  }

  /** Damps the spectrum between the floor and `cut`, by Chebyshev's three-term recurrence. */
  private filter(cut: number): void {
    const { multiply, blendAll } = this.space;
    const centre = (cut + this.floor) / 2;
    const radius = (cut - this.floor) / 2;
    let [previous, current, next] = [this.basis, this.image, this.spare];
    blendAll(current, 1 / radius, previous, -centre / radius);
    for (let degree = 2; degree <= DEGREE; degree++) {
      multiply(current, next);
      blendAll(next, 2 / radius, current, (-2 * centre) / radius);
      blendAll(next, 1, previous, -1);
      [previous, current, next] = [current, next, previous];
    }
    [this.basis, this.image, this.spare] = [current, previous, next];
  }
}
