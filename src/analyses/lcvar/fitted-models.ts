import type { Dependence } from '../../models/copula/dependence';
import { FAMILIES, pairCopula } from '../../models/copula/pair-copula';
import type { PairFit } from '../../models/copula/pair-fit';
import type { Edge } from '../../models/copula/vine';
import { fernandezSteelSkew, type SkewedTShape } from '../../models/volatility/skewed-t';
import { sum } from '../../numerics/vectors';
import type { FittedModel } from '../results';
import type { Variable } from './variables';

export const VINE = 'Vine';
export const FIRST_TREE = 'First tree';

/** The keys under which a vine's diagnostics count its pair copulas. */
export const FAMILY_KEYS = Object.keys(FAMILIES).flatMap((name) =>
  name === 'normal' || name === 't' ? name : [name, `rotated_${name}`],
);

function familyKey({ family, rotation }: { family: string; rotation: number }): string {
  return rotation === 0 ? family : `rotated_${family}`;
}

type Own = Omit<FittedModel, 'until' | 'observations'> & { observations?: number };

const nameOf = ({ firm, kind }: Variable): string => `${firm.id} ${kind}`;

function marginModel(variable: Variable): Own {
  const { fit, stillness } = variable.margin;
  const { omega, alpha, gamma, beta, shape } = fit.parameters;
  const [mu, phi1, phi2, phi3] = fit.autoregression;
  const { nu } = shape as SkewedTShape;
  return {
    subject: nameOf(variable),
    model: 'AR(3)-GJR-GARCH',
    parameters: { mu, phi1, phi2, phi3, omega, alpha, gamma, beta, nu, xi: fernandezSteelSkew(shape as SkewedTShape) },
    logLikelihood: fit.logLikelihood,
    observations: fit.residuals.length,
    converged: true,
    atBound: fit.atBound.map((name) => (name === 'lambda' ? 'xi' : name)),
    diagnostics: { unchanged: stillness },
  };
}

function edgeModel({ variables: places, model }: Edge<PairFit>, variables: Variable[]): Own {
  const { family, rotation, theta, nu, dynamics, logLikelihood, atBound } = model;
  const ends = places.map((at) => variables[at]);
  return {
    subject: ends.map(nameOf).join(' and '),
    model: FIRST_TREE,
    pair: { between: ends.map(({ firm, kind }) => ({ firm: firm.id, series: kind })), family, rotation },
    parameters: { theta, ...(nu && { nu }), ...(dynamics && { c: dynamics.c, b: dynamics.b, a: dynamics.a }) },
    logLikelihood,
    converged: true,
    atBound,
    diagnostics: { tau: pairCopula(model).tau(theta) },
  };
}

function vineModel(fits: PairFit[]): Own {
  const logLikelihood = sum(fits.map((fit) => fit.logLikelihood));
  const counts = FAMILY_KEYS.map((key) => [key, fits.filter((fit) => familyKey(fit) === key).length]);
  return {
    subject: 'Portfolio',
    model: VINE,
    parameters: {},
    logLikelihood,
    converged: true,
    atBound: [],
    diagnostics: {
      pairs: fits.length,
      dynamic: fits.filter(({ dynamics }) => dynamics).length,
      aic: 2 * (sum(fits.map(({ parameters }) => parameters)) - logLikelihood),
      ...Object.fromEntries(counts),
    },
  };
}

/** A month's margins on its first window, and its dependence. */
export function describeModels(variables: Variable[], { vine, dcc }: Dependence, until: string): FittedModel[] {
  const models = variables.map(marginModel);
  if (vine) {
    const firstTree = vine.edges.filter(({ given }) => given.length === 0);
    models.push(
      vineModel(vine.edges.map(({ model }) => model)),
      ...firstTree.map((edge) => edgeModel(edge, variables)),
    );
  }
  if (dcc) {
    const { parameters, logLikelihood, converged, atBound } = dcc;
    const figures = converged && { parameters: { a: parameters.a, b: parameters.b }, logLikelihood, atBound };
    models.push({
      subject: 'Portfolio',
      model: 'DCC',
      parameters: {},
      converged,
      atBound: [],
      diagnostics: {},
      ...figures,
    });
  }
  return models.map((model) => ({ observations: variables[0].margin.scores.length, ...model, until }));
}
