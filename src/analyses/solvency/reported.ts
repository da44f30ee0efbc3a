import { capitalised } from '../../basics/words';
import { balanceOn, liabilityReports } from '../../dataset/balance-sheet';
import { civilDate, type Day, monthEnd } from '../../dataset/calendar';
import type { Characteristics, Dataset } from '../../dataset/dataset';
import { median } from '../../numerics/order-statistics';
import { missing, sum } from '../../numerics/vectors';

const RATIO_NAME =
  /^(reported )?((solvency( ii| 2|2|ii)?|sii|s2|scr|solvency scr)( capital| coverage| cover| margin)*( ratios?| coverage| cover)|solvency)$/;
const ALLOCATION_NAME = /^(?:(?:asset |investment )?alloc(?:ation)? (?:to |in )?(.+)|(.+) alloc(?:ation)?)$/;
const UNIT_WORDS = / (in )?(pct|percent|pc)$/;
/** No insurer holds twenty times its requirement, and none trades on with a fifth of it. */
const RATIO_IN_PERCENT = 20;
/** A report stands until the next is due. */
const STANDING_DAYS = 364;
/** Shares that are this near a whole leave nothing for a blank class. */
const WHOLE = 0.02;

/** "SolvencyRatio", "Solvency ratio (%)" and "solvency_ratio_pct" are all "solvency ratio". */
function wordsOf(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1$3 $2$4')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
    .replace(UNIT_WORDS, '');
}

/** The ends of the months in which any of the firms reports, and for each, every firm's standing row or −1. */
function standingRows(
  { dates, ids }: Characteristics,
  firms: string[],
  holds: (row: number) => boolean,
): Map<Day, number[]> {
  const positions = new Map(firms.map((id, i) => [id, i]));
  const rows = [...dates.keys()]
    .filter((row) => positions.has(ids[row]) && holds(row))
    .sort((a, b) => dates[a] - dates[b]);
  const endOf = (row: number): Day => monthEnd(civilDate(dates[row]).year, civilDate(dates[row]).month);
  const latest = firms.map(() => -1);
  const standing = new Map<Day, number[]>();
  rows.forEach((row, at) => {
    latest[positions.get(ids[row]) as number] = row;
    const date = endOf(row);
    if (at + 1 < rows.length && endOf(rows[at + 1]) === date) return;
    standing.set(
      date,
      latest.map((own) => (own >= 0 && date - endOf(own) <= STANDING_DAYS ? own : -1)),
    );
  });
  return standing;
}

export interface ReportedRatios {
  column: string;
  inPercent: boolean;
  dates: Day[];
  /** For each date, the firms' ratios as fractions. */
  sections: Float64Array[];
}

/** Own funds over the capital requirement, as the firms report it. Undefined if the characteristics hold none. */
export function reportedRatios({ characteristics }: Dataset, firms: string[]): ReportedRatios | undefined {
  for (const [column, values] of characteristics?.columns ?? []) {
    if (!characteristics || !RATIO_NAME.test(wordsOf(column))) continue;
    const standing = standingRows(characteristics, firms, (row) => Number.isFinite(values[row]));
    if (standing.size === 0) continue;
    const inPercent = median([...values]) > RATIO_IN_PERCENT;
    const sections = [...standing.values()].map((rows) =>
      Float64Array.from(rows, (row) => values[row] / (inPercent ? 100 : 1)),
    );
    return { column, inPercent, dates: [...standing.keys()], sections };
  }
  return undefined;
}

export interface ReportedAllocation {
  unit: 'fractions' | 'percent' | 'amounts';
  /** By liabilities, unless a firm has none. */
  weighted: boolean;
  dates: Day[];
  classes: { label: string; shares: Float64Array }[];
  /** For each date, the number of firms. */
  firms: number[];
}

/** The firms' investments by class, together. A report with a blank class counts only if the rest makes up the whole. */
export function reportedAllocation(dataset: Dataset, firms: string[]): ReportedAllocation | undefined {
  const { characteristics } = dataset;
  const columns = [...(characteristics?.columns ?? [])].flatMap(([column, values]) => {
    const name = ALLOCATION_NAME.exec(wordsOf(column))?.slice(1).join('');
    return name && name !== 'total' && values.some(Number.isFinite) ? { label: capitalised(name), values } : [];
  });
  if (!characteristics || columns.length === 0) return undefined;
  const totals = characteristics.ids.map((_, row) => sum(columns.map(({ values }) => values[row] || 0)));
  const usual = median(totals.filter((total) => total > 0));
  const unit =
    usual < 1.5 ? 'fractions' : totals.every((total) => total < 100 * (1 + 5 * WHOLE)) ? 'percent' : 'amounts';
  const wholeOf = (row: number): number => ({ fractions: 1, percent: 100, amounts: totals[row] })[unit];
  const isComplete = (row: number): boolean =>
    totals[row] > 0 &&
    (columns.every(({ values }) => Number.isFinite(values[row])) ||
      (unit !== 'amounts' && Math.abs(totals[row] / wholeOf(row) - 1) < WHOLE));
  const standing = [...standingRows(characteristics, firms, isComplete)];
  if (standing.length === 0) return undefined;

  const books = firms.map((id) => liabilityReports(dataset, id));
  const reports = standing.map(([date, rows]) =>
    rows.flatMap((row, i) =>
      row < 0 ? [] : { row, size: unit === 'amounts' ? totals[row] : balanceOn(books[i], date, 'interpolated') },
    ),
  );
  const weighted = reports.flat().every(({ size }) => size > 0);
  const classes = columns.map(({ label, values }) => {
    const shares = missing(reports.length);
    reports.forEach((own, t) => {
      const weights = own.map(({ size }) => (weighted ? size : 1));
      shares[t] = sum(own.map(({ row }, i) => (weights[i] * (values[row] || 0)) / wholeOf(row))) / sum(weights);
    });
    return { label, shares };
  });
  return { unit, weighted, dates: standing.map(([date]) => date), classes, firms: reports.map(({ length }) => length) };
}
