import { describe, expect, it } from 'vitest';
import { findChecks } from '../../checks/find-checks';
import { day, indexOnOrBefore } from '../calendar';
import type { Table, TableName } from '../dataset';
import { simulateExample } from './index';

const example = simulateExample();
const { firms } = example;
const table = (name: TableName): Table => example.tables[name] as Table;
const column = (name: TableName, id: string): Float64Array => table(name).columns.get(id) as Float64Array;
const on = (name: TableName, id: string, date: string): number =>
  column(name, id)[indexOnOrBefore(table(name).dates, day(date))];
const returnsOf = (levels: Float64Array): number[] => Array.from(levels, (level, t) => Math.log(level / levels[t - 1]));
const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function comovement(y: number[], x: number[]): { beta: number; correlation: number } {
  const days = [...x.keys()].filter((t) => Number.isFinite(x[t] + y[t]));
  const [meanX, meanY] = [x, y].map((series) => mean(days.map((t) => series[t])));
  const xy = mean(days.map((t) => (x[t] - meanX) * (y[t] - meanY)));
  const [xx, yy] = [mean(days.map((t) => (x[t] - meanX) ** 2)), mean(days.map((t) => (y[t] - meanY) ** 2))];
  return { beta: xy / xx, correlation: xy / Math.sqrt(xx * yy) };
}

const world = returnsOf(column('indices', 'world'));
const returns = firms.map(({ id }) => returnsOf(column('prices', id)));
const betas = returns.map((series) => comovement(series, world).beta);

describe("the example's shares", () => {
  it('have a world index that comes first and loses about 55% in the crisis', () => {
    expect([...table('indices').columns.keys()].slice(0, 3)).toEqual(['world', 'europe', 'AT']);
    let [peak, fall] = [0, 0];
    for (const level of column('indices', 'world')) {
      peak = Math.max(peak, level);
      fall = Math.max(fall, 1 - level / peak);
    }
    expect(fall).toBeCloseTo(0.55, 1);
  });

  it('fall when spreads widen, and have betas from 0.5 to 2', () => {
    const links = firms.map(({ id }, i) => comovement(returns[i], returnsOf(column('cds', id))).correlation);
    expect(Math.max(...links)).toBeLessThan(-0.2);
    expect(Math.min(...betas)).toBeGreaterThan(0.5);
    expect(Math.max(...betas)).toBeLessThan(2);
  });

  it('follow the market more closely in the crisis than before it', () => {
    const [calm, crisis] = [
      ['2005-01-01', '2006-12-31'],
      ['2008-09-01', '2009-06-30'],
    ].map((period) => {
      const [from, to] = period.map((date) => indexOnOrBefore(table('prices').dates, day(date)));
      const all = returns.map((series) => comovement(series.slice(from, to), world.slice(from, to)).beta);
      return mean(all.filter(Number.isFinite));
    });
    expect(crisis).toBeGreaterThan(1.25 * calm);
  });

  it('have volatility that clusters, and rises more after a fall', () => {
    const foretells = (series: number[], sign: (value: number) => number): number =>
      comovement(series.slice(1).map(Math.abs), series.map(sign).slice(0, -1)).correlation;
    expect(mean(returns.map((series) => foretells(series, Math.abs)))).toBeGreaterThan(0.15);
    expect(mean(returns.map((series) => foretells(series, (value) => value)))).toBeLessThan(-0.02);
  });

  it('leave a shortfall of a few trillion dollars in March 2009, and far less two years before', () => {
    const trillions = (date: string): number =>
      firms.reduce((total, { id, region }, i) => {
        const k = region === 'Europe' ? 0.055 : 0.08;
        const shortfall = k * on('liabilities', id, date) - (1 - k) * 0.6 ** betas[i] * on('market_caps', id, date);
        return shortfall > 0 ? total + shortfall / 1e6 : total;
      }, 0);
    expect(trillions('2009-03-31')).toBeGreaterThan(2.5);
    expect(trillions('2009-03-31')).toBeLessThan(4.5);
    expect(trillions('2007-03-31')).toBeLessThan(1.2);
  });

  it('trade from the first CDS quote to the last, and look like no fault of the data', () => {
    const span = (values: Float64Array): number[] => [
      values.findIndex((value) => value > 0),
      values.findLastIndex((value) => value > 0),
    ];
    for (const name of ['prices', 'market_caps'] as const) {
      expect(firms.map(({ id }) => span(column(name, id)))).toEqual(firms.map(({ id }) => span(column('cds', id))));
    }
    expect(findChecks(example).filter(({ table }) => table !== 'cds')).toEqual([]);
  });

  it('come with balance sheets that balance, separate accounts for life business, and GDP for each country', () => {
    for (const { id, sector, country } of firms) {
      const equity = column('equity', id);
      expect(column('assets', id).map((total, t) => total - equity[t])).toEqual(column('liabilities', id));
      expect(table('separate_accounts').columns.has(id)).toBe(sector === 'life' || sector === 'multi-line');
      expect(column('gdp', country as string).every((value) => value > 0)).toBe(true);
    }
  });
});
