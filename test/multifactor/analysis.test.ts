import { expect, test } from 'vitest';
import type { Settings } from '../../src/analyses/analysis';
import { multifactor, prepare } from '../../src/analyses/multifactor';
import { possibleShocks } from '../../src/analyses/multifactor/indices';
import type { Level, Results } from '../../src/analyses/results';
import { withDefaults } from '../../src/analyses/settings';
import { allWarnings } from '../../src/analyses/warnings';
import { day, isoDay } from '../../src/dataset/calendar';
import type { Dataset, Table } from '../../src/dataset/dataset';
import { meanOfKnown, norm, sum } from '../../src/numerics/vectors';
import { runAnalysis } from '../../src/workers/run-analysis';
import { DAYS, figure, poolOf, requestFor, smallMarket } from './small-market';

const market = smallMarket();
const run = (dataset: Dataset, changed?: Settings): Promise<Results> =>
  runAnalysis(poolOf(1).pool, requestFor(dataset, changed));
const column = (table: 'indices' | 'prices', name: string): Float64Array =>
  market.tables[table]?.columns.get(name) as Float64Array;
const tableOf = (columns: Record<string, Float64Array>): Table => ({
  dates: DAYS,
  columns: new Map(Object.entries(columns)),
});
const withTables = (tables: Dataset['tables']): Dataset => ({ ...market, tables: { ...market.tables, ...tables } });
const reader =
  (results: Results) =>
  (level: Level, name: string, metric: string): number =>
    figure(results, level, name, metric).value;

test('shortfalls follow from LRMES and add up', async () => {
  const results = await run(market, { separateAccounts: 0.4 });
  const value = reader(results);
  const [a, b, c, d] = ['A', 'B', 'C', 'D'].map((id) => value('firm', id, 'lrmes'));
  expect(a).toBeGreaterThan(c);
  expect(c).toBeGreaterThan(b);
  const srisk = [55 - 0.945 * 30 * (1 - a), 0.055 * 540 - 0.945 * 20 * (1 - b), 27.5 - 0.945 * 10 * (1 - c)];
  for (const [i, id] of ['A', 'B', 'C'].entries()) expect(value('firm', id, 'srisk')).toBeCloseTo(srisk[i], 10);
  expect(value('firm', 'D', 'shortfall')).toBeCloseTo(8 - 0.92 * 40 * (1 - d), 10);
  expect(figure(results, 'firm', 'D', 'srisk')).toEqual({ value: 0, error: 0 });
  expect(figure(results, 'firm', 'A', 'srisk').error).toBeCloseTo(
    0.945 * 30 * figure(results, 'firm', 'A', 'lrmes').error,
    10,
  );
  expect(value('system', 'all', 'srisk')).toBeCloseTo(sum(srisk), 10);
  expect(value('system', 'all', 'lrmes')).toBeCloseTo(0.3 * a + 0.2 * b + 0.1 * c + 0.4 * d, 10);
  expect(value('industry', 'banking', 'srisk_share')).toBeCloseTo((srisk[0] + srisk[2]) / sum(srisk), 10);
  expect(value('country', 'DE', 'srisk_to_gdp')).toBeCloseTo((srisk[0] + srisk[1]) / 3000, 10);
  expect(value('firm', 'C', 'leverage')).toBe(51);
  expect(value('system', 'all', 'crashes')).toBeGreaterThanOrEqual(150);
  expect(allWarnings(results)).toEqual([expect.stringContaining('bounded at 10%')]);
});

test('the errors of firms, totals and shares match their spread over seeds', async () => {
  const runs: Results[] = [];
  for (let seed = 0; seed < 25; seed++) runs.push(await run(market, { seed }));
  for (const [level, name, metric] of [
    ['firm', 'A', 'lrmes'],
    ['system', 'all', 'srisk'],
    ['country', 'FR', 'srisk_share'],
  ] as const) {
    const figures = runs.map((results) => figure(results, level, name, metric));
    const mean = meanOfKnown(figures.map(({ value }) => value));
    const spread = norm(figures.map(({ value }) => value - mean)) / Math.sqrt(runs.length - 1);
    // Three standard errors of a standard deviation from 25 runs.
    expect(Math.abs(spread / meanOfKnown(figures.map(({ error }) => error)) - 1)).toBeLessThan(0.43);
  }
});

