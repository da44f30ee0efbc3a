import type { Job } from '../../src/analyses/analysis';
import { columnIndex, type Frame, type Level, type Results } from '../../src/analyses/results';
import { withDefaults } from '../../src/analyses/settings';
import { prepare, srisk } from '../../src/analyses/srisk';
import { fitter } from '../../src/analyses/srisk/fits';
import type { SriskSettings } from '../../src/analyses/srisk/settings';
import { day, isWeekday } from '../../src/dataset/calendar';
import type { Dataset, Firm } from '../../src/dataset/dataset';
import type { GarchParameters } from '../../src/models/volatility/garch';
import { randomStream } from '../../src/numerics/random';
import { table } from '../engine/small-dataset';

export const BANK: GarchParameters = { mu: 0, omega: 0.05, alpha: 0.04, gamma: 0.1, beta: 0.89 };

export function normals(days: number, name: string) {
  const random = randomStream(1, name);
  return Float64Array.from({ length: days }, () => random.normal());
}

export function garchReturns(innovations: Float64Array, { mu, omega, alpha, gamma, beta } = BANK) {
  let variance = omega / (1 - alpha - gamma / 2 - beta);
  return innovations.map((z) => {
    const error = z * Math.sqrt(variance);
    variance = omega + (alpha + (error < 0 ? gamma : 0)) * error ** 2 + beta * variance;
    return mu + error;
  });
}

/** Four years of weekdays, from Monday 2018-01-01 to Friday 2021-12-31. */
export const DAYS = Int32Array.from({ length: 1461 }, (_, t) => day('2018-01-01') + t).filter(isWeekday);
export const at = (iso: string) => DAYS.indexOf(day(iso));

const FIRMS: Firm[] = [
  { id: 'A', name: 'Alder', sector: 'bank', region: 'Europe', country: 'DE' },
  { id: 'B', name: 'Birch', sector: 'bank', region: 'America', country: 'US' },
  { id: 'C', name: 'Cedar', sector: 'life', region: 'America', country: 'US' },
];

function levels(percentReturns: Float64Array) {
  let level = 100;
  return percentReturns.map((value) => (level *= Math.exp(value / 100)));
}

/** Each firm's return is its beta (1.5, 1 and 0.5) times the market's, plus its own. A new copy at each call. */
export function listedDataset(firms: Record<string, Partial<Firm>> = {}) {
  const market = garchReturns(normals(DAYS.length, 'market'), { ...BANK, omega: 0.02 });
  const [A, B, C] = [1.5, 1, 0.5].map((beta, i) =>
    levels(
      garchReturns(normals(DAYS.length, `own ${i}`), { ...BANK, omega: 0.02 }).map((own, t) => own + beta * market[t]),
    ),
  );
  const years = ['2018-12-31', '2020-12-31'];
  const tables = {
    indices: table(DAYS, { Broad: levels(market), Narrow: levels(market.map((value, t) => value + Math.sin(t))) }),
    prices: table(DAYS, { A, B, C }),
    market_caps: table(DAYS, { A, B, C }),
    liabilities: table(years, { A: [4000, 5000], B: [700, 900], C: [2000, 2000] }),
    assets: table(years, { A: [4200, 5300] }),
    separate_accounts: table(years, { A: [0, 0], C: [500, 900] }),
    gdp: table(years, { DE: [3000, 3300], US: [20_000, 21_000] }),
  };
  const info = { name: 'Three firms', scale: 1e6, source: 'A test', simulated: true, events: [] };
  return { ...info, firms: FIRMS.map((firm) => ({ ...firm, ...firms[firm.id] })), tables } satisfies Dataset;
}

/** A run without workers. */
export function sriskResults(dataset: Dataset, changed: Partial<SriskSettings> = {}): Results {
  const settings = withDefaults(srisk, changed);
  const fitting = srisk.fitting as NonNullable<typeof srisk.fitting>;
  const fit = fitter(dataset, settings);
  const fits = new Map(fitting.subjects(dataset, settings).map((subject) => [subject, fit(subject)]));
  const { compute, screen: _, ...outline } = prepare(dataset, settings, fits);
  const { models, warnings } = fitting.describe(fits, settings);
  const frames = outline.dates.map((date) => compute(date, {} as Parameters<Job['compute']>[1], false));
  return { ...outline, analysis: 'srisk', settings, frames, models, warnings: [...warnings, ...outline.warnings] };
}

/** Reads the figures of a date; one with no column is undefined. */
export function figuresOn({ dates, frames, columns }: Results, iso: string) {
  const { values } = frames[dates.indexOf(day(iso))] as Frame;
  return (name: string, metric: string, level: Level = name === 'all' ? 'system' : 'firm') =>
    values[columnIndex(columns, { level, name, metric }) ?? -1];
}

/** The largest difference between two runs' values, relative where they pass 1; infinite if only one has a value. */
export function largestGap(first: Results['frames'], second: Results['frames']) {
  let gap = first.length === second.length && first.length > 0 ? 0 : Number.POSITIVE_INFINITY;
  for (const [t, frame] of (first as Frame[]).entries()) {
    frame.values.forEach((value, i) => {
      const other = (second[t] as Frame).values[i];
      if (Number.isNaN(value) !== Number.isNaN(other)) gap = Number.POSITIVE_INFINITY;
      else if (!Number.isNaN(value)) gap = Math.max(gap, Math.abs(value - other) / Math.max(1, Math.abs(value)));
    });
  }
  return gap;
}
