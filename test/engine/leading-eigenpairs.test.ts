import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, test } from 'vitest';
import { loadHotLoops, plainLoops } from '../../src/models/hot-loops';
import { leadingEigenpairs, subspaceWidth } from '../../src/numerics/leading-eigenpairs';
import { randomStream } from '../../src/numerics/random';
import { type Eigenpairs, symmetricEigen } from '../../src/numerics/symmetric-eigen';
import { dot } from '../../src/numerics/vectors';
import { expectClose } from './expectations';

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

const evenly = (length: number, from: number, to: number) =>
  Array.from({ length }, (_, i) => from + ((to - from) * i) / (length - 1));

test.each([1, 2, 8, 17])('Jacobi rotations solve a matrix of size %i', (size) => {
  const matrix = randomSymmetric(size);
  expectEigenpairs(matrix, symmetricEigen(Float64Array.from(matrix.to1DArray()), size), size);
});

describe.each([
  ['plain', plainLoops],
  ['SIMD', await loadHotLoops()],
])('%s', (_, loops) => {
  function solverFor(matrix: Matrix, count: number) {
    const space = loops.subspace(Float64Array.from(matrix.to1DArray()), matrix.rows, subspaceWidth(matrix.rows, count));
    return { space, solve: leadingEigenpairs(space, count) };
  }

  test.each([
    ['one dominant eigenvalue', [500, 4, 3, 2.5, 2.4, ...evenly(55, 2, 0)], 5],
    ['one that dwarfs the others', [1e5, 4, 3, 2.5, 2.4, ...evenly(55, 2, 0)], 5],
    ['no gap', evenly(60, 3, 0), 5],
    ['repeated eigenvalues', [9, 9, 9, ...evenly(20, 2, 2), ...evenly(10, 1, 0)], 5],
    ['negative eigenvalues larger than the wanted ones', [20, 3, 2, ...evenly(40, 1, -12)], 5],
    ['a rank below the number wanted', [20, 5, ...evenly(30, 0, 0)], 6],
    ['nearly all of them wanted', evenly(9, 4, -1), 8],
  ])('the leading eigenpairs match a full decomposition: %s', (_, spectrum, count) => {
    const matrix = withSpectrum(spectrum);
    expectEigenpairs(matrix, solverFor(matrix, count).solve(1e-8), count);
  });

  test('a second solve follows a changed matrix', () => {
    const matrix = withSpectrum([15, 4, 3, ...evenly(37, 2, 0)]);
    const { space, solve } = solverFor(matrix, 3);
    solve(1e-8);
    for (let i = 0; i < matrix.rows; i++) matrix.set(i, i, matrix.get(i, i) - i / 40);
    matrix.set(2, 7, 1.5).set(7, 2, 1.5);
    space.setDiagonal(Float64Array.from(matrix.diag()));
    space.set(2, 7, 1.5);
    expectEigenpairs(matrix, solve(1e-8), 3);
  });
});
