import { exp, ln } from '../../numerics/elementary';
import { type RandomStream, randomStream } from '../../numerics/random';
import { missing } from '../../numerics/vectors';
import type { Characteristics, Dataset, Table } from '../dataset';
import { meanReverting, throughKnots } from './paths';
import type { Profile, Sector } from './roster';

/** The true values that the estimators should find. Size is the logarithm of assets in USD million. */
export const PLANTED = {
  /** The logit of using derivatives. */
  use: { size: 0.8 },
  expenseRatio: { size: -0.01, derivatives: 0.02 },
  /** On the quarter before, with firm and quarter effects. */
  lossRatio: { lossRatio: 0.5, premiumGrowth: 0.2 },
  /** The logarithm of the size of the shocks to the return on assets, on the quarter before. */
  roaShock: { solvencyRatio: -0.8, derivatives: -0.5 },
} as const;

const MID_SIZE = 11;
const USUAL_SOLVENCY = 1.9;
/** The chance in a quarter that a firm thinks again about derivatives. */
const RETHINK = 1 / 16;

/** Government bonds, corporate bonds, equities, property and the rest. */
const ALLOCATIONS: Record<Exclude<Sector, 'bank'>, number[]> = {
  'multi-line': [0.37, 0.34, 0.11, 0.06, 0.12],
  life: [0.3, 0.43, 0.09, 0.06, 0.12],
  'property-casualty': [0.38, 0.3, 0.17, 0.04, 0.11],
  'financial-guarantee': [0.55, 0.31, 0.03, 0.01, 0.1],
  reinsurance: [0.44, 0.29, 0.08, 0.03, 0.16],
};
const CLASSES = ['government_bonds', 'corporate_bonds', 'equities', 'property', 'other'].map(
  (name) => `allocation_${name}`,
);
const COLUMNS = ['solvency_ratio', 'roa', 'loss_ratio', 'expense_ratio', 'premium_growth', 'derivatives', ...CLASSES];

/** What all insurers share, by quarter. */
interface Climate {
  stress: Float64Array;
  claims: Float64Array;
  /** The logarithm of each asset class's weight, against its usual one. */
  tilts: Float64Array[];
}

/** Adding zero turns −0, which no file can hold, into 0. */
const rounded = (value: number, units = 1e4): number => Math.round(value * units) / units + 0;

function wander(random: RandomStream, length: number, volatility: number, persistence = 0): Float64Array {
  return meanReverting(random, new Float64Array(length).fill(volatility), persistence);
}

function climateOf(seed: number, dates: Int32Array): Climate {
  const stress = throughKnots(dates, [
    ['2007-06-30', 0],
    ['2009-03-31', 1],
    ['2010-06-30', 0.3],
    ['2011-12-31', 0.55],
    ['2013-12-31', 0],
  ]);
  const caution = throughKnots(dates, [
    ['2007-12-31', 0],
    ['2012-12-31', 1],
  ]);
  const tilt = (byStress: number, byCaution: number): Float64Array =>
    stress.map((level, t) => byStress * level + byCaution * caution[t]);
  return {
    stress,
    claims: wander(randomStream(seed, 'claims'), dates.length, 0.02),
    tilts: [tilt(0.08, 0.1), tilt(-0.03, 0.05), tilt(-0.4, -0.25), tilt(-0.1, 0), tilt(0.05, -0.05)],
  };
}

/** In hundredths of a percent, of which the last class takes the rest, so that they add to one. */
function allocationsOf(random: RandomStream, usual: number[], { tilts }: Climate): Float64Array[] {
  const weights = tilts.map((tilt, k) =>
    wander(random, tilt.length, 0.03, 0.99).map((own, t) => usual[k] * exp(own + tilt[t])),
  );
  for (let t = 0; t < weights[0].length; t++) {
    let [total, left] = [0, 1e4];
    for (const weight of weights) total += weight[t];
    for (const weight of weights) {
      const part = weight === weights[weights.length - 1] ? left : Math.round((1e4 * weight[t]) / total);
      left -= part;
      weight[t] = part / 1e4;
    }
  }
  return weights;
}

function accountsOf(
  random: RandomStream,
  assets: Float64Array,
  equity: Float64Array,
  climate: Climate,
): Float64Array[] {
  const { use, expenseRatio, lossRatio, roaShock } = PLANTED;
  const { length } = assets;
  const [ownSolvency, ownLosses] = [0.25 * random.normal(), 0.34 + 0.02 * random.normal()];
  const solvency = wander(random, length, 0.1, 0.95).map((own, t) =>
    rounded(Math.max(0.6, USUAL_SOLVENCY + ownSolvency + own - 0.4 * climate.stress[t]), 1e3),
  );
  const growth = wander(random, length, 0.04, 0.7).map((own, t) => rounded(0.05 + own - 0.06 * climate.stress[t]));
  const [roa, losses, expenses] = [0.05, 0.02, 0.015].map((volatility) => wander(random, length, volatility));
  const derivatives = missing(length);
  for (let t = 0, taste = random.uniform(); t < length && assets[t] > 0; t++) {
    const [size, before] = [ln(assets[t]) - MID_SIZE, Math.max(0, t - 1)];
    if (random.uniform() < RETHINK) taste = random.uniform();
    derivatives[t] = Number(taste < 1 / (1 + exp(-use.size * size)));
    expenses[t] = rounded(0.25 + expenseRatio.size * size + expenseRatio.derivatives * derivatives[t] + expenses[t]);
    const usual = ownLosses + lossRatio.premiumGrowth * growth[before];
    const carried = lossRatio.lossRatio * (t > 0 ? losses[before] : usual / (1 - lossRatio.lossRatio));
    losses[t] = rounded(usual + carried + climate.claims[t] + losses[t]);
    const calm =
      roaShock.solvencyRatio * (solvency[before] - USUAL_SOLVENCY) + roaShock.derivatives * derivatives[before];
    const returnOnEquity = 0.11 - 0.08 * climate.stress[t] + roa[t] * exp(calm);
    roa[t] = rounded((returnOnEquity * equity[t]) / assets[t], 1e6);
  }
  return [solvency, roa, losses, expenses, growth, derivatives];
}

/** The insurers' quarterly ratios, all as fractions. They follow the dataset, and nothing in it follows them. */
export function simulateCharacteristics(seed: number, profiles: readonly Profile[], dataset: Dataset): Characteristics {
  const { assets, equity } = dataset.tables as Record<'assets' | 'equity', Table>;
  const climate = climateOf(seed, assets.dates);
  const insurers = profiles.flatMap(({ firm: { id, sector } }) => {
    if (sector === 'bank') return [];
    const random = randomStream(seed, 'characteristics', id);
    const [total, book] = [assets, equity].map(({ columns }) => columns.get(id) as Float64Array);
    const series = [
      ...accountsOf(random, total, book, climate),
      ...allocationsOf(random, ALLOCATIONS[sector], climate),
    ];
    return { id, series, reports: total.findLastIndex((value) => value > 0) + 1 };
  });
  const rows = insurers.reduce((count, { reports }) => count + reports, 0);
  const [dates, ids, columns] = [new Int32Array(rows), [] as string[], COLUMNS.map(() => new Float64Array(rows))];
  for (let t = 0; t < assets.dates.length; t++) {
    for (const { id, series, reports } of insurers) {
      if (t >= reports) continue;
      dates[ids.length] = assets.dates[t];
      for (let k = 0; k < columns.length; k++) columns[k][ids.length] = series[k][t];
      ids.push(id);
    }
  }
  return { dates, ids, columns: new Map(COLUMNS.map((name, k) => [name, columns[k]])) };
}
