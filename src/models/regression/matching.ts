import { countBelow, descendingRanks, median } from '../../numerics/order-statistics';
import { sum } from '../../numerics/vectors';
import { deviation } from './covariance';
import { atRows, groupSizes, groupsOf } from './groups';
import { NORMAL, twoSidedP } from './significance';

/** For each treated row, the control with the nearest score; of equally near ones, the first. Controls may be reused. */
export function nearestControls(scores: Float64Array, treated: number[], controls: number[]): number[] {
  const order = controls.toSorted((a, b) => scores[a] - scores[b] || a - b);
  const sorted = atRows(scores, order);
  return treated.map((row) => {
    const at = countBelow(sorted, scores[row]);
    if (at === 0) return order[0];
    const below = order[countBelow(sorted, sorted[at - 1])];
    if (at === order.length) return below;
    const nearerAbove = scores[row] - scores[below] - (sorted[at] - scores[row]) || below - order[at];
    return nearerAbove > 0 ? order[at] : below;
  });
}

export interface Comparison {
  counts: [number, number];
  means: [number, number];
  medians: [number, number];
  difference: number;
  welch: { se: number; t: number; df: number; p: number };
  /** The rank-sum test, by the normal approximation with corrections for ties and continuity. */
  wilcoxon: { w: number; p: number };
}

function rankSum(first: Float64Array, second: Float64Array): Comparison['wilcoxon'] {
  const both = Float64Array.from([...first, ...second]);
  const [m, n, all] = [first.length, second.length, both.length];
  const w = m * (all + 1) - sum(descendingRanks(both).subarray(0, m)) - (m * (m + 1)) / 2;
  const ties = sum(groupSizes(groupsOf(both)).map((size) => size * size * size - size));
  const spread = Math.sqrt(((m * n) / 12) * (all + 1 - ties / (all * (all - 1))));
  return { w, p: twoSidedP(Math.max(0, Math.abs(w - (m * n) / 2) - 0.5) / spread, NORMAL) };
}

/** The first sample against the second. Both tests take the rows as independent. */
export function compareSamples(first: Float64Array, second: Float64Array): Comparison {
  const ofBoth = (figure: (values: Float64Array) => number): [number, number] => [figure(first), figure(second)];
  const means = ofBoth((values) => sum(values) / values.length);
  const [a, b] = ofBoth((values) => (deviation(values) * deviation(values)) / values.length);
  const [difference, se] = [means[0] - means[1], Math.sqrt(a + b)];
  const df = ((a + b) * (a + b)) / ((a * a) / (first.length - 1) + (b * b) / (second.length - 1));
  return {
    counts: ofBoth((values) => values.length),
    means,
    medians: ofBoth(median),
    difference,
    welch: { se, t: difference / se, df, p: twoSidedP(difference / se, df) },
    wilcoxon: rankSum(first, second),
  };
}
