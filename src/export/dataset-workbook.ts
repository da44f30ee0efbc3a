import type { Dataset } from '../dataset/dataset';
import { InputError } from '../dataset/input-error';
import { columnLetters } from '../import/decode/grid';
import { datasetSheets, type Sheet } from './dataset-sheets';
import { writeSheets } from './write-sheets';
import { cellXml, filledWorkbook } from './xlsx';

const COLUMN_WIDTH = 14;
const MOST_ROWS = 1_048_576;
const PIECE_CHARACTERS = 1 << 18;

function* filledSheet(empty: string, rows: Sheet): Generator<string> {
  const letters = rows[0].map((_, column) => columnLetters(column));
  let text = `${empty.slice(0, empty.indexOf('<sheetData'))}<sheetData>`;
  for (const [at, row] of rows.entries()) {
    text += `<row r="${at + 1}">${row.map((cell, column) => cellXml(cell, letters[column] + (at + 1))).join('')}</row>`;
    if (text.length < PIECE_CHARACTERS) continue;
    yield text;
    text = '';
  }
  yield text + empty.slice(empty.indexOf('</sheetData>'));
}

export async function workbookOf(
  sheets: Map<string, Sheet>,
  widths = new Map<string, number[]>(),
): Promise<Uint8Array> {
  const frame = await writeSheets(
    [...sheets].map(([sheet, rows]) => ({
      sheet,
      data: [[0]],
      columns: rows[0].map((_, at) => ({ width: widths.get(sheet)?.[at] ?? COLUMN_WIDTH })),
      stickyRowsCount: 1,
    })),
  );
  return filledWorkbook(
    frame,
    [...sheets.values()].map((rows) => (empty) => filledSheet(empty, rows)),
    3,
  );
}

/** Reading it gives the same dataset, digit for digit. Dates are ISO text, which no locale or time zone shifts. */
export function datasetWorkbook(dataset: Dataset): Promise<Uint8Array> {
  const sheets = datasetSheets(dataset);
  const [name] = [...sheets].find(([, rows]) => rows.length > MOST_ROWS) ?? [];
  if (name === undefined) return workbookOf(sheets);
  throw new InputError({
    place: name,
    cause: 'The table has more rows than a sheet can hold.',
    remedy: 'Write a folder instead.',
  });
}
