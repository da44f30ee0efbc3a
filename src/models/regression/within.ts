import { addScaled, dot, scale, sum } from '../../numerics/vectors';
import { shifted } from './design';
import { type Groups, groupSizes, groupSums } from './groups';

/** The part of a column's length that its group means may keep. */
const TOLERANCE = 1e-13;

function demean(values: Float64Array, groups: Groups, sizes: Float64Array): Float64Array {
  const { codes } = groups;
  const means = groupSums(values, groups).map((total, g) => total / sizes[g]);
  for (let i = 0; i < codes.length; i++) values[i] -= means[codes[i]];
  return values;
}

/** The sets of groups that share no row with each other. Each leaves one effect unidentified. */
function components(first: Groups, second: Groups): number {
  const parents = Int32Array.from({ length: first.count + second.count }, (_, node) => node);
  function root(start: number): number {
    let node = start;
    for (; parents[node] !== node; node = parents[node]) parents[node] = parents[parents[node]];
    return node;
  }
  for (let i = 0; i < first.codes.length; i++) parents[root(first.codes[i])] = root(first.count + second.codes[i]);
  return parents.filter((parent, node) => parent === node).length;
}

/** How many independent dummies one or two sets of effects stand for, the constant included. */
export function absorbedCount([first, second]: Groups[]): number {
  return second ? first.count + second.count - components(first, second) : first.count;
}

/**
 * What a regression on the dummies of one or two groupings leaves of a column. On an unbalanced panel, subtracting both
 * sets of means once is wrong; so the larger set is swept out exactly, and the other solved by conjugate gradients.
 */
export function withinTransform(effects: Groups[]): (column: Float64Array) => Float64Array {
  const [many, few] = effects.toSorted((a, b) => b.count - a.count);
  const [manySizes, fewSizes] = [groupSizes(many), few && groupSizes(few)];
  return (column) => {
    const rest = shifted(column, -sum(column) / column.length);
    const enough = TOLERANCE * TOLERANCE * dot(rest, rest);
    demean(rest, many, manySizes);
    if (!few) return rest;
    const [direction, change] = [new Float64Array(few.count), new Float64Array(rest.length)];
    for (let step = 0, before = 1; step < 20 * few.count + 100; step++) {
      const sums = groupSums(rest, few);
      const means = sums.map((total, g) => total / fewSizes[g]);
      const left = dot(sums, means);
      if (left <= enough) return rest;
      scale(direction, left / before);
      addScaled(direction, 1, means);
      for (let i = 0; i < change.length; i++) change[i] = direction[few.codes[i]];
      demean(change, many, manySizes);
      addScaled(rest, -dot(rest, change) / dot(change, change), change);
      before = left;
    }
    throw new Error('The fixed effects did not converge.');
  };
}
