import { describe, expect, test } from 'vitest';
import { marketOf } from '../../src/analyses/market/market';
import { withDefaults } from '../../src/analyses/settings';
import { spillover } from '../../src/analyses/spillover';
import { largestFirms } from '../../src/analyses/spillover/members';
import { basketReturns, NO_CAPS } from '../../src/analyses/spillover/returns';
import { allWarnings } from '../../src/analyses/warnings';
import { day, isoDay } from '../../src/dataset/calendar';
import type { Dataset } from '../../src/dataset/dataset';
import { at, DAYS, figuresOn, largestGap, listedDataset, normals } from '../srisk/simulated';
import { notesOn, ownColumn, run, systemSeries } from './runs';

const DATE = '2021-06-25';
const FIRMS = { between: 'firm', window: 52 };
const without = (dataset: Dataset, name: keyof Dataset['tables']): Dataset => ({
  ...dataset,
  tables: { ...dataset.tables, [name]: undefined },
});
const usual = await run(spillover, listedDataset());

describe('an industry’s return', () => {
  function banks(dataset: Dataset, changed = {}) {
    const returnsOf = basketReturns(marketOf(dataset, 'first'), dataset.firms, withDefaults(spillover, changed));
    return returnsOf({ name: 'banking', label: 'the banks', firms: dataset.firms.slice(0, 2) });
  }
  const [a, b] = listedDataset().tables.prices.columns.values();

  test('is that of holding its firms, by the caps of the day before or equally', () => {
    expect(banks(listedDataset()).returns[500]).toBeCloseTo(Math.log((a[500] + b[500]) / (a[499] + b[499])), 14);
    const equal = Math.log((a[500] / a[499] + b[500] / b[499]) / 2);
    expect(banks(listedDataset(), { weights: 'equal' }).returns[500]).toBeCloseTo(equal, 14);
  });

  test.each([{ exit: DAYS[500] }, { parent: 'A' }])('leaves out a firm with %o', (B) => {
    expect(banks(listedDataset({ B })).returns[500]).toBeCloseTo(Math.log(a[500] / a[499]), 14);
  });

  test('names a firm that has no caps to count by', () => {
    const dataset = listedDataset();
    dataset.tables.market_caps.columns.delete('B');
    expect(banks(dataset).caution).toMatch(/mostly missing for Birch/);
  });
});

describe('the figures', () => {
  test('start with the 120th week, and agree with each other', () => {
    expect(isoDay(usual.dates[0])).toBe('2020-04-17');
    const figure = (name: string, metric: string) => figuresOn(usual, DATE)(name, metric, 'industry');
    const [toBanks, toInsurers] = [figure('insurance>banking', 'pairwise'), figure('banking>insurance', 'pairwise')];
    expect([figure('banking', 'from_others'), figure('banking', 'to_others')]).toEqual([toBanks, toInsurers]);
    expect(figure('banking', 'net')).toBe(toInsurers - toBanks);
    expect(figure('banking>insurance', 'net_pairwise')).toBe(toInsurers - toBanks);
    expect(figure('banking', 'own') + toBanks).toBeCloseTo(1, 14);
    expect(figuresOn(usual, DATE)('all', 'spillover')).toBe((toBanks + toInsurers) / 2);
  });

  test('find the firm whose turbulence comes a week before another’s', async () => {
    const dataset = listedDataset();
    const storms = normals(DAYS.length, 'storms');
    for (const [id, delay] of [
      ['A', 5],
      ['C', 0],
    ] as const) {
      let price = 100;
      const sizeOn = (t: number) => (storms[Math.floor((t - delay) / 10)] > 1 ? 0.05 : 0.01);
      dataset.tables.prices.columns.set(
        id,
        normals(DAYS.length, id).map((z, t) => (price *= Math.exp(z * sizeOn(t)))),
      );
    }
    expect(figuresOn(await run(spillover, dataset, { between: 'firm' }), DATE)('C>A', 'net_pairwise')).toBeGreaterThan(
      0.2,
    );
  });

  test('need no index, and do not depend on the order of the firms', async () => {
    const dataset = without(listedDataset(), 'indices');
    const results = await run(spillover, { ...dataset, firms: dataset.firms.toReversed() });
    expect(largestGap(results.frames, usual.frames)).toBe(0);
  });

  test('are equally weighted without caps, and say so', async () => {
    const results = await run(spillover, without(listedDataset(), 'market_caps'));
    expect(largestGap(results.frames, (await run(spillover, listedDataset(), { weights: 'equal' })).frames)).toBe(0);
    expect([results, usual].map(({ warnings }) => warnings.includes(NO_CAPS))).toEqual([true, false]);
  });
});

