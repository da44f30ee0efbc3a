import type { Dataset } from '../../dataset/dataset';
import { hasTable } from '../market/needs';
import { gdpReports } from './books';
import type { Layout } from './layout';
import { REGIONAL, type SriskSettings } from './settings';

const LISTED_NAMES = 5;

export function named(names: string[]): string {
  const more = names.length - LISTED_NAMES;
  return names.slice(0, LISTED_NAMES).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** What holds for every date, and is known before anything is fitted. */
export function cautions(dataset: Dataset, { firms, groups, lacking }: Layout, settings: SriskSettings): string[] {
  const warnings = lacking.map(({ cause, remedy }) => `${cause} ${remedy}`);
  const [{ places, countries }] = groups;
  if (places.srisk_to_gdp >= 0) {
    const without = countries.filter((country) => gdpReports(dataset, country).dates.length === 0);
    const names = named(without.map((country) => country ?? 'firms with no country'));
    if (without.length > 0)
      warnings.push(`There is no GDP for ${names}, so the system and their groups have no SRISK over GDP.`);
  }
  if (places.srisk >= 0) {
    const homeless = firms.filter(({ region, country }) => !region && !country).map(({ id }) => id);
    if (settings.capitalRatio === REGIONAL && homeless.length > 0)
      warnings.push(`No region or country is given for ${named(homeless)}, so their capital ratio is 8%.`);
    if (settings.separateAccounts < 1 && !hasTable(dataset, 'separate_accounts'))
      warnings.push('The dataset has no "separate_accounts" table, so all liabilities count.');
  }
  if (settings.estimation === 'full')
    warnings.push('Models are fitted on the whole sample, so a date’s figures draw on later returns.');
  return warnings;
}
