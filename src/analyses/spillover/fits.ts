import { STALE_DAYS } from '../../dataset/cleaning';
import type { Dataset } from '../../dataset/dataset';
import { weeklyMeans } from '../../dataset/weekly';
import { fitGarch, persistenceOf } from '../../models/volatility/garch';
import { missing, sum } from '../../numerics/vectors';
import type { Fitting } from '../analysis';
import { NOT_CONVERGED } from '../fitted-model';
import { isMostlyFlat, LEAST_RETURNS, type Sample, sampleOf } from '../market/samples';
import type { FittedModel } from '../results';
import { scopedFirms } from '../tail/fits';
import { type Basket, basketsOf } from './members';
import { basketReturns } from './returns';
import type { SpilloverSettings } from './settings';
import { type Calendar, calendarOf } from './weeks';

/** Its series have one value for each open week. */
export interface VolatilityFit {
  /** The mean daily volatility; NaN in a week with no return. */
  volatility: Float64Array;
  /** Above zero in a week that falls in a run of unchanged prices. */
  stale: Float64Array;
  /** Why there is no volatility, to follow "it". */
  failure?: string;
  caution?: string;
  models: FittedModel[];
}

/** 1 on each day of a run of more than `STALE_DAYS` without a move, in which GARCH only decays. */
function staleRuns(returns: Float64Array): Float64Array {
  const stale = new Float64Array(returns.length);
  for (let t = 0, run = 0; t < returns.length; t++) {
    run = returns[t] === 0 ? run + 1 : 0;
    if (run > STALE_DAYS) stale[t] = 1;
  }
  return stale;
}

/** Daily variances from returns less their mean; none if the model did not converge. */
type VarianceModel = (subject: string, errors: Float64Array) => { variances?: Float64Array; models: FittedModel[] };

const garch: VarianceModel = (subject, errors) => {
  const { converged, parameters, logLikelihood, atBound, variances } = fitGarch(errors, { asymmetric: false });
  const heading = { subject, model: 'GARCH', observations: errors.length, converged };
  if (!converged) return { models: [{ ...heading, ...NOT_CONVERGED }] };
  const { omega, alpha, beta } = parameters;
  const diagnostics = { persistence: persistenceOf(parameters) };
  return {
    variances,
    models: [{ ...heading, parameters: { omega, alpha, beta }, logLikelihood, atBound, diagnostics }],
  };
};

/** These have the gaps of the fitted variances and cost nothing, so they serve to see which weeks can have a result. */
export const squaredErrors: VarianceModel = (_, errors) => ({
  variances: errors.map((error) => error * error),
  models: [],
});

function fitVolatility(
  subject: string,
  { positions, returns }: Sample,
  { market, weeks, open }: Calendar,
  model: VarianceModel,
): VolatilityFit {
  const none = { volatility: missing(open.length), stale: missing(open.length) };
  if (returns.length < LEAST_RETURNS)
    return { ...none, models: [], failure: `has fewer than ${LEAST_RETURNS} daily returns` };
  if (isMostlyFlat(returns)) return { ...none, models: [], failure: 'is flat: its price is unchanged on most days' };
  const mean = sum(returns) / returns.length;
  const { variances, models } = model(
    subject,
    returns.map((value) => value - mean),
  );
  if (!variances) return { ...none, models, failure: 'has no volatility, since its GARCH fit did not converge' };
  const days = positions.map((t) => market.days[t]);
  function weekly(daily: Float64Array): Float64Array {
    const means = weeklyMeans(days, daily, weeks);
    return Float64Array.from(open, (at) => means[at]);
  }
  return {
    volatility: weekly(variances.map((variance) => Math.sqrt(variance) / 100)),
    stale: weekly(staleRuns(returns)),
    models,
  };
}

export function fitter(
  dataset: Dataset,
  settings: SpilloverSettings,
  model: VarianceModel = garch,
): (subject: string) => VolatilityFit {
  const calendar = calendarOf(dataset, settings.market);
  const returnsOf = basketReturns(calendar.market, scopedFirms(dataset, settings.scope), settings);
  const baskets = new Map(basketsOf(dataset, settings).map((basket) => [basket.name, basket]));
  return (subject) => {
    const { returns, caution } = returnsOf(baskets.get(subject) as Basket);
    return { ...fitVolatility(subject, sampleOf(returns), calendar, model), caution };
  };
}

export const spilloverFitting: Fitting<SpilloverSettings, VolatilityFit> = {
  settings: ['between', 'scope', 'weights', 'market'],
  subjects: (dataset, settings) => basketsOf(dataset, settings).map(({ name }) => name),
  describe: (fits) => ({
    models: [...fits.values()].flatMap(({ models }) => models),
    warnings: [...fits.values()].flatMap(({ caution }) => caution ?? []),
  }),
};