test('a domestic crash is 1.6 annual volatilities of each country that has an index', async () => {
  const results = await run(market, { shock: 'domestic' });
  const levels = column('indices', 'FR').subarray(0, DAYS.indexOf(day('2013-06-28')) + 1);
  const returns = levels.slice(1).map((level, t) => Math.log(level / levels[t]));
  const deviation = norm(returns.map((each) => each - meanOfKnown(returns))) / Math.sqrt(returns.length - 1);
  const value = reader(results);
  expect(value('country', 'FR', 'decline')).toBeCloseTo(1.6 * deviation * Math.sqrt(252), 10);
  // Gamma has a beta of one on its index, so it falls about as far.
  expect(Math.abs(value('firm', 'C', 'lrmes') - value('country', 'FR', 'decline') - 0.05)).toBeLessThan(0.06);
  expect(value('firm', 'C', 'srisk_to_gdp')).toBeCloseTo(value('firm', 'C', 'srisk') / 2000, 12);
  expect(value('system', 'all', 'crash_probability')).toBeNaN();
  expect(results.frames[0]?.notes).toEqual([{ firm: 'D', text: 'There is no index of its country to crash.' }]);
});

test('a crash that the model all but rules out is called an extrapolation', async () => {
  const results = await run(market, { decline: 0.7 });
  expect(reader(results)('system', 'all', 'crash_probability')).toBeLessThan(1e-5);
  expect(allWarnings(results)).toContainEqual(expect.stringContaining('extrapolates far beyond the data'));
});

test('each firm has its models, and weekly betas that end on the day’s', async () => {
  const results = await run(market);
  const own = results.models?.filter(({ subject }) => subject === 'A') ?? [];
  expect(own.map(({ model, converged, until }) => [model, converged, until])).toEqual(
    ['GJR-GARCH', 'DCC', 'GJR-GARCH of the error, skewed t', 't copula'].map((model) => [model, true, '2013-06-28']),
  );
  expect(Object.keys(own[3].parameters)).toEqual(['degrees', 'rho_world', 'rho_europe', 'rho_country']);
  expect(results.traces?.map(({ name }) => name).join('')).toBe('AAAABBBBCCCCDDD');
  for (const { name, metric, dates, values } of results.traces ?? []) {
    expect([isoDay(dates.at(-1) ?? 0), dates.length]).toEqual(['2013-06-28', values.length]);
    expect(values.at(-1)).toBe(figure(results, 'firm', name, metric).value);
    if (name === 'A') expect(Math.abs(meanOfKnown(values) - (metric === 'beta_country' ? 1.5 : 0))).toBeLessThan(0.2);
  }
});

test('a firm’s figures depend neither on other firms nor on later prices', async () => {
  const later = column('prices', 'B').map((price, t) => (DAYS[t] > day('2013-06-28') ? 3 * price : price));
  const alone = await run(withTables({ prices: tableOf({ B: later }) }));
  expect(figure(alone, 'firm', 'B', 'lrmes')).toEqual(figure(await run(market), 'firm', 'B', 'lrmes'));
});

test('a lone index stands as the world, and prices alone give LRMES', async () => {
  const tables = {
    prices: tableOf({ D: column('prices', 'D') }),
    indices: tableOf({ SP: column('indices', 'world') }),
  };
  const dataset = { ...market, tables };
  const results = await run(dataset);
  expect(results.columns.filter(({ level }) => level === 'firm').map(({ metric }) => metric)).toEqual([
    'lrmes',
    'beta_world',
    'beta_lagged_world',
  ]);
  const named = await run({
    ...market,
    tables: { ...tables, indices: tableOf({ world: column('indices', 'world') }) },
  });
  const [own, other] = [results, named].map((each) => figure(each, 'firm', 'D', 'lrmes'));
  expect(Math.abs(own.value - other.value)).toBeLessThan(3 * Math.hypot(own.error, other.error));
  expect(results.traces).toEqual(named.traces);
  expect(results.warnings.join()).toMatch(/"SP" stands as the world index.*"market_caps".*"liabilities"/);
  expect([possibleShocks(dataset), possibleShocks(market).length]).toEqual([['world'], 3]);
  await expect(run(dataset, { shock: 'europe' })).rejects.toThrow('needs an index named "europe"');
  await expect(run(dataset, { shock: 'domestic' })).rejects.toThrow('needs an index named as a firm’s country');
});

