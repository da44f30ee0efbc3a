import { ln } from '../../numerics/elementary';
import { type Bounds, minimiseFromEach, type Objective } from '../../numerics/optimiser';
import { gradientByShares, partsOf, sharesOf } from '../../numerics/stick-breaking';
import { dot, sum } from '../../numerics/vectors';
import { type GarchParameters, garchLikelihood, garchVariances } from './garch-likelihood';

export { type GarchParameters, garchVariances, persistenceOf } from './garch-likelihood';

export type Innovations = 'gaussian' | 'skewed-t';

export interface GarchModel {
  /** GJR-GARCH, the default; false fixes gamma at 0. */
  asymmetric?: boolean;
  /** Gaussian by default. */
  innovations?: Innovations;
  /** With `zero`, the default, the caller demeans the returns. */
  mean?: 'zero' | 'constant';
}

/** In the units of the returns. Unless it converged, none of its figures may be shown or used. */
export interface GarchFit {
  parameters: GarchParameters;
  logLikelihood: number;
  converged: boolean;
  /** Of omega, alpha, alpha + gamma, beta, persistence, nu and lambda, those that end on a constraint. */
  atBound: string[];
  /** Each day's, given the days before. */
  variances: Float64Array;
  /** The forecast for the day after the last. */
  nextVariance: number;
  /** Standardised. */
  residuals: Float64Array;
}

export const MAX_PERSISTENCE = 0.9999;

// The search runs on returns of unit mean square, over: mu; omega; the shares that break the greatest persistence into
// the response to falls, the response to rises, and beta; 1/nu, in which the likelihood is nearer a parabola; lambda.
const [MU, OMEGA, FALLS, RISES, BETA, INVERSE_NU, LAMBDA] = [0, 1, 2, 3, 4, 5, 6];
const LOWER = [-10, 1e-8, 0, 0, 0, 1 / 300, -0.99];
const UPPER = [10, 10, 1, 1, 1, 1 / 2.05, 0.99];

/** alpha + gamma/2 and beta: usual, slow and quick, because an outlier can give the likelihood a peak near each. */
const STARTS = [
  [0.08, 0.9],
  [0.015, 0.98],
  [0.25, 0.5],
];
const FURTHER_STARTS = [
  [0.003, 0.996],
  [0.05, 0.2],
  [0.2, 0.79],
  [0.01, 0.9],
  [0.6, 0.05],
];
/** Up to this many days a likelihood often has further peaks, and further starts cost little. */
export const SHORT_SERIES = 1500;

function boundsOf({ asymmetric, innovations, mean }: Required<GarchModel>): Bounds {
  const [lower, upper] = [LOWER.slice(), UPPER.slice()];
  if (mean === 'zero') [lower[MU], upper[MU]] = [0, 0];
  if (!asymmetric) upper[RISES] = 0;
  if (innovations === 'gaussian') for (const i of [INVERSE_NU, LAMBDA]) upper[i] = lower[i];
  return { lower, upper };
}

function parametersAt(x: Float64Array, { asymmetric, innovations }: Required<GarchModel>): GarchParameters {
  const [falls, rises, beta] = partsOf(x.subarray(FALLS, BETA + 1), MAX_PERSISTENCE);
  const [alpha, gamma] = asymmetric ? [2 * rises, 2 * (falls - rises)] : [falls, 0];
  const parameters = { mu: x[MU], omega: x[OMEGA], alpha, gamma, beta };
  if (innovations === 'gaussian') return parameters;
  return { ...parameters, shape: { nu: 1 / x[INVERSE_NU], lambda: x[LAMBDA] } };
}

function pointAt(parameters: GarchParameters, { asymmetric }: GarchModel, centre: number, unit: number): number[] {
  const { mu, omega, alpha, gamma, beta, shape = { nu: 6, lambda: 0 } } = parameters;
  const shares = sharesOf(asymmetric ? [(alpha + gamma) / 2, alpha / 2, beta] : [alpha, 0, beta], MAX_PERSISTENCE);
  return [(mu - centre) / unit, omega / (unit * unit), ...shares, 1 / shape.nu, shape.lambda];
}

function objectiveOf(scaled: Float64Array, model: Required<GarchModel>): Objective {
  const likelihood = garchLikelihood(scaled);
  return (x, out) => {
    const { logLikelihood, gradient } = likelihood(parametersAt(x, model));
    const { mu, omega, alpha, gamma, beta, nu, lambda } = gradient;
    const byParts = model.asymmetric ? [2 * gamma, 2 * (alpha - gamma), beta] : [alpha, 0, beta];
    const byShares = gradientByShares(x.subarray(FALLS, BETA + 1), MAX_PERSISTENCE, byParts);
    const ascent = [mu, omega, ...byShares, -nu / (x[INVERSE_NU] * x[INVERSE_NU]), lambda];
    for (let i = 0; i < out.length; i++) out[i] = -ascent[i];
    return -logLikelihood;
  };
}

function constraintsMet(x: Float64Array, { asymmetric, innovations }: Required<GarchModel>): string[] {
  const onEither = (i: number): boolean => x[i] === LOWER[i] || x[i] === UPPER[i];
  const met = {
    omega: onEither(OMEGA),
    alpha: x[asymmetric ? RISES : FALLS] === 0,
    'alpha + gamma': asymmetric && x[FALLS] === 0,
    beta: x[BETA] === 0,
    persistence: x.subarray(FALLS, BETA + 1).includes(1),
    nu: innovations === 'skewed-t' && onEither(INVERSE_NU),
    lambda: innovations === 'skewed-t' && onEither(LAMBDA),
  };
  return Object.entries(met).flatMap(([name, isMet]) => (isMet ? [name] : []));
}

/**
 * GARCH(1,1) (Bollerslev 1986) or GJR-GARCH(1,1) (Glosten, Jagannathan and Runkle 1993) by maximum likelihood, on
 * returns in any unit with none missing. A series that never moves does not converge. Given the parameters of a fit
 * on nearly the same days, it climbs from those alone, which is many times faster.
 */
export function fitGarch(
  returns: Float64Array,
  { asymmetric = true, innovations = 'gaussian', mean = 'zero' }: GarchModel = {},
  near?: GarchParameters,
): GarchFit {
  const model = { asymmetric, innovations, mean };
  const days = returns.length;
  const centre = mean === 'zero' ? 0 : sum(returns) / days;
  const centred = returns.map((value) => value - centre);
  const unit = Math.sqrt(dot(centred, centred) / days);
  const scaled = centred.map((value) => value / unit);
  const starts = [...STARTS, ...(days <= SHORT_SERIES ? FURTHER_STARTS : [])].map(([response, beta]) => {
    const parts = asymmetric ? [0.75 * response, 0.25 * response, beta] : [response, 0, beta];
    return [0, 1 - response - beta, ...sharesOf(parts, MAX_PERSISTENCE), 1 / 6, 0];
  });
  const tried = near ? [pointAt(near, model, centre, unit)] : starts;
  const { x, value, converged } = minimiseFromEach(objectiveOf(scaled, model), tried, boundsOf(model));

  const parameters = { ...parametersAt(x, model), mu: centre + x[MU] * unit, omega: x[OMEGA] * unit * unit };
  const variances = garchVariances(returns, parameters);
  return {
    parameters,
    logLikelihood: -value - days * ln(unit),
    converged,
    atBound: constraintsMet(x, model),
    variances: variances.subarray(0, days),
    nextVariance: variances[days],
    residuals: returns.map((each, t) => (each - parameters.mu) / Math.sqrt(variances[t])),
  };
}
