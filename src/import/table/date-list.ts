import { countOf, range } from '../../basics/collections';
import { isoDay } from '../../dataset/calendar';
import { type CellColumn, isText } from '../cells/numbers';
import { type Cell, isBlank } from '../decode/grid';
import { dateColumns, isDate } from './date-axis';
import { type Sheet, turned } from './sheet';

/** MATLAB's `datenum` counts days from the year 0: this is 1 January 1970, between 1900 and 2100. */
const DATENUM = { origin: 719_529, least: 693_962, most: 767_011 };
/** A title and a heading may stand over a row of dates. */
const MOST_ROWS = 3;

function withoutDatenum(cell: Cell): Cell {
  const number = Math.floor(Number(cell));
  return number >= DATENUM.least && number <= DATENUM.most ? isoDay(number - DATENUM.origin) : cell;
}

/** The dates of a table that holds nothing else. */
export interface DateList {
  dates: CellColumn;
  /** The same cells, with MATLAB's day numbers as they were. */
  written: Cell[];
  /** Of its column, unless the dates run across. */
  position?: number;
}

function listDown(given: Sheet): DateList | undefined {
  const filled = range(0, given.width).filter((column) => !given.isEmpty(column));
  if (filled.length === 0 || filled.length > 2) return undefined;
  const position = filled[filled.length - 1];
  const cells = given.rows.map((row) => withoutDatenum(row[position]));
  const [axis] = dateColumns({ ...given, rows: cells.map((cell) => [cell]), width: 1, isEmpty: () => false });
  if (!axis) return undefined;
  const dated = (cell: Cell): boolean => isDate(cell, axis.numeric);
  // A cell with a digit at either end of the list is a mistyped date, and must not pass for a heading or a footer.
  const meant = (cell: Cell): boolean =>
    dated(cell) || (cell !== undefined && (!isText(cell) || /^\d[-\d/. ]+$/.test(cell)));
  const body = range(cells.findIndex(meant), cells.findLastIndex(meant) + 1).filter((row) => cells[row] !== undefined);
  const numbers = body.map((row) => Number(given.rows[row][filled[0]]));
  const numbered = numbers.every((number, at) => number === numbers[0] + at) && numbers[0] <= 1;
  const beside = filled.length > 1 && body.some((row) => given.rows[row][filled[0]] !== undefined);
  if (beside && !numbered) return undefined;
  return {
    dates: { cells: body.map((row) => cells[row]), placeOf: (at) => given.placeOf(body[at], position) },
    written: body.map((row) => given.rows[row][position]),
    position,
  };
}

/** One column of dates, perhaps beside row numbers, or one row of them. */
export function dateListIn(sheet: Sheet): DateList | undefined {
  const down = listDown(sheet);
  if (down || countOf(sheet.rows.slice(0, 100), (row) => !isBlank(row)) > MOST_ROWS) return down;
  const last = sheet.rows.findLastIndex((row) => !isBlank(row));
  const alone = sheet.rows.slice(0, last).every((row) => countOf(row, (cell) => cell !== undefined) <= 1);
  const across =
    last >= 0 && alone ? listDown(turned({ ...sheet, rows: sheet.rows.slice(0, last + 1) }, last)) : undefined;
  return across && { ...across, position: undefined };
}
