import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type Autoregression, fitAutoregression, leastObservations } from '../../src/models/spillover/autoregression';
import { spilloverTable } from '../../src/models/spillover/decomposition';
import { stabilityOf } from '../../src/models/spillover/stability';
import { sum } from '../../src/numerics/vectors';
import { normals } from '../srisk/simulated';

const rows = (...all: number[][]) => all.map((row) => Float64Array.from(row));
const model = (coefficients: number[][], correlation = 0): Autoregression => ({
  coefficients: rows(...coefficients),
  covariance: rows([1, correlation], [correlation, 1]),
});
const closeTo = (all: ArrayLike<number>[], digits: number) =>
  all.map((row) => Array.from(row, (value) => expect.closeTo(value, digits)));
const plain = (all: Float64Array[]) => all.map((row) => [...row]);

describe('the fit', () => {
  test('recovers two lags and the shocks’ covariance', () => {
    const [x, y] = [normals(50_000, 'x'), normals(50_000, 'y')];
    for (let t = 2; t < x.length; t++) {
      y[t] = 3 + 0.3 * x[t - 1] + 0.4 * y[t - 1] + 0.6 * x[t] + 0.8 * y[t];
      x[t] += 0.5 * x[t - 1] - 0.2 * y[t - 2];
    }
    const { coefficients, covariance } = fitAutoregression([x, y], 2) as Autoregression;
    expect(plain(coefficients)).toEqual(
      closeTo(
        [
          [0.5, 0, 0, -0.2],
          [0.3, 0.4, 0, 0],
        ],
        1.5,
      ),
    );
    expect(plain(covariance)).toEqual(
      closeTo(
        [
          [1, 0.6],
          [0.6, 1],
        ],
        1.5,
      ),
    );
  });

  test.each([
    ['flat', () => 0.1],
    ['collinear', (value: number) => 2 * value + 1],
    ['exact', (_: number, t: number) => 0.9 ** t],
  ])('names a series that is %s', (fault, make) => {
    const x = normals(60, 'x');
    expect(fitAutoregression([x, x.map(make)], 1)).toEqual({ series: 1, fault });
  });
});

describe('the table', () => {
  test('without lags gives ρ²/(1 + ρ²) each way', () => {
    expect(
      spilloverTable(
        model(
          [
            [0, 0],
            [0, 0],
          ],
          0.5,
        ),
        8,
      ).total,
    ).toBeCloseTo(0.2, 14);
  });

  test('runs from the series that leads to the one that follows, over steps 0 to horizon − 1', () => {
    const oneWay = model([
      [0.5, 0],
      [1, 0],
    ]);
    // The second's responses to the first are 0, 1, 1/2, …; to itself 1, 0, 0, ….
    const shares = [1, 2, 3].map((horizon) => spilloverTable(oneWay, horizon).shares[1][0]);
    expect([shares]).toEqual(closeTo([[0, 1 / 2, 1.25 / 2.25]], 14));
    expect(spilloverTable(oneWay, 2)).toMatchObject({ fromOthers: [0, 0.5], toOthers: [0.5, 0], total: 0.25 });
  });

  test('feels a second lag from the third step', () => {
    const late = model([
      [0, 0, 0, 0],
      [0, 0, 1, 0],
    ]);
    expect([2, 3].map((horizon) => spilloverTable(late, horizon).shares[1][0])).toEqual([0, 0.5]);
  });

  test('adds up, and depends on neither the series’ order, units nor levels, down to the shortest window', () => {
    const from = (min: number, max: number) => fc.integer({ min, max });
    fc.assert(
      fc.property(from(2, 6), from(1, 3), from(1, 12), from(0, 60), (count, lags, horizon, spare) => {
        const length = leastObservations(count, lags) + spare;
        const series = Array.from({ length: count }, (_, i) => normals(length, `${spare} ${i}`));
        const moved = series.map((own, i) => own.map((value) => 10 ** (i - 3) * (value + 50))).reverse();
        const [table, other] = [series, moved].map((all) =>
          spilloverTable(fitAutoregression(all, lags) as Autoregression, horizon),
        );
        for (const row of table.shares) expect(sum(row)).toBeCloseTo(1, 13);
        expect(sum(table.toOthers)).toBeCloseTo(count * table.total, 13);
        expect(plain(table.shares)).toEqual(closeTo(other.shares.map((row) => row.toReversed()).reverse(), 8));
      }),
      { seed: 1, numRuns: 60 },
    );
  });
});

describe('the largest root', () => {
  test.each([
    [
      'real',
      [
        [0.5, 0.2],
        [0.2, 0.5],
      ],
      0.7,
    ],
    [
      'complex',
      [
        [0.3, -0.8],
        [0.2, 0.3],
      ],
      0.5,
    ],
    [
      'repeated',
      [
        [0.99, 5],
        [0, 0.99],
      ],
      0.99,
    ],
    [
      'zero',
      [
        [0, 1],
        [0, 0],
      ],
      0,
    ],
    [
      'of two lags',
      [
        [1, 0, 1, 0],
        [0, 0.5, 0, 0],
      ],
      (1 + Math.sqrt(5)) / 2,
    ],
  ])('is right when %s', (_, coefficients, root) => {
    expect(stabilityOf(model(coefficients)).root).toBeCloseTo(root, 6);
  });

  test('names the series that explodes', () => {
    expect(
      stabilityOf(
        model([
          [0.5, 0.01],
          [0, 1.05],
        ]),
      ),
    ).toEqual({ root: expect.closeTo(1.05, 6), series: 1 });
  });
});
