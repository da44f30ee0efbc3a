import { countOf, lowest, present, range } from '../../basics/collections';
import { refuse } from '../../dataset/input-error';
import { isMissing } from '../cells/missing';
import { type CellColumn, isNumber, isText } from '../cells/numbers';
import { writtenDate } from '../cells/written-date';
import type { Destination, Shape } from '../choices';
import type { Cell } from '../decode/grid';
import type { Note } from '../findings';
import { checkLimit } from '../limits';
import { dateRank, isDateHeading, isSideDate, type Label, labelOf } from '../vocabulary/labels';
import { isSecurity } from '../vocabulary/roles';
import { bodyRows, checkLineLengths, firstDatedRow } from './body';
import { type DateAxis, dateColumns, dateRow, isDate, TOP_ROWS } from './date-axis';
import { findHeader, type Header, headingText } from './header';
import { type Sheet, sampleOf, turned } from './sheet';

export interface Column extends CellColumn {
  /** In the sheet. */
  position: number;
  /** One for each header row. */
  heads: (string | undefined)[];
  /** Headings that stretch over it from the left, the nearest first. */
  spans: string[];
  holds: 'numbers' | 'text' | 'nothing';
  percent: boolean;
}

/** A column of dates and the columns that go with it. */
export interface Block {
  dates: CellColumn;
  /** What each header row says it holds. */
  labels: (Label | undefined)[];
  /** The position of the main header row among them. */
  main: number;
  columns: Column[];
  /** The columns of dates, to be listed: first the one in use. */
  dateColumns: Column[];
  /** The text over the dates and below them, which may state a unit. */
  remarks: string[];
}

export interface Layout {
  blocks: Block[];
  transposed: boolean;
  /** The rows above the headings, without their empty cells. */
  titles: string[][];
  /** Where the table starts in the file. */
  corner: { row: number; column: number };
  /** The number of columns, if the table has neither headings nor dates of its own. */
  bareColumns?: number;
}

/** What the user said of a table's layout. */
export interface LayoutChoice {
  shape?: Shape;
  /** Where columns go, by position, with the latest choice last. */
  all: ReadonlyMap<number, Destination>;
  /** Those of them that were made for this table alone. */
  own: ReadonlyMap<number, Destination>;
}

const FOOTER_ROWS = 10;

interface Extent {
  axis: DateAxis;
  columns: number[];
  /** Columns of dates that restate or annotate those of the axis. */
  otherDates: number[];
}

function headingOver({ rows }: Sheet, { column, numeric }: DateAxis): Cell {
  const first = rows.findIndex((row) => isDate(row[column], numeric));
  return rows.slice(0, first).findLast((row) => row[column] !== undefined)?.[column];
}

/** Each column of dates starts a block, unless it only restates or annotates another. */
function extentsOf(sheet: Sheet, found: DateAxis[], shape: Shape | undefined, chosen?: DateAxis): Extent[] {
  const headings = new Map(found.map((axis) => [axis, headingOver(sheet, axis)]));
  const proper = found.filter((axis) => !isSideDate(headings.get(axis)));
  const axes = chosen ? [chosen] : proper.length > 0 ? proper : found;
  const dated = new Set(found.map(({ column }) => column));
  const headingRow = sheet.rows.slice(0, TOP_ROWS).findLast((row) => isDateHeading(row[axes[0].column])) ?? [];
  const keys = countOf(headingRow, (cell) => labelOf(cell) === 'code' || labelOf(cell) === 'name');
  const alike = new Set(axes.map((axis) => headings.get(axis))).size < axes.length;
  const single = shape === 'wide' || shape === 'long' || (keys > 0 && !alike && shape !== 'blocks');
  const runs: DateAxis[][] = [];
  for (const [at, axis] of axes.entries()) {
    const between = at === 0 ? [] : range(axes[at - 1].column + 1, axis.column);
    if (at > 0 && (single || between.every((column) => dated.has(column)))) runs[runs.length - 1].push(axis);
    else runs.push([axis]);
  }
  const figures = (from: number, to: number): number[] =>
    range(from, to).filter((column) => !dated.has(column) && !sheet.isEmpty(column));
  const starts = runs.map(([{ column }]) => column);
  const datesFollow = figures(0, starts[0]).length > 0 && figures(starts[starts.length - 1], sheet.width).length === 0;
  const best = runs.map((run) => lowest(run, (axis) => dateRank(headings.get(axis))) ?? run[0]);
  return best.map((axis, at) => ({
    axis,
    otherDates: runs.length === 1 ? [...dated].filter((column) => column !== axis.column) : [],
    columns: datesFollow
      ? figures(starts[at - 1] ?? 0, starts[at])
      : figures(at === 0 ? 0 : starts[at], starts[at + 1] ?? sheet.width),
  }));
}

