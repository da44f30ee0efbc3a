import { FILTER_DEGREE } from '../kernels/layout';
import { randomStream } from './random';
import { symmetricEigen } from './symmetric-eigen';
import { addScaled, chunksOf, dot, scale } from './vectors';

/** A symmetric matrix, and a few orthonormal vectors that close in on its leading eigenvectors. They start at random. */
export interface Subspace {
  /** Each step overwrites them. */
  vectors: Float64Array[];
  /** Sets a cell off the diagonal, and its mirror image. */
  set(row: number, column: number, value: number): void;
  setDiagonal(values: Float64Array): void;
  /** Turns the vectors into Ritz vectors, up to `negligible` in each cell, and gives their values, falling. */
  rayleighRitz(negligible: number): Float64Array;
  /** The longest residual of the first `count` Ritz vectors. */
  largestResidual(count: number): number;
  /** Damps in the Ritz vectors what belongs to the eigenvalues from `low` to `high`, by a Chebyshev polynomial. */
  filter(low: number, high: number): void;
  /** ‖A − F·Fᵀ‖², where F has a row for each of the matrix's. */
  squaredDistance(factor: Float64Array): number;
}

/** `matrix` is `size` by `size`, and is not changed. */
export type SubspaceOf = (matrix: Float64Array, size: number, width: number) => Subspace;

/** Gram-Schmidt, repeated after heavy cancellation. A vector that vanishes is replaced by a random one. */
function orthonormalise(vectors: Float64Array[], random: () => number): void {
  vectors.forEach((vector, j) => {
    for (let settled = false; !settled; ) {
      const before = dot(vector, vector);
      for (let i = 0; i < j; i++) addScaled(vector, -dot(vector, vectors[i]), vectors[i]);
      const after = dot(vector, vector);
      settled = after > 1e-6 * before;
      if (after > 1e-28 * before) scale(vector, 1 / Math.sqrt(after));
      else for (let i = 0; i < vector.length; i++) vector[i] = random() - 0.5;
    }
  });
}

function recombine(block: Float64Array[], weights: Float64Array[]): void {
  const before = block.map((vector) => vector.slice());
  block.forEach((vector, j) => {
    vector.fill(0);
    for (let i = 0; i < block.length; i++) addScaled(vector, weights[j][i], before[i]);
  });
}

/** The plain twin of kernels/assembly/subspace.ts. */
export function subspace(matrix: Float64Array, size: number, width: number): Subspace {
  const rows = chunksOf(matrix.slice(), size);
  const vectors = chunksOf(new Float64Array(width * size), size);
  const values = new Float64Array(width);
  const { uniform } = randomStream(0, 'eigenvectors');
  const times = (vector: Float64Array): Float64Array => vector.map((_, i) => dot(rows[i], vector));
  orthonormalise(vectors, uniform);
  let images = vectors.map(times);

  function setCell(row: number, column: number, value: number): void {
    for (let j = 0; j < width; j++) images[j][row] += (value - rows[row][column]) * vectors[j][column];
    rows[row][column] = value;
  }

  return {
    vectors,
    set: (row, column, value) => {
      setCell(row, column, value);
      setCell(column, row, value);
    },
    setDiagonal: (diagonal) => {
      for (let i = 0; i < size; i++) setCell(i, i, diagonal[i]);
    },
    rayleighRitz: () => {
      const projected = new Float64Array(width * width);
      for (let i = 0; i < width; i++)
        for (let j = 0; j <= i; j++) projected[i * width + j] = projected[j * width + i] = dot(vectors[i], images[j]);
      const small = symmetricEigen(projected, width);
      recombine(vectors, small.vectors);
      recombine(images, small.vectors);
      values.set(small.values);
      return values;
    },
    largestResidual: (count) => {
      const residuals = images.slice(0, count).map((image, j) => image.map((x, i) => x - values[j] * vectors[j][i]));
      return Math.sqrt(Math.max(...residuals.map((residual) => dot(residual, residual))));
    },
    filter: (low, high) => {
      const [centre, radius] = [(high + low) / 2, (high - low) / 2];
      vectors.forEach((vector, j) => {
        let [previous, current] = [vector, images[j].map((x, i) => (x - centre * vector[i]) / radius)];
        for (let degree = 2; degree <= FILTER_DEGREE; degree++) {
          const next = times(current).map((x, i) => (2 * (x - centre * current[i])) / radius - previous[i]);
          [previous, current] = [current, next];
        }
        vector.set(current);
      });
      orthonormalise(vectors, uniform);
      images = vectors.map(times);
    },
    squaredDistance: (factor) => {
      const own = chunksOf(factor, factor.length / size);
      return rows.reduce((total, row, i) => {
        const gaps = row.map((cell, j) => cell - dot(own[i], own[j]));
        return total + dot(gaps, gaps);
      }, 0);
    },
  };
}
