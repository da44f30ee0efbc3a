import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { distanceToDefault, equityDays, type ImpliedAssets, impliedAssets } from '../../src/models/solvency/merton';
import { tabulatedCdf, tabulatedDensity } from '../../src/models/solvency/tabulated-normal';
import { concentrationOf, stressedProbability } from '../../src/models/solvency/vasicek';
import { normalCdf, normalQuantile } from '../../src/numerics/normal';
import { sum } from '../../src/numerics/vectors';
import { normals } from '../srisk/simulated';
import { relativeError } from './runs';

const constant = (value: number) => new Float64Array(261).fill(value);

function call(assets: number, barrier: number, rate: number, volatility: number) {
  const d1 = (Math.log(assets / barrier) + rate) / volatility + volatility / 2;
  return assets * normalCdf(d1) - barrier * Math.exp(-rate) * normalCdf(d1 - volatility);
}

function volatilityOf(levels: Float64Array) {
  const changes = levels.slice(1).map((level, t) => Math.log(level / levels[t]));
  const mean = sum(changes) / 260;
  return Math.sqrt((260 * sum(changes.map((change) => (change - mean) ** 2))) / 259);
}

/** A year of levels that ends on `last` and has exactly this sample volatility. */
function path(last: number, volatility: number, name = 'assets') {
  let level = 0;
  const logs = normals(261, name).map((z) => (level += z / 100));
  const stretch = volatility / volatilityOf(logs.map(Math.exp));
  return logs.map((log) => last * Math.exp(stretch * (log - level)));
}

const solve = (equity: Float64Array, barrier: number, rate: number) =>
  impliedAssets(equityDays(equity, constant(barrier), constant(rate))) as ImpliedAssets;

describe('implied assets', () => {
  test.each([
    ['a sound firm', 180, 0.2, 0.03],
    ['a zero rate', 110, 0.15, 0],
    ['a negative rate', 105, 0.1, -0.0075],
    ['assets below the barrier', 60, 0.45, 0.01],
    ['a cap of under a millionth of the barrier', 25, 0.3, 0.02],
    ['a volatility of 300%', 150, 3, 0.02],
  ])('are those from which the equity was priced, with %s', (_, last, volatility, rate) => {
    const assets = path(last, volatility);
    const equity = assets.map((value) => call(value, 100, rate, volatility));
    const found = solve(equity, 100, rate);
    expect(relativeError(found.volatility, volatility)).toBeLessThan(1e-9);
    expect(Math.max(...found.logAssets.map((log, t) => Math.abs(log - Math.log(assets[t]))))).toBeLessThan(1e-9);
  });

  test('reprice any equity on every day, at the volatility of their own changes', () => {
    const between = (min: number, max: number) =>
      fc.integer({ min: 0, max: 1000 }).map((n) => min + ((max - min) * n) / 1000);
    fc.assert(
      fc.property(between(-6, 3), between(0.02, 4), between(-0.05, 0.2), fc.nat(), (power, volatility, rate, name) => {
        const equity = path(100 * 10 ** power, volatility, String(name));
        const found = solve(equity, 100, rate);
        const assets = found.logAssets.map(Math.exp);
        const errors = assets.map((value, t) => relativeError(call(value, 100, rate, found.volatility), equity[t]));
        expect(Math.max(...errors)).toBeLessThan(1e-6);
        expect(relativeError(volatilityOf(assets), found.volatility)).toBeLessThan(1e-6);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  test.each([1e-3, 1e-8, 1e-14])('reprice a cap that collapses in a day to %d of what it was', (left) => {
    const equity = path(80, 0.3).map((value, t) => (t > 250 ? left * value : value));
    const { logAssets, volatility } = solve(equity, 100, -0.005);
    expect(relativeError(call(Math.exp(logAssets[260]), 100, -0.005, volatility), equity[260])).toBeLessThan(1e-8);
    expect(relativeError(volatilityOf(logAssets.map(Math.exp)), volatility)).toBeLessThan(1e-8);
  });

  test('do not exist for a cap that never moves', () => {
    expect(solve(constant(50), 100, 0.02)).toBeUndefined();
  });
});

test('a distance to default of 25 is carried through to a capital above zero', () => {
  const last = 100 * Math.exp(25 * 0.1 - 0.05 + 0.1 ** 2 / 2);
  const equity = path(last, 0.1).map((value) => call(value, 100, 0.02, 0.1));
  const { logAssets, volatility } = solve(equity, 100, 0.02);
  const distance = distanceToDefault({ assets: Math.exp(logAssets[260]), barrier: 100, drift: 0.05, volatility });
  expect(distance).toBeCloseTo(25, 9);
  // ρ* = 0.36, so this is Φ((0.6·15 − 25)/0.8) = Φ(−20).
  const stressed = stressedProbability({ distance, correlation: 0.2, concentration: 0.2 }, 15);
  expect(relativeError(stressed, 2.7536241186062337e-89)).toBeLessThan(1e-8);
});

test('the tabulated normal keeps its stated digits between the nodes', () => {
  for (let x = -9.5; x < 9.5; x += 0.003_91) {
    expect(relativeError(tabulatedCdf(x), normalCdf(x))).toBeLessThan(1e-13);
    expect(relativeError(tabulatedDensity(x), Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI))).toBeLessThan(1e-7);
  }
});

describe('Vasicek’s formula', () => {
  const obligor = { distance: 2, correlation: 0.3, concentration: 0.1 };

  test('averages over the factor to the default probability', () => {
    const factors = Array.from({ length: 1601 }, (_, k) => k / 100 - 8);
    const mean = sum(factors.map((z) => stressedProbability(obligor, z) * Math.exp((-z * z) / 2)));
    expect(mean / 100 / Math.sqrt(2 * Math.PI)).toBeCloseTo(0.022750131948179, 12);
  });

  test('is the default probability with no factor, and all or nothing for a portfolio of one', () => {
    const stress = normalQuantile(0.995);
    expect(stressedProbability({ distance: 2, correlation: 0, concentration: 0 }, stress)).toBe(normalCdf(-2));
    expect(
      [2.5, 2.6].map((distance) => stressedProbability({ ...obligor, distance, concentration: 1 }, stress)),
    ).toEqual([1, 0]);
  });

  test('takes concentration from shares, not amounts', () => {
    expect(concentrationOf([7e9, 7e9, 7e9, 7e9])).toBe(0.25);
    expect(concentrationOf([1, 3])).toBe(0.625);
  });
});
