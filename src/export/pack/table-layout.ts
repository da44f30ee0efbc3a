import { textWidth, wrapped } from '../../charts/parts';
import { sum } from '../../numerics/vectors';
import { type Box, CELL_PADDING, LEADING, MARK, type TableBlock } from './blocks';
import type { Cell, PackTable } from './pack';

const SIZES = [14, 13, 12, 11, 10];
/** No column of text is squeezed below this many times the type size. */
const LEAST_TEXT = 10;

export const cellText = ({ text, color }: Cell): string => (color ? `${MARK} ${text}` : text);

interface Need {
  least: number;
  /** With no cell wrapped, though the heading may be. */
  unwrapped: number;
  most: number;
}

/** Text would otherwise touch the numbers before it, which are set to the right. */
const insetAt = ({ columns }: PackTable, at: number): number =>
  columns[at - 1]?.number && !columns[at].number ? 5 * CELL_PADDING : CELL_PADDING;

function needsOf(table: PackTable, size: number): Need[] {
  const { columns, rows } = table;
  return columns.map(({ label, number }, at) => {
    const widthOf = (text: string): number => 1.03 * textWidth(text, size) + insetAt(table, at) + CELL_PADDING;
    const widest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
    const body = widest(rows.map((row) => cellText(row[at])));
    const word = Math.min(widest(label.split(' ')), LEAST_TEXT * size);
    const least = Math.max(word, number ? body : Math.min(body, LEAST_TEXT * size));
    return {
      least,
      unwrapped: Math.max(least, body),
      most: Math.max(least, body, Math.min(widthOf(label), 1.3 * LEAST_TEXT * size)),
    };
  });
}

/** Columns that need little get it all, and the others share the rest. */
function widthsOf(needs: Need[], width: number): number[] {
  const wanted = sum(needs.map(({ most }) => most));
  if (wanted <= width) return needs.map(({ most }) => most + (width - wanted) / needs.length);
  const floor = sum(needs.map(({ unwrapped }) => unwrapped)) <= width ? 'unwrapped' : 'least';
  const under = (cap: number): number[] => needs.map((need) => Math.max(need[floor], Math.min(need.most, cap)));
  let cap = width;
  while (cap > 0 && sum(under(cap)) > width) cap -= 2;
  return under(cap);
}

/** The columns in groups that fit, each led by the first. */
function columnGroups(needs: Need[], width: number): number[][] {
  const groups = [[0]];
  for (let at = 1; at < needs.length; at++) {
    const group = groups[groups.length - 1];
    if (group.length > 1 && sum([...group, at].map((each) => needs[each].least)) > width) groups.push([0, at]);
    else group.push(at);
  }
  return groups;
}

function laidOut(table: PackTable, box: Box, size: number): TableBlock[] {
  const needs = needsOf(table, size);
  const parts = columnGroups(needs, box.width).flatMap((group) => {
    const widths = widthsOf(
      group.map((at) => needs[at]),
      box.width,
    );
    const columns = group.map((at, i) => ({ ...table.columns[at], width: widths[i], inset: insetAt(table, at) }));
    const linesOf = (text: string, i: number): number =>
      wrapped(text, widths[i] - columns[i].inset - CELL_PADDING, size).length;
    const heightOf = (texts: string[]): number => size * (0.5 + LEADING * Math.max(...texts.map(linesOf)));
    const headHeight = heightOf(columns.map(({ label }) => label));
    const start = (): TableBlock => ({
      kind: 'table',
      ...box,
      height: headHeight,
      size,
      columns,
      headHeight,
      rows: [],
    });
    const blocks = [start()];
    for (const row of table.rows) {
      const cells = group.map((at) => row[at]);
      const height = heightOf(cells.map(cellText));
      const last = blocks[blocks.length - 1];
      if (last.rows.length > 0 && last.height + height > box.height) blocks.push(start());
      blocks[blocks.length - 1].rows.push({ cells, height });
      blocks[blocks.length - 1].height += height;
    }
    return blocks;
  });
  return parts;
}

/** More rows than fit on this many slides are for the workbook. */
const MOST_SLIDES = 12;
const MOST_ROWS = 30 * MOST_SLIDES;

/** In the largest type that needs no more slides than the smallest does. `whole` is false if the table was cut short. */
export function tableBlocks(table: PackTable, box: Box): { blocks: TableBlock[]; whole: boolean } {
  const head = { ...table, rows: table.rows.slice(0, MOST_ROWS) };
  const layouts = SIZES.map((size) => laidOut(head, box, size));
  const fewest = Math.min(...layouts.map(({ length }) => length));
  const blocks = layouts.find(({ length }) => length === fewest) as TableBlock[];
  return { blocks: blocks.slice(0, MOST_SLIDES), whole: fewest <= MOST_SLIDES && table.rows.length <= MOST_ROWS };
}
