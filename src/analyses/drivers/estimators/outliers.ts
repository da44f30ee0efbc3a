import { counted } from '../../../basics/words';
import { sum } from '../../../numerics/vectors';
import { isDummy } from '../data-table';
import type { Sample } from '../sample';

/** This share of the rows holds about 5% of a normal variable's variance. */
const FEW = 0.005;
const LEAST_ROWS = 30;
const MOST_SHARE = 2 / 3;

/** The variables whose variance lies in a few rows, as leverage's does when a firm's shares are nearly worthless. */
export function outlierWarnings({ rows, outcome, y, x }: Sample): string[] {
  if (rows.length < LEAST_ROWS) return [];
  const few = Math.ceil(FEW * rows.length);
  const slopes = x.filter(({ role, term }) => role === 'slope' && term?.kind !== 'interact');
  return [{ label: outcome, values: y }, ...slopes].flatMap(({ label, values }) => {
    if (isDummy(values)) return [];
    const mean = sum(values) / values.length;
    const squares = values.map((value) => (value - mean) * (value - mean));
    const total = sum(squares);
    // A row with less than this cannot lift the few over the limit by much, so it need not be sorted.
    const large = squares.filter((square) => square > total / (100 * few)).sort();
    const share = sum(large.subarray(-few)) / total;
    return share > MOST_SHARE
      ? `Outliers: over ${Math.floor(100 * share)}% of the variance of ${label} lies in ${counted(few, 'row')}, which may decide the estimates. Try winsorising, or a logarithm.`
      : [];
  });
}
