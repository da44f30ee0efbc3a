import { describe, expect, test } from 'vitest';
import { namesAt } from '../../src/analyses/results';
import { parseSetting, settingFields, withDefaults } from '../../src/analyses/settings';
import { prepare, srisk } from '../../src/analyses/srisk';
import { allWarnings } from '../../src/analyses/warnings';
import { day, isoDay } from '../../src/dataset/calendar';
import type { Dataset, Table } from '../../src/dataset/dataset';
import { GROUP_LEVELS } from '../../src/dataset/groups';
import { differences } from '../../src/dataset/weekly';
import { table } from '../engine/small-dataset';
import { at, DAYS, figuresOn, largestGap, listedDataset, sriskResults } from './simulated';

const base = sriskResults(listedDataset());
const column = ({ columns }: Table, name: string) => columns.get(name) as Float64Array;
const IDS = ['A', 'B', 'C'];

function changed(change: (tables: ReturnType<typeof listedDataset>['tables']) => unknown) {
  const dataset = listedDataset();
  change(dataset.tables);
  return dataset;
}
const withTables = (tables: Dataset['tables']): Dataset => ({ ...listedDataset(), tables });

describe('the figures', () => {
  const figure = figuresOn(base, '2020-12-31');

  test('betas average to those of the simulation', () => {
    const daily = base.dates.map((date) => figuresOn(base, isoDay(date)));
    for (const [i, beta] of [1.5, 1, 0.5].entries())
      expect(Math.abs(daily.reduce((total, of) => total + of(IDS[i], 'beta'), 0) / daily.length - beta)).toBeLessThan(
        0.12,
      );
  });

  test('a firm’s follow the formulas, at 5.5% in Europe and 8% elsewhere', () => {
    for (const [id, k, debt] of [
      ['A', 0.055, 5000],
      ['B', 0.08, 900],
    ] as const) {
      const cap = column(listedDataset().tables.market_caps, id)[at('2020-12-31')];
      const shortfall = k * debt - (1 - k) * 0.6 ** figure(id, 'beta') * cap;
      expect(figure(id, 'shortfall')).toBeCloseTo(shortfall, 9);
      expect(figure(id, 'srisk')).toBeCloseTo(Math.max(0, shortfall), 9);
      expect(figure(id, 'leverage')).toBeCloseTo((debt + cap) / cap, 9);
    }
    expect(figure('A', 'srisk_to_assets')).toBe(figure('A', 'srisk') / 5300);
    expect(figure('C', 'srisk_to_assets')).toBe(figure('C', 'srisk') / (2000 + figure('C', 'market_cap')));
  });

  test('groups add up to the system, weight by cap and take their own GDP', () => {
    const total = figure('all', 'srisk');
    expect(total).toBeGreaterThan(0);
    for (const level of [...GROUP_LEVELS, 'firm'] as const) {
      const sumOf = (of: (name: string) => number) => namesAt(base, level).reduce((sum, name) => sum + of(name), 0);
      expect(sumOf((name) => figure(name, 'srisk', level))).toBeCloseTo(total, 9);
      expect(sumOf((name) => figure(name, 'srisk_share', level))).toBeCloseTo(1, 12);
      for (const metric of ['mes', 'lrmes']) {
        const weighted = sumOf((name) => figure(name, metric, level) * figure(name, 'market_cap', level));
        expect(weighted / figure('all', 'market_cap')).toBeCloseTo(figure('all', metric), 12);
      }
    }
    expect(figure('DE', 'srisk_to_gdp', 'country')).toBe(figure('A', 'srisk') / 3300);
    expect(figure('life', 'srisk_to_gdp', 'sector')).toBe(figure('C', 'srisk') / 24_300);
    expect(figure('all', 'srisk_to_gdp')).toBe(total / 24_300);
  });

  test('the capital settings act as described', () => {
    const settings = { capitalRatio: 0.1, separateAccounts: 0.4, lrmes: 'mes', balanceSheet: 'reported' } as const;
    const other = figuresOn(sriskResults(listedDataset(), settings), '2020-12-31');
    const kept = Math.exp(-18 * figure('C', 'mes'));
    expect(other('C', 'shortfall')).toBeCloseTo(0.1 * (2000 - 0.6 * 500) - 0.9 * kept * figure('C', 'market_cap'), 9);
    expect(other('A', 'liabilities')).toBe(4000);
  });

  test('a week carries its last trading day under its Friday', () => {
    const shut = changed(({ indices }) =>
      column(indices, 'Broad').fill(Number.NaN, at('2020-04-10'), at('2020-04-13')),
    );
    const [daily, weekly] = [sriskResults(shut), sriskResults(shut, { frequency: 'weekly' })];
    expect(weekly.dates).toEqual(Array.from({ length: 209 }, (_, week) => day('2018-01-05') + 7 * week));
    const days = weekly.dates.map(
      (date) => daily.frames[daily.dates.indexOf(date === day('2020-04-10') ? date - 1 : date)],
    );
    expect(largestGap(weekly.frames, days)).toBe(0);
  });

  test('expanding estimation owes nothing to later returns', () => {
    const crashed = changed(({ prices, indices }) => {
      for (const values of [column(prices, 'A'), column(indices, 'Broad')])
        for (let t = at('2020-07-01'); t < values.length; t++) values[t] /= 2;
    });
    const [calm, crash] = [listedDataset(), crashed].map((each) => sriskResults(each, { estimation: 'expanding' }));
    const until = calm.dates.indexOf(day('2020-07-02'));
    expect(calm.dates[0]).toBe(day('2019-01-01'));
    expect(largestGap(calm.frames.slice(0, until), crash.frames.slice(0, until))).toBe(0);
    expect(figuresOn(crash, '2020-07-02')('A', 'volatility')).toBeGreaterThan(0.05);
    expect(calm.models?.slice(0, 3).map((model) => model.until)).toEqual(['2018-12-31', '2019-12-31', '2020-12-31']);
  });
});

