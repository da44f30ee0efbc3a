import { sum } from '../../numerics/vectors';

export interface Clustering {
  /** The series, with those that move together side by side. */
  order: number[];
  /** The sizes of the clusters, along that order. */
  sizes: number[];
}

/**
 * Average linkage on correlations (Sokal and Michener 1958); an unknown one counts as zero. Of two branches, the one
 * whose series stand earlier in the matrix goes first, so that the order changes little with the correlations.
 */
export function clusterByCorrelation(correlations: Float64Array, size: number, clusters: number): Clustering {
  const likeness = correlations.map((value) => value || 0);
  const members = Array.from({ length: size }, (_, i) => [i]);
  const sizes = members.map(() => [1]);
  const open = [...members.keys()];
  const place = (i: number): number => sum(members[i]) / members[i].length;
  while (open.length > 1) {
    let [a, b, best] = [0, 0, Number.NEGATIVE_INFINITY];
    for (let p = 1; p < open.length; p++) {
      const row = open[p] * size;
      for (let q = 0; q < p; q++)
        if (likeness[row + open[q]] > best) [a, b, best] = [open[q], open[p], likeness[row + open[q]]];
    }
    const share = members[a].length / (members[a].length + members[b].length);
    for (const k of open)
      likeness[a * size + k] = likeness[k * size + a] =
        share * likeness[a * size + k] + (1 - share) * likeness[b * size + k];
    const [first, second] = place(a) <= place(b) ? [a, b] : [b, a];
    members[a] = [...members[first], ...members[second]];
    sizes[a] = open.length > clusters ? [members[a].length] : [...sizes[first], ...sizes[second]];
    open.splice(open.indexOf(b), 1);
  }
  return { order: members[0] ?? [], sizes: sizes[0] ?? [] };
}