test('the largest firms come from each industry in turn', () => {
  const dataset = listedDataset();
  for (const [id, cap] of Object.entries({ A: 200, B: 300, C: 1 })) ownColumn(dataset.tables.market_caps, id).fill(cap);
  expect(largestFirms(dataset, dataset.firms, 2).map(({ id }) => id)).toEqual(['B', 'C']);
});

describe('what spoils a window is named, and the other dates come out', () => {
  test('a series that is flat throughout', async () => {
    const dataset = listedDataset();
    ownColumn(dataset.tables.prices, 'B').fill(10);
    const results = await run(spillover, dataset, FIRMS);
    expect(notesOn(results, DATE)).toEqual(['B: It is flat: its price is unchanged on most days.']);
    expect(new Set(systemSeries(results, 'series'))).toEqual(new Set([2]));
  });

  test('a suspension', async () => {
    const dataset = listedDataset();
    const prices = ownColumn(dataset.tables.prices, 'B');
    prices.fill(prices[at('2020-01-06')], at('2020-01-06'), at('2020-03-02'));
    const results = await run(spillover, dataset, FIRMS);
    expect(notesOn(results, '2020-06-26')).toEqual([expect.stringMatching(/^B: It is flat: its price stands still/)]);
    expect(['2019-12-27', '2020-06-26', DATE].map((date) => figuresOn(results, date)('all', 'series'))).toEqual([
      3, 2, 3,
    ]);
  });

  test('a gap', async () => {
    const dataset = listedDataset();
    ownColumn(dataset.tables.prices, 'C').fill(Number.NaN, at('2020-01-06'), at('2020-02-03'));
    const results = await run(spillover, dataset, { window: 52 });
    expect(notesOn(results, '2020-06-26')).toEqual([
      expect.stringMatching(/leaves out the industry "insurance", as it has a gap/),
      'There is no result, as fewer than two series are left.',
    ]);
    const lost = results.dates.filter((_, t) => Number.isNaN(systemSeries(results, 'spillover')[t]));
    expect([isoDay(lost[0]), lost.length]).toEqual(['2020-01-17', 54]);
  });

  test('a copy of another series', async () => {
    const dataset = listedDataset();
    ownColumn(dataset.tables.prices, 'B').set(dataset.tables.prices.columns.get('A') as Float64Array);
    const results = await run(spillover, dataset, FIRMS);
    expect(notesOn(results, DATE)).toEqual([expect.stringMatching(/^B: .* follows from the other series/)]);
    expect(systemSeries(results, 'spillover').every(Number.isFinite)).toBe(true);
  });

  test('an explosive VAR, which keeps its figures', async () => {
    const dataset = listedDataset();
    const [prices, start] = [ownColumn(dataset.tables.prices, 'C'), at('2021-11-01')];
    for (let t = start; t < prices.length; t++) prices[t] *= Math.exp((-1) ** t * 0.01 * 1.08 ** (t - start));
    const results = await run(spillover, dataset);
    const last = figuresOn(results, '2021-12-31');
    expect(last('all', 'largest_root')).toBeGreaterThan(1.2);
    expect(last('all', 'spillover')).toBeGreaterThan(0);
    expect(allWarnings(results).join('\n')).toMatch(/2021-12-31: The VAR is explosive.*the industry "insurance"/);
    expect(notesOn(results, DATE)).toEqual([]);
  });

  test('too many series, until one leaves', async () => {
    const results = await run(spillover, listedDataset({ B: { exit: day('2021-01-04') } }), {
      between: 'firm',
      window: 10,
      lags: 2,
    });
    expect(notesOn(results, '2020-06-26')).toEqual([
      'There is no result, as the window of 10 weeks is too short for 3 series with 2 lags, which need 12.',
    ]);
    expect(figuresOn(results, DATE)('all', 'series')).toBe(2);
    expect(results.warnings.join()).toMatch(/overstates spillovers/);
  });
});

test.each([
  [
    /too short for 3 series with 2 lags.*Set it to 12 or more/,
    listedDataset(),
    { between: 'firm', window: 11, lags: 2 },
  ],
  [/It is 300 weeks, and Three firms has returns for 209/, listedDataset(), { window: 300 }],
  [/both banks and insurers.*only the industry "banking"/, listedDataset(), { scope: 'banking' }],
  [/share prices of two or more firms/, without(listedDataset(), 'prices'), {}],
])('refuses with %s', async (message, dataset, changed) => {
  await expect(run(spillover, dataset, changed)).rejects.toThrow(message);
});
