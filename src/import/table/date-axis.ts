import { countOf, lowest, present, range } from '../../basics/collections';
import { isMissing } from '../cells/missing';
import { isNumber, isText } from '../cells/numbers';
import { numberAsDate, writtenDate } from '../cells/written-date';
import type { Cell } from '../decode/grid';
import { isDateHeading, labelOf } from '../vocabulary/labels';
import { type Sheet, sampleOf } from './sheet';

/** How far down a table may start. */
export const TOP_ROWS = 200;
/** 1954 to 2064: a bare number outside these is not taken for a date without a heading that says so. */
const LIKELY_SERIALS = { least: 20_000, most: 60_000 };

export interface DateAxis {
  column: number;
  /** Its dates may be numbers, such as 43861 or 20200131. */
  numeric: boolean;
}

export function isDate(cell: Cell, numeric: boolean): boolean {
  return (writtenDate(cell) ?? (numeric ? numberAsDate(cell) : undefined)) !== undefined;
}

/** Numbers with nothing to announce them are dates if all are of one kind and they run in one direction. */
function runLikeDates(cells: Cell[]): boolean {
  const dates = present(cells.map(numberAsDate));
  if (cells.length < 2 || dates.length < cells.length || dates.some(({ kind }) => kind !== dates[0].kind)) return false;
  const numbers = cells.map((cell) => Number.parseFloat(String(cell)));
  if (dates[0].kind === 'serial' && numbers.some((n) => n < LIKELY_SERIALS.least || n > LIKELY_SERIALS.most))
    return false;
  const inOrder = (sign: number): boolean => numbers.every((n, at) => at === 0 || sign * (n - numbers[at - 1]) >= 0);
  return new Set(numbers).size > 1 && (inOrder(1) || inOrder(-1));
}

/** A later block's serial dates give themselves away by being those of the first block. */
function sharesDates(rows: Cell[][], column: number, numbers: Cell[]): boolean {
  const dates = new Set(rows.map((row) => String(row[column])));
  return countOf(new Set(numbers), (cell) => dates.has(String(cell))) > 0.7 * numbers.length;
}

/** The columns that hold dates, from the left. */
export function dateColumns({ rows, width, isEmpty }: Sheet): DateAxis[] {
  const top = rows.slice(0, TOP_ROWS);
  const axes: DateAxis[] = [];
  const guessed = new Set<number>();
  let afterGap = true;
  for (let column = 0; column < width; column++) {
    afterGap ||= isEmpty(column);
    if (isEmpty(column)) continue;
    const cells = sampleOf(
      rows.length,
      (row) => rows[row][column],
      (cell) => !isMissing(cell),
    );
    const numbers = cells.filter(isNumber);
    const written = countOf(cells, writtenDate);
    const first = top.findIndex((row) => isDate(row[column], true));
    const heading = top.slice(0, Math.max(0, first)).findLast((row) => row[column] !== undefined)?.[column];
    const announced = isDateHeading(heading) && countOf(numbers, numberAsDate) > numbers.length / 2;
    const running = labelOf(heading) !== 'code' && runLikeDates(numbers);
    const leading = running && afterGap && (axes.length === 0 || !isText(heading));
    const echoes = running && axes[0]?.numeric && sharesDates(rows, axes[0].column, numbers);
    const others = cells.length - numbers.length - written;
    if (!announced && (leading || echoes) && isText(heading)) guessed.add(column);
    if (announced || leading || echoes) axes.push({ column, numeric: true });
    else if (written > numbers.length && (written >= others / 4 || isDateHeading(heading)))
      axes.push({ column, numeric: numbers.length > 0 && numbers.every(numberAsDate) && isDateHeading(heading) });
    afterGap = cells.length === 0 || (afterGap && numbers.length === 0 && written === 0);
  }
  // Beside unmistakable dates, a headed column of rising numbers is a series.
  const sure = axes.filter(({ column }) => !guessed.has(column));
  return sure.some(({ numeric }) => !numeric) ? sure : axes;
}

/** The row along which the dates run, if they run across and not down. */
export function dateRow({ rows }: Sheet, axes: DateAxis[]): number | undefined {
  const down = Math.max(
    0,
    ...axes
      .slice(0, 20)
      .map(({ column, numeric }) => countOf(rows.slice(0, 5 * TOP_ROWS), (row) => isDate(row[column], numeric))),
  );
  if (down > 3) return undefined;
  const across = range(0, Math.min(rows.length, TOP_ROWS)).map((row) => {
    const numbers = rows[row].filter(isNumber);
    const written = countOf(rows[row], writtenDate);
    if (numbers.length === 0) return { row, count: written };
    return { row, count: written === 0 && runLikeDates(numbers) ? numbers.length : 0 };
  });
  const best = lowest(across, ({ count }) => -count);
  const announced = axes.some(({ numeric }) => numeric) && down > 1;
  return best && best.count > down && !(announced && rows[best.row].some(isNumber)) ? best.row : undefined;
}
