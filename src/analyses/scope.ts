import type { Firm } from '../dataset/dataset';
import { GROUP_LEVELS, groupOf, groupsAt } from '../dataset/groups';
import { InputError } from '../dataset/input-error';
import { countryCode } from '../import/vocabulary/countries';

/** A name that fits several levels means the first; `country:DE` or `firm:DE` says which. */
const LEVELS = ['industry', 'sector', 'region', 'firm', 'country'] as const;

function firmsNamed(firms: Firm[], term: string): Firm[] {
  for (const fold of [(text: string) => text, (text: string) => text.toLowerCase()]) {
    for (const level of LEVELS) {
      const members = firms.filter((firm) => {
        const name = level === 'firm' ? firm.id : groupOf(firm, level);
        return [name, `${level}:${name}`].map(fold).includes(fold(term));
      });
      if (members.length > 0) return members;
    }
  }
  // Files may name a country in full, and the dataset has its code.
  const code = countryCode(term.replace(/^country:/i, ''));
  return code ? firms.filter(({ country }) => country === code) : [];
}

/** The ids of the firms that a `scope` setting takes in: all, a group, or a comma-separated list of firms and groups. */
export function firmsInScope(firms: Firm[], scope: string): Set<string> {
  if (scope === 'all') return new Set(firms.map((firm) => firm.id));
  const terms = firmsNamed(firms, scope).length > 0 ? [scope] : scope.split(',').map((term) => term.trim());
  const ids = terms.flatMap((term) => {
    const members = firmsNamed(firms, term);
    if (members.length > 0) return members.map((firm) => firm.id);
    const groups = GROUP_LEVELS.filter((level) => level !== 'country').flatMap((level) => groupsAt(firms, level));
    throw new InputError({
      place: 'Setting "scope"',
      cause: `"${term}" is no industry, sector, region, country or firm with data in this dataset.`,
      remedy: `Give all, firm ids separated by commas, or one of: ${groups.join(', ')}.`,
    });
  });
  return new Set(ids);
}
