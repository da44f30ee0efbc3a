import type { Firm } from '../dataset/dataset';
import { type GroupLevel, groupOf, groupsAt, UNCLASSIFIED } from '../dataset/groups';
import { industryOf, SECTORS } from '../dataset/sectors';
import { colorAlong } from './colour';

/** A group as every chart shows it. */
export interface GroupStyle {
  name: string;
  label: string;
  color: string;
}

// The hues are those of Okabe and Ito's palette for colour-blind readers, set to hold on light and dark.
const [BLUE, ORANGE, GREEN, PINK, RED, SKY, VIOLET, OLIVE] = [
  '#2479bd',
  '#e69f00',
  '#009e73',
  '#cc79a7',
  '#d55e00',
  '#56b4e9',
  '#8566c9',
  '#a3a02a',
];

/** For regions, episodes and chosen firms, which must not look like sectors. After Paul Tol's muted palette. */
export const SERIES_COLORS = ['#6462d0', '#cc6677', '#44aa99', '#999933', '#aa4499', '#6fb7dd', '#c9b455', '#2e8b4f'];
export const NEUTRAL = '#b5a88f';

/** From light to dark, for things in an order, such as years. Both ends hold on light and dark. */
export function rampColor(position: number, count: number): string {
  const stops = ['#e6be3c', '#3caf82', '#2d7dbe', '#8c50b9'];
  return colorAlong(stops, count > 1 ? (position / (count - 1)) * (stops.length - 1) : stops.length - 2);
}

const SLATES = ['#8796aa', '#33808c', '#b0bbc9'];
const SANDS = [NEUTRAL, '#8d8068', '#d2c9b7'];
const SECTOR_COLORS = new Map([
  ['multi-line', BLUE],
  ['life', ORANGE],
  ['property-casualty', GREEN],
  ['financial-guarantee', PINK],
  ['reinsurance', RED],
  ['insurer', VIOLET],
  ['bank', SLATES[0]],
]);

const INDUSTRIES = [
  { name: 'insurance', label: 'Insurers', color: VIOLET, spare: [VIOLET, SKY, OLIVE, BLUE, ORANGE, GREEN, PINK, RED] },
  { name: 'other', label: 'Other firms', color: NEUTRAL, spare: SANDS },
  { name: 'banking', label: 'Banks', color: SLATES[0], spare: SLATES },
];

const plainLabel = (name: string): string => (name === UNCLASSIFIED ? 'Unclassified' : name);

/** A user's own sector takes a colour of its industry's kind that no standard sector of the dataset has. */
function sectorStyles(names: string[]): GroupStyle[] {
  const standard = [...SECTORS.keys()].filter((name) => names.includes(name));
  const taken = standard.map((name) => SECTOR_COLORS.get(name));
  return INDUSTRIES.flatMap((industry) => {
    const inIndustry = (name: string): boolean => industryOf(name) === industry.name;
    const free = industry.spare.filter((color) => !taken.includes(color));
    return [
      ...standard
        .filter(inIndustry)
        .map((name) => ({ name, label: SECTORS.get(name) ?? name, color: SECTOR_COLORS.get(name) ?? NEUTRAL })),
      ...names
        .filter((name) => inIndustry(name) && !SECTORS.has(name))
        .map((name, i) => ({ name, label: plainLabel(name), color: free[i % free.length] })),
    ];
  });
}

const COUNTRIES = new Intl.DisplayNames('en', { type: 'region' });

/** The groups of a level, in the order of a stack from the bottom: insurers first, or the most firms first. */
export function groupStyles(firms: Firm[], level: GroupLevel): GroupStyle[] {
  const names = groupsAt(firms, level);
  if (level === 'sector') return sectorStyles(names);
  if (level === 'industry') return INDUSTRIES.filter(({ name }) => names.includes(name));
  const members = (name: string): number => firms.filter((firm) => groupOf(firm, level) === name).length;
  return names
    .map((name) => ({ name, size: members(name) }))
    .sort((a, b) => b.size - a.size)
    .map(({ name }, i) => ({
      name,
      label: level === 'country' && /^[A-Z]{2}$/.test(name) ? (COUNTRIES.of(name) ?? name) : plainLabel(name),
      color: SERIES_COLORS[i] ?? NEUTRAL,
    }));
}

/** Finds a firm's sector, with its label and colour. */
export function sectorFinder(firms: Firm[]): (firm: Firm) => GroupStyle {
  const styles = new Map(groupStyles(firms, 'sector').map((style) => [style.name, style]));
  const unclassified = { name: UNCLASSIFIED, label: plainLabel(UNCLASSIFIED), color: NEUTRAL };
  return (firm) => styles.get(groupOf(firm, 'sector')) ?? unclassified;
}
