import type { LegendItem } from '../../charts/figure';
import { textWidth, wrapped } from '../../charts/parts';
import type { ChartSpec } from '../../charts/spec';
import { THEMES } from '../../charts/theme';
import type { Cell, PackTable } from './pack';

// What stands on a slide, in points. The deck and the PDF draw the same blocks.

export const SLIDE = { width: 960, height: 540 };
export const PAPER = THEMES.light;
export const LEADING = 1.28;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface TextStyle {
  size: number;
  color: string;
  bold?: boolean;
  bullets?: boolean;
  align?: 'center' | 'right';
}

export interface TextBlock extends Box, TextStyle {
  kind: 'text';
  paragraphs: string[];
  /** The slide's title, for outlines and screen readers. */
  isTitle?: boolean;
}

export interface Run {
  text: string;
  color: string;
  bold?: boolean;
}

export interface LegendBlock extends Box {
  kind: 'legend';
  size: number;
  lines: Run[][];
}

export interface FillBlock extends Box {
  kind: 'fill';
  color: string;
}

export interface ChartBlock extends Box {
  kind: 'chart';
  chart: ChartSpec;
  /** Points for each pixel of the chart. */
  scale: number;
  description: string;
}

export interface TableBlock extends Box {
  kind: 'table';
  size: number;
  /** `inset` is the space before a cell's text. */
  columns: (PackTable['columns'][number] & { width: number; inset: number })[];
  headHeight: number;
  rows: { cells: Cell[]; height: number }[];
}

export type Block = TextBlock | LegendBlock | FillBlock | ChartBlock | TableBlock;

export const MARK = '■';
export const BULLET_INDENT = 16;
export const CELL_PADDING = 5;

export const paragraphGap = ({ size, bullets }: TextStyle): number => size * (bullets ? 0.6 : 0.3);

export function heightOf(paragraphs: string[], width: number, style: TextStyle): number {
  const room = (width - (style.bullets ? BULLET_INDENT : 0)) / (style.bold ? 1.05 : 1);
  const lines = paragraphs.reduce((count, text) => count + wrapped(text, room, style.size).length, 0);
  return lines * style.size * LEADING + Math.max(0, paragraphs.length - 1) * paragraphGap(style);
}

export function textBlock(paragraphs: string[], { x, y, width }: Omit<Box, 'height'>, style: TextStyle): TextBlock {
  return { kind: 'text', paragraphs, x, y, width, height: heightOf(paragraphs, width, style), ...style };
}

const LEGEND_LINES = 4;

export function legendBlock(items: LegendItem[], { x, y, width }: Omit<Box, 'height'>, size: number): LegendBlock {
  const lines: Run[][] = [];
  let used = Number.POSITIVE_INFINITY;
  for (const { label, color = PAPER.accent, letter, detail } of items) {
    const [first, ...cut] = wrapped(label, width - 10 * size, size);
    const runs = [
      letter ? { text: `${letter} `, color: PAPER.ink, bold: true } : { text: `${MARK} `, color },
      { text: `${first}${cut.length > 0 ? '…' : ''} `, color: PAPER.muted },
      { text: `${detail ?? ''}    `, color: PAPER.ink, bold: true },
    ];
    const length = textWidth(runs.map(({ text }) => text).join(''), size) - size;
    if (used + length > width) {
      lines.push([]);
      used = 0;
    }
    lines[lines.length - 1].push(...runs);
    used += length;
  }
  if (lines.length > LEGEND_LINES && size > 7) return legendBlock(items, { x, y, width }, size - 1);
  return { kind: 'legend', lines, size, x, y, width, height: lines.length * size * LEADING };
}
