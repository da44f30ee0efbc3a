import type { Results } from '../../analyses/results';
import type { SpilloverSettings } from '../../analyses/spillover/settings';
import { type GroupStyle, groupStyles } from '../../charts/groups';
import type { Day } from '../../dataset/calendar';
import type { Firm } from '../../dataset/dataset';
import { groupOf } from '../../dataset/groups';
import type { Exploration } from '../exploring/exploration';
import { remarksOn, type SideResults } from '../exploring/side-results';

/** Spillover results, with their series as the figures show them. */
export interface Spilled extends SideResults {
  level: SpilloverSettings['between'];
  /** Insurers first. The order does not depend on the date. */
  series: GroupStyle[];
}

/** The source line of one date's figure, with what qualifies that date, so that an export or a briefing keeps it. */
export const sourceOn = ({ source, history }: Spilled, date: Day): string =>
  [source, ...remarksOn(history, date)].join(' ');

/** By sector as the charts stack them, then by region and name. */
export function inSectorOrder(all: Firm[], firms: Firm[]): Firm[] {
  const sectors = groupStyles(all, 'sector').map(({ name }) => name);
  const rank = (firm: Firm): number => sectors.indexOf(groupOf(firm, 'sector'));
  const collator = new Intl.Collator('en');
  return firms.toSorted(
    (a, b) => rank(a) - rank(b) || collator.compare(a.region ?? '', b.region ?? '') || collator.compare(a.name, b.name),
  );
}

export function seriesIn({ dataset, firmOf, sectorOf }: Exploration, { columns, settings }: Results): GroupStyle[] {
  const { between } = settings as SpilloverSettings;
  const names = columns.filter(({ metric }) => metric === 'net').map(({ name }) => name);
  if (between === 'firm')
    return inSectorOrder(dataset.firms, names.map(firmOf)).map(({ id, name }) => ({
      name: id,
      label: name,
      color: sectorOf(id).color,
    }));
  return groupStyles(dataset.firms, between).filter(({ name }) => names.includes(name));
}

/** For a legend. The firms need not be among those of the leading measure. */
export function sectorsAmong({ dataset, sectorOf }: Exploration, ids: string[]): GroupStyle[] {
  const present = new Set(ids.map((id) => sectorOf(id).name));
  return groupStyles(dataset.firms, 'sector').filter(({ name }) => present.has(name));
}
