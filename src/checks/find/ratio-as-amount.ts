import { countOf } from '../../basics/collections';
import { ln } from '../../numerics/elementary';
import { median } from '../../numerics/order-statistics';
import { type Finding, placeOf, whole } from './finding';
import { highest, knownRows, type Series, sampledRows, valueNear } from './series';
import type { Survey } from './survey';
import { figure, TABLE_WORDS } from './wording';

const TABLES = ['core_liabilities', 'separate_accounts'] as const;
/** A ratio may pass one by rounding, or because it is of another total. */
const SLACK = 1.05;
/** Amounts are at least this share of the firm's total. */
const LEAST_SHARE = 0.01;
/** Amounts exceed their totals in less than this share of the reports. */
const STRAYS = 0.05;
/** One scatter is clearly larger than another at this many times. */
const CLEAR = 2;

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

const valuesOf = (samples: Sample[]): number[] => samples.map(({ value }) => value);
const sharesOf = (samples: Sample[]): number[] => samples.map(({ value, total }) => value / total);

/** How much more the values vary once divided by the totals: over time if that is clear, or else across firms too. */
function gainInScatter(byFirm: Sample[][]): number {
  const overTime = (pick: typeof valuesOf): number => byFirm.reduce((sum, own) => sum + scatter(pick(own)), 0);
  const gain = overTime(sharesOf) / overTime(valuesOf);
  return gain > CLEAR || gain < 1 / CLEAR ? gain : scatter(sharesOf(byFirm.flat())) / scatter(valuesOf(byFirm.flat()));
}

/** Amounts in a larger unit are small numbers too, but they stay below the totals, and rise and fall with them. */
function areRatios(byFirm: Sample[][]): boolean {
  const shares = sharesOf(byFirm.flat());
  if (shares.length === 0) return false;
  const usual = median(shares);
  const fits = (unit: number): boolean =>
    usual * unit >= LEAST_SHARE && countOf(shares, (share) => share * unit > SLACK) < STRAYS * shares.length;
  if (usual >= LEAST_SHARE && usual <= SLACK) return !fits(1) && gainInScatter(byFirm) > CLEAR;
  return !(fits(1e3) || fits(1e6)) || gainInScatter(byFirm) > 1 / CLEAR;
}

function ratiosIn(survey: Survey, series: Series[], isWholeTable: boolean): Ratios[] {
  if (series.length === 0 || series.some(({ values, first }) => values[first] > 100 * SLACK)) return [];
  const most = series.reduce((top, each) => Math.max(top, highest(each)), 0);
  if (most > 100 * SLACK || !areRatios(series.map((each) => samplesOf(survey, each)))) return [];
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
    const shares = all.map((each) => median(sharesOf(samplesOf(survey, each))));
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
