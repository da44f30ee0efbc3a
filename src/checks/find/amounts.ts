import { lazily } from '../../basics/lazily';
import type { TableName } from '../../dataset/dataset';
import { capSteps, itemSteps, totalSteps } from './amount-steps';
import { dailyMove } from './distress';
import { type Series, sampledRows, valueNear } from './series';
import { inOneUnit, type Stretch, stretchesOf, type UnitStep } from './stretches';
import type { Survey } from './survey';

export const AMOUNT_TABLES = [
  'assets',
  'liabilities',
  'equity',
  'market_caps',
  'core_liabilities',
  'separate_accounts',
] as const;

const SAMPLES = 25;
const QUARTER = 100;
const FURTHEST = 550;
/** Banks' shares move by about 1% on an average day, and the US agencies' by 2% or more in every year after 2007. */
const WILD_MOVE = 0.016;

/** Of a ratio over the sampled reports, without its sign. */
export interface Range {
  low: number;
  middle: number;
  high: number;
  /** Whether it is negative in a quarter of them or more. */
  negative: boolean;
}

export interface Amount {
  series: Series;
  steps: UnitStep[];
  stretches: Stretch[];
  /** Over the total, with the steps of both undone. Absent for the total itself, and if no dates are near. */
  ratio?: Range;
}

/** A firm's amounts, and how they compare. */
export interface Amounts {
  firm: string;
  /** The assets or, if it has none, the liabilities. */
  total?: Amount;
  /** The median of the total. */
  size: number;
  /** With the total, in the order of `AMOUNT_TABLES`. */
  tables: Map<TableName, Amount>;
  equityOverCap?: Range;
  hasWildShares: () => boolean;
}

function rangeOf(ratios: number[]): Range | undefined {
  const known = ratios.filter((ratio) => ratio !== 0 && Number.isFinite(ratio));
  if (known.length === 0) return undefined;
  const sorted = new Float64Array(known.map(Math.abs)).sort();
  const negative = 4 * known.filter((ratio) => ratio < 0).length >= known.length;
  return { low: sorted[0], middle: sorted[sorted.length >> 1], high: sorted[sorted.length - 1], negative };
}

function valuesNear(series: Series, days: number[]): number[] {
  const near = days.map((day) => valueNear(series, day, QUARTER));
  return near.every(Number.isNaN) ? days.map((day) => valueNear(series, day, FURTHEST)) : near;
}

function amountOf(series: Series, steps: UnitStep[]): Amount {
  return { series, steps, stretches: stretchesOf(series, steps) };
}

/** Series that hold ratios are passed over, since they are on no scale. */
export function amountsOf(survey: Survey, firm: string, ratios: Set<Series>): Amounts {
  const all = survey.ofFirm(firm, AMOUNT_TABLES).filter((series) => !ratios.has(series));
  const raw = all.find(({ table }) => table === 'assets' || table === 'liabilities');
  const total = raw && amountOf(raw, totalSteps(raw));
  const joined = total && inOneUnit(total.stretches);
  const rows = joined ? sampledRows(joined, SAMPLES) : [];
  const [days, sizes] = joined ? [rows.map((t) => joined.dates[t]), rows.map((t) => joined.values[t])] : [[], []];
  const tables = new Map<TableName, Amount>();
  const sampled = new Map<TableName, number[]>();
  for (const series of all) {
    if (total?.series === series) {
      tables.set(series.table, total);
      continue;
    }
    const steps =
      series.table === 'market_caps'
        ? capSteps(survey, series, raw)
        : itemSteps(survey, series, raw && joined && { raw, joined });
    const amount = amountOf(series, steps);
    const values = valuesNear(inOneUnit(amount.stretches), days);
    sampled.set(series.table, values);
    tables.set(series.table, { ...amount, ratio: rangeOf(values.map((value, i) => value / sizes[i])) });
  }
  const [equity, caps] = [sampled.get('equity'), sampled.get('market_caps')];
  const shares = survey.series('market_caps', firm);
  return {
    firm,
    total,
    size: rangeOf(sizes)?.middle ?? Number.NaN,
    tables,
    equityOverCap: equity && caps && rangeOf(equity.map((value, i) => value / caps[i])),
    hasWildShares: lazily(() => shares !== undefined && dailyMove(shares) > WILD_MOVE),
  };
}
