import { isoDay, weekEnding } from '../../dataset/calendar';
import { lastCorrelations } from '../../models/copula/t-copula';
import type { Equation } from '../../models/crash/equation';
import { commonDays, estimateLevel, type FittedLevel, type LevelFits } from '../../models/crash/estimation';
import { ljungBoxP } from '../../models/volatility/diagnostics';
import { type GarchFit, persistenceOf } from '../../models/volatility/garch';
import { dot, meanOfKnown } from '../../numerics/vectors';
import { type Estimates, fittedModel } from '../fitted-model';
import type { FittedModel } from '../results';
import { STALE_DAYS } from '../srisk/histories';
import type { Beta } from './metrics';
import { shortcoming, type Window } from './window';

/** An index that has an equation of its own. */
export interface Factor {
  name: string;
  beta: Beta;
  returns: Float64Array;
  level: FittedLevel;
}

interface Outcome {
  /** Why the series cannot be used, to follow "it has". */
  failure?: string;
  models: FittedModel[];
}

export interface IndexFit extends Outcome {
  name: string;
  /** Absent if it failed, or is one of the factors above it again. */
  factor?: Factor;
  /** The factors from the world down to the one that moves as this index does; none if it failed. */
  depth: number;
  /** Over the window. */
  annualVolatility: number;
}

export interface FirmFit extends Outcome {
  id: string;
  equation?: Equation;
  /** On the window's `weekEnds`, the last of which is its last day. */
  betas: [Beta, Float64Array][];
  stale: boolean;
}

/** Above this, two series are one with different rounding, and betas on both cannot be told apart. */
const SAME_SERIES = 0.999;
const TRADING_DAYS = 252;

/** The position of each week's last day in the window. */
export function weekEnds({ days }: Window): number[] {
  return [...days.keys()].filter((t) => weekEnding(days[t]) !== weekEnding(days[t + 1]));
}

function demeaned(returns: Float64Array, days: number[]): Float64Array {
  const own = new Float64Array(days.map((t) => returns[t]));
  const mean = meanOfKnown(own);
  return own.map((value) => value - mean);
}

function isSameSeries(first: Float64Array, second: Float64Array): boolean {
  const days = commonDays([first, second]);
  const [x, y] = [demeaned(first, days), demeaned(second, days)];
  return dot(x, y) > SAME_SERIES * Math.sqrt(dot(x, x) * dot(y, y));
}

/** For returns in percent, as the srisk analysis reports them. */
function garchEstimates({ parameters, logLikelihood, converged, atBound, residuals }: GarchFit): Estimates {
  const { omega, alpha, gamma, beta, shape } = parameters;
  return {
    converged,
    parameters: { omega: 1e4 * omega, alpha, gamma, beta, ...shape },
    logLikelihood: logLikelihood - residuals.length * 2 * Math.LN10,
    atBound,
    diagnostics: { persistence: persistenceOf(parameters), ljungBoxP: ljungBoxP(residuals.map((z) => z * z)) },
  };
}

function describe(subject: string, window: Window, fits: LevelFits, above: Factor[], common: number): Outcome {
  const { returns, dcc, errors, copula } = fits;
  const until = isoDay(window.days[window.days.length - 1]);
  const models: FittedModel[] = [];
  function add(model: string, observations: number, estimates: Estimates): void {
    models.push(fittedModel({ subject, until, observations }, model, estimates));
  }
  add('GJR-GARCH', returns.residuals.length, garchEstimates(returns));
  if (dcc) {
    const { a, b } = dcc.parameters;
    add('DCC', common, { ...dcc, parameters: { a, b }, diagnostics: { persistence: a + b } });
  }
  if (errors) add('GJR-GARCH of the error, skewed t', common, garchEstimates(errors));
  if (copula) {
    const { copula: own, ...search } = copula;
    const correlations = lastCorrelations(own).map((value, j) => [above[j].beta.replace('beta', 'rho'), value]);
    const parameters = { degrees: own.degrees, ...Object.fromEntries(correlations) };
    add('t copula', common, { ...search, parameters, diagnostics: {} });
  }
  const failed = models.find(({ converged }) => !converged);
  return { models, failure: failed && `a fit that did not converge (${failed.model})` };
}

function fitSeries(
  subject: string,
  window: Window,
  returns: Float64Array,
  above: Factor[],
): Outcome & { level?: FittedLevel } {
  const given = above.map((factor) => factor.level);
  const { fits, level } = estimateLevel(returns, given);
  const head = above[0]?.returns ?? returns;
  const lagged = head.map((_, t) => head[t - 1] ?? Number.NaN);
  const days = commonDays([returns, lagged, ...given.map(({ residuals }) => residuals)]);
  return { ...describe(subject, window, fits, above, days.length), level };
}

/** The head's lag is a factor too, so it needs the day before the last as well. */
export function obstacle(window: Window, returns: Float64Array, above: Pick<Factor, 'returns'>[]): string | undefined {
  if (above.length === 0 && Number.isNaN(returns[returns.length - 2])) return 'no return on the day before';
  return shortcoming(
    window,
    returns,
    above.map((factor) => factor.returns),
  );
}

export function fitIndex(index: Omit<Factor, 'level'>, window: Window, above: Factor[]): IndexFit {
  const { name, returns } = index;
  const errors = demeaned(returns, commonDays([returns]));
  const fit = { name, annualVolatility: Math.sqrt((TRADING_DAYS * dot(errors, errors)) / (errors.length - 1)) };
  const lacking = obstacle(window, returns, above);
  if (lacking) return { ...fit, depth: 0, failure: lacking, models: [] };
  const same = above.findIndex((factor) => isSameSeries(factor.returns, returns));
  if (same >= 0) return { ...fit, depth: same + 1, models: [] };
  const { level, ...outcome } = fitSeries(name, window, returns, above);
  return { ...fit, ...outcome, depth: level ? above.length + 1 : 0, factor: level && { ...index, level } };
}

export function firmObstacle(
  window: Window,
  returns: Float64Array,
  above: Pick<Factor, 'name' | 'returns'>[],
): string | undefined {
  const lacking = obstacle(window, returns, above);
  if (lacking) return lacking;
  const same = above.find((factor) => isSameSeries(factor.returns, returns));
  return same && `the same returns as the index "${same.name}"`;
}

export function fitFirm(id: string, returns: Float64Array, window: Window, above: Factor[]): FirmFit {
  const fit = { id, betas: [], stale: returns.subarray(-STALE_DAYS - 1).every((value) => value === 0) };
  const lacking = firmObstacle(window, returns, above);
  if (lacking) return { ...fit, failure: lacking, models: [] };
  const { level, ...outcome } = fitSeries(id, window, returns, above);
  if (!level) return { ...fit, ...outcome };
  const weeks = weekEnds(window);
  const names: Beta[] = ['beta_lagged_world', ...above.map(({ beta }) => beta)];
  const betas = names.map((name, j): [Beta, Float64Array] => [
    name,
    Float64Array.from(weeks, (t) => level.betas[j][t]),
  ]);
  return { ...fit, ...outcome, equation: level.equation, betas };
}
