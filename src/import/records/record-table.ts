import { countOf, lowest, range } from '../../basics/collections';
import type { CellColumn } from '../cells/numbers';
import { type Cell, isBlank } from '../decode/grid';
import { TOP_ROWS } from '../table/date-axis';
import type { Sheet } from '../table/sheet';
import { keyOf } from '../vocabulary/words';

export interface RecordTable {
  top: number;
  has: (name: string) => boolean;
  column: (name: string) => CellColumn;
}

/** Looking a heading up is slow, so figures are passed over first. */
export const isWord = (cell: Cell): cell is string => typeof cell === 'string' && /\p{L}/u.test(cell);

/** The rows of records under the headings in row `top`. */
export function bodyBelow({ rows }: Sheet, top: number): number[] {
  const filled = range(top + 1, rows.length).filter((row) => !isBlank(rows[row]));
  const cellsIn = (row: number): number => countOf(rows[row] ?? [], (cell) => cell !== undefined);
  const wide = cellsIn(Math.max(0, top)) > 1;
  // A lone cell after an empty row, or one that reads as a remark, is a footer.
  const isFooter = (row: number): boolean =>
    wide &&
    cellsIn(row) === 1 &&
    (/^([#*`]|(source|note|quelle)s?\b)|: /i.test(String(rows[row].find(Boolean))) ||
      (cellsIn(row - 1) === 0 && row === filled.at(-1)));
  return filled.filter((row) => !isFooter(row));
}

export function recordTable(sheet: Sheet, headings: ReadonlyMap<string, string>): RecordTable {
  const { rows, placeOf } = sheet;
  const meaning = (cell: Cell): string | undefined => (isWord(cell) ? headings.get(keyOf(cell)) : undefined);
  const top =
    lowest(range(0, Math.min(rows.length, TOP_ROWS)), (row) => -new Set(rows[row].map(meaning).filter(Boolean)).size) ??
    0;
  const names = (rows[top] ?? []).map(meaning);
  return {
    top,
    has: (name) => names.includes(name),
    column: (name) => {
      const [at, body] = [names.indexOf(name), bodyBelow(sheet, top)];
      return { cells: body.map((row) => rows[row][at]), placeOf: (row) => placeOf(body[row], Math.max(0, at)) };
    },
  };
}
