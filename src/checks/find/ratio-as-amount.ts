import { ln } from '../../numerics/elementary';
import { median } from '../../numerics/order-statistics';
import { type Finding, placeOf, whole } from './finding';
import { knownRows, type Series, sampledRows, valueNear } from './series';
import type { Survey } from './survey';
import { figure, TABLE_WORDS } from './wording';

const TABLES = ['core_liabilities', 'separate_accounts'] as const;
/** A ratio may pass one by rounding, or because it is of another total. */
const SLACK = 1.05;
/** Amounts are at least this share of the firm's total. */
const LEAST_SHARE = 0.01;

/** Series that hold fractions or percentages. */
export interface Ratios {
  series: Series[];
  /** What makes them fractions. */
  factor: number;
  isWholeTable: boolean;
}

interface Sample {
  value: number;
  total: number;
}

function samplesOf(survey: Survey, series: Series): Sample[] {
  const [total] = survey.ofFirm(series.column, ['liabilities', 'assets']);
  return sampledRows(series, 25)
    .map((t) => ({ value: series.values[t], total: total ? valueNear(total, series.dates[t], 550) : Number.NaN }))
    .filter(({ total }) => total > 0);
}

function scatter(values: number[]): number {
  const logs = values.map((value) => ln(value));
  const middle = median(logs);
  return logs.reduce((sum, each) => sum + Math.abs(each - middle), 0);
}

/** Amounts in a larger unit are small numbers too, but they stay below the totals, and rise and fall with them. */
function areRatios(samples: Sample[]): boolean {
  if (samples.length === 0) return false;
  const shares = samples.map(({ value, total }) => value / total);
  const over = (unit: number): number => shares.filter((share) => share * unit > SLACK).length / shares.length;
  const fits = (unit: number): boolean => over(unit) < 0.05 && median(shares) * unit >= LEAST_SHARE;
  const variesLess = (by: number): boolean => by * scatter(samples.map(({ value }) => value)) < scatter(shares);
  if (median(shares) >= LEAST_SHARE && median(shares) <= SLACK) return over(1) >= 0.05 && variesLess(2);
  return !(fits(1e3) || fits(1e6)) || variesLess(1);
}

function highest({ values }: Series): number {
  return values.reduce((most, value) => Math.max(most, value || 0), 0);
}

function ratiosIn(survey: Survey, series: Series[], isWholeTable: boolean): Ratios[] {
  if (series.length === 0 || series.some(({ values, first }) => values[first] > 100 * SLACK)) return [];
  const most = series.reduce((top, each) => Math.max(top, highest(each)), 0);
  if (most > 100 * SLACK || !areRatios(series.flatMap((each) => samplesOf(survey, each)))) return [];
  return [{ series, factor: most > SLACK ? 0.01 : 1, isWholeTable }];
}

/** This comes before the checks of scale, which would take ratios for amounts in a larger unit. */
export function findRatios(survey: Survey): Ratios[] {
  return TABLES.flatMap((table) => {
    const all = survey.all(table);
    const together = ratiosIn(survey, all, true);
    const single = together.length > 0 ? [] : all.flatMap((each) => ratiosIn(survey, [each], false));
    if (single.length === 0) return together;
    // Where the whole table is in a larger unit, the smaller firms' amounts look like percentages.
    const shares = all.map((each) => median(samplesOf(survey, each).map(({ value, total }) => value / total)));
    return shares.some((share) => share >= LEAST_SHARE) ? single : [];
  });
}

/** The repair comes after those of scale, since it multiplies by the liabilities. */
export function ratioAsAmount({ series, factor, isWholeTable }: Ratios): Finding {
  const [{ table, column }] = series;
  const kind = factor === 1 ? 'fractions' : 'percentages';
  const values = series.flatMap((each) => knownRows(each, each).map((t) => each.values[t])).sort((a, b) => a - b);
  const range = `from ${figure(values[0], 3)} to ${figure(values[values.length - 1], 3)}`;
  // One insurer's separate accounts can truly be under 100 million.
  const isSure = isWholeTable || factor === 1 || table === 'core_liabilities';
  const subject = `The ${TABLE_WORDS[table]}${isWholeTable ? '' : ` of ${column}`}`;
  return {
    code: 'ratio-as-amount',
    severity: isSure ? 'repaired' : 'suspect',
    ...(!isWholeTable && { firm: column }),
    ...placeOf(series.map(whole)),
    message: `${subject} run ${range}, so they ${isSure ? 'are' : 'may be'} ${kind} of the liabilities and not amounts.`,
    repair: { action: 'times-liabilities', factor, words: `Read them as ${kind} of the liabilities` },
  };
}
