/** Rows in groups, which are numbered in the order of their first row. */
export interface Groups {
  codes: Int32Array;
  count: number;
}

export function groupsOf(labels: ArrayLike<number>): Groups {
  const numbers = new Map<number, number>();
  const codes = new Int32Array(labels.length);
  for (let i = 0; i < codes.length; i++) {
    codes[i] = numbers.get(labels[i]) ?? numbers.size;
    if (codes[i] === numbers.size) numbers.set(labels[i], codes[i]);
  }
  return { codes, count: numbers.size };
}

export function groupSums(values: Float64Array, { codes, count }: Groups): Float64Array {
  const sums = new Float64Array(count);
  for (let i = 0; i < codes.length; i++) sums[codes[i]] += values[i];
  return sums;
}

export function groupSizes(groups: Groups): Float64Array {
  return groupSums(new Float64Array(groups.codes.length).fill(1), groups);
}

export function groupMembers({ codes, count }: Groups): number[][] {
  const members = Array.from({ length: count }, (): number[] => []);
  for (let i = 0; i < codes.length; i++) members[codes[i]].push(i);
  return members;
}

/** Whether each inner group lies within one outer group. */
export function isNested(inner: Groups, outer: Groups): boolean {
  const homes = new Int32Array(inner.count);
  for (let i = 0; i < inner.codes.length; i++) homes[inner.codes[i]] = outer.codes[i];
  return inner.codes.every((code, i) => homes[code] === outer.codes[i]);
}

export function atRows(values: ArrayLike<number>, rows: ArrayLike<number>): Float64Array {
  const result = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) result[i] = values[rows[i]];
  return result;
}
