import type { Dataset } from '../../dataset/dataset';
import { InputError, type Problem } from '../../dataset/input-error';
import { weeklyMeans } from '../../dataset/weekly';
import { leastObservations } from '../../models/spillover/autoregression';
import type { Analysis, Fits, Job, Screening } from '../analysis';
import { listedFirms } from '../market/needs';
import { type Frame, reasonsIfEmpty } from '../results';
import { RETURN_TABLES } from '../tables';
import { scopedFirms } from '../tail/fits';
import { fitter, spilloverFitting, squaredErrors, type VolatilityFit } from './fits';
import { frameMaker, spilloverColumns, tooShort } from './frames';
import { type Basket, basketsOf, checkCount } from './members';
import { NOT_CAUSAL, SPILLOVER_METRICS } from './metrics';
import { basketReturns, lacksCaps, NO_CAPS } from './returns';
import { type SpilloverSettings, spilloverSettings } from './settings';
import { type Calendar, calendarOf } from './weeks';

/** With fewer weeks to each coefficient, chance fits pass for spillovers. */
const WEEKS_PER_COEFFICIENT = 5;
const LOOKS_AHEAD = 'Volatilities are fitted on the whole sample, so a date’s figures draw on later returns.';

function lacks(dataset: Dataset): Problem[] {
  const count = listedFirms(dataset).length;
  if (count >= 2) return [];
  return [
    {
      place: dataset.name,
      cause: `Spillovers need the share prices of two or more firms, and this dataset has ${count === 0 ? 'none' : 'one'}.`,
      remedy: 'Add a "prices" or "returns" table: a date column, then one column per firm.',
    },
  ];
}

/** For each open week, how many series have a return in every week of the window that it ends. */
function wholeSeries(
  dataset: Dataset,
  baskets: Basket[],
  { market, weeks, open }: Calendar,
  settings: SpilloverSettings,
): Int32Array {
  const returnsOf = basketReturns(market, scopedFirms(dataset, settings.scope), settings);
  const counts = new Int32Array(open.length);
  for (const basket of baskets) {
    const means = weeklyMeans(market.days, returnsOf(basket).returns, weeks);
    for (let at = 0, run = 0; at < open.length; at++) {
      run = Number.isNaN(means[open[at]]) ? 0 : run + 1;
      if (run >= settings.window) counts[at]++;
    }
  }
  return counts;
}

/** Refuses a window that can serve no date. */
function checkWindow(dataset: Dataset, baskets: Basket[], calendar: Calendar, settings: SpilloverSettings): void {
  const { window, lags } = settings;
  if (calendar.open.length < window) {
    throw new InputError({
      place: 'Setting "window"',
      cause: `It is ${window} weeks, and ${dataset.name} has returns for ${calendar.open.length}.`,
      remedy: 'Choose a shorter window, or add a longer history.',
    });
  }
  const most = Math.floor(window / (lags + 1)) - 1;
  if (baskets.length <= most) return;
  const counts = wholeSeries(dataset, baskets, calendar, settings).filter((count) => count >= 2);
  if (counts.some((count) => count <= most)) return;
  const count = counts.length > 0 ? Math.max(...counts) : baskets.length;
  const fewer = most >= 2 ? `, or keep at most ${most} series with "between", "scope" or "largest"` : '';
  throw new InputError({
    place: 'Setting "window"',
    cause: `A ${tooShort(count, settings)}.`,
    remedy: `Set it to ${leastObservations(count, lags)} or more${lags > 1 ? ', lower "lags"' : ''}${fewer}.`,
  });
}

function cautions(dataset: Dataset, count: number, settings: SpilloverSettings): string[] {
  const { window, lags } = settings;
  const coefficients = count * lags + 1;
  const thin = `Each equation fits up to ${coefficients} coefficients to ${window - lags} weeks, which overstates spillovers. A longer window helps.`;
  return [
    ...(lacksCaps(dataset, settings) ? [NO_CAPS] : []),
    ...(window - lags < WEEKS_PER_COEFFICIENT * coefficients ? [thin] : []),
    LOOKS_AHEAD,
  ];
}

function fitEveryBasket(baskets: Basket[], fit: (subject: string) => VolatilityFit): Fits<VolatilityFit> {
  return new Map(baskets.map(({ name }) => [name, fit(name)]));
}

export function prepare(dataset: Dataset, settings: SpilloverSettings, fits?: Fits<VolatilityFit>): Job {
  const [lacking] = lacks(dataset);
  if (lacking) throw new InputError(lacking);
  const calendar = calendarOf(dataset, settings.market);
  const baskets = basketsOf(dataset, settings);
  checkCount(baskets, settings);
  checkWindow(dataset, baskets, calendar, settings);
  const columns = spilloverColumns(baskets, settings.between);
  const weeks = calendar.open.map((at) => calendar.weeks[at]);
  let frameOf: ReturnType<typeof frameMaker> | undefined;
  return {
    dates: weeks.slice(settings.window - 1),
    columns,
    warnings: cautions(dataset, baskets.length, settings),
    *screen(): Screening {
      const standIns = fitEveryBasket(baskets, fitter(dataset, settings, squaredErrors));
      const roughFrame = frameMaker(baskets, columns, standIns, settings);
      for (let end = settings.window - 1; end < weeks.length; end++) yield reasonsIfEmpty(roughFrame(weeks[end], end));
    },
    compute(date): Frame {
      frameOf ??= frameMaker(baskets, columns, fits ?? fitEveryBasket(baskets, fitter(dataset, settings)), settings);
      return frameOf(date, weeks.indexOf(date));
    },
  };
}

/** Who passes volatility to whom (Diebold and Yilmaz 2012), as in Chatterjee and Humphry (2026). */
export const spillover: Analysis<SpilloverSettings, VolatilityFit> = {
  id: 'spillover',
  label: 'Volatility spillovers',
  settings: spilloverSettings,
  metrics: SPILLOVER_METRICS,
  caveat: NOT_CAUSAL,
  closedForm: true,
  // At its defaults it has no figures of firms, so the views that compare firms have no use for it.
  onDemand: true,
  fitting: spilloverFitting,
  tables: () => [...RETURN_TABLES, 'market_caps'],
  isDaily: true,
  lacks,
  needs: 'Two or more of the series need daily share prices, without gaps, throughout one window.',
};
