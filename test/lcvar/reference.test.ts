import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Conditional, FamilyName } from '../../src/models/copula/families/family';
import { type PairModel, pairCopula, type Rotation } from '../../src/models/copula/pair-copula';
import { selectVine } from '../../src/models/copula/vine';
import { normalCdf, normalQuantile } from '../../src/numerics/normal';
import { agreement } from '../agreement';
import { hasReference, referencePath } from '../reference';

const expectWithin = agreement();

function load(name: string) {
  const text = (file: string) => readFileSync(referencePath('reference', 'estimators', name, file), 'utf8');
  const [header, ...rows] = text('data.csv')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return { ...JSON.parse(text('expected.json')), header: header as string[], rows: rows as string[][] };
}

const agree = (got: number, wanted: number, { abs = 0, rel = 0 }, label: string) =>
  expectWithin(got - wanted, abs + rel * Math.abs(wanted), label);

type Listed = { family: string; rotation: unknown; theta: unknown; nu: unknown };
const modelOf = ({ family, rotation, theta, nu }: Listed): PairModel => ({
  family: (family === 'gaussian' ? 'normal' : family) as FamilyName,
  rotation: Number(rotation) as Rotation,
  theta: Number(theta),
  nu: nu ? Number(nu) : undefined,
});

describe.skipIf(!hasReference)('reference copulas', () => {
  test('pair-copulas: densities, h-functions and inverses, near the corners too', () => {
    const { rows, expected, tolerance } = load('pair-copulas');
    expect(rows).toHaveLength(1470);
    for (const [i, [id, family, rotation, theta, nu, ...point]] of rows.entries()) {
      const copula = pairCopula(modelOf({ family, rotation, theta, nu }));
      const [first, second] = point.map((u: string) => Float64Array.of(normalQuantile(Number(u))));
      const [thetas, out] = [Float64Array.of(Number(theta)), new Float64Array(1)];
      const at = (conditional: Conditional, given: Float64Array, own: Float64Array) => {
        conditional(given, own, thetas, out);
        return normalCdf(out[0]);
      };
      const got = {
        pdf: Math.exp(copula.logLikelihood(first, second, thetas)),
        h1: at(copula.conditional[1], first, second),
        h2: at(copula.conditional[0], second, first),
        hinv1: at(copula.inverse[1], first, second),
        hinv2: at(copula.inverse[0], second, first),
      };
      for (const [name, value] of Object.entries(got))
        agree(value, expected.rows[i][name], tolerance[name.replace(/\d/, '')], `${id} ${name}`);
    }
  });

  test('pair-copulas: Kendall’s tau and tail dependence', () => {
    const { expected, tolerance } = load('pair-copulas');
    expect(expected.measures).toHaveLength(30);
    for (const each of expected.measures) {
      const copula = pairCopula(modelOf(each));
      const { lower, upper } = copula.tails(each.theta);
      const got = { kendall_tau: copula.tau(each.theta), tail_lower: lower, tail_upper: upper };
      for (const [name, value] of Object.entries(got))
        agree(value, each[name], tolerance.measures, `${each.family} ${name}`);
    }
  });

  function vineCase(variant: string) {
    const { header, rows, spec, expected, tolerance } = load('vine');
    const scores: Float64Array[] = header.map((name: string, j: number) => {
      const sign = variant === 'reflected' && spec.options.reflected_columns.includes(name) ? -1 : 1;
      return Float64Array.from(rows as string[][], (row) => sign * normalQuantile(Number(row[j])));
    });
    return { header, scores, wanted: expected[variant], tolerance };
  }
  const keyOf = (name: string, given: string[]) => `${name}|${given.toSorted()}`;

  test.each(['plain', 'reflected'])('vine, %s: the trees, families and parameters', (variant) => {
    const { header, scores, wanted, tolerance } = vineCase(variant);
    const { edges } = selectVine(scores, false);
    const found = new Map(
      edges.flatMap(({ variables, given, model }) => {
        const [names, others] = [variables, given].map((list) => list.map((i) => header[i]));
        const swapped = { ...model, rotation: model.rotation % 180 ? 360 - model.rotation : model.rotation };
        return [
          [keyOf(`${names}`, others), model],
          [keyOf(`${names.toReversed()}`, others), swapped as typeof model],
        ];
      }),
    );
    expect(edges).toHaveLength(wanted.edges.length);
    for (const edge of wanted.edges) {
      const model = found.get(keyOf(`${edge.first},${edge.second}`, edge.given));
      expect(model).toMatchObject({ family: modelOf(edge).family, rotation: edge.rotation });
      if (!model) continue;
      agree(model.theta, edge.theta, tolerance.theta, 'theta');
      agree(pairCopula(model).tau(model.theta), edge.kendall_tau, tolerance.kendall_tau, 'kendall_tau');
      agree(model.logLikelihood, edge.loglik, tolerance.edge_loglik, 'edge_loglik');
      if (edge.nu) agree(model.nu ?? 0, edge.nu, tolerance.nu, 'nu');
    }
    const total = (field: 'logLikelihood' | 'parameters') => edges.reduce((all, { model }) => all + model[field], 0);
    expect(total('parameters')).toBe(wanted.parameters);
    agree(total('logLikelihood'), wanted.loglik, tolerance.loglik, 'loglik');
  });

  test.each(['plain', 'reflected'])('vine, %s: the likelihood at the given parameters', (variant) => {
    const { header, scores, wanted } = vineCase(variant);
    const known = new Map<string, Float64Array>(header.map((name: string, j: number) => [keyOf(name, []), scores[j]]));
    for (const edge of wanted.edges) {
      const names = [edge.first, edge.second];
      const data = names.map((name) => known.get(keyOf(name, edge.given)) as Float64Array);
      const copula = pairCopula(modelOf(edge));
      const thetas = copula.path(data[0], data[1]);
      expect(Math.abs(copula.logLikelihood(data[0], data[1], thetas) - edge.loglik)).toBeLessThan(1e-5);
      for (const side of [0, 1]) {
        const out = data[0].slice();
        copula.conditional[side](data[1 - side], data[side], thetas, out);
        known.set(keyOf(names[side], [...edge.given, names[1 - side]]), out);
      }
    }
  });
});
