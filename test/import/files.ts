import { type BookType, type CellObject, utils, write } from '@e965/xlsx';
import { day, isoDay } from '../../src/dataset/calendar';
import type { Dataset, TableName } from '../../src/dataset/dataset';
import { decodeFiles, type InputFile, type Interpretation, interpret, readDataset } from '../../src/import';
import type { ImportChoices } from '../../src/import/choices';
import type { Cell } from '../../src/import/decode/grid';
import type { ImportProblem } from '../../src/import/findings';

export type Rows = (string | number | CellObject | undefined)[][];

/** The lines may be indented. */
export function text(name: string, content: string): InputFile {
  return { name, bytes: new TextEncoder().encode(`${content.replace(/^\n/, '').replace(/^ +/gm, '').trimEnd()}\n`) };
}

/** The name's ending gives the format: also biff2 to biff5 for Excel's older ones, xlml and html. */
export function workbook(
  name: string,
  sheets: Record<string, Rows>,
  { date1904 = false, sharedStrings = false } = {},
): InputFile {
  const book = utils.book_new();
  for (const [sheet, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), sheet);
  book.Workbook = { WBProps: { date1904 } };
  const bookType = name.split('.').pop() as BookType;
  return { name, bytes: new Uint8Array(write(book, { type: 'buffer', bookType, bookSST: sharedStrings })) };
}

export const serial = (iso: string, date1904 = false): number => day(iso) + (date1904 ? 24_107 : 25_569);
export const dateCell = (iso: string, date1904 = false): CellObject => ({
  t: 'n',
  v: serial(iso, date1904),
  z: 'dd/mm/yyyy',
});

export function read(files: InputFile | InputFile[], choices: ImportChoices = {}): Interpretation {
  return interpret(decodeFiles([files].flat(), choices), choices);
}

/** The cells of each sheet. */
export function cellsOf(file: InputFile): Cell[][][] {
  const [{ problem, documents }] = decodeFiles([file]);
  if (problem) throw new Error(`${problem.place}: ${problem.cause}`);
  return documents[0].grids.map(({ rows }) => rows);
}

export function datasetOf(files: InputFile | InputFile[], choices: ImportChoices = {}): Dataset {
  return readDataset([files].flat(), choices).dataset;
}

export function problemIn(files: InputFile | InputFile[], choices: ImportChoices = {}): ImportProblem {
  const [problem] = read(files, choices).problems;
  if (!problem) throw new Error('The files were read without a problem.');
  return problem;
}

/** Everything that the command line would warn of. */
export function warnings(files: InputFile | InputFile[], choices: ImportChoices = {}): string {
  return readDataset([files].flat(), choices)
    .findings.map(({ message }) => message)
    .join('\n');
}

/** The known values of each column, by ISO date. */
export function figures({ tables }: Dataset, name: TableName): Record<string, Record<string, number>> {
  const { dates = [], columns = new Map<string, Float64Array>() } = tables[name] ?? {};
  const known = (values: Float64Array) =>
    [...values].flatMap((value, at) => (Number.isNaN(value) ? [] : [[isoDay(dates[at]), value]]));
  return Object.fromEntries([...columns].map(([id, values]) => [id, Object.fromEntries(known(values))]));
}
