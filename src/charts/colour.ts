import { THEMES } from './theme';

export const channelsOf = (color: string): number[] =>
  [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));

/** The colour at a position from 0 to one less than the number of stops. All are written as #rrggbb. */
export function colorAlong(stops: string[], at: number): string {
  const [from, to] = [Math.floor(at), Math.ceil(at)].map((stop) => channelsOf(stops[stop]));
  const mixed = from.map((part, i) => Math.round(part + (at % 1) * (to[i] - part)));
  return `#${mixed.map((part) => part.toString(16).padStart(2, '0')).join('')}`;
}

/** Near black or white, whichever stands out more on a colour, by WCAG's relative luminance. */
export function inkOn(color: string): string {
  const [red, green, blue] = channelsOf(color).map((part) => ((part / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.19 ? THEMES.dark.page : THEMES.light.surface;
}
