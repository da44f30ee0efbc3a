// What answers, corrections and repairs do to the figures. The checks here are written by hand, not found.
import { describe, expect, onTestFinished, test } from 'vitest';
import { checksBehind } from '../../src/analyses/checks-behind';
import { analysisNamed } from '../../src/analyses/registry';
import { seriesOf, systemColumn } from '../../src/analyses/results';
import { withDefaults } from '../../src/analyses/settings';
import { type Answers, answered, answerTo, checkedDataset } from '../../src/checks/answers';
import type { Check } from '../../src/checks/check';
import { checkCorrection, corrected } from '../../src/checks/corrections';
import { day } from '../../src/dataset/calendar';
import type { Dataset, Table } from '../../src/dataset/dataset';
import { withValues } from '../../src/dataset/series-part';
import { weekOf } from '../../src/views/exploring/exploration';
import { runAnalysis } from '../../src/workers/run-analysis';
import { localPool } from '../engine/local-pool';
import { DAYS, dipWeek, smallDataset, table, walks, withSpreads } from '../engine/small-dataset';

const [FIRST, LAST] = [DAYS[0], DAYS[DAYS.length - 1]];
const checkOf = (fields: Partial<Check>): Check => ({
  code: 'spread-scale',
  severity: 'blocking',
  table: 'cds',
  from: FIRST,
  to: LAST,
  message: '',
  parts: [],
  share: 0.1,
  ...fields,
});
const treat = (dataset: Dataset, check: Check, answers: Partial<Answers> = {}) =>
  checkedDataset(dataset, answered([check], { answers: [], ...answers }));
const given = (check: Check, choice: 'accept' | 'ignore') => ({ answers: [answerTo(check, choice)] });

async function run(analysis: string, dataset: Dataset, changed = {}) {
  const pool = localPool();
  onTestFinished(() => pool.close());
  return runAnalysis(pool, { analysis, dataset, settings: withDefaults(analysisNamed(analysis), changed) });
}

describe('a blocking check', () => {
  const parts = [{ table: 'cds' as const, column: 'B' }];
  const check = checkOf({ firm: 'B', parts, repair: { action: 'rescale', factor: 0.001, words: 'Divide by 1,000' } });
  const wrong = withValues(smallDataset(), parts, (value) => 1000 * value);
  const pd = (dataset: Dataset) => dipWeek(dataset).value('pd', 'firm', 'B');

  test('sets its values aside, and the results give that as the reason', async () => {
    const { frames } = await run('dip', treat(wrong, check), { precision: 0.1 });
    expect(frames.at(-1)?.notes).toEqual([{ firm: 'B', text: expect.stringContaining('set aside') }]);
  });

  test('is repaired or let through by an answer, of which the later counts', () => {
    expect(pd(treat(wrong, check, given(check, 'accept')))).toBeCloseTo(pd(smallDataset()), 14);
    expect(treat(wrong, check, { answers: [answerTo(check, 'accept'), answerTo(check, 'ignore')] })).toBe(wrong);
  });

  test('changes nothing in a project from before the checks, until it is answered', () => {
    expect(treat(wrong, check, { keepsValues: true })).toBe(wrong);
    expect(pd(treat(wrong, check, { keepsValues: true, ...given(check, 'accept') }))).toBeCloseTo(
      pd(smallDataset()),
      14,
    );
  });

  test('keeps its answer when newer files lengthen it, which a fault elsewhere does not get', () => {
    const others = [
      { ...check, to: LAST + 90 },
      { ...check, from: LAST + 30, to: LAST + 90 },
      { ...check, firm: 'C' },
    ];
    expect(answered(others, given(check, 'accept')).map(({ state }) => state)).toEqual([
      'repaired',
      'set-aside',
      'set-aside',
    ]);
  });

  test('is open again if its repair comes to have another factor than the one accepted', () => {
    const other: Check = { ...check, repair: { action: 'rescale', factor: 0.01, words: 'Divide by 100' } };
    expect(answered([other], given(check, 'accept'))[0].state).toBe('set-aside');
  });

  test('is settled by an earlier exclusion of all its values, but not of some', () => {
    const stateAfter = (to: number) =>
      answered([check], { answers: [], exclusions: [{ ...parts[0], from: FIRST, to }] })[0].state;
    expect([stateAfter(LAST), stateAfter(LAST - 1)]).toEqual(['repaired', 'set-aside']);
  });

  test('stands behind the premium, but not that of other firms alone, nor the tail measures', async () => {
    const checks = answered([check], { answers: [] });
    const [all, insurers] = [
      await run('dip', wrong, { precision: 0.1 }),
      await run('dip', wrong, { precision: 0.1, scope: 'insurance' }),
    ];
    expect(
      [all, insurers, { ...all, analysis: 'tail' }].map((results) => checksBehind(checks, results).length),
    ).toEqual([1, 0, 0]);
  });
});

