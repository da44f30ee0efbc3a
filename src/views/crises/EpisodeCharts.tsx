import { type ReactElement, useMemo } from 'react';
import { seriesOf, systemColumn } from '../../analyses/results';
import { isProvisional } from '../../analyses/summaries/cross-section';
import { curveChart } from '../../charts/curve-chart';
import { COUNT, PERCENT } from '../../charts/format';
import { groupedBars } from '../../charts/grouped-bars';
import { SERIES_COLORS } from '../../charts/groups';
import { useChoice } from '../../state/navigation';
import { Segmented, Select } from '../../ui/controls';
import { useExploration } from '../exploring/exploration';
import { choicesOf, meanParts } from '../exploring/leads';
import { Figure } from '../figures/Figure';
import { groupsInScope, splittingLevels } from '../figures/group-series';
import type { EpisodeRow } from './episode-rows';

export const MOST_COMPARED = SERIES_COLORS.length;
const NONE_TICKED = 'Tick episodes in the table above.';

const ANCHORS = [
  ['start', 'From the start'],
  ['peak', 'Around the peak'],
] as const;

export function Overlay({ rows }: { rows: EpisodeRow[] }): ReactElement {
  const { measure, lead } = useExploration();
  const overlaid = choicesOf(lead.share ? [...lead.series, [lead.share, 'Insurers’ share', '']] : lead.series);
  const [anchor, setAnchor] = useChoice('anchor', ANCHORS);
  const [metric, setMetric] = useChoice('overlay', overlaid);
  const about = measure(metric);
  const chart = useMemo(() => {
    if (rows.length === 0) return NONE_TICKED;
    const zeros = rows.map(({ peakAt }) => (anchor === 'peak' ? Math.max(0, peakAt) : 0));
    const first = -Math.max(...zeros) || 0;
    const last = Math.max(1, ...rows.map(({ results }, i) => results.dates.length - 1 - zeros[i]));
    const xs = Array.from({ length: last - first + 1 }, (_, i) => first + i);
    const column =
      metric === lead.share ? { level: 'industry' as const, name: 'insurance', metric } : systemColumn(metric);
    const series = rows.map(({ label, results }, i) => {
      const { values, errors } = seriesOf(results, column);
      const shifted = (all: Float64Array): Float64Array =>
        Float64Array.from(xs, (x) => all[x + zeros[i]] ?? Number.NaN);
      return { label, color: SERIES_COLORS[i], values: shifted(values), errors: shifted(errors) };
    });
    const axis = { label: anchor === 'peak' ? 'Weeks from the peak' : 'Weeks from the start', writer: COUNT };
    return curveChart({ xs, axis, series, writer: about.writer, height: 260 });
  }, [rows, anchor, metric, about, lead]);
  return (
    <Figure
      name="episodes-overlaid"
      title="Episodes overlaid"
      subtitle={`${metric === lead.share ? `Insurers’ share of ${lead.noun}` : about.label}, weekly`}
      {...{ about, chart }}
      provisional={rows.some(({ results }) => isProvisional(results))}
      controls={
        <>
          <Segmented label="Alignment" value={anchor} options={ANCHORS} onChange={setAnchor} />
          <Select bare label="Measure overlaid" value={metric} options={overlaid} onChange={setMetric} />
        </>
      }
    />
  );
}

export function Carriers({ rows }: { rows: EpisodeRow[] }): ReactElement {
  const exploration = useExploration();
  const levels = splittingLevels(exploration);
  const [level, setLevel] = useChoice('carriers', levels);
  const chart = useMemo(() => {
    if (rows.length === 0) return NONE_TICKED;
    const groups = groupsInScope(exploration, level);
    const names = groups.map(({ name }) => name);
    const series = rows.map(({ label, results }, i) => ({
      label,
      color: SERIES_COLORS[i],
      values: meanParts(exploration.lead, results, level, names),
    }));
    return groupedBars({ heading: 'Group', rows: groups.map(({ label }) => label), series, writer: PERCENT });
  }, [exploration, rows, level]);
  return (
    <Figure
      name="episode-carriers"
      title="Who carried each episode"
      subtitle={`Mean weekly ${exploration.lead.share ? 'share of ' : ''}${exploration.lead.noun}`}
      chart={chart}
      provisional={rows.some(({ results }) => isProvisional(results))}
      controls={<Segmented label="Group by" value={level} options={levels} onChange={setLevel} />}
    />
  );
}
