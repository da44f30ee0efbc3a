import { createContext, useContext, useMemo } from 'react';
import type { Analysis, Metric } from '../../analyses/analysis';
import { analysisNamed } from '../../analyses/registry';
import { namesAt, type Results } from '../../analyses/results';
import { isProvisional, within } from '../../analyses/summaries/cross-section';
import { isEmpty } from '../../analyses/summaries/empty-results';
import { type Writer, writeDay, writerFor } from '../../charts/format';
import { type GroupStyle, sectorFinder } from '../../charts/groups';
import type { AnsweredCheck } from '../../checks/answers';
import { type Day, indexOnOrBefore, type Period, weekEnding } from '../../dataset/calendar';
import type { Dataset, Firm, TableName } from '../../dataset/dataset';
import { type Episode, shadedEpisodes, type Timeline, timelineOf } from '../../dataset/episodes';
import type { Edits } from '../../project/project';
import { go, usePlace } from '../../state/navigation';
import type { Lead } from './leads';
import { scopeWords } from './scope-of';
import { type Checked, sourceLine } from './source-line';

export interface Measure extends Metric {
  writer: Writer;
}

/** What the exploring views share, apart from the as-of date. */
export interface Exploration {
  dataset: Dataset;
  checks: AnsweredCheck[];
  lead: Lead;
  analysis: Analysis;
  /** Of every date. */
  history: Results;
  /** Of the dates in the chosen period. */
  results: Results;
  /** Whether the chosen period holds no date, so that the whole history stands in. */
  outside: boolean;
  provisional: boolean;
  /** Those in the scope, in the order of the results. */
  firms: Firm[];
  ids: string[];
  firmOf(id: string): Firm;
  sectorOf(id: string): GroupStyle;
  measure(id: string): Measure;
  timeline: Timeline;
  crises: Episode[];
  /** The `scope` setting in words; absent for the whole system. */
  scope?: string;
  /** The period in words. */
  span: string;
  /** The source and settings, as a line under a chart. */
  source: string;
  /** The same for other results of this dataset, and for tables that a figure reads itself. */
  sourceOf(shown: Results[], read?: TableName[]): string;
}

export const ExplorationContext = createContext<Exploration | undefined>(undefined);

export function useExploration(): Exploration {
  const exploration = useContext(ExplorationContext);
  if (!exploration) throw new Error('A view was shown before its results.');
  return exploration;
}

export interface Explored extends Checked {
  lead: Lead;
  history: Results;
  edits: Pick<Edits, 'episodes' | 'exclusions' | 'corrections'>;
}

export function explore(explored: Explored, period: Period): Exploration {
  const { dataset, checks, lead, history, edits } = explored;
  const { analysis } = lead;
  const chosen = within(history, period);
  const results = chosen.dates.length > 0 ? chosen : history;
  const byId = new Map(dataset.firms.map((firm) => [firm.id, firm]));
  const firmOf = (id: string): Firm => byId.get(id) ?? { id, name: id };
  const sectorOf = sectorFinder(dataset.firms);
  const ids = namesAt(history, 'firm');
  const timeline = timelineOf(
    dataset.events,
    edits.episodes,
    history.dates[0],
    history.dates[history.dates.length - 1],
  );
  const measures = new Map(analysis.metrics.map(({ id }) => [id, measureIn(dataset, history, id)]));
  return {
    dataset,
    checks,
    lead,
    analysis,
    history,
    results,
    outside: results !== chosen,
    provisional: isProvisional(results),
    firms: ids.map(firmOf),
    ids,
    firmOf,
    sectorOf: (id) => sectorOf(firmOf(id)),
    measure: (id) => measures.get(id) ?? measureIn(dataset, history, id),
    timeline,
    crises: shadedEpisodes(timeline.episodes),
    span: `${writeDay(results.dates[0])} to ${writeDay(results.dates[results.dates.length - 1])}`,
    source: sourceLine(explored, [history]),
    sourceOf: (shown, read) => sourceLine(explored, shown, read),
    scope: (history.settings.scope ?? 'all') === 'all' ? undefined : scopeWords(dataset.firms, ids),
  };
}

/** The results' date whose week holds `day`, or the nearest. With no day, the last full one that has figures. */
export function weekOf(results: Results, day: Day | undefined): Day {
  const { dates, frames, thinFrom = Number.POSITIVE_INFINITY } = results;
  if (day !== undefined) return dates[Math.max(0, indexOnOrBefore(dates, weekEnding(day)))];
  const lastBefore = (end: number): number =>
    frames.findLastIndex((frame, t) => dates[t] < end && !isEmpty(results, frame));
  return dates[lastBefore(thinFrom)] ?? dates.at(lastBefore(Number.POSITIVE_INFINITY)) ?? dates[0];
}

export interface AsOf {
  date: Day;
  /** The results of that date alone. */
  now: Results;
}

export const asOfIn = (results: Results, date: Day): AsOf => ({ date, now: within(results, { from: date, to: date }) });

/** The as-of date, kept inside the period. */
export function useAsOf(): AsOf {
  const { results } = useExploration();
  const date = weekOf(
    results,
    usePlace((place) => place.asOf),
  );
  return useMemo(() => asOfIn(results, date), [results, date]);
}

export const chooseDate = (asOf: Day): void => go({ asOf });
export const choosePeriod = (period: Period): void => go({ period });

/** Why a typed day has no week among the results, if it has none. */
export function outOfRange({ dates }: Results, day: Day | undefined): string | undefined {
  const [first, last] = [dates[0], dates[dates.length - 1]];
  return day !== undefined && (weekEnding(day) < first || day > last)
    ? `Results run from ${writeDay(first)} to ${writeDay(last)}.`
    : undefined;
}

/** Goes to a typed day's week, leaving the period if need be. Returns why the day is refused, if it is. */
export function commitDate({ history, results }: Exploration, day: Day | undefined): string | undefined {
  const refusal = outOfRange(history, day);
  const asOf = day === undefined ? day : weekOf(history, day);
  if (!refusal) go(asOf === undefined || results.dates.includes(asOf) ? { asOf } : { asOf, period: {} });
  return refusal;
}

/** The same exploration, for figures from other results: their source, their state and, if there is one, their firms. */
export function showing(exploration: Exploration, shown: Results[]): Exploration {
  const ids = shown.length === 1 ? namesAt(shown[0], 'firm') : exploration.ids;
  return {
    ...exploration,
    ids,
    firms: ids.map(exploration.firmOf),
    source: exploration.sourceOf(shown),
    provisional: shown.some(isProvisional),
  };
}

/** A metric of any analysis's results. */
export function measureIn(dataset: Dataset, { analysis }: Results, id: string): Measure {
  const { metrics } = analysisNamed(analysis);
  const metric = metrics.find((each) => each.id === id) ?? metrics[0];
  return { ...metric, writer: writerFor(metric.unit, dataset) };
}