test.each(['2020-11-02', '2020-11-04'])(
  'a common step on %s that is repaired leaves the correlations as without it',
  (date) => {
    const check = checkOf({
      code: 'common-break',
      severity: 'suspect',
      from: day(date),
      to: day(date),
      repair: { action: 'skip-step', words: '' },
    });
    const clean = smallDataset();
    const stepped = withValues(
      clean,
      clean.firms.map(({ id }) => ({ table: 'cds' as const, column: id, from: day(date) })),
      (value) => 2 * value,
    );
    const correlation = (dataset: Dataset, answers = {}) =>
      dipWeek(treat(dataset, check, answers)).value('correlation', 'firm', 'A');
    const accept = given(check, 'accept');
    expect(correlation(stepped) - correlation(clean)).toBeGreaterThan(0.15);
    // The probit of a doubled spread moves a little more for the same relative change.
    expect(Math.abs(correlation(stepped, accept) - correlation(clean, accept))).toBeLessThan(0.01);
  },
);

test('stale spreads that the user vouches for keep their firm in the sample', () => {
  const stale = withSpreads(smallDataset(), 'A', '2021-03-01', '2021-05-07', 150);
  const check = checkOf({
    code: 'stale',
    severity: 'suspect',
    parts: [{ table: 'cds', column: 'A', from: day('2021-03-02'), to: LAST }],
  });
  expect([{}, given(check, 'ignore')].map((answers) => dipWeek(treat(stale, check, answers)).value('firms'))).toEqual([
    5, 6,
  ]);
});

test('balance sheets are carried further by an answer, or by the setting', async () => {
  const old = smallDataset({ liabilities: table(['2019-06-30'], { A: [310], B: [240] }) });
  const check = checkOf({
    code: 'outdated',
    severity: 'suspect',
    table: 'liabilities',
    repair: { action: 'carry', days: 700, words: '' },
  });
  const last = async (dataset: Dataset, settings = {}) =>
    seriesOf(await run('dip', dataset, { precision: 0.1, ...settings }), systemColumn('liabilities')).values.at(-1);
  expect([
    await last(old),
    await last(treat(old, check, given(check, 'accept'))),
    await last(old, { carryDays: 700 }),
  ]).toEqual([Number.NaN, 550, 550]);
});

test('a thin end is computed and flagged, and is not the default date', async () => {
  const check = checkOf({
    code: 'thin-end',
    severity: 'repaired',
    from: day('2021-04-24'),
    repair: { action: 'end-earlier', words: '' },
  });
  const results = await run('dip', treat(smallDataset(), check), { precision: 0.1 });
  expect([weekOf(results, undefined), weekOf(results, LAST)]).toEqual([day('2021-04-23'), LAST]);
  expect(results.frames.slice(-3).map((frame) => frame?.notes.length)).toEqual([0, 1, 1]);
});

