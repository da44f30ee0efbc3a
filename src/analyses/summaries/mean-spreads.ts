import { inPeriod, type Period } from '../../dataset/calendar';
import { positiveOnly, withoutStaleQuotes } from '../../dataset/cleaning';
import type { Firm, Table } from '../../dataset/dataset';
import { BASIS_POINTS } from '../../dataset/rates';
import { weeklyMeans, weeksSpanning } from '../../dataset/weekly';
import { meanOfKnown, missing } from '../../numerics/vectors';

/**
 * As in Table 1 of Kaserer and Klein (2016): the mean over a period's weeks of the firms' mean cleaned spread, as a
 * fraction. Gives a function of the firms' positions and the period.
 */
export function meanSpreads(
  cds: Table,
  firms: Firm[],
  staleDays: number,
): (members: number[], period: Period) => number {
  const weeks = weeksSpanning(cds.dates[0], cds.dates[cds.dates.length - 1]);
  const spreads = firms.map(({ id, exit }) => {
    const quotes = withoutStaleQuotes(positiveOnly(cds.columns.get(id) ?? missing(cds.dates.length)), staleDays);
    return weeklyMeans(cds.dates, quotes, weeks).map((spread, t) =>
      exit !== undefined && weeks[t] >= exit ? Number.NaN : spread,
    );
  });
  return (members, period) =>
    meanOfKnown(
      Array.from(weeks, (week, t) =>
        inPeriod(week, period) ? meanOfKnown(members.map((i) => spreads[i][t])) : Number.NaN,
      ),
    ) / BASIS_POINTS;
}
