import { pairCopula, type Side } from './pair-copula';
import { outputSlot, type Vine } from './vine';

/** From independent standard normal draws for each variable, and each edge's parameter, to the vine's normal scores. */
export type VineSampler = (draws: Float64Array[], thetas: ArrayLike<number>) => Float64Array[];

/** A variable, and its edges from the highest tree down, with its side in each. */
interface Column {
  variable: number;
  steps: [edge: number, side: Side][];
}

/** Draws at a time: few enough for the slots to stay in the processor's cache. */
const BLOCK = 500;

/** In an order of sampling. A variable of the highest edge is in one edge of each tree, and leaves a vine behind. */
function columnsOf({ size, edges }: Vine): Column[] {
  const columns: Column[] = [];
  const left = new Set(edges.keys());
  while (left.size > 0) {
    const top = Math.max(...left);
    const column: Column = { variable: edges[top].variables[0], steps: [] };
    for (let edge = top; edge >= 0; ) {
      const side = edges[edge].variables.indexOf(column.variable) as Side;
      column.steps.push([edge, side]);
      left.delete(edge);
      edge = Math.floor((edges[edge].inputs[side] - size) / 2);
    }
    columns.unshift(column);
  }
  const first = [...Array(size).keys()].find((i) => columns.every(({ variable }) => variable !== i)) as number;
  return [{ variable: first, steps: [] }, ...columns];
}

/** The inverse Rosenblatt transform (Dißmann, Brechmann, Czado and Kurowicka 2013). */
export function vineSampler(vine: Vine): VineSampler {
  const { size, edges } = vine;
  const columns = columnsOf(vine);
  const copulas = edges.map(({ model }) => pairCopula(model));
  const needed = new Set(columns.flatMap(({ steps }) => steps.map(([edge, side]) => edges[edge].inputs[1 - side])));
  let slots: Float64Array[] = [];
  let parameter = new Float64Array(0);

  function fill({ variable, steps }: Column, draws: Float64Array, thetas: ArrayLike<number>): void {
    slots[steps.length > 0 ? outputSlot(vine, ...steps[0]) : variable].set(draws);
    for (const [edge, side] of steps) {
      const other = (1 - side) as Side;
      const [own, given] = [slots[edges[edge].inputs[side]], slots[edges[edge].inputs[other]]];
      copulas[edge].inverse[side](given, slots[outputSlot(vine, edge, side)], parameter.fill(thetas[edge]), own);
      const reverse = outputSlot(vine, edge, other);
      if (needed.has(reverse)) copulas[edge].conditional[other](own, given, parameter, slots[reverse]);
    }
  }

  return (draws, thetas) => {
    const count = draws[0].length;
    const scores = draws.map(() => new Float64Array(count));
    for (let from = 0; from < count; from += BLOCK) {
      const length = Math.min(BLOCK, count - from);
      if (parameter.length !== length) {
        parameter = new Float64Array(length);
        slots = Array.from({ length: size + 2 * edges.length }, () => new Float64Array(length));
      }
      for (const column of columns) fill(column, draws[column.variable].subarray(from, from + length), thetas);
      for (let i = 0; i < size; i++) scores[i].set(slots[i], from);
    }
    return scores;
  };
}
