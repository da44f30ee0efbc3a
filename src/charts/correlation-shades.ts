import { channelsOf, colorAlong } from './colour';
import type { Theme } from './theme';

/** Steps of shade between 0 and ±1. */
export const SHADES = 12;

const LIGHT = { positive: ['#7fb2dc', '#0b2f66'], negative: ['#f0a070', '#8f2d04'] };
const DARK = { positive: ['#2f6aa8', '#cfe6ff'], negative: ['#a8542a', '#ffd2b3'] };

/** From the card's own colour at 0 to the strongest contrast with it at ±`SHADES`. */
export function shadeColor(shade: number, { surface }: Theme): string {
  const palette = channelsOf(surface)[0] > 128 ? LIGHT : DARK;
  return colorAlong([surface, ...(shade < 0 ? palette.negative : palette.positive)], (2 * Math.abs(shade)) / SHADES);
}

export interface Square {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** The mean of the known cells in a block, but for the diagonal's. */
function blockMean(values: Float64Array, size: number, row: number, column: number, span: number): number {
  let [total, count] = [0, 0];
  for (let i = row; i < Math.min(size, row + span); i++) {
    for (let j = column; j < Math.min(size, column + span); j++) {
      if (i === j || Number.isNaN(values[i * size + j])) continue;
      total += values[i * size + j];
      count++;
    }
  }
  return total / count;
}

/**
 * A matrix as one SVG path for each shade, NaN's included, since a page cannot redraw an element per cell. Cells of
 * under two pixels are averaged in blocks. Edges fall on whole pixels, which leaves no seams.
 */
export function shadePaths(
  values: Float64Array,
  size: number,
  { left, top, width, height }: Square,
): Map<number, string> {
  const span = Math.ceil((2 * size) / Math.min(width, height));
  const edge = (at: number, length: number): number => Math.round((Math.min(at, size) * length) / size);
  const shadeAt = (i: number, j: number): number => Math.round(SHADES * blockMean(values, size, i, j, span)) + 0;
  const paths = new Map<number, string>();
  for (let i = 0; i < size; i += span) {
    const [y, tall] = [top + edge(i, height), edge(i + span, height) - edge(i, height)];
    for (let first = 0, j = span, shade = shadeAt(i, 0); first < size; j += span) {
      const next = j < size ? shadeAt(i, j) : Number.POSITIVE_INFINITY;
      if (next === shade) continue;
      const wide = edge(j, width) - edge(first, width);
      paths.set(shade, `${paths.get(shade) ?? ''}M${left + edge(first, width)} ${y}h${wide}v${tall}h${-wide}z`);
      [first, shade] = [j, next];
    }
  }
  return paths;
}
