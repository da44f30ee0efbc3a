import { countOf, range } from '../../basics/collections';
import { isNumber, isText } from '../cells/numbers';
import { writtenDate } from '../cells/written-date';
import { type Cell, columnLetters } from '../decode/grid';
import { TOP_ROWS } from './date-axis';
import { headingText } from './header';
import type { Sheet } from './sheet';

/** The columns of a sheet, as far as they can be told without knowing what it holds. */
export interface Outline {
  /** The row of headings; -1 if there is none. */
  top: number;
  columns: { position: number; heading: string }[];
}

export function nameByPlace({ delimited }: Sheet, position: number): string {
  return `column ${delimited ? position + 1 : columnLetters(position)}`;
}

/** The first row that is more than a title, unless it holds figures already. */
function headingRow({ rows }: Sheet): number {
  const counts = rows.slice(0, TOP_ROWS).map((row) => countOf(row, (cell) => cell !== undefined));
  const most = Math.max(0, ...counts);
  const top = counts.findIndex((count) => count > most / 2);
  const cells = rows[top] ?? [];
  const words = countOf(cells, (cell: Cell) => isText(cell) && !writtenDate(cell));
  return words > 0 && !cells.some(writtenDate) && words >= countOf(cells, isNumber) ? top : -1;
}

export function outlineOf(sheet: Sheet, top = headingRow(sheet)): Outline {
  const counts = new Map<string, number>();
  const columns = range(0, sheet.width)
    .filter((position) => !sheet.isEmpty(position))
    .map((position) => {
      const heading = headingText(sheet.rows[top]?.[position]) ?? nameByPlace(sheet, position);
      const count = (counts.get(heading) ?? 0) + 1;
      counts.set(heading, count);
      return { position, heading: count === 1 ? heading : `${heading} (${count})` };
    });
  return { top, columns };
}

const isHeaded = (cell: Cell, heading: string): boolean =>
  typeof cell === 'string' ? cell[0] === heading[0] && headingText(cell) === heading : cell === Number(heading);

/** The position of the column that a report lists under this heading: "Date", "Date (2)", "AIG / Date" or "column 3". */
export function findColumn(sheet: Sheet, heading: string): number | undefined {
  const top = sheet.rows.slice(0, TOP_ROWS);
  const headed = (text: string): number[] => {
    const row = top.find((cells) => cells.some((cell) => isHeaded(cell, text))) ?? [];
    return range(0, row.length).filter((position) => isHeaded(row[position], text));
  };
  const [plain] = headed(heading);
  if (plain !== undefined) return plain;
  const [, stem = heading, copy = '1'] = /^(.+) \((\d+)\)$/.exec(heading) ?? [];
  const parts = stem.split(' / ').map((part) => new Set(headed(part)));
  const stacked = [...parts[0]].filter((position) => parts.every((part) => part.has(position)));
  return (
    stacked[Number(copy) - 1] ?? range(0, sheet.width).find((position) => nameByPlace(sheet, position) === heading)
  );
}
