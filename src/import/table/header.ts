import { countOf, present, range } from '../../basics/collections';
import { isErrorText, isMissing } from '../cells/missing';
import { isNumber, isText } from '../cells/numbers';
import { writtenDate } from '../cells/written-date';
import type { Cell } from '../decode/grid';
import { fieldOf } from '../vocabulary/fields';
import { isDateHeading, labelOf } from '../vocabulary/labels';
import { measureOf } from '../vocabulary/units';
import { TOP_ROWS } from './date-axis';
import type { Sheet } from './sheet';

/** What pandas and R call a column that had no heading. */
const NO_HEADING = /^(Unnamed: \d+(_level_\d+)?|\.\.\.\d+)$/;

const STACKED_ROWS = 5;

/** Words for missing are not looked for here: NA and SO are tickers. */
export function headingText(cell: Cell): string | undefined {
  const text = cell === undefined ? undefined : String(cell).replace(/\s+/g, ' ');
  return text === undefined || NO_HEADING.test(text) || isErrorText(text) ? undefined : text;
}

export interface Header {
  /** From the top. */
  rows: number[];
  /** The one of them that heads the dates too, or else the lowest full one. */
  main?: number;
  /** The first row below them. */
  end: number;
}

/** The rows that head the `columns`, looked for upwards from the first dated row. */
export function findHeader({ rows }: Sheet, dates: number, columns: number[], firstDated: number): Header {
  const above = range(Math.max(0, firstDated - TOP_ROWS), firstDated).reverse();
  const cellsOf = (row: number): Cell[] => columns.map((column) => rows[row][column]);
  const isWord = (cell: Cell): boolean => isText(cell) && headingText(cell) !== undefined && !writtenDate(cell);
  const isHeaded = (row: number): boolean => cellsOf(row).some(headingText);
  const used = columns.filter((column) => above.some((row) => headingText(rows[row][column]))).length;
  const isFull = (row: number): boolean => countOf(cellsOf(row), isWord) > used / 2;
  const isLabelled = (row: number): boolean => labelOf(rows[row][dates]) !== undefined && isHeaded(row);
  const isData = (row: number): boolean => cellsOf(row).every((cell) => isNumber(cell) || isMissing(cell));

  const covers = (row: number): boolean => countOf(cellsOf(row), headingText) > used / 2;

  const nearest = above.find((row) => isFull(row) || isLabelled(row));
  const dated = above.find(
    (row) => isDateHeading(rows[row][dates]) && isHeaded(row) && !cellsOf(row).some(writtenDate),
  );
  // Above a full row, "Start date" and its value are a title, while "Date" and the firms head a row of units.
  const heads = (row: number): boolean =>
    nearest === undefined ||
    row >= nearest ||
    (nearest - row <= STACKED_ROWS && (used > 1 ? covers(row) : isFull(row) && isHeaded(row + 1)));
  const cornerless = above.findLast((row) => isHeaded(row) && rows[row][dates] === undefined);
  const main = dated !== undefined && heads(dated) ? dated : (nearest ?? cornerless ?? above.find(isHeaded));
  if (main === undefined) return { rows: [], end: firstDated };

  const below = range(main + 1, firstDated).filter((row) => isLabelled(row) || !isData(row));
  // A title that holds the separator fills a row too; such a row counts only above one that names no firms.
  const texts = present(cellsOf(main).map(headingText));
  const generic = new Set(texts).size < texts.length || texts.every((text) => measureOf(text) ?? fieldOf(text));
  const nameless = generic && !isDateHeading(rows[main][dates]);
  const upper: number[] = [];
  for (let row = main - 1, touching = true; row >= 0 && row >= main - TOP_ROWS; row--) {
    const plain = rows[row][dates] === undefined || nameless;
    const belongs: boolean = (isLabelled(row) && covers(row)) || (touching && plain && isFull(row));
    if (belongs) upper.unshift(row);
    touching = belongs;
  }
  return { rows: [...upper, main, ...below], main, end: (below.at(-1) ?? main) + 1 };
}
