import { onTestFinished } from 'vitest';
import type { Settings } from '../../src/analyses/analysis';
import { multifactor } from '../../src/analyses/multifactor';
import { columnIndex, type Level, type Results } from '../../src/analyses/results';
import { withDefaults } from '../../src/analyses/settings';
import { day, isWeekday } from '../../src/dataset/calendar';
import type { Dataset, Firm, Table } from '../../src/dataset/dataset';
import type { Estimate } from '../../src/models/credit/batch-means';
import { randomStream } from '../../src/numerics/random';
import type { Engine } from '../../src/workers/engine';
import type { RunRequest } from '../../src/workers/run-analysis';
import { localPool } from '../engine/local-pool';

const first = day('2010-01-01');
export const DAYS = Int32Array.from({ length: day('2013-07-15') - first + 1 }, (_, t) => first + t).filter(isWeekday);

/** GJR-GARCH shocks, plus `beta` times a leader's returns. */
function returnsOf(name: string, volatility: number, beta = 0, leader?: Float64Array): Float64Array {
  const random = randomStream(1, name);
  let variance = 1;
  return Float64Array.from(DAYS, (_, t) => {
    const shock = Math.sqrt(variance) * random.normal();
    variance = 0.04 + (shock < 0 ? 0.12 : 0.02) * shock ** 2 + 0.89 * variance;
    return volatility * shock + beta * (leader?.[t] ?? 0);
  });
}

function levels(columns: Record<string, Float64Array>): Table {
  const compounded = (returns: Float64Array): Float64Array => {
    let level = 100;
    return returns.map((value) => {
      level *= Math.exp(value);
      return level;
    });
  };
  return { dates: DAYS, columns: new Map(Object.entries(columns).map(([name, own]) => [name, compounded(own)])) };
}

function flat(dates: Int32Array, figures: Record<string, number>): Table {
  const columns = Object.entries(figures).map(([id, value]) => [id, Float64Array.from(dates, () => value)] as const);
  return { dates, columns: new Map(columns) };
}

/** Two German firms, a French one, and a Japanese one with no index and no shortfall. */
export function smallMarket(): Dataset {
  const world = returnsOf('world', 0.011);
  const europe = returnsOf('europe', 0.007, 1, world);
  const [DE, FR] = ['DE', 'FR'].map((name) => returnsOf(name, 0.006, 1, europe));
  const firms: Firm[] = [
    { id: 'A', name: 'Alpha', sector: 'bank', country: 'DE' },
    { id: 'B', name: 'Beta', sector: 'life', country: 'DE' },
    { id: 'C', name: 'Gamma', sector: 'bank', country: 'FR' },
    { id: 'D', name: 'Delta', sector: 'life', country: 'JP' },
  ];
  const yearEnds = Int32Array.of(day('2010-12-31'), day('2012-12-31'));
  const tables = {
    indices: levels({ world, europe, DE, FR }),
    prices: levels({
      A: returnsOf('A', 0.01, 1.5, DE),
      B: returnsOf('B', 0.01, 0.5, DE),
      C: returnsOf('C', 0.012, 1, FR),
      D: returnsOf('D', 0.012, 0.8, world),
    }),
    market_caps: flat(DAYS, { A: 30, B: 20, C: 10, D: 40 }),
    liabilities: flat(yearEnds, { A: 1000, B: 600, C: 500, D: 100 }),
    separate_accounts: flat(yearEnds, { B: 100 }),
    gdp: flat(yearEnds, { DE: 3000, FR: 2000, JP: 5000 }),
  };
  return { name: 'Small market', scale: 1, source: 'Simulated', simulated: true, firms, events: [], tables };
}

export function requestFor(dataset: Dataset, changed: Settings = {}): RunRequest {
  const quick = { date: '2013-06-28', paths: 1000, crashes: 150 };
  return { dataset, analysis: multifactor.id, settings: withDefaults(multifactor, { ...quick, ...changed }) };
}

/** Engines behind message channels, and the names of the parts that they were asked for. */
export function poolOf(size: number) {
  const asked: string[] = [];
  const pool = localPool(size, (engine) => {
    const part: Engine['part'] = (spec, name, input) => {
      asked.push(name);
      return engine.part(spec, name, input);
    };
    return { part };
  });
  onTestFinished(() => pool.close());
  return { pool, asked };
}

/** On the first date. */
export function figure({ columns, frames: [frame] }: Results, level: Level, name: string, metric: string): Estimate {
  const at = columnIndex(columns, { level, name, metric }) ?? -1;
  return { value: frame?.values[at] ?? Number.NaN, error: frame?.errors[at] ?? Number.NaN };
}
