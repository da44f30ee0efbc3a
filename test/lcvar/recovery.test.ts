import { expect, test } from 'vitest';
import type { PairModel } from '../../src/models/copula/pair-copula';
import { filterVine, selectVine, type Vine } from '../../src/models/copula/vine';
import { vineSampler } from '../../src/models/copula/vine-sampler';
import { randomStream } from '../../src/numerics/random';

/** 0 with 1, 1 with 2, and 0 with 2 given 1. */
const vineOf = ([first, second, third]: PairModel[]): Vine => ({
  size: 3,
  edges: [
    { variables: [0, 1], given: [], inputs: [0, 1], model: first },
    { variables: [1, 2], given: [], inputs: [1, 2], model: second },
    { variables: [0, 2], given: [1], inputs: [3, 6], model: third },
  ],
});

const normals = (seed: number, length: number) =>
  [0, 1, 2].map((i) => {
    const random = randomStream(seed, 'vine', i);
    return new Float64Array(length).map(() => random.normal());
  });

const positionIn = ({ edges }: Vine, pair: number[]) =>
  edges.findIndex(({ variables }) => String(variables.toSorted()) === String(pair));

test.each([1, 2, 3])('a constant vine is found again from its own sample, seed %i', (seed) => {
  const truth = vineOf([
    { family: 'gumbel', rotation: 180, theta: 2.5 },
    { family: 't', rotation: 0, theta: -0.7, nu: 4 },
    { family: 'gumbel', rotation: 0, theta: 1.4 },
  ]);
  const found = selectVine(
    vineSampler(truth)(
      normals(seed, 4000),
      truth.edges.map(({ model }) => model.theta),
    ),
    false,
  );
  for (const { variables, given, model } of truth.edges) {
    const edge = found.edges[positionIn(found, variables)];
    expect([edge.given, edge.model.family, edge.model.rotation]).toEqual([given, model.family, model.rotation]);
    expect(Math.abs(edge.model.theta / model.theta - 1)).toBeLessThan(0.05);
    expect(Math.abs((edge.model.nu ?? 0) - (model.nu ?? 0))).toBeLessThan(1);
  }
});

test('a vine whose parameters move by Patton’s recursion is found again, with their paths', () => {
  const DAYS = 4000;
  const truth = vineOf([
    { family: 'normal', rotation: 0, theta: 0.6, dynamics: { c: 0.5, b: 0.8, a: 0.7, level: 0.6, forcing: 0.6 } },
    { family: 'gumbel', rotation: 0, theta: 2, dynamics: { c: 1.5, b: 1, a: -9, level: 0.55, forcing: 0.18 } },
    { family: 'normal', rotation: 0, theta: 0.15 },
  ]);
  const [sample, draws] = [vineSampler(truth), normals(1, DAYS)];
  const scores = draws.map(() => new Float64Array(DAYS));
  for (let t = 0; t < DAYS; t++) {
    // Sixty days are enough for the recursion to forget its start.
    const past = scores.map((each) => each.subarray(Math.max(0, t - 60), t));
    const thetas = filterVine(truth, past).map((path) => path[path.length - 1]);
    sample(
      draws.map((each) => each.subarray(t, t + 1)),
      thetas,
    ).forEach((score, i) => void scores[i].set(score, t));
  }
  const found = selectVine(scores, true);
  const [truePaths, foundPaths] = [truth, found].map((vine) => filterVine(vine, scores));
  const distance = (a: Float64Array, at: (t: number) => number) =>
    Math.sqrt(a.reduce((sum, x, t) => sum + (x - at(t)) ** 2, 0));
  truth.edges.slice(0, 2).forEach(({ variables, model }, i) => {
    const at = positionIn(found, variables);
    const { family, rotation, dynamics, theta } = found.edges[at].model;
    expect([found.edges[at].given, family, rotation]).toEqual([[], model.family, model.rotation]);
    expect(Math.abs((dynamics?.a ?? 0) / (model.dynamics?.a ?? 0) - 1)).toBeLessThan(0.35);
    // The fitted path leaves under a tenth of the variance that the best constant leaves.
    expect((distance(truePaths[i], (t) => foundPaths[at][t]) / distance(truePaths[i], () => theta)) ** 2).toBeLessThan(
      0.1,
    );
  });
});
