import { describe, expect, test } from 'vitest';
import { parseSetting, settingFields, withDefaults } from '../../src/analyses/settings';
import { tail } from '../../src/analyses/tail';
import { fitter, tailFitting } from '../../src/analyses/tail/fits';
import { laggedState } from '../../src/analyses/tail/states';
import { day, isoDay } from '../../src/dataset/calendar';
import type { Dataset } from '../../src/dataset/dataset';
import { stateCovar } from '../../src/models/tail/covar';
import { interconnectedness } from '../../src/models/tail/pcas';
import { worstDays } from '../../src/models/tail/shortfall';
import { randomStream } from '../../src/numerics/random';
import { DAYS, smallDataset, table, walks } from '../engine/small-dataset';
import { tailJob } from './jobs';

const Q3 = '2020-09-30';
const INDEX = walks('index').columns.get('A') as Float64Array;
const close = (value: number) => expect.closeTo(value, 10);
const draws = (length: number, draw: (t: number) => number) => Float64Array.from({ length }, (_, t) => draw(t));

function market(tables: Dataset['tables'] = {}, firms: Parameters<typeof smallDataset>[1] = {}): Dataset {
  const indices = table(DAYS, { world: INDEX, squared: INDEX.map((level) => level ** 2) });
  return smallDataset({ prices: walks('prices'), indices, ...tables }, firms);
}

function withPrices(dataset: Dataset, firm: string, from: string, to: string, price: number): Dataset {
  dataset.tables.prices?.columns.get(firm)?.fill(price, DAYS.indexOf(day(from)), DAYS.indexOf(day(to)) + 1);
  return dataset;
}

describe('closed forms', () => {
  test('firms that are multiples of the market', () => {
    const prices = table(DAYS, { A: INDEX, B: INDEX.map((level) => level ** 3) });
    const { firm, system } = tailJob(market({ prices })).on(Q3);
    const quarter = [...DAYS.keys()].filter((t) => isoDay(DAYS[t]) >= '2020-07' && isoDay(DAYS[t]) <= Q3);
    const sorted = quarter.map((t) => Math.log(INDEX[t] / INDEX[t - 1])).sort((a, b) => a - b);
    const [quantile, median] = [0.75 * sorted[3] + 0.25 * sorted[4], (sorted[32] + sorted[33]) / 2];
    const metrics = ['mes', 'covar_slope', 'covar_intercept', 'var', 'covar', 'delta_covar', 'pcas'];
    const worst = -(sorted[0] + sorted[1] + sorted[2] + sorted[3]) / 4;
    expect(metrics.map((metric) => firm('B', metric))).toEqual(
      [3 * worst, 1 / 3, 0, -3 * quantile, -quantile, median - quantile, 9 / 16].map(close),
    );
    expect(['days', 'firms', 'components', 'explained', 'mes'].map(system)).toEqual(
      [66, 2, 1, 1, 2 * worst].map(close),
    );
  });

  test('the tail has ⌈level·n⌉ days, whatever the rounding of the product', () => {
    const rising = draws(100, (t) => t);
    expect([0.07, 0.071, 0.001].map((level) => worstDays(rising, level).length)).toEqual([7, 8, 1]);
  });

  test.each([8, 64])('PCAS of uncorrelated blocks of 9, 6 and 3 equal firms, over %i days', (days) => {
    const wave = (period: number) => draws(days, (t) => (Math.floor(t / period) % 2 ? 1 : -1));
    const returns = [9, 6, 3].flatMap((size, block) => Array.from({ length: size }, () => wave(2 ** block)));
    const found = interconnectedness(returns, 0.6);
    expect(found).toMatchObject({ components: 2, explained: close(15 / 18) });
    expect([...(found?.pcas ?? [])]).toEqual(returns.map((_, i) => close(i < 15 ? 1 / (81 + 36 + 9) : 0)));
    expect(interconnectedness([wave(1), wave(1).map((value) => -value)], 0.33)).toBeUndefined();
  });

  test('the time-varying ΔCoVaR of normal returns is 1.645 times slope times the day’s volatility', () => {
    const random = randomStream(1, 'states');
    const volatility = draws(20_000, () => 0.01 + 0.03 * random.uniform());
    const firm = volatility.map((size) => size * random.normal());
    const index = firm.map((value) => 0.5 * value + 0.005 * random.normal());
    const ratios = stateCovar(index, firm, [volatility], 0.05)?.deltaCovar.map(
      (value, t) => value / (0.5 * volatility[t]),
    );
    expect(Math.min(...(ratios ?? []))).toBeGreaterThan(1.55);
    expect(Math.max(...(ratios ?? []))).toBeLessThan(1.75);
    expect(ratios).toHaveLength(20_000);
  });
});

