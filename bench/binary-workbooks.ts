// Large xls and xlsb files, record by record. SheetJS takes gigabytes and many minutes to write them.
import type { Sheet } from '../src/export/dataset-sheets';
import * as binary from '../test/import/binary-files';
import { workbook } from '../test/import/files';

const { binaryRecord, binaryRow, binaryText, bytesOf, double, record, shorts, words } = binary;

export function xlsOf(sheets: Map<string, Sheet>): Uint8Array {
  const rowOf = (cells: Sheet[number], row: number): Uint8Array =>
    bytesOf(
      cells.map((cell, at) =>
        typeof cell === 'number'
          ? record(0x203, shorts(row, at, 0), double(cell))
          : binary.xlsText(row, at, String(cell)),
      ),
    );
  return binary.contained(
    binary.xlsStream(Object.fromEntries([...sheets].map(([name, rows]) => [name, rows.map(rowOf)]))),
  ).bytes;
}

export function xlsbOf(sheets: Map<string, Sheet>): Uint8Array {
  const rowOf = (cells: Sheet[number], row: number): Uint8Array =>
    bytesOf([
      binaryRow(row),
      ...cells.map((cell, at) =>
        typeof cell === 'number'
          ? binaryRecord(5, words(at, 0), double(cell))
          : binaryRecord(6, words(at, 0), binaryText(String(cell))),
      ),
    ]);
  const frame = workbook('book.xlsb', Object.fromEntries([...sheets.keys()].map((name) => [name, [[1]]])));
  const parts = [...sheets.values()].map((rows, at) => [
    `xl/worksheets/sheet${at + 1}.bin`,
    bytesOf([binaryRecord(145), ...rows.map(rowOf), binary.BINARY_END]),
  ]);
  return binary.withParts(frame, Object.fromEntries(parts)).bytes;
}
