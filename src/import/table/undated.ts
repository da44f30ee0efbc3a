import { countOf, range } from '../../basics/collections';
import { isMissing } from '../cells/missing';
import { type CellColumn, isNumber, isText } from '../cells/numbers';
import { type Cell, isBlank } from '../decode/grid';
import type { Note } from '../findings';
import { columnsOver, type Layout, titlesAbove } from './blocks';
import { checkLineLengths } from './body';
import { findHeader, headingText } from './header';
import type { Sheet } from './sheet';

/** No column has this position, so the headings are found as if nothing stood over the dates. */
const NO_COLUMN = -1;

/** MATLAB heads the columns of a bare matrix Var1, Var2 and so on, and R heads them V1, V2. */
const isHeading = (cell: Cell): boolean => headingText(cell) !== undefined && !/^V(ar)?\d+$/.test(String(cell));

/** A row of "NaN" holds figures too, all of them missing. */
function holdsFigures(row: Cell[]): boolean {
  if (row.some((cell) => typeof cell === 'number')) return true;
  const words = countOf(row, isText);
  return words === 0 ? !isBlank(row) : countOf(row, isNumber) >= words;
}

/** The rows of a table that has figures but no dates. Empty rows may be spacing, or days on which all are missing. */
export interface FigureRows {
  filled: number[];
  withEmpty: number[];
}

export function figureRows({ rows }: Sheet): FigureRows | undefined {
  const start = rows.findIndex(holdsFigures);
  const last = rows.findLastIndex(holdsFigures);
  if (start < 0 || !rows.some((row) => row.some(isNumber))) return undefined;
  // Between rows of figures, a row with a remark in place of them keeps its date.
  const filled = range(start, last + 1).filter((row) => !rows[row].every((cell) => cell === undefined));
  const isSeparators = (row: number): boolean => rows[row]?.length > 1 && rows[row].every(isMissing);
  let [from, to] = [start, last + 1];
  while (isSeparators(from - 1)) from--;
  while (isSeparators(to)) to++;
  return { filled, withEmpty: range(from, to) };
}

/** The layout of a table whose `body` takes these dates, row by row. */
export function undatedLayout(sheet: Sheet, body: number[], dates: CellColumn, note: Note): Layout {
  const positions = range(0, sheet.width).filter((column) => !sheet.isEmpty(column));
  const found = findHeader(sheet, NO_COLUMN, positions, body[0]);
  // A row that heads no more than half of the columns is a title.
  const headed = found.rows.some((row) => countOf(sheet.rows[row], isHeading) > positions.length / 2);
  const header = headed ? found : { rows: [], end: body[0] };
  checkLineLengths(
    sheet,
    header,
    body.filter((row) => !isBlank(sheet.rows[row])),
    note,
  );
  const extent = { axis: { column: NO_COLUMN, numeric: false }, columns: positions, otherDates: [] };
  const top = header.rows[0] ?? body[0];
  const block = {
    dates,
    labels: header.rows.map(() => undefined),
    main: Math.max(0, header.rows.indexOf(found.main ?? -1)),
    columns: columnsOver(sheet, extent, header, body, false),
    dateColumns: [],
    remarks: sheet.rows.slice(body[body.length - 1] + 1).flatMap((row) => row.filter(isText)),
  };
  return {
    blocks: [block],
    transposed: false,
    titles: titlesAbove(sheet, top),
    corner: { row: top, column: 0 },
    bareColumns: headed ? undefined : sheet.width,
  };
}
