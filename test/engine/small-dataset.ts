import { dip } from '../../src/analyses/dip';
import { prepare } from '../../src/analyses/dip/job';
import type { DipSettings } from '../../src/analyses/dip/settings';
import { columnIndex, type Level } from '../../src/analyses/results';
import { withDefaults } from '../../src/analyses/settings';
import { type Day, day, isWeekday } from '../../src/dataset/calendar';
import type { Dataset, Firm, Table } from '../../src/dataset/dataset';
import { loadHotLoops } from '../../src/models/hot-loops';
import { randomStream } from '../../src/numerics/random';

const loops = await loadHotLoops();

/** Seventy whole weeks, the first ending on 2020-01-10 and the last on 2021-05-07. */
export const DAYS = Int32Array.from({ length: 490 }, (_, t) => day('2020-01-06') + t).filter(isWeekday);

const FIRMS: Firm[] = [
  { id: 'A', name: 'Alder', sector: 'bank', region: 'Europe', country: 'DE' },
  { id: 'B', name: 'Birch', sector: 'bank', region: 'Europe', country: 'FR' },
  { id: 'C', name: 'Cedar', sector: 'bank', region: 'America', country: 'US' },
  { id: 'D', name: 'Dogwood', sector: 'life', region: 'Europe', country: 'DE' },
  { id: 'E', name: 'Elm', sector: 'reinsurance', region: 'America', country: 'US' },
  { id: 'F', name: 'Fir', sector: 'Leasing' },
];

export function table(dates: (string | Day)[] | Int32Array, columns: Record<string, ArrayLike<number>>): Table {
  return {
    dates: Int32Array.from([...dates], (date) => (typeof date === 'string' ? day(date) : date)),
    columns: new Map(Object.entries(columns).map(([id, values]) => [id, Float64Array.from(values)])),
  };
}

/** A daily random walk around 150 for each firm, with a common part. */
export function walks(name: string): Table {
  const walk = (id: string) => {
    const [common, own] = [randomStream(1, name), randomStream(1, name, id)];
    let level = 150;
    return Array.from(DAYS, () => (level *= Math.exp(0.02 * common.normal() + 0.015 * own.normal())));
  };
  return table(DAYS, Object.fromEntries(FIRMS.map(({ id }) => [id, walk(id)])));
}

export const constantRate = (rate: number) => table(DAYS, { risk_free: Array.from(DAYS, () => rate) });

/** A new copy at each call, for a test to change. */
export function smallDataset(tables: Dataset['tables'] = {}, firms: Record<string, Partial<Firm>> = {}): Dataset {
  const liabilities = table(['2020-09-30'], { A: [310], B: [240], C: [190], D: [150], E: [70], F: [40] });
  return {
    name: 'Six firms',
    scale: 1e6,
    source: 'A test',
    simulated: true,
    firms: FIRMS.map((firm) => ({ ...firm, ...firms[firm.id] })),
    tables: { cds: walks('cds'), liabilities, rates: constantRate(0.03), ...tables },
    events: [],
  };
}

/** Sets a firm's spreads between two dates, both included. */
export function withSpreads(dataset: Dataset, firm: string, from: string, to: string, spread: number) {
  dataset.tables.cds?.columns.get(firm)?.forEach((_, t, spreads) => {
    if (DAYS[t] >= day(from) && DAYS[t] <= day(to)) spreads[t] = spread;
  });
  return dataset;
}

export const dipJob = (dataset: Dataset, changed: Partial<DipSettings> = {}) =>
  prepare(dataset, withDefaults(dip, changed));

/** One week's figures. A value that does not exist is NaN. */
export function weekOf(job: ReturnType<typeof dipJob>, date: string | Day = '2021-05-07', draft = false) {
  const frame = job.compute(typeof date === 'string' ? day(date) : date, loops, draft);
  function estimate(metric: string, level: Level = 'system', name = 'all') {
    const at = columnIndex(job.columns, { level, name, metric }) ?? -1;
    return { value: frame.values[at] ?? Number.NaN, error: frame.errors[at] ?? Number.NaN };
  }
  return {
    frame,
    estimate,
    value: (metric: string, level?: Level, name?: string) => estimate(metric, level, name).value,
    leftOut: Object.fromEntries(frame.notes.flatMap(({ firm, text }) => (firm ? [[firm, text]] : []))),
  };
}

export const dipWeek = (dataset: Dataset, changed: Partial<DipSettings> = {}, date?: string) =>
  weekOf(dipJob(dataset, changed), date);
