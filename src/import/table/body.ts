import { commonest, countOf, range } from '../../basics/collections';
import { counted, quoted, shortlist } from '../../basics/words';
import { refuse } from '../../dataset/input-error';
import { isMissing } from '../cells/missing';
import { isNumber, isText, parseNumber } from '../cells/numbers';
import type { Cell } from '../decode/grid';
import type { Note } from '../findings';
import { isDateHeading } from '../vocabulary/labels';
import { type DateAxis, isDate } from './date-axis';
import type { Header } from './header';
import type { Sheet } from './sheet';

const MEANT_AS_DATE = /^\d+$|\d[-/.]\w+[-/.]\d|^\d+[-/. ]\w+[-/. ]?\d*$|^\w{1,9}[-/. ]\d+,? ?\d*$/;

/** The first row of figures. A date alone, such as that of the export, is a title. */
export function firstDatedRow({ rows }: Sheet, { column, numeric }: DateAxis, columns: number[]): number | undefined {
  const dated = (row: number): boolean => isDate(rows[row][column], numeric);
  const filled = (cell: Cell): boolean => cell !== undefined && !isText(cell);
  let first = rows.findIndex((row, at) => dated(at) && columns.some((each) => filled(row[each])));
  if (first < 0) first = rows.findLastIndex((_, at) => dated(at));
  if (first < 0) return undefined;
  for (let row = first - 1; row >= 0; row--) {
    if (dated(row)) first = row;
    else if (rows[row][column] !== undefined || columns.some((each) => rows[row][each] !== undefined)) break;
  }
  return first;
}

/** The dated rows. The others are reported, or refused if they may be data. */
export function bodyRows(sheet: Sheet, axis: DateAxis, columns: number[], header: Header, note: Note): number[] {
  const { rows, placeOf } = sheet;
  const verdicts = new Map<Cell, boolean>();
  const dated = (cell: Cell): boolean => {
    if (!verdicts.has(cell)) verdicts.set(cell, isDate(cell, axis.numeric));
    return verdicts.get(cell) === true;
  };
  const last = rows.findLastIndex((row) => dated(row[axis.column]));
  const repeatsHeader = (row: Cell[]): boolean =>
    header.rows.some((at) => columns.every((column) => String(rows[at][column]) === String(row[column])));
  const [body, others, undated, remarks]: number[][] = [[], [], [], []];
  for (let at = header.end; at < rows.length; at++) (dated(rows[at][axis.column]) ? body : others).push(at);
  for (const at of others) {
    const [row, cell] = [rows[at], rows[at][axis.column]];
    const cells = columns.map((column) => row[column]);
    const inside = at > body[0] && at < last;
    if (cells.some((each) => each !== undefined) && repeatsHeader(row)) continue;
    if (
      inside &&
      cells.some(isText) &&
      (isDateHeading(cell) || (!cells.some(isNumber) && countOf(cells, isText) > cells.length / 2))
    ) {
      refuse({
        place: placeOf(at, axis.column),
        cause: 'A second table, with other headings, starts here.',
        remedy: 'Give each table a sheet or file of its own.',
      });
    }
    if (!cells.some(isNumber)) {
      if (isText(cell) && !isDateHeading(cell)) remarks.push(at);
    } else if (!isMissing(cell) && (inside || MEANT_AS_DATE.test(String(cell)))) {
      refuse({
        place: placeOf(at, axis.column),
        cause: `${quoted(cell)} is not a date.`,
        remedy: 'Correct it, writing it as the other dates are, or remove its row.',
      });
    } else undated.push(at);
  }
  const gaps = undated.filter((at) => at > body[0] && at < last);
  if (gaps.length > Math.max(2, body.length / 4)) {
    refuse({
      place: placeOf(gaps[0], axis.column),
      cause: `${counted(gaps.length, 'row')} of figures have no date.`,
      remedy: 'Give every row its date.',
    });
  }
  const where = (at: number): string =>
    placeOf(at, axis.column).replace(/^.*, (?=line \d+, column \d+$|cell \w+$)/, '');
  if (undated.length > 0)
    note('dropped', `Left out ${counted(undated.length, 'row')} with figures but no date, from ${where(undated[0])}.`);
  if (remarks.length > 0)
    note(
      'dropped',
      `Left out remarks: ${shortlist(
        remarks.map((at) => quoted(rows[at][axis.column])),
        3,
      )}.`,
    );
  return body;
}

function figureOf(cell: Cell): number {
  const value = parseNumber(cell, 'point');
  return Number.isNaN(value) ? parseNumber(cell, 'comma') : value;
}

/** Whether a short line's last figure is more like the next column's than its own, as when a field fell out. */
function seemsShifted(line: Cell[], full: Cell[]): boolean {
  const last = line.length - 1;
  const distance = (column: number): number => Math.abs(figureOf(line[last]) - figureOf(full[column]));
  return range(last + 1, full.length).some((column) => distance(column) < distance(last));
}

/** A stray or lost separator moves every later figure of its line to the wrong column. */
export function checkLineLengths(sheet: Sheet, header: Header, body: number[], note: Note): void {
  if (!sheet.delimited || header.main === undefined) return;
  const { rows, placeOf } = sheet;
  const length = Math.max(...header.rows.map((at) => rows[at].length));
  const headed = Math.max(...header.rows.map((at) => rows[at].findLastIndex((cell) => cell !== undefined) + 1));
  const usual = commonest(body.map((at) => rows[at].length)) ?? length;
  const misfit = (at: number, remedy: string): never =>
    refuse({
      place: placeOf(at, Math.min(rows[at].length, headed)),
      cause: `The line has ${counted(rows[at].length, 'field')}, but the headings have ${headed}.`,
      remedy,
    });
  let [short, full] = [0, -1];
  for (const at of body) {
    const line = rows[at];
    if (line.length > headed && line.slice(line.length > usual ? headed : length).some(isNumber))
      misfit(at, 'Put quotation marks around numbers that hold the separator, or give the column a heading.');
    if (line.length >= headed) {
      full = at;
      continue;
    }
    short++;
    if (at === rows.length - 1 && short === 1) misfit(at, 'The file seems cut short: export it again.');
    const lone = full === at - 1 && (rows[at + 1]?.length ?? 0) >= headed;
    if (lone && seemsShifted(line, rows[at - 1])) misfit(at, 'Leave an empty field where a value is missing.');
  }
  const first = body.find((at) => rows[at].length < headed);
  if (first !== undefined) {
    const lines = `${counted(short, 'line')}, from line ${first + 1}`;
    note('assumed', `Fewer fields than headings in ${lines}: the last columns were taken to be missing there.`);
  }
}