describe('periods and settings', () => {
  test('quarters and years carry their last day, and one that is cut short says so', () => {
    const quarters = tailJob(market());
    expect(quarters.dates.map(isoDay)).toEqual([
      '2020-03-31',
      '2020-06-30',
      Q3,
      '2020-12-31',
      '2021-03-31',
      '2021-06-30',
    ]);
    expect(quarters.on('2021-06-30').remarks).toMatch(/only from 2021-04-01 to 2021-05-07/);
    expect(quarters.on(Q3).remarks).toBe('');
    expect(tailJob(market(), { period: 'year' }).dates.map(isoDay)).toEqual(['2020-12-31', '2021-12-31']);
    expect(tailJob(market(), { end: '2020-10-05' }).warnings.join()).toMatch(/no result for 2020-12-31/);
  });

  test('a chosen period that is a quarter gives that quarter', () => {
    const chosen = tailJob(market(), { period: 'whole', start: '2020-07-01', end: Q3 });
    expect(chosen.dates).toEqual([day(Q3)]);
    expect(chosen.on(Q3).frame).toEqual(tailJob(market()).on(Q3).frame);
  });

  test('another market scales ΔCoVaR alone, and a scope changes PCAS alone', () => {
    const [plain, squared, banks] = [{}, { market: 'squared' }, { scope: 'banking' }].map((changed) =>
      tailJob(market(), changed).on(Q3),
    );
    expect(squared.firm('A', 'delta_covar')).toEqual(close(2 * plain.firm('A', 'delta_covar')));
    expect([squared, banks].map(({ firm }) => firm('A', 'mes'))).toEqual([1, 2].map(() => plain.firm('A', 'mes')));
    expect(banks.system('mes')).toBe(plain.value('industry', 'banking', 'mes'));
    expect(banks.firm('A', 'pcas')).toBeGreaterThan(2 * plain.firm('A', 'pcas'));
    expect(tailJob(market(), { scope: 'A' }).on(Q3).remarks).toMatch(/no PCAS/);
  });

  test('every setting can be typed as its default is shown', () => {
    const typed = settingFields(tail).map((field) => [field.key, parseSetting(tail, field.key, String(field.default))]);
    expect(Object.fromEntries(typed)).toEqual(withDefaults(tail, {}));
  });

  test.each([
    [{ start: '1/7/2020' }, /"start".*not a date.*YYYY-MM-DD/],
    [{ start: '2021-01-01', end: '2020-06-30' }, /take in 0.*from 2020-01-07 to 2021-05-07/],
    [{ market: 'Mars' }, /no index "Mars".*world, squared/],
    [{ stateVariables: 'VIX' }, /no state variable "VIX"/],
    [{ scope: 'Mars' }, /"Mars" is no industry/],
  ])('%o is refused', (changed, message) => {
    expect(() => tailJob(market(), changed)).toThrow(message);
  });

  test('a dataset without prices or an index is told both', () => {
    expect(tail.lacks(smallDataset()).map(({ remedy }) => remedy)).toEqual([
      expect.stringMatching(/"prices"/),
      expect.stringMatching(/"indices"/),
    ]);
    expect(tail.lacks(market())).toEqual([]);
  });
});

test('firms that cannot be measured are left out with the reason, and a short gap is carried', () => {
  const dataset = market({}, { A: { exit: day('2020-09-15') }, B: { parent: 'C' }, F: { parent: 'A' } });
  withPrices(dataset, 'C', '2020-08-03', '2020-08-07', Number.NaN);
  withPrices(dataset, 'D', '2020-08-03', '2020-08-10', Number.NaN);
  withPrices(dataset, 'E', '2020-06-30', Q3, 12);
  const { leftOut, system, firm } = tailJob(dataset).on(Q3);
  expect(leftOut).toEqual({
    A: expect.stringMatching(/exit date/),
    B: expect.stringMatching(/subsidiary of Cedar/),
    D: expect.stringMatching(/lacks a return/),
    E: expect.stringMatching(/stale/),
  });
  expect(system('delta_covar')).toEqual(close((firm('C', 'delta_covar') + firm('F', 'delta_covar')) / 2));
});

describe('state variables', () => {
  const noise = walks('state').columns.get('A') as Float64Array;

  test('are those of the day before, and are carried only as long as their frequency explains', () => {
    const state_variables = table(['2020-01-03', '2020-01-10', '2020-01-17'], { weekly: [1, 2, 3] });
    const lagged = laggedState(market({ state_variables }), 'weekly', DAYS);
    const on = (date: string): number => lagged[DAYS.indexOf(day(date))];
    expect(['2020-01-10', '2020-01-13', '2020-01-28', '2020-01-29'].map(on)).toEqual([1, 2, 3, Number.NaN]);
  });

  test('a constant one is dropped and named, and changes nothing', () => {
    const dataset = market({ state_variables: table(DAYS, { flat: noise.map(() => 2), noise }) });
    const fit = fitter(dataset, withDefaults(tail, {}))('A');
    const { models, warnings } = tailFitting.describe(new Map([['A', fit]]), withDefaults(tail, {}));
    expect(Object.keys(models[0].parameters)).toEqual(['const', 'firm', 'lag(noise,1)']);
    expect(warnings).toEqual([expect.stringMatching(/"flat" is dropped/)]);
    expect(tailJob(dataset, { stateVariables: 'Noise' }).on(Q3).firm('A', 'delta_covar_state')).toEqual(
      close(fit.means[2]),
    );
    expect(tailJob(dataset, { stateVariables: 'none' }).on(Q3).firm('A', 'delta_covar_state')).toBeNaN();
  });

  test('where they end, or are too few, only the time-varying ΔCoVaR is missing', () => {
    const until = (days: number) =>
      market({ state_variables: table(DAYS.slice(0, days), { noise: noise.slice(0, days) }) });
    const late = tailJob(until(130)).on(Q3);
    expect([late.firm('A', 'delta_covar_state'), late.system('firms')]).toEqual([Number.NaN, 6]);
    expect(late.remarks).toMatch(/state variable is missing/);
    expect(fitter(until(30), withDefaults(tail, {}))('A').failure).toMatch(/needs 60 days/);
  });
});
