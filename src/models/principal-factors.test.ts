import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { expectClose, mean } from '../../test/engine/expectations';
import { randomStream } from '../numerics/random';
import { dot } from '../numerics/vectors';
import { pairwiseCorrelations } from './correlation';
import { loadHotLoops, plainLoops } from './hot-loops';
import { principalFactors } from './principal-factors';

const products = (loadings: ArrayLike<number>[]) => loadings.flatMap((a) => loadings.map((b) => dot(a, b)));

/** The method as it is written down, on full decompositions. Gives F·Fᵀ, which no rotation of the factors changes. */
function textbookFit(correlations: Float64Array, size: number, count: number) {
  const onDiagonal = (cell: number) => cell % (size + 1) === 0;
  const known = [...correlations].filter((x, cell) => !onDiagonal(cell) && !Number.isNaN(x));
  let work = [...correlations].map((x) => (Number.isNaN(x) ? mean(known) : x));
  for (let round = 1; ; round++) {
    const eigen = new EigenvalueDecomposition(Matrix.from1DArray(size, size, work), { assumeSymmetric: true });
    const lengths = eigen.realEigenvalues.slice(-count).map((value) => Math.sqrt(Math.max(0, value)));
    const loadings = eigen.eigenvectorMatrix
      .to2DArray()
      .map((row) => row.slice(-count).map((x, k) => x * lengths[k]))
      .map((row) => row.map((x) => x * Math.min(1, Math.sqrt(0.999 / dot(row, row)))));
    const fitted = products(loadings);
    if (round === 100 || fitted.every((x, cell) => !onDiagonal(cell) || Math.abs(x - work[cell]) < 1e-4)) return fitted;
    work = fitted.map((x, cell) => (onDiagonal(cell) || Number.isNaN(correlations[cell]) ? x : correlations[cell]));
  }
}

/** Every fifth series lacks its start and every seventh its end, so some pairs are unknown. */
function estimatedCorrelations(size: number) {
  const random = randomStream(1, size);
  const common = Array.from({ length: 52 }, () => [random.normal(), random.normal()]);
  const series = Array.from({ length: size }, (_, i) => {
    const loadings = [0.2 + random.uniform(), random.normal() / 2];
    const absent = (t: number) => (i % 5 === 1 ? t < 24 : i % 7 === 2 && t > 28);
    return Float64Array.from(common, (y, t) => (absent(t) ? Number.NaN : dot(loadings, y) + 0.7 * random.normal()));
  });
  return pairwiseCorrelations(series, 13);
}

describe.each([
  ['plain', plainLoops],
  ['SIMD', await loadHotLoops()],
])('on %s loops', (_, loops) => {
  test.each([
    [4, 1],
    [6, 5],
    [20, 2],
    [20, 5],
    [20, 12],
    [60, 5],
    [45, 2],
    [110, 5],
  ])('%i series and %i factors fit as with full decompositions', (size, factors) => {
    const correlations = estimatedCorrelations(size);
    expect(correlations.some(Number.isNaN)).toBe(true);
    const { loadings, misfit } = principalFactors({ correlations, size, factors }, loops);
    const expected = textbookFit(correlations, size, factors);
    expectClose(products(loadings), expected, { absolute: 2e-4 });
    const gaps = expected.map((x, cell) => x - correlations[cell]).filter((_, cell) => cell % (size + 1) !== 0);
    expect(misfit).toBeCloseTo(Math.sqrt(mean(gaps.filter(Number.isFinite).map((gap) => gap * gap))), 4);
  });

  test('an exact factor structure is recovered, with its unknown cell and negative loadings', () => {
    const truth = Array.from({ length: 12 }, (_, i) => [i === 3 ? -0.6 : 0.4 + i / 40, i % 2 ? 0.4 : -0.3]);
    const correlations = Float64Array.from(products(truth), (x, cell) => (cell % 13 === 0 ? 1 : x));
    correlations[1] = correlations[12] = Number.NaN;
    const { loadings, misfit } = principalFactors({ correlations, size: 12, factors: 2 }, loops);
    expectClose(products(loadings), products(truth), { absolute: 1e-3 });
    expect(misfit).toBeLessThan(1e-4);
  });

  test('series that move as one keep some risk of their own', () => {
    const { loadings } = principalFactors({ correlations: new Float64Array(144).fill(1), size: 12, factors: 5 }, loops);
    expectClose(products(loadings), new Float64Array(144).fill(0.999), { absolute: 1e-6 });
  });

  test('two series get one factor, and a single series no loading', () => {
    const correlations = Float64Array.of(1, -0.5, -0.5, 1);
    const { loadings } = principalFactors({ correlations, size: 2, factors: 5 }, loops);
    expect(loadings[0]).toHaveLength(1);
    expect(dot(loadings[0], loadings[1])).toBeCloseTo(-0.5, 3);
    const single = principalFactors({ correlations: Float64Array.of(1), size: 1, factors: 5 }, loops);
    expect(single.loadings).toEqual([Float64Array.of(0)]);
  });
});
