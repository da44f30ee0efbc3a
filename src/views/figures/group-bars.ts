import type { Results } from '../../analyses/results';
import { meansOver } from '../../analyses/summaries/cross-section';
import { barChart } from '../../charts/bar-chart';
import type { Chart, FigureTable } from '../../charts/figure';
import { SERIES_COLORS } from '../../charts/groups';
import type { GroupLevel } from '../../dataset/groups';
import type { Exploration, Measure } from '../exploring/exploration';
import { groupsInScope, LEVEL_LABELS } from './group-series';

interface Options {
  /** Ranks the groups, and draws only so many. */
  most?: number;
  max?: number;
}

/** One date's figures of a level's groups. */
export function groupBars(
  exploration: Exploration,
  now: Results,
  level: GroupLevel,
  { id: metric, label, writer }: Measure,
  { most, max }: Options,
): Chart | string {
  const groups = groupsInScope(exploration, level);
  const { values, errors } = meansOver(now, { level, names: groups.map(({ name }) => name), metric });
  const bars = groups
    .map((group, i) => ({
      ...group,
      id: group.name,
      color: level === 'country' ? SERIES_COLORS[0] : group.color,
      value: values[i],
      error: errors[i],
    }))
    .filter(({ value }) => !Number.isNaN(value));
  if (bars.length === 0) return 'No group has this figure in this week.';
  if (most) bars.sort((a, b) => b.value - a.value);
  const simulated = bars.some(({ error }) => error >= 0);
  const table = (): FigureTable => ({
    columns: [
      { label: new Map(LEVEL_LABELS).get(level) ?? level },
      { label, writer },
      ...(simulated ? [{ label: 'Standard error', writer }] : []),
    ],
    rows: bars.map((bar) => [bar.label, bar.value, ...(simulated ? [bar.error] : [])]),
  });
  return barChart({ bars: bars.slice(0, most), measure: label, writer, max, table });
}