describe('the same figures come from', () => {
  test('prices in other units, and firms in another order', () => {
    const pence = changed(({ prices }) =>
      prices.columns.set(
        'A',
        column(prices, 'A').map((price) => 100 * price),
      ),
    );
    expect(largestGap(sriskResults({ ...pence, firms: pence.firms.toReversed() }).frames, base.frames)).toBeLessThan(
      1e-6,
    );
  });

  test('returns as from prices, where the firms and the market have different holidays', () => {
    const { prices, ...others } = changed(({ indices }) => column(indices, 'Broad').fill(Number.NaN, 300, 302)).tables;
    const open = (_: number, t: number) => t !== 500 && t !== 501;
    const each = (of: (id: string) => Float64Array) =>
      table(DAYS.filter(open), Object.fromEntries(IDS.map((id) => [id, of(id)])));
    const quoted = (id: string) => column(prices, id).filter(open);
    const fromPrices = sriskResults(withTables({ ...others, prices: each(quoted) }));
    const fromReturns = sriskResults(
      withTables({ ...others, returns: each((id) => differences(quoted(id).map(Math.log))) }),
    );
    expect(largestGap(fromReturns.frames, fromPrices.frames)).toBeLessThan(1e-6);
  });

  test('an index chosen by name as from the same one put first', () => {
    const alone = changed(({ indices }) => indices.columns.delete('Broad'));
    const named = sriskResults(listedDataset(), { market: 'narrow' });
    expect(largestGap(named.frames, sriskResults(alone).frames)).toBe(0);
    expect(largestGap(named.frames, base.frames)).toBeGreaterThan(0.1);
  });
});

describe('a firm is left out, and the others go on,', () => {
  const hole = (from: number, to?: number) => changed(({ prices }) => column(prices, 'B').fill(Number.NaN, from, to));
  test.each<[string, Dataset]>([
    ['It has passed its exit date.', listedDataset({ B: { exit: day('2020-06-01') } })],
    ['It is a subsidiary of Alder, which is in the sample.', listedDataset({ B: { parent: 'A' } })],
    ['It has no share return.', hole(at('2020-05-25'), at('2020-06-19'))],
    ['It has fewer than 100 daily returns to fit a model on.', hole(90)],
    ['Its price is unchanged on most days', changed(({ prices }) => column(prices, 'B').fill(7, 400))],
    ['market did not converge.', changed(({ prices, indices }) => prices.columns.set('B', column(indices, 'Broad')))],
  ])('%s', (reason, dataset) => {
    const results = sriskResults(dataset);
    const figure = figuresOn(results, '2020-06-01');
    expect(
      allWarnings(results)
        .filter((text) => text.startsWith('B is left out'))
        .join(),
    ).toContain(reason);
    expect([figure('B', 'beta'), figure('B', 'srisk'), figure('all', 'firms')]).toEqual([Number.NaN, Number.NaN, 2]);
    expect(figure('A', 'srisk')).toBe(figuresOn(base, '2020-06-01')('A', 'srisk'));
  });

  test('and a fit that did not converge shows no figure', () => {
    const { models } = sriskResults(
      changed(({ prices, indices }) => prices.columns.set('B', column(indices, 'Broad'))),
    );
    expect(models?.filter(({ converged }) => !converged)).toEqual([
      {
        subject: 'B',
        model: 'DCC',
        observations: 1044,
        converged: false,
        parameters: {},
        atBound: [],
        diagnostics: {},
      },
    ]);
  });
});