/** R writes no heading over its row names, so the headings stand one field too far left. */
function withRowNames(sheet: Sheet, axes: DateAxis[]): Sheet {
  const [head, ...rest] = sheet.rows;
  const lines = rest.filter((row) => row.length > 1);
  const lacksOne =
    sheet.delimited &&
    lines.length > 0 &&
    head.every(isText) &&
    !head.some(writtenDate) &&
    lines.every((row) => row.length === head.length + 1 && isDate(row[axes[0].column], axes[0].numeric));
  const decimals = (): boolean => lines.some((row) => /\d\.\d/.test(String(row.at(-1))));
  const named = isDateHeading(head[0]) || labelOf(head[0]) !== undefined;
  const shifted = lacksOne && (axes[0].column > 0 ? isDateHeading(head[axes[0].column - 1]) : !named && decimals());
  return shifted ? { ...sheet, rows: [[undefined, ...head], ...rest], isEmpty: () => false } : sheet;
}

function contentOf(cells: Cell[]): Column['holds'] {
  const sample = sampleOf(
    cells.length,
    (at) => cells[at],
    (cell) => !isMissing(cell),
  );
  if (sample.length === 0) return 'nothing';
  return countOf(sample, isNumber) >= sample.length / 2 ? 'numbers' : 'text';
}

/** For each column, the headings that stretch over it: a firm above its fields, or a field above its firms. */
function spansOf(sheet: Sheet, { axis, columns }: Extent, header: Header, several: boolean): string[][] {
  const spans = columns.map((): string[] => []);
  for (const at of range(Math.max(0, header.end - 12), header.end - 1).reverse()) {
    const row = sheet.rows[at];
    const word = (column: number): string | undefined =>
      isText(row[column]) && !writtenDate(row[column]) ? headingText(row[column]) : undefined;
    const corner = labelOf(row[axis.column]) || isDateHeading(row[axis.column]) ? undefined : word(axis.column);
    const stretches = several ? countOf(row, isText) > 1 : !corner && countOf(columns, word) > 1;
    let text = corner;
    for (const [position, column] of columns.entries()) {
      if (row[column] !== undefined) text = word(column);
      if (text !== undefined && (stretches || isSecurity(text))) spans[position].push(text);
    }
  }
  return spans;
}

/** The columns of an extent, less those with neither a heading nor a value. */
export function columnsOver(sheet: Sheet, extent: Extent, header: Header, body: number[], several: boolean): Column[] {
  const spans = spansOf(sheet, extent, header, several);
  const isWritten = (position: number): boolean => header.rows.some((row) => sheet.rows[row][position] !== undefined);
  return extent.columns
    .map((position, at) => ({ ...columnAt(sheet, position, header, body), spans: spans[at] }))
    .filter(({ holds, position }) => holds !== 'nothing' || isWritten(position));
}

function columnAt(sheet: Sheet, position: number, header: Header, body: number[]): Column {
  const cells = body.map((row) => sheet.rows[row][position]);
  return {
    position,
    cells,
    placeOf: (at) => sheet.placeOf(body[at], position),
    heads: header.rows.map((row) => headingText(sheet.rows[row][position])),
    spans: [],
    holds: contentOf(cells),
    percent: sheet.showsPercent(position),
  };
}

