import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { test } from 'vitest';
import { expectClose } from '../../test/engine/expectations';
import { blockWidth, LeadingEigenpairs } from './leading-eigenpairs';
import { matrixSpace } from './matrix-space';
import { randomStream } from './random';
import { type Eigenpairs, symmetricEigen } from './symmetric-eigen';
import { dot } from './vectors';

function randomSymmetric(size: number) {
  const random = randomStream(1, size);
  const half = Matrix.rand(size, size, { random: random.normal });
  return Matrix.add(half, half.transpose());
}

const decomposed = (matrix: Matrix) => new EigenvalueDecomposition(matrix, { assumeSymmetric: true });

function withSpectrum(values: number[]) {
  const basis = decomposed(randomSymmetric(values.length)).eigenvectorMatrix;
  return basis.mmul(Matrix.diag(values)).mmul(basis.transpose());
}

function expectEigenpairs(matrix: Matrix, { values, vectors }: Eigenpairs, count: number) {
  const expected = decomposed(matrix).realEigenvalues.toSorted((a, b) => b - a);
  expectClose(values, expected.slice(0, count), { absolute: 1e-8 });
  vectors.forEach((vector, j) => {
    const image = matrix.to2DArray().map((row) => dot(row, vector));
    const scaled = vector.map((x) => x * values[j]);
    expectClose(image, scaled, { absolute: 1e-7 });
    const products = vectors.map((other) => dot(other, vector));
    const orthonormal = vectors.map((_, k) => Number(k === j));
    expectClose(products, orthonormal, { absolute: 1e-9 });
  });
}

function solverFor(matrix: Matrix, count: number) {
  const space = matrixSpace(matrix.rows, blockWidth(matrix.rows, count));
  for (const [i, row] of space.rows.entries()) row.set(matrix.getRow(i));
  return { space, solver: new LeadingEigenpairs(space, count) };
}

const evenly = (length: number, from: number, to: number) =>
  Array.from({ length }, (_, i) => from + ((to - from) * i) / (length - 1));

test.each([1, 2, 8, 17])('Jacobi rotations solve a matrix of size %i', (size) => {
  const matrix = randomSymmetric(size);
  expectEigenpairs(matrix, symmetricEigen(Float64Array.from(matrix.to1DArray()), size), size);
});

test.each([
  ['one dominant eigenvalue', [500, 4, 3, 2.5, 2.4, ...evenly(55, 2, 0)], 5],
  ['no gap', evenly(60, 3, 0), 5],
  ['repeated eigenvalues', [9, 9, 9, ...evenly(20, 2, 2), ...evenly(10, 1, 0)], 5],
  ['negative eigenvalues larger than the wanted ones', [20, 3, 2, ...evenly(40, 1, -12)], 5],
  ['a rank below the number wanted', [20, 5, ...evenly(30, 0, 0)], 6],
  ['nearly all of them wanted', evenly(9, 4, -1), 8],
])('the leading eigenpairs match a full decomposition: %s', (_, spectrum, count) => {
  const matrix = withSpectrum(spectrum);
  expectEigenpairs(matrix, solverFor(matrix, count).solver.solve(1e-8), count);
});

test('a second solve follows a changed matrix', () => {
  const matrix = withSpectrum([15, 4, 3, ...evenly(37, 2, 0)]);
  const { space, solver } = solverFor(matrix, 3);
  solver.solve(1e-8);
  space.rows.forEach((row, i) => {
    solver.set(i, i, row[i] - i / 40);
    matrix.set(i, i, row[i]);
  });
  expectEigenpairs(matrix, solver.solve(1e-8), 3);
});
