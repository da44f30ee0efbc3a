import { type ReactElement, useMemo } from 'react';
import { writeDay } from '../../charts/format';
import { timeChart } from '../../charts/time-chart';
import type { GroupLevel } from '../../dataset/groups';
import { useChoice } from '../../state/navigation';
import { Segmented } from '../../ui/controls';
import { useAsOf, useExploration } from '../exploring/exploration';
import { choicesOf, wordsOf } from '../exploring/leads';
import { Figure } from './Figure';
import { groupSeries, splittingLevels } from './group-series';

/** The level and the form that the address chooses for the leading measure, and their controls. */
export function useGrouping(): { level: GroupLevel; metric: string; controls: ReactElement } {
  const exploration = useExploration();
  const [levels, units] = [splittingLevels(exploration), choicesOf(exploration.lead.parts)];
  const [level, setLevel] = useChoice('by', levels);
  const [metric, setMetric] = useChoice('unit', units);
  const controls = (
    <>
      <Segmented label="Group by" value={level} options={levels} onChange={setLevel} />
      <Segmented label="Unit" value={metric} options={units} onChange={setMetric} />
    </>
  );
  return { level, metric, controls };
}

/** The leading measure by group over time: stacked if it adds up. */
export function GroupHistory({ height }: { height: number }): ReactElement {
  const exploration = useExploration();
  const { lead, results, crises } = exploration;
  const { date } = useAsOf();
  const { level, metric, controls } = useGrouping();
  const about = exploration.measure(metric);
  const series = useMemo(() => groupSeries(exploration, level, metric), [exploration, level, metric]);
  const chart = useMemo(
    () =>
      timeChart({
        dates: results.dates,
        series,
        writer: about.writer,
        stacked: lead.share !== undefined,
        max: about.id === lead.share ? 1 : undefined,
        episodes: crises,
        asOf: date,
        height,
      }),
    [results, series, about, lead, crises, date, height],
  );
  return (
    <Figure
      name="group-history"
      title={`${lead.id === 'dip' ? 'Contributions to systemic risk' : lead.label} by ${level}`}
      subtitle={`${wordsOf(lead, metric)}; the legend gives ${writeDay(date)}`}
      {...{ about, chart, controls }}
    />
  );
}
