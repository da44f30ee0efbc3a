import { kendallTau } from '../../numerics/kendall';
import { MOST_SCORE } from '../../numerics/normal-scores';
import { type PairCopula, type PairModel, pairCopula, type Side } from './pair-copula';
import { type Pair, type PairFit, selectPair } from './pair-fit';

/** The copula of two variables given some others. */
export interface Edge<Model extends PairModel = PairModel> {
  variables: [number, number];
  given: number[];
  /** The slots that hold each variable given the others. */
  inputs: [number, number];
  model: Model;
}

/**
 * A regular vine (Bedford and Cooke 2002), its edges tree by tree. The first `size` slots hold the variables; each edge
 * fills two more, with each of its variables given the other too.
 */
export interface Vine<Model extends PairModel = PairModel> {
  size: number;
  edges: Edge<Model>[];
}

const SIDES: Side[] = [0, 1];

export function outputSlot({ size }: Vine, edge: number, side: Side): number {
  return size + 2 * edge + side;
}

function clamp(scores: Float64Array): Float64Array {
  for (let t = 0; t < scores.length; t++) scores[t] = Math.max(-MOST_SCORE, Math.min(MOST_SCORE, scores[t]));
  return scores;
}

/** Fills an edge's two slots, and gives its path. */
function pass(copula: PairCopula, [first, second]: [number, number], slots: Float64Array[]): Float64Array {
  const data = [slots[first], slots[second]];
  const thetas = copula.path(data[0], data[1]);
  for (const side of SIDES) {
    const out = new Float64Array(data[0].length);
    copula.conditional[side](data[1 - side], data[side], thetas, out);
    slots.push(clamp(out));
  }
  return thetas;
}

/** A variable or an edge of the tree before: the slot of each variable that it conditions, and the nodes that it joins. */
interface TreeNode {
  slots: Map<number, number>;
  members: number[];
  ends: number[];
}

interface Link extends Omit<Edge, 'model'>, Pair {
  ends: [number, number];
}

/** Every pair of nodes that the proximity condition allows. */
function possibleLinks(nodes: TreeNode[], slots: Float64Array[]): Link[] {
  return nodes.flatMap((second, j) =>
    nodes.slice(0, j).flatMap((first, i): Link[] => {
      if (!first.ends.some((end) => second.ends.includes(end))) return [];
      const given = first.members.filter((member) => second.members.includes(member));
      const [a, b] = [first, second].map(({ members }) => members.find((member) => !given.includes(member)) as number);
      const inputs: Link['inputs'] = [first.slots.get(a) as number, second.slots.get(b) as number];
      const [x, y] = inputs.map((slot) => slots[slot]);
      return [{ ends: [i, j], variables: [a, b], given, inputs, first: x, second: y, tau: kendallTau(x, y) }];
    }),
  );
}

/** The spanning tree with the greatest sum of |tau|, by Kruskal's method. */
function strongestTree(links: Link[], nodes: number): Link[] {
  let parts = Array.from({ length: nodes }, (_, node) => node);
  return links
    .toSorted((a, b) => Math.abs(b.tau) - Math.abs(a.tau))
    .filter(({ ends }) => {
      const [kept, merged] = ends.map((end) => parts[end]);
      parts = parts.map((part) => (part === merged ? kept : part));
      return kept !== merged;
    });
}

/** Dißmann, Brechmann, Czado and Kurowicka (2013), on normal scores: every tree, with no test of independence. */
export function selectVine(scores: Float64Array[], dynamic: boolean): Vine<PairFit> {
  const vine: Vine<PairFit> = { size: scores.length, edges: [] };
  const slots = [...scores];
  // The variables share an end, so that the first tree may join any two.
  let nodes = scores.map((_, i): TreeNode => ({ slots: new Map([[i, i]]), members: [i], ends: [0] }));
  while (nodes.length > 1) {
    nodes = strongestTree(possibleLinks(nodes, slots), nodes.length).map((link) => {
      const { variables, given, inputs, ends } = link;
      const model = selectPair(link, dynamic);
      const own = new Map(SIDES.map((side) => [variables[side], outputSlot(vine, vine.edges.length, side)]));
      vine.edges.push({ variables, given, inputs, model });
      pass(pairCopula(model), inputs, slots);
      return { slots: own, members: [...variables, ...given], ends };
    });
  }
  return vine;
}

/** Each edge's parameter on each day of the scores given the days before, and last on the day after. */
export function filterVine({ edges }: Vine, scores: Float64Array[]): Float64Array[] {
  const slots = [...scores];
  return edges.map(({ model, inputs }) => pass(pairCopula(model), inputs, slots));
}
