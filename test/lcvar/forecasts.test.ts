import { afterAll, expect, test } from 'vitest';
import { lcvar } from '../../src/analyses/lcvar';
import { backtestOf } from '../../src/analyses/lcvar/summary';
import { type Results, seriesOf, systemColumn } from '../../src/analyses/results';
import { withDefaults } from '../../src/analyses/settings';
import { loadInputs } from '../../src/cli/inputs';
import { day, isoDay } from '../../src/dataset/calendar';
import type { Dataset, Table } from '../../src/dataset/dataset';
import { simulateExample } from '../../src/dataset/example';
import { DEPENDENCE_MODELS } from '../../src/models/copula/dependence';
import { runAnalysis } from '../../src/workers/run-analysis';
import { localPool } from '../engine/local-pool';
import { hasReference, referencePath } from '../reference';

const pool = localPool();
afterAll(() => pool.close());
const example = simulateExample();
const [first, second] = example.firms
  .filter(({ id, exit, parent }) => !exit && !parent && example.tables.bid?.columns.has(id))
  .map(({ id }) => id);
const QUICK = { scope: `${first},${second}`, start: '2011-02-22', end: '2011-03-08', draws: 500 };

const run = (dataset: Dataset, settings: object = {}) =>
  runAnalysis(pool, { dataset, analysis: lcvar.id, settings: withDefaults(lcvar, { ...QUICK, ...settings }) });
const values = (results: Results, metric: string) => [...seriesOf(results, systemColumn(metric)).values];

function changed(change: (value: number, date: string, table: string, column: string, t: number) => number): Dataset {
  const tables = Object.entries(example.tables).map(([name, { dates, columns }]): [string, Table] => {
    const days = Array.from(dates, isoDay);
    const own = [...columns].map(
      ([id, all]) => [id, all.map((value, t) => change(value, days[t], name, id, t))] as const,
    );
    return [name, { dates, columns: new Map(own) }];
  });
  return { ...example, tables: Object.fromEntries(tables) };
}

const quote = (table: 'bid' | 'ask' | 'cds', id: string, date: string) => {
  const { dates, columns } = example.tables[table] as Table;
  return columns.get(id)?.[dates.indexOf(day(date))] as number;
};

test.each([
  ...DEPENDENCE_MODELS.map((dependence): [string, object] => ['2011-03-01', { dependence }]),
  ['2011-03-03', {}],
  ['2011-03-03', { span: 5, dependence: 'static-vine' }],
  ['2011-03-01', { scope: 'auto', dependence: 'dcc', start: '2011-03-01' }],
])(
  'when every table changes from %s on, the forecasts up to that day stay the same, with %o',
  async (from, settings) => {
    const other = changed((value, date, _, column, t) =>
      date < from ? value : value * (0.6 + ((t + column.charCodeAt(0)) % 7) / 10),
    );
    const [before, after] = [await run(example, settings), await run(other, settings)];
    const known = before.dates.indexOf(day(from)) + 1;
    for (const metric of ['lcvar', 'var', 'lvar', 'cvar', 'tail_price_credit']) {
      expect(values(before, metric).every(Number.isFinite), metric).toBe(true);
      expect(values(after, metric).slice(0, known), metric).toEqual(values(before, metric).slice(0, known));
    }
    expect(values(after, 'pnl')[known - 1]).not.toBe(values(before, 'pnl')[known - 1]);
    expect(values(after, 'lcvar')[known]).not.toBe(values(before, 'lcvar')[known]);
  },
);

test('the parts add up, and profit is the day’s bid less the ask before, by the amounts held', async () => {
  const results = await run(example, { amounts: '3,1' });
  const [total, ...parts] = ['lcvar', 'var', 'lvar', 'cvar'].map((metric) => values(results, metric));
  expect(total).toEqual(total.map((_, t) => expect.closeTo(parts[0][t] + parts[1][t] + parts[2][t], 14)));
  expect(parts.flat().every((part) => part > 0)).toBe(true);
  const [one, two] = [first, second].map((id) => {
    const [bid, ask] = [quote('bid', id, '2011-02-22'), quote('ask', id, '2011-02-22')];
    return (quote('bid', id, '2011-02-23') - ask) / ((bid + ask) / 2);
  });
  expect(values(results, 'pnl')[1]).toBeCloseTo(0.75 * one + 0.25 * two, 12);
  expect(values(results, 'exceedance')).toEqual(values(results, 'pnl').map((pnl, t) => Number(-pnl > total[t])));
});

test('a day’s forecast does not depend on the days that are asked for with it', async () => {
  const [all, one] = [await run(example), await run({ ...example }, { start: '2011-03-08' })];
  expect(values(one, 'lcvar')).toEqual(values(all, 'lcvar').slice(-1));
});

test('zero spreads, crossed quotes and unchanged CDS quotes are counted, and every day is forecast', async () => {
  const results = await run(
    changed((value, date, table, id) => {
      if (table === 'bid' && id === first && date === '2011-02-24') return quote('ask', id, date);
      if (table === 'bid' && id === second && date === '2011-02-25') return 1.01 * quote('ask', id, date);
      return table === 'cds' && id === first && date > '2010-01-04' ? quote('cds', id, '2010-01-04') : value;
    }),
  );
  const warning = (start: string) => results.warnings.find((each) => each.startsWith(start));
  expect(warning('Zero bid-ask spreads')).toContain(`${first} on 1`);
  expect(warning('Crossed quotes')).toContain(`${second} on 1`);
  expect(warning('Unchanged CDS quotes')).toMatch(new RegExp(`${first} on 2\\d\\d`));
  expect(results.frames[0]?.notes.map(({ text }) => text).join()).toContain(
    `The CDS quote of ${first} has too few changes`,
  );
  for (const metric of ['lcvar', 'lvar', 'cvar'])
    expect(values(results, metric).every((value) => value > 0 && value < 0.2)).toBe(true);
  expect(values(results, 'pnl').every((pnl) => Math.abs(pnl) < 0.1)).toBe(true);
});

test.skipIf(!hasReference)(
  'on the US data, about 5% of two years’ days exceed the forecast, which lacks liquidity',
  async () => {
    const { dataset } = await loadInputs([referencePath('data/us-financials')], {});
    const results = await run(dataset, {
      scope: 'AIG,MET,PRU,JPM,BAC',
      start: '2012-01-01',
      end: '2013-12-31',
      draws: 2000,
    });
    const { days, exceedances, kupiec } = backtestOf(results) ?? expect.fail('There is no back-test.');
    expect(days).toBeGreaterThan(500);
    expect(Math.abs(exceedances / days - 0.05)).toBeLessThan(0.02);
    expect(kupiec.p).toBeGreaterThan(0.05);
    expect(results.warnings.join()).toContain('The liquidity part is absent');
    expect(results.columns.some(({ metric }) => metric === 'lvar')).toBe(false);
  },
);
