import { describe, expect, test } from 'vitest';
import { expectClose } from '../../test/engine/expectations';
import { PORTFOLIOS, portfolioOf } from '../../test/engine/portfolios';
import { KernelHeap } from '../kernels/heap';
import { type KernelExports, loadKernels } from '../kernels/instance';
import { BATCH } from '../kernels/layout';
import { leadingEigenpairs } from '../numerics/leading-eigenpairs';
import { randomStream } from '../numerics/random';
import { simulateDistress } from './credit/distress';
import { distressModes } from './credit/distress-modes';
import { cholesky, scaleWeights } from './credit/normal-mixture';
import { conditionalPortfolio } from './credit/portfolio';
import { scenarioPoints } from './credit/scenario-points';
import { type HotLoops, loadHotLoops, plainLoops } from './hot-loops';
import { simdLoops } from './simd-loops';

const simd = await loadHotLoops();

function normals(length: number, ...name: (string | number)[]) {
  const random = randomStream(1, ...name);
  return Float64Array.from({ length }, () => random.normal());
}

test('the kernels load', () => {
  expect(simd.simd).toBe(true);
});

test('the memory that the loops share can grow in mid-simulation, and no digit changes', async () => {
  const kernels = (await loadKernels()) as KernelExports;
  const [loops, { memory }] = [simdLoops(new KernelHeap(kernels)), kernels];
  const growing: HotLoops = {
    ...loops,
    batchSums: (losses, groups) => {
      const sums = loops.batchSums(losses, groups);
      const before = memory.buffer.byteLength;
      loops.pairwiseCorrelations([new Float64Array(before), new Float64Array(before)], 2);
      expect(memory.buffer.byteLength).toBeGreaterThan(before);
      return sums;
    },
  };
  const plan = { precision: 0.05, maxScenarios: 4096, seed: 1, groups: [[0, 1]] };
  const portfolio = portfolioOf(Object.values(PORTFOLIOS)[0]);
  expect(simulateDistress(portfolio, plan, growing)).toEqual(simulateDistress(portfolio, plan, simd));
});

test.each([1, 2, 7, 9, 10, 52])('correlations of series of %i values match their twin', (length) => {
  const withGaps = (values: Float64Array, every: number) => values.map((x, t) => (t % every === 0 ? Number.NaN : x));
  const series = [
    ...[0, 1, 2].map((i) => normals(length, i)),
    ...[1, 2, 3, 5].map((every) => withGaps(normals(length, 'gaps', every), every)),
    new Float64Array(length).fill(0.1),
    normals(length, 0).map((x) => 1 - 2 * x),
  ];
  for (const overlap of [2, length / 2, length]) {
    expectClose(simd.pairwiseCorrelations(series, overlap), plainLoops.pairwiseCorrelations(series, overlap), {
      absolute: 1e-12,
    });
  }
});

test.each([
  [2, 2],
  [5, 4],
  [7, 7],
  [20, 8],
  [63, 16],
])('a subspace of size %i with %i vectors goes through the steps of its twin', (size, width) => {
  const series = Array.from({ length: size }, (_, i) =>
    normals(80, i).map((x, t) => x + (t % 3) + (t % (2 + (i % 4)))),
  );
  const matrix = plainLoops.pairwiseCorrelations(series, 2);
  function work(loops: HotLoops) {
    const space = loops.subspace(matrix, size, width);
    const solve = leadingEigenpairs(space, 2);
    const first = solve(1e-10).values;
    space.set(1, 0, 0.25);
    space.setDiagonal(normals(size, 'diagonal').map((x) => 0.5 + x / 10));
    const { values, vectors } = solve(1e-10);
    return [
      ...first,
      ...values,
      ...vectors[0].map(Math.abs),
      space.squaredDistance(normals(2 * size).map((x) => x / 3)),
    ];
  }
  expectClose(work(simd), work(plainLoops), { absolute: 1e-11 });
});

