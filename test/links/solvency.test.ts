import { describe, expect, test } from 'vitest';
import type { Results } from '../../src/analyses/results';
import { withDefaults } from '../../src/analyses/settings';
import { prepare, solvency } from '../../src/analyses/solvency';
import { besideSrisk } from '../../src/analyses/solvency/beside-srisk';
import { withLossSettings } from '../../src/analyses/solvency/capital';
import { day, isoDay } from '../../src/dataset/calendar';
import type { Dataset } from '../../src/dataset/dataset';
import { plainLoops } from '../../src/models/hot-loops';
import { normalCdf } from '../../src/numerics/normal';
import { table } from '../engine/small-dataset';
import { at, DAYS, figuresOn, largestGap, listedDataset, sriskResults } from '../srisk/simulated';
import { notesOn, ownColumn, relativeError, run, systemSeries } from './runs';

const DATE = '2020-06-26';
const insurers = (changes: Parameters<typeof listedDataset>[0] = {}) =>
  listedDataset({ A: { sector: 'life', ...changes.A }, B: { sector: 'reinsurance', ...changes.B } });
const withTables = (dataset: Dataset, tables: Dataset['tables']): Dataset => ({
  ...dataset,
  tables: { ...dataset.tables, ...tables },
});
const usual = await run(solvency, insurers(), { barrier: 0.5 });

describe('the figures', () => {
  test('start with the first week that ends 261 trading days', () => {
    expect([usual.dates[0], usual.dates.at(-1) as number].map(isoDay)).toEqual(['2019-01-04', '2021-12-31']);
    expect(new Set(systemSeries(usual, 'firms'))).toEqual(new Set([3]));
    expect(usual.warnings).toEqual(['The dataset has no risk-free rate, so 2% is used.']);
  });

  test('are the closed form for assets that are a power of the index, at a negative rate', async () => {
    const dataset = insurers();
    const index = dataset.tables.indices.columns.get('Broad') as Float64Array;
    const assets = index.map((level) => 50 * Math.sqrt(level));
    const safe = withTables(dataset, {
      market_caps: table(DAYS, { A: assets.map((value) => value - 40 * Math.exp(0.005)) }),
      liabilities: table(['2018-12-31', '2020-12-31'], { A: [400, 400] }),
      rates: table(DAYS, { risk_free: Array.from(DAYS, () => -0.005) }),
    });
    const figure = figuresOn(await run(solvency, safe, { premium: 0.08 }), DATE);
    const [last, volatility] = [assets[at(DATE)], figure('A', 'asset_volatility')];
    expect(figure('A', 'asset_value')).toBeCloseTo(last, 9);
    expect(figure('A', 'asset_beta')).toBeCloseTo(0.5, 10);
    expect(figure('A', 'correlation')).toBe(0.999);
    expect(figure('A', 'distance')).toBeCloseTo((Math.log(last / 40) + 0.035) / volatility - volatility / 2, 9);
    expect(figure('A', 'distance')).toBeGreaterThan(25);
  });

  test('give each firm Vasicek’s capital, and each group the sum', () => {
    const figure = figuresOn(usual, DATE);
    const total = (metric: string) => figure('A', metric) + figure('B', metric) + figure('C', metric);
    const concentration = ['A', 'B', 'C'].reduce(
      (sum, id) => sum + (figure(id, 'liabilities') / total('liabilities')) ** 2,
      0,
    );
    expect(figure('all', 'concentration')).toBeCloseTo(concentration, 14);
    const rho = figure('A', 'correlation') + concentration * (1 - figure('A', 'correlation'));
    const stressed = normalCdf((Math.sqrt(rho) * 2.5758293035489 - figure('A', 'distance')) / Math.sqrt(1 - rho));
    expect(relativeError(figure('A', 'capital'), 0.25 * figure('A', 'liabilities') * stressed)).toBeLessThan(1e-10);
    expect(figure('life', 'capital', 'sector')).toBe(figure('A', 'capital') + figure('C', 'capital'));
    expect(figure('all', 'capital_to_assets')).toBe(total('capital') / total('assets'));
  });

  test('take the squared correlation if asked', async () => {
    const squared = await run(solvency, insurers(), { barrier: 0.5, assetCorrelation: 'squared' });
    expect(figuresOn(squared, DATE)('B', 'correlation')).toBe(figuresOn(usual, DATE)('B', 'correlation') ** 2);
  });

  test('depend neither on the unit of amounts nor on the order of the firms', async () => {
    const dataset = insurers();
    for (const own of [dataset.tables.market_caps, dataset.tables.liabilities, dataset.tables.assets])
      for (const [id, values] of own.columns)
        own.columns.set(
          id,
          values.map((value) => 1e6 * value),
        );
    const scaled = await run(solvency, { ...dataset, firms: dataset.firms.toReversed() }, { barrier: 0.5 });
    const expected = systemSeries(usual, 'capital_to_assets');
    const errors = systemSeries(scaled, 'capital_to_assets').map((value, t) => relativeError(value, expected[t]));
    expect(Math.max(...errors)).toBeLessThan(1e-8);
  });
});

