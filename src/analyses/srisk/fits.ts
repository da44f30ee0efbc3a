import { isoDay } from '../../dataset/calendar';
import type { Dataset, Firm } from '../../dataset/dataset';
import { InputError } from '../../dataset/input-error';
import { type DccParameters, fitDcc, pairCorrelations } from '../../models/volatility/dcc';
import { ljungBoxP } from '../../models/volatility/diagnostics';
import {
  fitGarch,
  type GarchParameters,
  garchVariances,
  type Innovations,
  persistenceOf,
} from '../../models/volatility/garch';
import { fitNestedBeta } from '../../models/volatility/market-risk';
import { dot, sum } from '../../numerics/vectors';
import type { Fitting } from '../analysis';
import { fittedModel, type Heading } from '../fitted-model';
import { type Market, marketOf } from '../market/market';
import { listedFirms } from '../market/needs';
import { before, firmSample, isMostlyFlat, LEAST_RETURNS, type Sample, sampleOf } from '../market/samples';
import type { FittedModel } from '../results';
import { vintagesOf } from './samples';
import type { SriskSettings } from './settings';

/** What it takes to run a variance over days in and after the estimation sample. */
export interface Volatility {
  parameters: GarchParameters;
  presample: number;
}

/** One vintage of one series. An index has a volatility alone. */
export interface SeriesFit {
  volatility?: Volatility;
  dcc?: DccParameters;
  nested?: { theta1: number; theta2: number };
  /** Why the series cannot be used, as a sentence. */
  failure?: string;
  models: FittedModel[];
}

/** A series run through its fitted volatility, in percent. */
export interface Filtered {
  errors: Float64Array;
  deviations: Float64Array;
  residuals: Float64Array;
}

/** A firm's id cannot be empty, so this names the market among the subjects. */
export const MARKET = '';
/** Two years; GARCH estimates from fewer are known to be erratic. */
const FEW_RETURNS = 500;

export function filtered(returns: Float64Array, { parameters, presample }: Volatility): Filtered {
  const deviations = garchVariances(returns, parameters, presample).subarray(0, returns.length);
  const [errors, residuals] = [new Float64Array(returns.length), new Float64Array(returns.length)];
  for (let t = 0; t < returns.length; t++) {
    deviations[t] = Math.sqrt(deviations[t]);
    errors[t] = returns[t] - parameters.mu;
    residuals[t] = errors[t] / deviations[t];
  }
  return { errors, deviations, residuals };
}

/** The market's series on the days of a firm's sample, which are among those of the market's. */
export function onDaysOf({ positions }: Sample, market: Sample, { errors, deviations, residuals }: Filtered): Filtered {
  function pick(values: Float64Array): Float64Array {
    const picked = new Float64Array(positions.length);
    for (let t = 0, at = 0; t < positions.length; t++) {
      while (market.positions[at] < positions[t]) at++;
      picked[t] = values[at];
    }
    return picked;
  }
  return { errors: pick(errors), deviations: pick(deviations), residuals: pick(residuals) };
}

/** Why no volatility is fitted to these returns, if none is. */
export function whyUnfit(returns: Float64Array): string | undefined {
  if (returns.length < LEAST_RETURNS) return `It has fewer than ${LEAST_RETURNS} daily returns to fit a model on.`;
  if (isMostlyFlat(returns)) return 'Its price is unchanged on most days, so its daily volatility cannot be estimated.';
  return undefined;
}

/** Refuses an index that fails in every vintage. */
export function checkIndex({ dataset, name }: Market, failures: (string | undefined)[]): void {
  if (failures.includes(undefined)) return;
  throw new InputError({
    place: `${dataset.name}, index "${name}"`,
    cause: failures[0] as string,
    remedy: 'Check its daily levels, or choose another index with the "market" setting.',
  });
}

