import { describe, expect, test } from 'vitest';
import { marketOf } from '../../src/analyses/market/market';
import type { Results } from '../../src/analyses/results';
import { comovement } from '../../src/analyses/spillover/comovement';
import { correlationMapper } from '../../src/analyses/tail/correlations';
import { day } from '../../src/dataset/calendar';
import { clusterByCorrelation } from '../../src/models/spillover/clustering';
import { principalComponents } from '../../src/models/spillover/components';
import { dot, sum } from '../../src/numerics/vectors';
import { at, listedDataset, normals } from '../srisk/simulated';
import { ownColumn } from './runs';

/** Two series whose sample correlation is exactly `rho`, in unlike units. */
function correlated(rho: number) {
  const wave = (shape: (angle: number) => number) =>
    Float64Array.from({ length: 40 }, (_, t) => shape((Math.PI * t) / 10));
  return [
    wave((angle) => 5 + Math.sin(angle)),
    wave((angle) => 900 * (rho * Math.sin(angle) + Math.sqrt(1 - rho ** 2) * Math.cos(angle))),
  ];
}

describe('principal components', () => {
  test.each([0.6, -0.6])('of two series with correlation %d explain (1 ± |ρ|)/2', (rho) => {
    const [first, second] = principalComponents(correlated(rho));
    expect([first.explained, second.explained]).toEqual([expect.closeTo(0.8, 12), expect.closeTo(0.2, 12)]);
    expect([...first.weights]).toEqual([1, Math.sign(rho)].map((sign) => expect.closeTo(sign * Math.SQRT1_2, 12)));
  });

  test('have standardised, uncorrelated scores that explain everything', () => {
    const all = principalComponents([...correlated(0.6), normals(40, 'third')]);
    expect(sum(all.map(({ explained }) => explained))).toBeCloseTo(1, 12);
    for (const own of all) {
      expect(sum(own.scores)).toBeCloseTo(0, 10);
      for (const other of all) expect(dot(own.scores, other.scores) / 39).toBeCloseTo(Number(own === other), 10);
    }
  });
});

describe('the common factor', () => {
  function of(groups: Record<string, Float64Array>) {
    const [names, series] = [Object.keys(groups), Object.values(groups)];
    const dates = [...series[0].keys()];
    const results: Results = {
      analysis: 'srisk',
      settings: {},
      warnings: [],
      dates,
      columns: names.map((name) => ({ level: 'sector', name, metric: 'srisk_to_assets' })),
      frames: dates.map((date) => {
        const values = Float64Array.from(series, (own) => own[date]);
        return { date, values, errors: values, notes: [], draft: false };
      }),
    };
    return comovement(results, 'sector', names);
  }
  const [bank, life] = correlated(0.6);

  test('uses the shared dates, and names the groups that it leaves out', () => {
    const found = of({
      bank: Float64Array.of(Number.NaN, ...bank),
      life: Float64Array.of(1e9, ...life),
      sound: new Float64Array(41),
      brief: normals(41, 'brief').fill(Number.NaN, 15),
    });
    expect(found).toMatchObject({ names: ['bank', 'life'], dates: 40 });
    expect(found.components[0].explained).toBeCloseTo(0.8, 12);
    expect(found.components[0].scores[0]).toBeNaN();
    expect(found.leftOut).toEqual([
      { name: 'brief', reason: 'no figure on most dates' },
      { name: 'sound', reason: 'no shortfall on any date' },
    ]);
  });

  test('does not exist for one group or nine dates', () => {
    expect([of({ bank }), of({ bank: bank.slice(0, 9), life })].map(({ components }) => components)).toEqual([[], []]);
  });
});

describe('clustering', () => {
  const matrix = (size: number, cell: (i: number, j: number) => number) =>
    Float64Array.from({ length: size * size }, (_, k) => cell(Math.floor(k / size), k % size));

  test('puts interleaved blocks side by side', () => {
    const blocks = matrix(7, (i, j) => (i % 3 === j % 3 ? 0.8 : Number.NaN));
    const { order, sizes } = clusterByCorrelation(blocks, 7, 3);
    expect([
      order
        .map((i) => i % 3)
        .join('')
        .replace(/(.)\1+/g, '$1').length,
      sizes.toSorted(),
    ]).toEqual([3, [2, 2, 3]]);
  });

  test('parts two large blocks before it parts one outlier from them', () => {
    const blocks = matrix(21, (i, j) => (Math.max(i, j) === 20 ? 0.3 : i < 10 === j < 10 ? 0.8 : 0.5));
    expect(clusterByCorrelation(blocks, 21, 2).sizes.toSorted()).toEqual([10, 11]);
  });

  test('takes one series, or none', () => {
    expect(
      [1, 0].map(
        (size) =>
          clusterByCorrelation(
            matrix(size, () => 1),
            size,
            1,
          ).order,
      ),
    ).toEqual([[0], []]);
  });
});

test('the correlation map follows the date, and names who is left out', () => {
  const dataset = listedDataset({ B: { exit: day('2021-01-04') } });
  const [a, c] = ['A', 'C'].map((id) => ownColumn(dataset.tables.prices, id));
  // Cedar copies Alder, and from 2021 mirrors it.
  c.set(a.map((price, t) => (t < at('2021-01-01') ? price : 1 / price)));
  const mapOn = (date: string) =>
    correlationMapper(marketOf(dataset, 'first'))({ date: day(date), days: 65, firms: ['A', 'B', 'C'] });
  const [before, after] = [mapOn('2020-12-25'), mapOn('2021-06-25')];
  expect(Math.abs(before.firms.indexOf('A') - before.firms.indexOf('C'))).toBe(1);
  expect(before.correlations[3 * before.firms.indexOf('A') + before.firms.indexOf('C')]).toBeCloseTo(1, 12);
  expect(after.correlations[1]).toBeCloseTo(-1, 12);
  expect(after.leftOut).toEqual([{ firm: 'B', text: 'It has passed its exit date.' }]);
  expect(mapOn('2022-06-24').firms).toEqual([]);
});
