import { type ReactElement, type ReactNode, useMemo } from 'react';
import { seriesOf, systemColumn } from '../../analyses/results';
import { SERIES_COLORS } from '../../charts/groups';
import { timeChart } from '../../charts/time-chart';
import { usePlace } from '../../state/navigation';
import { useAsOf, useExploration } from '../exploring/exploration';
import { useSampleCautions } from '../exploring/sample-cautions';
import { Figure } from './Figure';

interface Props {
  title: string;
  height: number;
  /** One of the leading measure's series; its first by default. */
  metric?: string;
  controls?: ReactNode;
}

/** The system's history with its crises and events, and the selected firms' where they have the metric. */
export function SystemLine({ title, height, metric, controls }: Props): ReactElement {
  const { results, ids, firmOf, measure, crises, timeline, lead } = useExploration();
  const { date } = useAsOf();
  const selected = usePlace((place) => place.firms);
  const cautions = useSampleCautions();
  const [shown, , words] = lead.series.find(([id]) => id === metric) ?? lead.series[0];
  const about = measure(shown);
  const chart = useMemo(() => {
    const firms = selected
      .filter((name) => ids.includes(name) && about.levels.includes('firm'))
      .map((name, i) => ({
        label: firmOf(name).name,
        color: SERIES_COLORS[(i + 1) % SERIES_COLORS.length],
        ...seriesOf(results, { level: 'firm', name, metric: about.id }),
      }));
    const series = [{ label: 'System', ...seriesOf(results, systemColumn(about.id)) }, ...firms];
    return timeChart({
      dates: results.dates,
      series,
      writer: about.writer,
      episodes: crises,
      events: timeline.events,
      cautions,
      asOf: date,
      height,
    });
  }, [results, ids, firmOf, about, selected, crises, timeline, cautions, date, height]);
  const subtitle = `${words}; weekly${lead.analysis.closedForm ? '' : ', with its simulation margin'}`;
  return <Figure name="system-history" {...{ title, subtitle, about, chart, controls }} />;
}
