import { rkNumber } from './rk-number';
import { damaged, ERROR_CELL, type SharedParts, type SheetBuilder } from './sheet-builder';
import { eachRecord } from './xlsb-records';

/* The cells of an xlsb sheet ([MS-XLSB], section 2.4), read as the sheet is unpacked. */

const ROW = 0;
const CELL = { blank: 1, rk: 2, error: 3, boolean: 4, number: 5, text: 6, shared: 7, rich: 62 };
const FORMULA = { text: 8, number: 9, boolean: 10, error: 11 };
/** These repeat the kinds of cell from blank to shared, but state no column: they lie in the next. */
const SHORT = { first: 12, last: 18 };
const END_OF_CELLS = 146;
const STYLE_BITS = 0xffffff;

/** A sheet with nothing but a short ASCII text in its first cell. */
export function binaryStandIn(text: string): Uint8Array {
  const zeros = (count: number): number[] => new Array(count).fill(0);
  const letters = [...text].flatMap((letter) => [letter.charCodeAt(0), 0]);
  const cell = [...zeros(8), text.length, ...zeros(3), ...letters];
  return Uint8Array.from([ROW, 17, ...zeros(17), CELL.text, cell.length, ...cell]);
}

export function readBinarySheet(chunks: Iterable<Uint8Array>, sheet: SheetBuilder, shared: SharedParts): void {
  let [row, column, ended] = [-1, -1, false];
  // What follows the cells is still unpacked, for the checksum's sake.
  eachRecord(chunks, sheet.place, (record, taken) => {
    const { type, view } = record;
    ended ||= type === END_OF_CELLS;
    if (ended || (type > SHORT.last && type !== CELL.rich)) return;
    if (type === ROW) {
      sheet.reached(taken);
      row = record.word();
      column = -1;
      return;
    }
    const short = type >= SHORT.first && type <= SHORT.last;
    column = short ? column + 1 : record.word();
    const kind = shared.kinds[record.word() & STYLE_BITS];
    switch (short ? type - SHORT.first + CELL.blank : type) {
      case CELL.rk:
        return sheet.putNumber(row, column, rkNumber(record.word()), kind);
      case CELL.number:
      case FORMULA.number:
        return sheet.putNumber(row, column, view.getFloat64(record.take(8), true), kind);
      case CELL.shared:
        return sheet.putShared(row, column, shared.strings, record.word());
      case CELL.rich:
        record.take(1);
        return sheet.put(row, column, record.text());
      case CELL.text:
      case FORMULA.text:
        return sheet.put(row, column, record.text());
      case CELL.boolean:
      case FORMULA.boolean:
        return sheet.put(row, column, String(view.getUint8(record.take(1)) !== 0));
      case CELL.error:
      case FORMULA.error:
        return sheet.put(row, column, ERROR_CELL);
    }
  });
  if (!ended) damaged(sheet.place);
}
