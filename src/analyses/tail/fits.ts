import type { Dataset, Firm } from '../../dataset/dataset';
import type { QuantileFit } from '../../models/regression/quantile';
import { stateCovar } from '../../models/tail/covar';
import { meanOfKnown, missing } from '../../numerics/vectors';
import type { Fitting } from '../analysis';
import { marketOf, returnsOf } from '../market/market';
import { listedFirms } from '../market/needs';
import type { FittedModel } from '../results';
import { firmsInScope } from '../scope';
import { calendarOf, type Stretch } from './periods';
import type { TailSettings } from './settings';
import { laggedState, stateNames } from './states';

/** The time-varying ΔCoVaR of one firm. */
export interface StateFit {
  /** Its mean in each period; NaN where the state is known on fewer than half of the days. */
  means: Float64Array;
  models: FittedModel[];
  /** Why there is none, as the end of a sentence. */
  failure?: string;
  /** The variables that are constant over the firm's days, or combinations of earlier ones. */
  dropped: string[];
}

/** With fewer days to each coefficient, a quantile regression passes through its tail instead of estimating it. */
const DAYS_PER_COEFFICIENT = 20;

export function scopedFirms(dataset: Dataset, scope: string): Firm[] {
  const listed = listedFirms(dataset);
  const ids = firmsInScope(listed, scope);
  return listed.filter(({ id }) => ids.has(id));
}

function pick(values: Float64Array, positions: number[]): Float64Array {
  const picked = new Float64Array(positions.length);
  for (let t = 0; t < positions.length; t++) picked[t] = values[positions[t]];
  return picked;
}

function meanOver(daily: Float64Array, { from, to }: Stretch): number {
  const values = daily.subarray(from, to);
  return 2 * values.filter(Number.isNaN).length > values.length ? Number.NaN : meanOfKnown(values);
}

function described(subject: string, model: string, names: string[], fit: QuantileFit): FittedModel {
  const parameters = names.map((name, j) => [name, fit.coefficients[j]] as const);
  return {
    subject,
    model,
    parameters: Object.fromEntries(parameters.filter(([, value]) => !Number.isNaN(value))),
    observations: fit.residuals.length,
    converged: true,
    atBound: [],
    diagnostics: { pseudoR2: fit.pseudoR2 },
  };
}

export function fitter(dataset: Dataset, settings: TailSettings): (subject: string) => StateFit {
  const market = marketOf(dataset, settings.market);
  const { span, periods } = calendarOf(market, settings);
  const names = stateNames(dataset, settings.stateVariables);
  const states = names.map((name) => laggedState(dataset, name, market.days));
  const usable = [...market.days.keys()]
    .slice(span.from, span.to)
    .filter((t) => states.every((state) => !Number.isNaN(state[t])));
  const least = DAYS_PER_COEFFICIENT * (names.length + 2);
  const exits = new Map(dataset.firms.map(({ id, exit }) => [id, exit]));
  const failed = (failure: string): StateFit => ({ means: missing(periods.length), models: [], failure, dropped: [] });
  const lagged = names.map((name) => `lag(${name},1)`);

  return (subject) => {
    const [returns, exit = Number.POSITIVE_INFINITY] = [returnsOf(market, subject), exits.get(subject)];
    const days = usable.filter((t) => Number.isFinite(returns[t]) && market.days[t] < exit);
    if (days.length < least) return failed(`it needs ${least} days with a return and every state variable`);
    const fit = stateCovar(
      pick(market.returns, days),
      pick(returns, days),
      states.map((state) => pick(state, days)),
      settings.level,
    );
    if (!fit) return failed('its quantile regressions have no solution');
    const daily = missing(market.days.length);
    for (let t = 0; t < days.length; t++) daily[days[t]] = fit.deltaCovar[t];
    return {
      means: Float64Array.from(periods, (period) => meanOver(daily, period)),
      models: [
        described(subject, 'Market’s tail quantile', ['const', 'firm', ...lagged], fit.market),
        described(subject, 'Firm’s tail quantile', ['const', ...lagged], fit.distress),
        described(subject, 'Firm’s median', ['const', ...lagged], fit.median),
      ],
      dropped: names.filter((_, j) => Number.isNaN(fit.median.coefficients[j + 1])),
    };
  };
}

export const tailFitting: Fitting<TailSettings, StateFit> = {
  settings: ['market', 'level', 'stateVariables', 'period', 'start', 'end'],
  subjects: (dataset, { scope, stateVariables }) =>
    stateNames(dataset, stateVariables).length > 0 ? scopedFirms(dataset, scope).map(({ id }) => id) : [],
  describe(fits): { models: FittedModel[]; warnings: string[] } {
    const firmsBySentence = new Map<string, string[]>();
    for (const [firm, { failure, dropped }] of fits) {
      const sentences = failure
        ? [`There is no time-varying ΔCoVaR, as ${failure}`]
        : dropped.map(
            (name) => `The state variable "${name}" is dropped, as it is constant or follows from the others`,
          );
      for (const each of sentences) firmsBySentence.set(each, [...(firmsBySentence.get(each) ?? []), firm]);
    }
    return {
      models: [...fits.values()].flatMap(({ models }) => models),
      warnings: [...firmsBySentence].map(
        ([sentence, firms]) => `${firms.length === fits.size ? 'All firms' : firms.join(', ')}: ${sentence}.`,
      ),
    };
  },
};
