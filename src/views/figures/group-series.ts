import { seriesOf } from '../../analyses/results';
import { type GroupStyle, groupStyles, NEUTRAL, SERIES_COLORS } from '../../charts/groups';
import type { Line } from '../../charts/line-series';
import type { Firm } from '../../dataset/dataset';
import { type GroupLevel, groupOf } from '../../dataset/groups';
import { industryOf } from '../../dataset/sectors';
import { meanOfKnown, missing } from '../../numerics/vectors';
import type { Exploration } from '../exploring/exploration';
import { ownSectors } from '../exploring/scope-of';

export const LEVEL_LABELS: [GroupLevel, string][] = [
  ['sector', 'Sector'],
  ['industry', 'Industry'],
  ['region', 'Region'],
  ['country', 'Country'],
];

/** The groups that have firms in the scope, coloured as in the whole dataset. */
export function groupsInScope({ dataset, firms }: Exploration, level: GroupLevel): GroupStyle[] {
  const present = new Set(firms.map((firm) => groupOf(firm, level)));
  return groupStyles(dataset.firms, level).filter(({ name }) => present.has(name));
}

/** The positions of a group's firms among the exploration's. */
export function membersOf({ firms }: Exploration, level: GroupLevel, name: string): number[] {
  return firms.flatMap((firm, i) => (groupOf(firm, level) === name ? [i] : []));
}

function total(parts: Line[]): Float64Array {
  const sums = missing(parts[0].values.length);
  for (const { values } of parts) {
    values.forEach((value, t) => {
      if (!Number.isNaN(value)) sums[t] = (sums[t] || 0) + value;
    });
  }
  return sums;
}

/** A metric by group. Past the number of colours, the smallest places are summed, or left out if it does not add up. */
export function groupSeries(
  exploration: Exploration,
  level: GroupLevel,
  metric: string,
  groups = groupsInScope(exploration, level),
): Line[] {
  const seriesFor = ({ name, label, color }: GroupStyle): Line => {
    return { label, color, ...seriesOf(exploration.results, { level, name, metric }) };
  };
  if (level === 'sector' || groups.length <= SERIES_COLORS.length) return groups.map(seriesFor);
  const additive = exploration.lead.share !== undefined;
  const size = ({ name }: GroupStyle): number =>
    meanOfKnown(seriesOf(exploration.history, { level, name, metric: additive ? 'liabilities' : 'firms' }).values) || 0;
  const series = groups.toSorted((a, b) => size(b) - size(a)).map(seriesFor);
  const rest = series.slice(SERIES_COLORS.length - 1);
  return [
    ...series.slice(0, -rest.length).map((each, i) => ({ ...each, color: SERIES_COLORS[i] })),
    ...(additive ? [{ label: `${rest.length} others`, color: NEUTRAL, values: total(rest) }] : []),
  ];
}

export interface Members {
  label: string;
  /** Positions among the exploration's firms. */
  members: number[];
}

/** Each industry, followed by its sectors if it has several. */
export function industriesAndSectors(exploration: Exploration): Members[] {
  return groupsInScope(exploration, 'industry').flatMap((industry) => {
    const sectors = groupsInScope(exploration, 'sector').filter(({ name }) => industryOf(name) === industry.name);
    const lines =
      sectors.length > 1
        ? sectors.map(({ name, label }) => ({ label, members: membersOf(exploration, 'sector', name) }))
        : [];
    return [
      {
        label: lines.length > 0 ? `All ${industry.label.toLowerCase()}` : industry.label,
        members: membersOf(exploration, 'industry', industry.name),
      },
      ...lines,
    ];
  });
}

/** Each region, followed by its industries; nothing if there is only one region. */
export function regionsByIndustry(exploration: Exploration): Members[] {
  const regions = groupsInScope(exploration, 'region');
  if (regions.length < 2) return [];
  return regions.flatMap((region) => {
    const members = membersOf(exploration, 'region', region.name);
    const parts = groupsInScope(exploration, 'industry').map(({ name, label }) => ({
      label: `${region.label}, ${label.toLowerCase()}`,
      members: members.filter((i) => groupOf(exploration.firms[i], 'industry') === name),
    }));
    return [
      { label: region.label, members },
      ...parts.filter((part) => part.members.length > 0 && part.members.length < members.length),
    ];
  });
}

export interface Filter {
  /** As in the address. */
  id: string;
  label: string;
  holds(firm: Firm): boolean;
}

/** The groups that a list of firms can be narrowed to. */
export function firmFilters(exploration: Exploration): Filter[] {
  const groups = (['industry', 'sector', 'region', 'country'] as const).flatMap((level) => {
    const all = groupsInScope(exploration, level);
    const styles = level === 'sector' ? ownSectors(all) : all;
    return styles.length < 2
      ? []
      : styles.map(({ name, label }) => ({
          id: `${level}:${name}`,
          label: level === 'industry' ? `All ${label.toLowerCase()}` : label,
          holds: (firm: Firm) => groupOf(firm, level) === name,
        }));
  });
  const listed = exploration.firms.some(({ gsifi }) => gsifi)
    ? [{ id: 'gsifi', label: 'G-SIFIs', holds: ({ gsifi }: Firm) => gsifi === true }]
    : [];
  return [{ id: 'all', label: 'All firms', holds: () => true }, ...groups, ...listed];
}

/** The levels that split the firms, or failing any, the one that every firm has. */
export function splittingLevels(exploration: Exploration): [GroupLevel, string][] {
  const levels = LEVEL_LABELS.filter(([level]) => groupsInScope(exploration, level).length > 1);
  return levels.length > 0 ? levels : LEVEL_LABELS.filter(([level]) => level === 'industry');
}
