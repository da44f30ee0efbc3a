import { range } from '../../basics/collections';
import { type Cell, cellAddress, type Grid, isBlank, widthOf } from '../decode/grid';

/** A grid, perhaps turned on its side, that still knows where its cells are in the file. */
export interface Sheet {
  rows: Cell[][];
  width: number;
  isEmpty: (column: number) => boolean;
  /** Its rows are lines of text, so their lengths mean something. */
  delimited: boolean;
  placeOf: (row: number, column: number) => string;
  showsPercent: (column: number) => boolean;
}

export function sheetOf(grid: Grid, label: string): Sheet {
  const filled = new Uint8Array(widthOf(grid.rows));
  for (let at = 0, firstEmpty = 0; at < grid.rows.length && firstEmpty >= 0; at++) {
    const row = grid.rows[at];
    for (let column = firstEmpty; column < row.length; column++) if (row[column] !== undefined) filled[column] = 1;
    firstEmpty = filled.indexOf(0, firstEmpty);
  }
  return {
    rows: grid.rows,
    width: filled.lastIndexOf(1) + 1,
    isEmpty: (column) => !filled[column],
    delimited: grid.separator !== undefined,
    placeOf: (row, column) => `${label}, ${cellAddress(grid, row, column)}`,
    showsPercent: (column) => grid.percentColumns?.has(column) ?? false,
  };
}

/** The rows from `top` on, as columns. */
export function turned(sheet: Sheet, top: number): Sheet {
  const rows = sheet.rows.slice(top);
  const percent = range(0, sheet.width).some(sheet.showsPercent);
  return {
    rows: range(0, sheet.width).map((column) => rows.map((row) => row[column])),
    width: rows.length,
    isEmpty: (column) => isBlank(rows[column]),
    delimited: false,
    placeOf: (row, column) => sheet.placeOf(top + column, row),
    showsPercent: () => percent,
  };
}

const SAMPLE = 120;

/** Cells from all along a column: enough to tell what it holds. */
export function sampleOf(length: number, cellAt: (at: number) => Cell, wanted: (cell: Cell) => boolean): Cell[] {
  const collect = (step: number): Cell[] => {
    const cells: Cell[] = [];
    for (let at = length - 1; at >= 0 && cells.length < SAMPLE; at -= step) {
      if (wanted(cellAt(at))) cells.push(cellAt(at));
    }
    return cells;
  };
  const spread = collect(Math.ceil(length / SAMPLE) | 1);
  return spread.length >= SAMPLE / 6 ? spread : collect(1);
}