function blockOf(
  sheet: Sheet,
  extent: Extent,
  several: boolean,
  note: Note,
): { block: Block; top: number } | undefined {
  const { axis, columns } = extent;
  const first = firstDatedRow(sheet, axis, columns);
  if (first === undefined) return undefined;
  const header = findHeader(sheet, axis.column, columns, first);
  const body = bodyRows(sheet, axis, columns, header, note);
  if (body.length === 0) return undefined;
  if (!several) checkLineLengths(sheet, header, body, note);
  const dates = columnAt(sheet, axis.column, header, body);
  const last = body[body.length - 1];
  const block = {
    dates,
    dateColumns: several
      ? []
      : [dates, ...extent.otherDates.map((position) => columnAt(sheet, position, header, body))],
    labels: header.rows.map((row) => labelOf(sheet.rows[row][axis.column])),
    remarks: [...header.rows, ...range(last + 1, Math.min(sheet.rows.length, last + FOOTER_ROWS))]
      .map((row) => sheet.rows[row][axis.column])
      .filter(isText),
    main: Math.max(0, header.rows.indexOf(header.main ?? -1)),
    columns: columnsOver(sheet, extent, header, body, several),
  };
  return { block, top: header.rows[0] ?? first };
}

export function titlesAbove({ rows }: Sheet, top: number): string[][] {
  return rows
    .slice(Math.max(0, top - TOP_ROWS), top)
    .map((row) => present(row.map(headingText)))
    .filter((row) => row.length > 0);
}

function findBlocks(
  given: Sheet,
  axes: DateAxis[],
  shape: Shape | undefined,
  note: Note,
  chosen?: DateAxis,
): Layout | undefined {
  if (axes.length === 0) return undefined;
  const sheet = withRowNames(given, axes);
  const extents = extentsOf(sheet, axes, shape, chosen);
  const found = present(extents.map((extent) => blockOf(sheet, extent, extents.length > 1, note)));
  const filled = found.filter(({ block }) => block.columns.length > 0);
  if (filled.length === 0) return undefined;
  const row = Math.min(...filled.map(({ top }) => top));
  const corner = { row, column: Math.max(0, sheet.rows[row].findIndex((cell) => cell !== undefined) - 1) };
  return { blocks: filled.map(({ block }) => block), transposed: false, titles: titlesAbove(sheet, row), corner };
}

/** The column that the user called the dates. */
function chosenAxis({ rows, placeOf }: Sheet, { all }: LayoutChoice): DateAxis | undefined {
  const [column] = [...all].findLast(([, table]) => table === 'date') ?? [];
  if (column === undefined) return undefined;
  if (rows.some((row) => isDate(row[column], true))) return { column, numeric: true };
  return refuse({
    place: placeOf(
      Math.max(
        0,
        rows.findIndex((row) => row[column] !== undefined),
      ),
      column,
    ),
    cause: 'This column was to give the dates, but it holds none.',
    remedy: 'Choose a column with dates such as 2020-12-31.',
  });
}

/** The columns of dates that the user sent nowhere else. A choice for all tables never takes a table's only dates. */
function axesOf(sheet: Sheet, { all, own }: LayoutChoice): DateAxis[] {
  const found = dateColumns(sheet);
  const free = found.filter(({ column }) => [undefined, 'date'].includes(all.get(column)));
  return free.length > 0 ? free : found.filter(({ column }) => !own.has(column));
}

/** Finds the dates, and from them the headings, the titles above and the figures beside. */
export function findLayout(sheet: Sheet, choice: LayoutChoice, note: Note): Layout | undefined {
  const { shape } = choice;
  const filled = countOf(range(0, sheet.width), (column) => !sheet.isEmpty(column));
  checkLimit('cells', (filled - 1) * (sheet.rows.length - 2), sheet.placeOf(0, 0));
  const axes = shape === 'transposed' ? [] : axesOf(sheet, choice);
  const chosen = shape === 'transposed' ? undefined : chosenAxis(sheet, choice);
  if (chosen) {
    const others = axes.filter(({ column }) => column !== chosen.column);
    return findBlocks(sheet, [chosen, ...others], shape, note, chosen);
  }
  const top = shape === undefined || shape === 'transposed' ? dateRow(sheet, axes) : undefined;
  if (top === undefined) return findBlocks(sheet, axes, shape, note);
  checkLimit('cells', sheet.width * (sheet.rows.length - top), sheet.placeOf(top, 0));
  const layout = findBlocks(turned(sheet, top), [{ column: 0, numeric: true }], 'wide', note);
  if (!layout) return undefined;
  return {
    ...layout,
    transposed: true,
    titles: titlesAbove(sheet, top),
    corner: { row: top, column: layout.corner.row },
  };
}