function fitVolatility({ returns }: Sample, heading: Heading, innovations: Innovations): SeriesFit {
  const failure = whyUnfit(returns);
  if (failure) return { failure, models: [] };
  const mu = sum(returns) / returns.length;
  const errors = returns.map((value) => value - mu);
  const { parameters, logLikelihood, converged, atBound, residuals } = fitGarch(errors, { innovations });
  const { omega, alpha, gamma, beta, shape } = parameters;
  const models = [
    fittedModel(heading, shape ? 'GJR-GARCH, skewed t' : 'GJR-GARCH', {
      converged,
      parameters: { omega, alpha, gamma, beta, ...shape },
      logLikelihood,
      atBound,
      diagnostics: { persistence: persistenceOf(parameters), ljungBoxP: ljungBoxP(residuals.map((z) => z * z)) },
    }),
  ];
  if (!converged) return { failure: 'Its GJR-GARCH fit did not converge.', models };
  return { volatility: { parameters: { ...parameters, mu }, presample: dot(errors, errors) / errors.length }, models };
}

function fitFirm(sample: Sample, heading: Heading, market: Filtered, settings: SriskSettings): SeriesFit {
  const { volatility, failure, models } = fitVolatility(sample, heading, settings.innovations);
  if (!volatility) return { failure, models };
  const own = filtered(sample.returns, volatility);
  const { parameters: dcc, ...search } = fitDcc([own.residuals, market.residuals]);
  const diagnostics = { persistence: dcc.a + dcc.b };
  models.push(fittedModel(heading, 'DCC', { ...search, parameters: { a: dcc.a, b: dcc.b }, diagnostics }));
  if (!search.converged) return { failure: 'The DCC fit of its correlation with the market did not converge.', models };
  if (settings.beta === 'dynamic') return { volatility, dcc, models };

  const betas = pairCorrelations(own.residuals, market.residuals, dcc).map(
    (rho, t) => (rho * own.deviations[t]) / market.deviations[t],
  );
  const { converged, logLikelihood, ...nested } = fitNestedBeta(own.errors, market.errors, betas, settings.innovations);
  models.push(
    fittedModel(heading, 'Nested beta', { converged, parameters: nested, logLikelihood, atBound: [], diagnostics: {} }),
  );
  return converged ? { volatility, dcc, nested, models } : { failure: 'Its nested beta did not converge.', models };
}

export function fitter(dataset: Dataset, settings: SriskSettings): (subject: string) => SeriesFit[] {
  const market: Market = marketOf(dataset, settings.market);
  const vintages = vintagesOf(market, settings.estimation);
  const headingOf = (subject: string, { returns }: Sample, sampleEnd: number): Heading => ({
    subject,
    ...(settings.estimation === 'expanding' && { until: isoDay(market.days[sampleEnd - 1]) }),
    observations: returns.length,
  });
  const index = sampleOf(market.returns);
  const marketFits = vintages.map(({ sampleEnd }) => {
    const sample = before(index, sampleEnd);
    return fitVolatility(sample, headingOf(market.name, sample, sampleEnd), settings.innovations);
  });
  checkIndex(
    market,
    marketFits.map(({ failure }) => failure),
  );
  const markets = marketFits.map(({ volatility }) => volatility && filtered(index.returns, volatility));
  const firms = new Map(dataset.firms.map((firm) => [firm.id, firm]));
  return (subject) => {
    if (subject === MARKET) return marketFits;
    const whole = firmSample(market, firms.get(subject) as Firm);
    return vintages.map(({ sampleEnd, from }, v) => {
      const [sample, against] = [before(whole, sampleEnd), markets[v]];
      if (!against) return { failure: 'The market’s volatility could not be fitted for this year.', models: [] };
      if (before(whole, from).returns.length === whole.returns.length) return { models: [] };
      return fitFirm(sample, headingOf(subject, sample, sampleEnd), onDaysOf(sample, index, against), settings);
    });
  };
}

export const sriskFitting: Fitting<SriskSettings, SeriesFit[]> = {
  settings: ['market', 'innovations', 'beta', 'estimation'],
  subjects: (dataset) => [MARKET, ...listedFirms(dataset).map(({ id }) => id)],
  describe(fits, { estimation }): { models: FittedModel[]; warnings: string[] } {
    const models = [...fits.values()].flat().flatMap((fit) => fit.models);
    const short = new Set(models.filter((each) => each.observations < FEW_RETURNS).map(({ subject }) => subject));
    const which = estimation === 'full' ? `The fits of ${[...short].join(', ')}` : 'The earliest yearly fits';
    const warning = `${which} rest on fewer than ${FEW_RETURNS} daily returns, so they are uncertain.`;
    return { models, warnings: short.size > 0 ? [warning] : [] };
  },
};
