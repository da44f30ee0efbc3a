import { type ReactElement, useMemo } from 'react';
import { ANALYSES } from '../../analyses/registry';
import type { Results } from '../../analyses/results';
import { LEVERAGE_CAUTION } from '../../analyses/srisk/metrics';
import { within } from '../../analyses/summaries/cross-section';
import { writerFor } from '../../charts/format';
import { type Day, indexOnOrBefore } from '../../dataset/calendar';
import { describeProblem } from '../../dataset/input-error';
import { useHistories } from '../../state/histories';
import { setOption, usePlace } from '../../state/navigation';
import type { RunHandle } from '../../state/runs';
import { Select } from '../../ui/controls';
import { Callout, Explain } from '../../ui/overlays';
import { useCrashWishes } from '../capital/crash-wishes';
import { Notes } from '../parts/Notes';
import { RunProgress } from '../parts/RunProgress';
import { type Measure, useExploration } from './exploration';
import { levelOf } from './leads';

/** A metric that firms have, from any analysis in the registry. */
export interface FirmMeasure extends Measure {
  /** As in the address. */
  key: string;
  /** Its analysis's label. */
  group: string;
  history: Results;
  /** Of the dates in the chosen period; there may be none. */
  results: Results;
}

const WISHES = ANALYSES.filter(({ onDemand }) => !onDemand).map((analysis) => ({ analysis }));
const keyOf = (analysis: string, metric: string): string =>
  analysis === ANALYSES[0].id ? metric : `${analysis}:${metric}`;

const useAllRuns = (): (RunHandle | undefined)[] => useHistories([...WISHES, ...useCrashWishes().slice(0, 1)]);

/** The measures of every analysis that the data allows. One that runs only on demand is there once the user has run it. */
export function useFirmMeasures(): FirmMeasure[] {
  const { dataset, outside } = useExploration();
  const period = usePlace((place) => place.period);
  const runs = useAllRuns();
  return useMemo(
    () =>
      runs.flatMap((run) => {
        const history = run?.results;
        const analysis = ANALYSES.find(({ id }) => id === history?.analysis);
        if (!history || !analysis) return [];
        const results = outside ? history : within(history, period);
        const reported = new Set(history.columns.filter(({ level }) => level === 'firm').map(({ metric }) => metric));
        return analysis.metrics
          .filter(({ id }) => reported.has(id))
          .map((metric) => ({
            ...metric,
            key: keyOf(analysis.id, metric.id),
            group: analysis.label,
            writer: writerFor(metric.unit, dataset),
            history,
            results,
          }));
      }),
    [runs, dataset, period, outside],
  );
}

/** Without the measures that rank firms as another one does, are mere details, or came with an earlier analysis. */
export const distinct = (measures: FirmMeasure[]): FirmMeasure[] =>
  measures.filter(
    ({ ranksAs, detail, label }, i) =>
      ranksAs === undefined && !detail && measures.findIndex((other) => other.label === label) === i,
  );

/** A measure's results of its last date up to `date`, which may be a quarter's end; there may be none. Results of a single date hold at any. */
export function resultsAt({ history }: Pick<FirmMeasure, 'history'>, date: Day): Results {
  if (history.dates.length === 1) return history;
  return within(history, { from: history.dates[indexOnOrBefore(history.dates, date)] ?? date, to: date });
}

/** A run whose measures are still to come. The bar shows the leading one's progress. */
export function usePendingRun(): RunHandle | undefined {
  const { analysis } = useExploration();
  return useAllRuns().find((run) => run?.status === 'running' && run.results?.analysis !== analysis.id);
}

/** The measure that the address names, or else the leading one, and the control that chooses it. */
export function useMeasureChoice(measures: FirmMeasure[]): [FirmMeasure, ReactElement] {
  const { lead } = useExploration();
  const asked = usePlace((place) => place.options.measure);
  const leading = keyOf(lead.analysis.id, levelOf(lead));
  const measure =
    measures.find(({ key }) => key === asked) ?? measures.find(({ key }) => key === leading) ?? measures[0];
  const pending = usePendingRun();
  return [
    measure,
    <span key="measure" className="cluster">
      <Select
        label="Measure"
        value={measure.key}
        options={measures.map(({ key, label, group }) => [key, label, group] as const)}
        onChange={(key) => setOption('measure', key === leading ? undefined : key)}
      />
      <Explain about={measure} />
      {pending && <RunProgress run={pending} />}
    </span>,
  ];
}

/** Why any analysis has no measures. */
export function MissingMeasures(): ReactElement[] {
  const problems = new Set(useAllRuns().flatMap((run) => (run?.problem ? describeProblem(run.problem) : [])));
  return [...problems].map((problem) => (
    <Callout key={problem} tone="warning">
      Some measures are missing. {problem}
    </Callout>
  ));
}

/** What qualifies a measure, where the bar's warnings are about another analysis. */
export function MeasureNotes({ measure }: { measure: FirmMeasure }): ReactElement {
  const { analysis } = useExploration();
  const shown = useMemo(() => [measure.results], [measure]);
  return (
    <>
      <MissingMeasures />
      {measure.caveat === LEVERAGE_CAUTION && <Callout>{LEVERAGE_CAUTION}</Callout>}
      {measure.results.analysis !== analysis.id && <Notes shown={shown} />}
    </>
  );
}

/** Whether the address names a measure that may yet arrive, so that no other should stand in for it. */
export function useAwaited(measures: FirmMeasure[]): boolean {
  const asked = usePlace((place) => place.options.measure);
  const starting = useAllRuns().some((run) => run?.status === 'running' && !run.results);
  return starting && asked !== undefined && !measures.some(({ key }) => key === asked);
}
