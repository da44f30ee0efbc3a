import { firmsInScope } from '../../analyses/scope';
import { counted, listed } from '../../basics/words';
import { type GroupStyle, groupStyles } from '../../charts/groups';
import type { Firm } from '../../dataset/dataset';
import { GROUP_LEVELS, type GroupLevel, groupOf } from '../../dataset/groups';
import { industryOf } from '../../dataset/sectors';

/** The `scope` setting for a group or firm: its bare name, unless that stands for other firms. */
export function scopeOf(firms: Firm[], level: GroupLevel | 'firm', name: string): string {
  const members = firms.filter((firm) => (level === 'firm' ? firm.id : groupOf(firm, level)) === name);
  const named = firmsInScope(firms, name);
  return named.size === members.length && members.every(({ id }) => named.has(id)) ? name : `${level}:${name}`;
}

/** The sectors that are not the whole of their industry, and so no second name for it. */
export function ownSectors(sectors: GroupStyle[]): GroupStyle[] {
  return sectors.filter(({ name }) =>
    sectors.some((other) => other.name !== name && industryOf(other.name) === industryOf(name)),
  );
}

/** The name of the group that holds just these firms, or else their names or their number. */
export function scopeWords(firms: Firm[], ids: string[]): string {
  const inScope = new Set(ids);
  const own = firms.filter(({ id }) => inScope.has(id));
  const group = GROUP_LEVELS.flatMap((level) =>
    groupStyles(firms, level).filter(({ name }) =>
      firms.every((firm) => (groupOf(firm, level) === name) === inScope.has(firm.id)),
    ),
  )[0];
  return group?.label ?? (own.length <= 2 ? listed(own.map(({ name }) => name)) : counted(own.length, 'firm'));
}