test('a firm with no cap keeps its return-based figures, and as a parent does not displace its subsidiary', () => {
  const dataset = listedDataset({ C: { parent: 'A' } });
  dataset.tables.market_caps.columns.delete('A');
  const results = sriskResults(dataset);
  const [figure, before] = [results, base].map((each) => figuresOn(each, '2020-06-01'));
  expect([figure('A', 'lrmes'), figure('A', 'srisk')]).toEqual([before('A', 'lrmes'), Number.NaN]);
  expect(figure('Europe', 'srisk', 'region')).toBeNaN();
  expect(figure('all', 'srisk')).toBe(before('America', 'srisk', 'region'));
  expect(allWarnings(results).join()).toContain('It has no market cap');
});

test('a price that stands still is pointed out; past an exit date it is no part of the fit', () => {
  const padded = changed(({ prices }) => column(prices, 'B').fill(column(prices, 'B')[899], 900));
  expect(allWarnings(sriskResults(padded)).join()).toContain(
    `${isoDay(DAYS[921])} to 2021-12-31: The share price of Birch`,
  );
  const { models } = sriskResults({ ...padded, firms: listedDataset({ B: { exit: DAYS[900] } }).firms });
  expect(models?.find(({ subject }) => subject === 'B')?.observations).toBe(899);
});

test('prices alone give the return-based figures, equally weighted, and name the tables for the rest', () => {
  const { prices, indices } = listedDataset().tables;
  const results = sriskResults(withTables({ prices, indices }));
  const figure = figuresOn(results, '2020-06-01');
  expect(new Set(results.columns.map(({ metric }) => metric))).toEqual(
    new Set(['lrmes', 'mes', 'beta', 'volatility', 'correlation', 'firms']),
  );
  expect(figure('all', 'mes')).toBeCloseTo(IDS.reduce((sum, id) => sum + figure(id, 'mes'), 0) / 3, 14);
  expect(results.warnings.join()).toMatch(/weight firms equally.*"market_caps".*"liabilities".*"gdp"/);
});

describe('is refused', () => {
  const { prices, indices } = listedDataset().tables;
  const index = (keep: (t: number) => boolean) =>
    table(DAYS, { Broad: column(indices, 'Broad').map((level, t) => (keep(t) ? level : Number.NaN)) });
  test.each([
    ['need share prices', { indices }, {}],
    ['need a market index', { prices }, {}],
    ['has no index "DAX". Choose from: Broad, Narrow.', { prices, indices }, { market: 'DAX' }],
    ['It has 49 returns', { prices, indices: index((t) => t < 50) }, {}],
    ['Its levels are not daily', { prices, indices: index((t) => t % 5 === 0) }, {}],
    ['has no such year', { prices, indices: index((t) => t < 200) }, { estimation: 'expanding' as const }],
    ['unchanged on most days', { prices, indices: table(DAYS, { Flat: Array.from(DAYS, () => 5) }) }, {}],
  ])('%s', (message, tables, settings) => {
    const run = () => {
      prepare(withTables(tables), withDefaults(srisk, settings));
      sriskResults(withTables(tables), settings);
    };
    expect(run).toThrow(expect.objectContaining({ name: 'InputError', message: expect.stringContaining(message) }));
  });
});

test('every default can be typed back in, and the capital ratio takes a fraction', () => {
  const typed = settingFields(srisk).map(({ key, default: value }) => [key, parseSetting(srisk, key, `${value}`)]);
  expect(Object.fromEntries(typed)).toEqual(withDefaults(srisk, {}));
  expect(parseSetting(srisk, 'capitalRatio', '0.055')).toBe(0.055);
  expect(() => parseSetting(srisk, 'capitalRatio', '8')).toThrow(
    'Give a number from 0 to 0.5; the default is regional.',
  );
});
