import { problemOf } from '../findings';
import { Budget, LIMITS } from '../limits';
import { type Grid, widthOf } from './grid';
import { type Reading, SheetBuilder } from './sheet-builder';

/** A workbook with fewer bytes in its sheets is read faster than it is probed. */
const LARGE_BYTES = 2 ** 23;
/** The start of a sheet is this part of it, which bounds the cost of reading it twice. */
const START_SHARE = 32;
/** Enough for titles, headings and some dates. */
const START_ROWS = 60;

export interface StreamedSheet {
  name: string;
  size: number;
  /** Reads no more than `most` bytes, and refuses the sheet if it does not end within them. */
  read: (sheet: SheetBuilder, most: number) => void;
}

function startOf({ name, size, read }: StreamedSheet, epoch: Grid['epoch'], reading: Reading): Grid {
  const sheet = new SheetBuilder({ sheet: name, epoch }, 0, reading);
  try {
    read(sheet, Math.floor(size / START_SHARE));
  } catch (error) {
    // It breaks off, of course. Real damage is met again when the whole is read.
    problemOf(error);
  }
  return { ...sheet.grid, rows: sheet.grid.rows.slice(0, -1).slice(0, START_ROWS) };
}

/** An xls sheet has 256 columns, so only several together can have too many firms. Their starts are probed first. */
export function readSheets(sheets: StreamedSheet[], epoch: Grid['epoch'], reading: Reading): Grid[] {
  const { path, probeTogether } = reading;
  if (probeTogether && sheets.length > 1 && sheets.reduce((sum, { size }) => sum + size, 0) >= LARGE_BYTES) {
    const trial = { path, budget: new Budget() };
    const starts = sheets.map((sheet) => startOf(sheet, epoch, trial));
    if (starts.reduce((sum, { rows }) => sum + widthOf(rows), 0) > LIMITS.firms.most) probeTogether(starts, path);
  }
  return sheets.map(({ name, size, read }) => {
    const sheet = new SheetBuilder({ sheet: name, epoch }, size, reading);
    read(sheet, Number.POSITIVE_INFINITY);
    return sheet.grid;
  });
}