describe('the page’s short cuts give a run’s own digits', () => {
  test('for the loss given default and the confidence', async () => {
    const changed = { lgd: 0.6, confidence: 0.9 };
    const expected = await run(solvency, insurers(), { barrier: 0.5, ...changed });
    expect(largestGap(withLossSettings(usual, insurers().firms, changed).frames, expected.frames)).toBe(0);
    expect(largestGap(usual.frames, expected.frames)).toBeGreaterThan(0);
  });

  test('for another barrier', () => {
    const { parts } = prepare(insurers(), withDefaults(solvency, {}));
    const question = { dates: [day(DATE), day('1999-01-01')], barriers: [0.5] };
    const answers = parts?.barriers(question as never, plainLoops) as Results[];
    expect(largestGap(answers[0].frames, [usual.frames[usual.dates.indexOf(day(DATE))]])).toBe(0);
  });
});

test('beside SRISK, a firm that lacks either figure counts in neither total', () => {
  const srisk = sriskResults(insurers({ B: { exit: day('2020-01-01') } }), { frequency: 'weekly' });
  const totals = besideSrisk(usual, srisk, ['A', 'B', 'C']);
  const [t, own, other] = [usual.dates.indexOf(day(DATE)), figuresOn(usual, DATE), figuresOn(srisk, DATE)];
  expect([totals.firms[0], totals.firms[t]]).toEqual([3, 2]);
  expect(totals.capital[t]).toBe(own('A', 'capital') + own('C', 'capital'));
  expect(totals.srisk[t]).toBe(other('all', 'srisk'));
  expect(besideSrisk(usual, srisk, ['B']).capital[t]).toBeNaN();
});

describe('a firm is left out by name, and the others go on', () => {
  test('for a year after a gap of over five days, but not after a shorter one', async () => {
    const dataset = insurers();
    ownColumn(dataset.tables.market_caps, 'A').fill(Number.NaN, at('2020-03-02'), at('2020-03-09'));
    ownColumn(dataset.tables.market_caps, 'B').fill(0, at('2020-03-02'), at('2020-03-16'));
    const results = await run(solvency, dataset);
    expect(notesOn(results, '2020-03-13')).toEqual(['B: It has no market cap.']);
    expect(notesOn(results, DATE)).toEqual(['B: It lacks a market cap on some of the last 261 trading days.']);
    expect(notesOn(results, '2021-03-19')).toEqual([]);
    expect(figuresOn(results, DATE)('B', 'capital')).toBeNaN();
    expect(systemSeries(results, 'capital').every(Number.isFinite)).toBe(true);
  });

  test('with a flat cap, past its exit, or as a subsidiary', async () => {
    const dataset = insurers({ A: { exit: day('2021-06-01') }, B: { parent: 'A', parentFrom: day('2020-06-01') } });
    ownColumn(dataset.tables.market_caps, 'C').fill(70, 0, at('2019-06-03'));
    const results = await run(solvency, dataset);
    expect(notesOn(results, '2019-06-07')).toEqual([expect.stringMatching(/^C: Its market cap is unchanged/)]);
    expect(notesOn(results, DATE)).toEqual([expect.stringMatching(/^B: It is a subsidiary of Alder/)]);
    expect(notesOn(results, '2021-06-04')).toEqual(['A: It has passed its exit date.']);
  });
});

test('a single firm, and firms that are not insurers, come with a caution', async () => {
  expect(notesOn(await run(solvency, listedDataset()), DATE)).toEqual([expect.stringMatching(/^With one firm/)]);
  expect((await run(solvency, listedDataset(), { scope: 'all' })).warnings.join()).toMatch(/not insurers/);
});

test.each([
  [/needs daily market caps.*"market_caps" table/, withTables(insurers(), { market_caps: undefined })],
  [/needs a market index/, withTables(insurers(), { indices: undefined })],
  [/no firm has an insurance sector.*scope=all/, listedDataset({ C: { sector: 'bank' } })],
  [
    /needs 261 daily levels, and it has 100/,
    withTables(insurers(), { indices: table(DAYS.slice(0, 100), { Broad: DAYS.slice(0, 100) }) }),
  ],
])('refuses with %s', async (message, dataset) => {
  await expect(run(solvency, dataset)).rejects.toThrow(message);
});
