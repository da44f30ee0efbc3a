import { coreLiabilityReports, liabilityReports, type Reports } from '../../dataset/balance-sheet';
import { indexOnOrBefore, inPeriod, weekEnding } from '../../dataset/calendar';
import { positiveOnly, withoutStaleQuotes } from '../../dataset/cleaning';
import type { Dataset, Firm, Table } from '../../dataset/dataset';
import { BASIS_POINTS, FALLBACK_RATE, NO_RATE } from '../../dataset/rates';
import { dailyReturns } from '../../dataset/returns';
import { type Industry, industryOf } from '../../dataset/sectors';
import { differences, weeklyMeans, weeklySums, weeksSpanning } from '../../dataset/weekly';
import { defaultProbability, probabilityCurve } from '../../models/credit/default-probability';
import { normalQuantile } from '../../numerics/normal';
import { missing } from '../../numerics/vectors';
import type { DipSettings } from './settings';

export interface FirmHistory {
  firm: Firm;
  industry: Industry;
  /** Weekly means of the cleaned quotes, as fractions. */
  spreads: Float64Array;
  defaultProbabilities: Float64Array;
  /** The weekly mean spread before stale quotes were dropped, which tells a stale week from an unquoted one. */
  quotedSpreads: Float64Array;
  /** What correlations are estimated from. */
  changes: Float64Array;
  liabilities: Reports;
  coreLiabilities: Reports;
}

/** The cleaned, weekly inputs. */
export interface History {
  weeks: Int32Array;
  rates: Float64Array;
  /** Sorted by id, so that the order of a file's columns changes no digit. */
  firms: FirmHistory[];
  byId: Map<string, Firm>;
  warnings: string[];
}

/** A week with no rate takes the latest before it or, at the start, the first after it. */
function weeklyRates(table: Table | undefined, weeks: Int32Array): { rates: Float64Array; warnings: string[] } {
  const daily = table?.columns.get('risk_free');
  if (!table || !daily || daily.every(Number.isNaN)) {
    return {
      rates: new Float64Array(weeks.length).fill(FALLBACK_RATE),
      warnings: [NO_RATE],
    };
  }
  const span = weeksSpanning(
    Math.min(table.dates[0], weeks[0]),
    Math.max(table.dates[table.dates.length - 1], weeks[weeks.length - 1]),
  );
  const means = weeklyMeans(table.dates, daily, span);
  let latest = means.find((rate) => !Number.isNaN(rate)) ?? FALLBACK_RATE;
  const filled = means.map((rate) => {
    if (!Number.isNaN(rate)) latest = rate;
    return latest;
  });
  const first = span.indexOf(weeks[0]);
  const carried = means.subarray(first, first + weeks.length).filter(Number.isNaN).length;
  const warnings =
    carried > 0
      ? [
          `The risk-free rate is missing in ${carried} of ${weeks.length} weeks, which take the last known rate (or the first).`,
        ]
      : [];
  return { rates: filled.subarray(first, first + weeks.length), warnings };
}

function weeklyShareReturns(dataset: Dataset, firm: string, weeks: Int32Array): Float64Array {
  const returns = dailyReturns(dataset, firm);
  return returns ? weeklySums(returns.dates, returns.values, weeks) : missing(weeks.length);
}

/** Without the stale runs, but for those that the user vouches for. */
function usedQuotes(
  { tables, treatment }: Dataset,
  firm: string,
  quotes: Float64Array,
  staleDays: number,
): Float64Array {
  const used = withoutStaleQuotes(quotes, staleDays);
  for (const part of treatment?.notStale?.filter(({ column }) => column === firm) ?? []) {
    tables.cds?.dates.forEach((day, t) => {
      if (inPeriod(day, part)) used[t] = quotes[t];
    });
  }
  return used;
}

/** A step in mid-week moves that week's mean in part, and the next week's by the rest. */
function steppedWeeks({ treatment }: Dataset, { dates }: Table, weeks: Int32Array): number[] {
  return (treatment?.steps ?? []).flatMap((day) => {
    const week = weeks.indexOf(weekEnding(day));
    const isMidWeek = weekEnding(dates[indexOnOrBefore(dates, day - 1)]) === weekEnding(day);
    return isMidWeek ? [week, week + 1] : week;
  });
}

function withoutWeeks(changes: Float64Array, weeks: number[]): Float64Array {
  for (const week of weeks) changes[week] = Number.NaN;
  return changes;
}

export function impliedProbability(spread: number, rate: number, { cdsRecovery, tenor }: DipSettings): number {
  return defaultProbability({ spread, rate, recovery: cdsRecovery, tenor });
}

export function weeklyHistory(dataset: Dataset, cds: Table, settings: DipSettings): History {
  const weeks = weeksSpanning(cds.dates[0], cds.dates[cds.dates.length - 1]);
  const { rates, warnings } = weeklyRates(dataset.tables.rates, weeks);
  const curves = Array.from(rates, (rate) =>
    probabilityCurve({ rate, recovery: settings.cdsRecovery, tenor: settings.tenor }),
  );
  const stepped = steppedWeeks(dataset, cds, weeks);
  const firms = dataset.firms
    .toSorted((a, b) => (a.id < b.id ? -1 : 1))
    .map((firm): FirmHistory => {
      const quotes = positiveOnly(cds.columns.get(firm.id) ?? missing(cds.dates.length));
      const spreads = weeklyMeans(cds.dates, usedQuotes(dataset, firm.id, quotes, settings.staleDays), weeks);
      const [defaultProbabilities, cutoffs] = [missing(weeks.length), missing(weeks.length)];
      for (let week = 0; week < weeks.length; week++) {
        spreads[week] /= BASIS_POINTS;
        defaultProbabilities[week] = curves[week](spreads[week]);
        cutoffs[week] = normalQuantile(defaultProbabilities[week]);
      }
      return {
        firm,
        industry: industryOf(firm.sector),
        spreads,
        defaultProbabilities,
        quotedSpreads: weeklyMeans(cds.dates, quotes, weeks),
        changes:
          settings.correlations === 'equity'
            ? weeklyShareReturns(dataset, firm.id, weeks)
            : withoutWeeks(differences(cutoffs), stepped),
        liabilities: liabilityReports(dataset, firm.id),
        coreLiabilities: coreLiabilityReports(dataset, firm.id),
      };
    });
  return { weeks, rates, firms, byId: new Map(dataset.firms.map((firm) => [firm.id, firm])), warnings };
}
