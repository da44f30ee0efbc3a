import { missing } from './vectors';

export function sortedKnown(values: ArrayLike<number>): Float64Array {
  return Float64Array.from(values)
    .filter((value) => !Number.isNaN(value))
    .sort();
}

/** Interpolated linearly; NaN of no values. */
export function quantileOfSorted(sorted: Float64Array, probability: number): number {
  if (sorted.length === 0) return Number.NaN;
  const position = probability * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}

/** How many of the rising values are below `value`, or with `orEqual`, not above it. */
export function countBelow(sorted: Float64Array, value: number, orEqual = false): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value || (orEqual && sorted[middle] === value)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Rank 1 is the largest, ties share their mean rank, and a missing value has none. */
export function descendingRanks(values: Float64Array): Float64Array {
  const sorted = sortedKnown(values);
  return values.map((value) =>
    Number.isNaN(value) ? value : sorted.length - (countBelow(sorted, value) + countBelow(sorted, value, true) - 1) / 2,
  );
}

/** Over the positions that both know; NaN with fewer than three, or if either is constant. */
export function spearman(a: Float64Array, b: Float64Array): number {
  const common = (own: Float64Array, other: Float64Array): Float64Array =>
    descendingRanks(own.filter((value, i) => !Number.isNaN(value + other[i])));
  const [x, y] = [common(a, b), common(b, a)];
  if (x.length < 3) return Number.NaN;
  const middle = (x.length + 1) / 2;
  let [xy, xx, yy] = [0, 0, 0];
  for (let i = 0; i < x.length; i++) {
    xy += (x[i] - middle) * (y[i] - middle);
    xx += (x[i] - middle) ** 2;
    yy += (y[i] - middle) ** 2;
  }
  return xy / Math.sqrt(xx * yy);
}

/** The position of the largest known value; -1 if there is none. */
export function positionOfLargest(values: ArrayLike<number>): number {
  let best = -1;
  for (let i = 0; i < values.length; i++) if (best < 0 ? !Number.isNaN(values[i]) : values[i] > values[best]) best = i;
  return best;
}

/** One series per probability, from one cross-section per date. */
export function quantileSeries(sections: Float64Array[], probabilities: number[]): Float64Array[] {
  const series = probabilities.map(() => missing(sections.length));
  sections.forEach((section, t) => {
    const sorted = sortedKnown(section);
    probabilities.forEach((probability, p) => {
      series[p][t] = quantileOfSorted(sorted, probability);
    });
  });
  return series;
}

/** The middle value, the upper one of two; NaN of none. */
export function upperMedian(values: ArrayLike<number>): number {
  return Float64Array.from(values).sort()[values.length >> 1] ?? Number.NaN;
}

/** Of the known values; NaN if there is none. */
export const median = (values: ArrayLike<number>): number => quantileOfSorted(sortedKnown(values), 0.5);
