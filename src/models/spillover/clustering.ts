import { sum } from '../../numerics/vectors';

export interface Clustering {
  /** The series, with those that move together side by side. */
  order: number[];
  /** The sizes of the clusters, along that order. */
  sizes: number[];
}

/**
 * Ward's (1963) linkage on the squared distance 1 − correlation; an unknown correlation counts as zero. Average linkage
 * would peel off outliers and leave most firms in one cluster. Of two branches, the one whose series stand earlier in
 * the matrix goes first, so that the order changes little with the correlations.
 */
export function clusterByCorrelation(correlations: Float64Array, size: number, clusters: number): Clustering {
  const costs = correlations.map((value) => 1 - (value || 0));
  const members = Array.from({ length: size }, (_, i) => [i]);
  const sizes = members.map(() => [1]);
  const open = [...members.keys()];
  const place = (i: number): number => sum(members[i]) / members[i].length;
  while (open.length > 1) {
    let [a, b, best] = [0, 0, Number.POSITIVE_INFINITY];
    for (let p = 1; p < open.length; p++) {
      const row = open[p] * size;
      for (let q = 0; q < p; q++)
        if (costs[row + open[q]] < best) [a, b, best] = [open[q], open[p], costs[row + open[q]]];
    }
    const [inA, inB] = [members[a].length, members[b].length];
    for (const k of open) {
      const inK = members[k].length;
      costs[a * size + k] = costs[k * size + a] =
        ((inA + inK) * costs[a * size + k] + (inB + inK) * costs[b * size + k] - inK * best) / (inA + inB + inK);
    }
    const [first, second] = place(a) <= place(b) ? [a, b] : [b, a];
    members[a] = [...members[first], ...members[second]];
    sizes[a] = open.length > clusters ? [members[a].length] : [...sizes[first], ...sizes[second]];
    open.splice(open.indexOf(b), 1);
  }
  return { order: members[0] ?? [], sizes: sizes[0] ?? [] };
}
