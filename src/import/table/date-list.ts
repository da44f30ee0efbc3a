import { countOf, range } from '../../basics/collections';
import { isoDay } from '../../dataset/calendar';
import { type CellColumn, isNumber, isText } from '../cells/numbers';
import { type Cell, isBlank } from '../decode/grid';
import { dateColumns, isDate } from './date-axis';
import { type Sheet, turned } from './sheet';

/** MATLAB's `datenum` counts days from the year 0: this is 1 January 1970, between 1900 and 2100. */
const DATENUM = { origin: 719_529, least: 693_962, most: 767_011 };
/** A title and a heading may stand over a row of dates. */
const MOST_ROWS = 3;
/** Row numbers, dates and remarks. */
const MOST_COLUMNS = 3;
const FIRST_ROWS = 30;

function withoutDatenum(cell: Cell): Cell {
  const number = Math.floor(Number(cell));
  return number >= DATENUM.least && number <= DATENUM.most ? isoDay(number - DATENUM.origin) : cell;
}

/** The dates of a table that holds nothing else. */
export interface DateList {
  dates: CellColumn;
  /** The first as it is written, which differs if it is one of MATLAB's day numbers. */
  first: Cell;
}

function listDown(given: Sheet, remarks: boolean): DateList | undefined {
  const filled = range(0, given.width).filter((column) => !given.isEmpty(column));
  if (filled.length === 0 || filled.length > MOST_COLUMNS) return undefined;
  const top = given.rows.slice(0, FIRST_ROWS);
  const position = filled.find((column) => top.some((row) => isDate(withoutDatenum(row[column]), true)));
  if (position === undefined) return undefined;
  // Most tables of a few columns have figures, which their first rows show.
  const hasFigures = (row: Cell[]): boolean => isDate(row[position], true) && row.slice(position + 1).some(isNumber);
  if (top.some(hasFigures)) return undefined;
  const cells = given.rows.map((row) => withoutDatenum(row[position]));
  const [axis] = dateColumns({ ...given, rows: cells.map((cell) => [cell]), width: 1, isEmpty: () => false });
  if (!axis) return undefined;
  const dated = (cell: Cell): boolean => isDate(cell, axis.numeric);
  // A cell with a digit at either end of the list is a mistyped date, and must not pass for a heading or a footer.
  const meant = (cell: Cell): boolean =>
    dated(cell) || (cell !== undefined && (!isText(cell) || /^\d[-\d/. ]+$/.test(cell)));
  const body = range(cells.findIndex(meant), cells.findLastIndex(meant) + 1).filter((row) => cells[row] !== undefined);
  const isAside = (column: number): boolean => {
    const others = body.map((row) => given.rows[row][column]);
    const numbered = Number(others[0]) <= 1 && others.every((cell, at) => Number(cell) === Number(others[0]) + at);
    return (
      numbered || others.every((cell) => cell === undefined || (remarks && !isNumber(cell) && !isDate(cell, false)))
    );
  };
  if (!filled.every((column) => column === position || isAside(column))) return undefined;
  return {
    dates: { cells: body.map((row) => cells[row]), placeOf: (at) => given.placeOf(body[at], position) },
    first: given.rows[body[0]][position],
  };
}

/** One row or column of dates, perhaps beside row numbers and, if `remarks` are allowed, text such as weekdays. */
export function dateListIn(sheet: Sheet, remarks: boolean): DateList | undefined {
  const down = listDown(sheet, remarks);
  if (down || countOf(sheet.rows.slice(0, 100), (row) => !isBlank(row)) > MOST_ROWS) return down;
  const last = sheet.rows.findLastIndex((row) => !isBlank(row));
  const alone = sheet.rows.slice(0, last).every((row) => countOf(row, (cell) => cell !== undefined) <= 1);
  return last >= 0 && alone
    ? listDown(turned({ ...sheet, rows: sheet.rows.slice(0, last + 1) }, last), false)
    : undefined;
}
