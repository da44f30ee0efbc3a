import { type Day, isoDay } from '../../dataset/calendar';
import type { Dataset } from '../../dataset/dataset';
import { InputError, type Problem } from '../../dataset/input-error';
import { isDaily } from '../../dataset/returns';
import { missing } from '../../numerics/vectors';
import type { Analysis, Fits, Job, Screening } from '../analysis';
import { type Market, marketOf } from '../market/market';
import { lacksMarket } from '../market/needs';
import type { Frame, Note } from '../results';
import { firmsInScope } from '../scope';
import { RETURN_TABLES } from '../tables';
import { type CorrelationMap, type CorrelationQuestion, correlationMapper } from './correlations';
import { fitter, type StateFit, scopedFirms, tailFitting } from './fits';
import { measure } from './measures';
import { FEW_DAYS, TAIL_METRICS } from './metrics';
import { type Calendar, calendarOf, LEAST_DAYS, type ReportedPeriod } from './periods';
import { tailColumns, valuesOf } from './report';
import { type Member, returnsIn, sampler, varies } from './sample';
import { type TailSettings, tailSettings } from './settings';
import { stateNames } from './states';

const lacks = (dataset: Dataset): Problem[] =>
  lacksMarket(dataset, 'Empirical MES, ΔCoVaR and PCAS need', 'Empirical MES and ΔCoVaR need');

function cautions(
  { name, days }: Market,
  { tooShort }: Calendar,
  withStates: boolean,
  settings: TailSettings,
): string[] {
  const warnings: string[] = [];
  if (!isDaily(days))
    warnings.push(
      `The levels of "${name}" are not daily, so the losses shown are per step of that index, not per day.`,
    );
  if (tooShort.length > 0)
    warnings.push(
      `There is no result for ${tooShort.map(isoDay).join(', ')}: a ${settings.period} needs ${LEAST_DAYS} returns.`,
    );
  if (withStates && settings.period !== 'whole')
    warnings.push('The time-varying ΔCoVaR is fitted on the whole sample, so it draws on later returns.');
  if (!withStates && settings.stateVariables === 'all')
    warnings.push('The time-varying ΔCoVaR needs a "state_variables" table, and this dataset has none.');
  return warnings;
}

function fitEveryFirm(dataset: Dataset, settings: TailSettings): Fits<StateFit> {
  const fit = fitter(dataset, settings);
  return new Map(tailFitting.subjects(dataset, settings).map((firm) => [firm, fit(firm)]));
}

export function prepare(dataset: Dataset, settings: TailSettings, given?: Fits<StateFit>): Job {
  const [lacking] = lacks(dataset);
  if (lacking) throw new InputError(lacking);
  const market = marketOf(dataset, settings.market);
  const calendar = calendarOf(market, settings);
  const withStates = stateNames(dataset, settings.stateVariables).length > 0;
  const columns = tailColumns(scopedFirms(dataset, settings.scope), withStates);
  const scope = firmsInScope(dataset.firms, settings.scope);
  const dates = calendar.periods.map(({ date }) => date);
  let [fits, sampleOf]: [Fits<StateFit>?, ReturnType<typeof sampler>?] = [given];

  /** It has no members if the period has no result. */
  function sampleIn(period: ReportedPeriod): { members: Member[]; returns: Float64Array; notes: Note[] } {
    sampleOf ??= sampler(market);
    const sample = sampleOf(period);
    const members = sample.members.filter(({ firm }) => scope.has(firm.id));
    const returns = returnsIn(period, market);
    const notes: Note[] = sample.leftOut.filter(({ firm }) => scope.has(firm));
    if (members.length > 0 && varies(returns)) return { members, returns, notes };
    const text = `There is no result, as ${members.length > 0 ? 'the index is stale' : 'no firm is in the sample'}.`;
    return { members: [], returns, notes: [...notes, { text }] };
  }

  function* screen(): Screening {
    for (const period of calendar.periods) {
      const { members, notes } = sampleIn(period);
      yield members.length > 0 ? undefined : notes;
    }
  }

  function compute(date: Day): Frame {
    fits ??= fitEveryFirm(dataset, settings);
    const at = dates.indexOf(date);
    const period = calendar.periods[at];
    const { members, returns, notes } = sampleIn(period);
    const frame = { date, values: missing(columns.length), errors: missing(columns.length), notes, draft: false };
    if (members.length === 0) return frame;
    if (period.partial) {
      const [first, last] = [period.from, period.to - 1].map((t) => isoDay(market.days[t]));
      notes.push({ text: `The ${settings.period} has returns only from ${first} to ${last}.` });
    }
    const measures = measure(returns, members, settings);
    for (const { firm, figures } of measures.firms) figures.delta_covar_state = fits.get(firm.id)?.means[at];
    if (
      measures.firms.some(
        ({ firm, figures }) => Number.isNaN(figures.delta_covar_state) && !fits?.get(firm.id)?.failure,
      )
    )
      notes.push({ text: 'There is no time-varying ΔCoVaR, as a state variable is missing on most days.' });
    notes.push(...measures.notes);
    return { ...frame, values: valuesOf(columns, measures.firms, measures.system) };
  }

  let mapOf: ReturnType<typeof correlationMapper> | undefined;
  function correlations(question: CorrelationQuestion): CorrelationMap {
    mapOf ??= correlationMapper(market);
    return mapOf(question);
  }

  return {
    dates,
    columns,
    warnings: cautions(market, calendar, withStates, settings),
    compute,
    screen,
    parts: { correlations },
  };
}

/** MES, ΔCoVaR and PCAS from each period's daily share returns. */
export const tail: Analysis<TailSettings, StateFit> = {
  id: 'tail',
  label: 'Tail measures (MES, ΔCoVaR, PCAS)',
  settings: tailSettings,
  metrics: [...TAIL_METRICS],
  caveat: FEW_DAYS,
  closedForm: true,
  fitting: tailFitting,
  tables: () => [...RETURN_TABLES, 'state_variables'],
  isDaily: true,
  lacks,
  needs: 'A firm needs a share price that moves, on the days of the index, throughout a period.',
};