test('a country index that repeats a wider one is crashed through it, and a short one drops out', async () => {
  const [world, europe] = [column('indices', 'world'), column('indices', 'europe')];
  const FR = column('indices', 'FR').slice().fill(Number.NaN, 0, 400);
  const dataset = withTables({ indices: tableOf({ world, europe, DE: europe.map((level) => 7 * level), FR }) });
  const [global, domestic] = [await run(dataset), await run(dataset, { shock: 'domestic' })];
  expect(allWarnings(global).join()).toMatch(/"DE" moves as one.*"FR" has less than three years.*drops out/);
  expect(figure(global, 'firm', 'C', 'lrmes').value).toBeGreaterThan(0.2);
  expect(figure(global, 'firm', 'C', 'beta_country').value).toBeNaN();
  expect(figure(domestic, 'firm', 'A', 'lrmes').value).toBeGreaterThan(0.3);
  expect(allWarnings(domestic).join()).toContain('C is left out, 2013-06-28: The index "FR" has less than three');
});

test('firms that cannot be modelled or counted are left out with a reason', async () => {
  const prices = column('prices', 'A');
  const changes = { SUB: { parent: 'A' }, GONE: { exit: day('2013-06-28') } };
  const columns = {
    A: prices,
    SUB: column('prices', 'B'),
    GONE: prices,
    NEW: prices.slice().fill(Number.NaN, 0, 200),
    DEAD: prices.slice().fill(Number.NaN, 880),
    FLAT: prices.map(() => 5),
    FUND: column('indices', 'DE'),
  };
  const firms = [...Object.keys(columns), 'NONE'].map((id) => ({
    id,
    name: id,
    country: 'DE',
    ...changes[id as keyof typeof changes],
  }));
  const results = await run({ ...withTables({ prices: tableOf(columns) }), firms });
  expect(Object.fromEntries(results.frames[0]?.notes.map(({ firm, text }) => [firm, text]) ?? [])).toEqual({
    SUB: 'It is a subsidiary of A, which is in the sample.',
    GONE: 'It has passed its exit date.',
    NEW: 'It has less than three years of daily returns.',
    DEAD: 'It has no return on the day.',
    FLAT: 'It has no move on most days.',
    FUND: 'It has the same returns as the index "DE".',
    NONE: 'It has no share prices.',
  });
  expect(figure(results, 'system', 'all', 'firms').value).toBe(1);
});

test('a 94% fall on the day is survived, and the bound is pointed out', async () => {
  const fallen = column('prices', 'A').map((price, t) => (DAYS[t] >= day('2013-06-27') ? 0.06 * price : price));
  const results = await run(withTables({ prices: tableOf({ A: fallen }) }), { volatilityBound: 0.03 });
  expect(figure(results, 'firm', 'A', 'lrmes').error).toBeLessThan(0.05);
  expect(allWarnings(results).join()).toContain('The daily volatility of Alpha is above the simulation’s bound');
});

test('dates are period ends with three years behind them, or the day asked for', () => {
  const datesFor = (changed: Settings): string[] =>
    prepare(market, withDefaults(multifactor, changed)).dates.map(isoDay);
  expect(datesFor({})).toEqual(['2012-12-31', '2013-03-31', '2013-06-30']);
  expect(datesFor({ frequency: 'monthly' })).toHaveLength(7);
  expect(datesFor({ date: '2013-02-10' })).toEqual(['2013-02-10']);
  expect(() => datesFor({ date: '2013-02-30' })).toThrow('is not a date');
  expect(() => datesFor({ date: '2011-01-03' })).toThrow('less than three years');
  expect(() => datesFor({ date: '2009-01-03' })).toThrow('no return on the day');
  expect(() => datesFor({ date: '2014-01-03' })).toThrow('to 2013-07-15');
});

test('a dataset with no index or a short one says what it lacks', () => {
  expect(multifactor.lacks(market)).toEqual([]);
  expect(multifactor.lacks(withTables({ indices: undefined }))[0].remedy).toContain('"indices"');
  const short = tableOf({ world: column('indices', 'world').slice().fill(Number.NaN, 0, 300) });
  expect(multifactor.lacks(withTables({ indices: short }))[0].cause).toContain('less than three years');
});

test('a fit that does not converge is flagged, and gives no figure', async () => {
  const returns = tableOf({ B: Float64Array.from(DAYS, () => 2 ** -10) });
  const results = await run(withTables({ prices: tableOf({ A: column('prices', 'A') }), returns }));
  expect(results.models?.filter(({ subject }) => subject === 'B')).toMatchObject([
    { converged: false, parameters: {} },
  ]);
  expect(allWarnings(results).join()).toContain('B is left out, 2013-06-28: It has a fit that did not converge');
  expect(figure(results, 'firm', 'B', 'lrmes').value).toBeNaN();
  expect(figure(results, 'system', 'all', 'firms').value).toBe(1);
});