test.each([1, 6, 37])('the sums over batches of %i firms match their twin', (firms) => {
  const groups = [[0], [], Array.from({ length: firms }, (_, i) => i).filter((i) => i % 2 === 0)];
  const [fast, plain] = [simd, plainLoops].map((loops) => {
    const sums = loops.batchSums(normals(firms, 'losses'), groups);
    for (const batch of [0, 1, 2]) {
      const [distress, defaulted, stressed] = [BATCH, firms, firms].map((length, row) =>
        Float32Array.from(normals(length, batch, row)),
      );
      sums.add({ distress, tailLoss: distress, defaulted, stressed });
    }
    return sums.moments;
  });
  expect(fast).toEqual(plain);
});

test.each([1, 2, 5, 12])('draws from a mixture in %i dimensions, and their density, match their twin', (size) => {
  const components = [0, 1, 2].map((c) => {
    const tilt = normals(size, 'tilt', c);
    const covariance = new Float64Array(size * size).map(
      (_, cell) => 0.3 * tilt[cell % size] * tilt[Math.floor(cell / size)] + (cell % (size + 1) === 0 ? 0.4 + c : 0),
    );
    return { weight: 1 + c, mean: normals(size, 'mean', c).map((x) => 2 * x), root: cholesky(covariance, size) };
  });
  const mixture = scaleWeights(components, 1);
  const points = scenarioPoints(1, 'estimate', size)(0);
  // The first scenarios lie far in the tails of the first and the last component.
  const uniforms = points.uniforms.map((own, s) => [1e-9, 1e-4, 1 - 1e-3][s] ?? own);
  const [fast, plain] = [simd, plainLoops].map((loops) => loops.mixtureSampler(mixture)({ ...points, uniforms }));
  expectClose(fast.factors, plain.factors, { absolute: 1e-6 });
  expectClose(fast.logRatios, plain.logRatios, { absolute: 5e-5 });
  expectClose(fast.shares, plain.shares, { absolute: 1e-5 });
});

describe.each(Object.entries(PORTFOLIOS))('defaults: %s', (_, exact) => {
  const portfolio = conditionalPortfolio(portfolioOf(exact), 1);
  if (!portfolio) throw new Error('The portfolio cannot be in distress.');
  const plain = plainLoops.defaultSampler(portfolio);
  const { mixture, logScale } = distressModes(portfolio, plain);
  const points = scenarioPoints(1, 'estimate', portfolio.factors)(0);
  const { factors, logRatios: logWeights } = plainLoops.mixtureSampler(mixture)(points);

  test('the bounds match their twin', () => {
    expectClose(simd.defaultSampler(portfolio).logBounds(factors), plain.logBounds(factors), { absolute: 1e-3 });
  });

  test('the draws match their twin, scenario by scenario and firm by firm', () => {
    const batch = { factors, logWeights, logScale, counters: points.counters };
    const [fast, slow] = [simd.defaultSampler(portfolio).draw(batch, 'firms'), plain.draw(batch, 'firms')];
    const largest = Math.max(...Array.from(slow.distress));
    expect(largest).toBeGreaterThan(0);
    for (const output of ['distress', 'tailLoss', 'defaulted', 'stressed'] as const) {
      expectClose(fast[output], slow[output], { relative: 1e-3, absolute: 1e-7 * largest });
    }
  });
});

test('a whole simulation gives the same figures on either set of loops', () => {
  const plan = { precision: 0.01, maxScenarios: 2048, seed: 1, groups: [] };
  const [fast, plain] = [simd, plainLoops].map((loops) => {
    const { tailLoss, psd, firms } = simulateDistress(portfolioOf(PORTFOLIOS.crisis), plan, loops);
    return [tailLoss, psd, ...firms.flatMap(({ copd, copsd }) => [copd, copsd])].map(({ value }) => value);
  });
  expectClose(fast, plain, { relative: 1e-3 });
});