describe('on share prices', () => {
  const [prices, all] = [walks('shares'), walks('shares').columns];
  const index = table(DAYS, {
    market: Array.from(DAYS, (_, t) => [...all.values()].reduce((total, own) => total + own[t], 0)),
  });
  const market = smallDataset({ prices, indices: index, market_caps: prices });

  test('weekly ones are left out of MES with that reason, and still serve the premium’s correlations', async () => {
    const parts = [{ table: 'prices' as const, column: 'A' }];
    const check = checkOf({
      code: 'frequency',
      table: 'prices',
      firm: 'A',
      parts,
      repair: { action: 'not-daily', words: '' },
    });
    const weekly = treat(
      withValues(market, parts, (value, date) => (date % 7 === 1 ? value : Number.NaN)),
      check,
    );
    for (const analysis of ['srisk', 'tail']) {
      const results = await run(analysis, weekly);
      expect(seriesOf(results, { level: 'firm', name: 'A', metric: 'mes' }).values.every(Number.isNaN)).toBe(true);
      expect(results.frames.at(-1)?.notes).toContainEqual({
        firm: 'A',
        text: expect.stringContaining('weekly or monthly'),
      });
    }
    expect(dipWeek(weekly, { correlations: 'equity' }).value('firms')).toBe(6);
  });

  test.each(['srisk', 'tail', 'spillover', 'solvency', 'lcvar'])(
    'in %s no return spans a hole in the index',
    async (analysis) => {
      const [from, to] = [day('2020-01-31'), day('2020-03-16')];
      const check = checkOf({
        code: 'gap',
        severity: 'repaired',
        table: 'indices',
        from,
        to,
        repair: { action: 'skip-gap', words: '' },
      });
      const holed = withValues(
        market,
        [{ table: 'indices', column: 'market', from: from + 1, to: to - 1 }],
        () => Number.NaN,
      );
      // Only the return across the hole can tell these two apart.
      const earlier = (name: 'prices' | 'indices') =>
        [...(holed.tables[name] as Table).columns.keys()].map((column) => ({ table: name, column, to: to - 1 }));
      const shifted = withValues(holed, [...earlier('prices'), ...earlier('indices')], (value) => 4 * value);
      const settings =
        {
          spillover: { window: 30, lags: 1 },
          lcvar: { scope: 'A', window: 262, start: '2021-03-01', end: '2021-03-05', draws: 500, dependence: 'dcc' },
        }[analysis] ?? {};
      async function compare(answers?: Partial<Answers>) {
        const figures = async (dataset: Dataset) =>
          (await run(analysis, treat(dataset, check, answers), settings)).frames.flatMap((frame) => [
            ...(frame?.values ?? []),
          ]);
        const [one, other] = [await figures(holed), await figures(shifted)];
        if (!answers) expect(one.filter(Number.isFinite).length).toBeGreaterThan(10);
        return one.filter(
          (value, at) =>
            Math.abs(value - other[at]) > 1e-5 * (1 + Math.abs(value)) ||
            Number.isNaN(value) !== Number.isNaN(other[at]),
        ).length;
      }
      expect(await compare()).toBe(0);
      expect(await compare(given(check, 'ignore'))).toBeGreaterThan(0);
    },
  );
});

describe('corrections by hand', () => {
  const dataset = smallDataset({
    liabilities: table(['2020-03-31', '2020-09-30'], { A: [300, 310_000], B: [230, 240] }),
  });
  const series = { table: 'liabilities', column: 'A' } as const;

  test('apply in order, to their own dates, and leave what was read', () => {
    const { tables } = corrected(dataset, [
      { ...series, action: 'rescale', factor: 0.001, from: day('2020-04-01') },
      { ...series, action: 'set', from: day('2020-06-30'), value: 305 },
      { ...series, column: 'B', action: 'exclude', to: day('2020-03-31') },
    ]);
    expect(tables.liabilities).toEqual(
      table(['2020-03-31', '2020-06-30', '2020-09-30'], { A: [300, 305, 310], B: [Number.NaN, Number.NaN, 240] }),
    );
    expect(dataset.tables.liabilities?.columns.get('A')?.[1]).toBe(310_000);
  });

  test.each([
    [{ column: 'Z', action: 'exclude' }, 'no series "Z". Choose from: A, B.'],
    [{ action: 'exclude', from: day('2021-01-01') }, 'Its values run from 2020-03-31 to 2020-09-30.'],
    [{ action: 'rescale', factor: 0 }, 'not above zero'],
    [{ action: 'set', from: 0, value: 0 }, 'counts as missing'],
  ] as const)('%j is refused', (fields, words) => {
    expect(() => checkCorrection(dataset, { ...series, ...fields }, 'Here')).toThrow(words);
  });
});
