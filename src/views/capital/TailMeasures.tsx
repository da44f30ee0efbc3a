import { type ReactElement, useMemo } from 'react';
import { namesAt, type Results } from '../../analyses/results';
import { meansOver, within } from '../../analyses/summaries/cross-section';
import { tail } from '../../analyses/tail';
import type { FigureTable } from '../../charts/figure';
import { writeDay } from '../../charts/format';
import { timeChart } from '../../charts/time-chart';
import { type Day, indexOnOrBefore } from '../../dataset/calendar';
import { describeProblem } from '../../dataset/input-error';
import { useHistories } from '../../state/histories';
import { useChoice } from '../../state/navigation';
import { Segmented } from '../../ui/controls';
import { Callout } from '../../ui/overlays';
import { measureIn, showing, useAsOf, useExploration } from '../exploring/exploration';
import { Figure } from '../figures/Figure';
import { groupSeries, splittingLevels } from '../figures/group-series';
import { Notes } from '../parts/Notes';
import { RunProgress } from '../parts/RunProgress';

const reportedAt = ({ columns }: Results, wanted: string): string[] => [
  ...new Set(columns.filter(({ level }) => level === wanted).map(({ metric }) => metric)),
];

/** As in Rankings and Compare, the last period that has ended by the as-of date; before any has, the first. */
function usePeriodEnd({ dates }: Results): Day {
  return dates[indexOnOrBefore(dates, useAsOf().date)] ?? dates[0];
}

function ByGroup({ history }: { history: Results }): ReactElement {
  const exploration = useExploration();
  const date = usePeriodEnd(history);
  const metrics = reportedAt(history, 'industry').filter((id) => id !== 'firms');
  const options = metrics.map((id) => [id, measureIn(exploration.dataset, history, id).label] as const);
  const levels = splittingLevels(exploration).filter(([level]) => level !== 'country');
  const [metric, setMetric] = useChoice('tail', options);
  const [level, setLevel] = useChoice('tails', levels.length > 0 ? levels : [['industry', 'Industry'] as const]);
  const figure = useMemo(() => {
    const about = measureIn(exploration.dataset, history, metric);
    const results = within(history, {
      from: Math.min(date, exploration.results.dates[0]),
      to: Math.max(date, ...exploration.results.dates.slice(-1)),
    });
    const shown = { ...showing(exploration, [history]), history, results };
    const series = groupSeries(shown, level, metric);
    const chart =
      results.dates.length === 0
        ? 'No result falls in the period.'
        : timeChart({
            dates: results.dates,
            series,
            writer: about.writer,
            episodes: shown.crises,
            asOf: date,
            height: 260,
          });
    return { about, chart, source: shown.source, provisional: shown.provisional };
  }, [exploration, history, metric, level, date]);
  return (
    <Figure
      name="tail-history"
      title={`${figure.about.label} by ${level}`}
      subtitle={`Mean of the firms, at the end of each period; the cursor is at ${writeDay(date)}`}
      {...figure}
      controls={
        <>
          <Segmented label="Measure" value={metric} options={options} onChange={setMetric} />
          {levels.length > 1 && <Segmented label="Group by" value={level} options={levels} onChange={setLevel} />}
        </>
      }
    />
  );
}

function ByFirm({ history }: { history: Results }): ReactElement {
  const { dataset, firmOf, sourceOf } = useExploration();
  const end = usePeriodEnd(history);
  const chart = useMemo(() => {
    const [names, now] = [namesAt(history, 'firm'), within(history, { from: end, to: end })];
    const measures = reportedAt(history, 'firm').map((id) => measureIn(dataset, history, id));
    const figures = measures.map(({ id }) => meansOver(now, { level: 'firm', names, metric: id }).values);
    const order = [...names.keys()]
      .filter((i) => figures.some((values) => !Number.isNaN(values[i])))
      .sort((a, b) => figures[0][b] - figures[0][a]);
    const table = (): FigureTable => ({
      columns: [{ label: 'Firm' }, ...measures],
      rows: order.map((i) => [firmOf(names[i]).name, ...figures.map((values) => values[i])]),
    });
    return { table };
  }, [dataset, history, end, firmOf]);
  const period = history.settings.period === 'whole' ? 'span' : history.settings.period;
  return (
    <Figure
      name="tail-firms"
      title="Firms, with their coefficients"
      subtitle={`From the daily returns of the ${period} to ${writeDay(end)}`}
      chart={chart}
      source={sourceOf([history])}
      provisional={history.frames.includes(undefined)}
    />
  );
}

export function TailMeasures(): ReactElement {
  const [run] = useHistories([{ analysis: tail }]);
  const history = run?.results;
  return (
    <>
      {run?.problem && <Callout tone="warning">{describeProblem(run.problem)}</Callout>}
      {run && <RunProgress run={run} />}
      {history && (
        <>
          <ByGroup history={history} />
          <ByFirm history={history} />
          <Notes shown={[history]} />
        </>
      )}
    </>
  );
}
