import { isoDay } from '../../dataset/calendar';
import { refuse } from '../../dataset/input-error';
import { serialDay } from '../cells/written-date';
import { type Budget, LIMITS } from '../limits';
import type { Cell, Grid } from './grid';
import type { NumberKind } from './number-formats';
import { type Probe, sheetWatcher } from './probing';

export const EXTENT = { rows: 1_048_576, columns: 16_384 };
/** Stands for every error that a formula can give. */
export const ERROR_CELL = '#N/A';
const LAST_SERIAL = 2_958_465;
const WATCH_BYTES = 2 ** 18;
const BLANK_ROW: Cell[] = [];

/** The file that is being read, and what guards its limits. */
export interface Reading {
  path: string;
  budget: Budget;
  probe?: Probe;
  /** Looks at the starts of all sheets, and throws if they have too many firms between them. */
  probeTogether?: (starts: Grid[], path: string) => void;
}

/** What the cells of a workbook refer to by number. */
export interface SharedParts {
  strings: Cell[];
  kinds: NumberKind[];
}

export function damaged(place: string): never {
  return refuse({ place, cause: 'The sheet is damaged.', remedy: 'Open the workbook in Excel and save it again.' });
}

export function damagedWorkbook(place: string): never {
  return refuse({
    place,
    cause: 'The workbook is damaged or cut short.',
    remedy: 'Open it in Excel and save it again.',
  });
}

export function locked(place: string): never {
  return refuse({ place, cause: 'The workbook has a password.', remedy: 'Save a copy without one.' });
}

/** Fills a grid as a sheet of `size` bytes is streamed, and refuses it as soon as it is seen to be past a limit. */
export class SheetBuilder {
  readonly grid: Grid;
  readonly place: string;
  private readonly rows: Cell[][] = [];
  private readonly percentColumns = new Set<number>();
  private readonly budget: Budget;
  private readonly watch: (rows: Cell[][], taken: number) => void;
  private readonly mostRows: number;
  private watchAt = WATCH_BYTES;

  constructor({ sheet, epoch }: Pick<Grid, 'sheet' | 'epoch'>, size: number, { path, budget, probe }: Reading) {
    this.grid = { sheet, epoch, percentColumns: this.percentColumns, rows: this.rows };
    this.place = sheet === undefined ? path : `${path}, sheet ${sheet}`;
    this.budget = budget;
    // A web page is no sheet of a workbook, and may be as long as a text file.
    this.mostRows = sheet === undefined ? LIMITS.lines.most : EXTENT.rows;
    this.watch = sheetWatcher(size, (rows, only) => probe?.({ sheet, epoch, rows }, this.place, only));
  }

  put(row: number, column: number, value: Cell): void {
    if (value === undefined) return;
    if (!(row >= 0 && row < this.mostRows && column >= 0 && column < EXTENT.columns)) damaged(this.place);
    if (row >= this.rows.length) this.extendTo(row);
    if (this.rows[row] === BLANK_ROW) this.rows[row] = [];
    const cells = this.rows[row];
    if (column >= cells.length) this.budget.spend('cells', column + 1 - cells.length, this.place);
    while (cells.length < column) cells.push(undefined);
    cells[column] = value;
  }

  /** A number that is shown as a date becomes ISO text. */
  putNumber(row: number, column: number, value: number, kind: NumberKind = 'plain'): void {
    if (kind === 'percent' && Number.isFinite(value)) this.percentColumns.add(column);
    if (kind === 'date' && value >= 1 && value <= LAST_SERIAL)
      this.put(row, column, isoDay(serialDay(value, this.grid.epoch ?? 1900)));
    else this.put(row, column, Number.isFinite(value) ? value : ERROR_CELL);
  }

  putShared(row: number, column: number, strings: Cell[], index: number): void {
    this.put(row, column, index in strings ? strings[index] : damaged(this.place));
  }

  /** To be told between rows how many of the sheet's bytes are taken. */
  reached(taken: number): void {
    if (taken < this.watchAt) return;
    this.watchAt = taken + WATCH_BYTES;
    this.watch(this.rows, taken);
  }

  /** A blank row counts as a cell, like a blank line of text, or a few bytes could ask for a million of them. */
  private extendTo(row: number): void {
    const { rows } = this;
    this.budget.spend('cells', row - rows.length, this.place);
    // An array that grew cell by cell has room to spare, and its copy has none.
    if (rows.length > 0) rows[rows.length - 1] = rows[rows.length - 1].slice();
    while (rows.length <= row) rows.push(BLANK_ROW);
  }
}
