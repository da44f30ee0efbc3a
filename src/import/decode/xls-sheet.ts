import { textCell } from './grid';
import { rkNumber } from './rk-number';
import { damaged, ERROR_CELL, type SharedParts, type SheetBuilder } from './sheet-builder';
import { END_OF_PART, type Records, startsPart } from './xls-records';

/* The cells of a sheet of Excel 5 to 2003 ([MS-XLS], section 2.4), read record by record. */

const CELL = {
  formula: 0x06,
  rkRun: 0xbd,
  rich: 0xd6,
  shared: 0xfd,
  number: 0x203,
  text: 0x204,
  booleanOrError: 0x205,
  rk: 0x27e,
  /** Excel 4's number for a formula, which some writers have kept. */
  oldFormula: 0x406,
};
const CELLS = new Set(Object.values(CELL));
/** Follows a formula whose result is text. */
const FORMULA_TEXT = 0x207;
const RESULT = { text: 0, boolean: 1, error: 2 };
/** The last two of a result's eight bytes, if it is no number. */
const NO_NUMBER = 0xffff;
const RK_BYTES = 6;

export function readXlsSheet(records: Records, sheet: SheetBuilder, { strings, kinds }: SharedParts): void {
  let [row, column, awaitsText] = [-1, -1, false];

  function readResult(style: number): void {
    const start = records.at;
    const value = records.double();
    records.at = start;
    const [result, flag] = [records.short() & 0xff, records.word() & 0xff];
    if (records.short() !== NO_NUMBER) sheet.putNumber(row, column, value, kinds[style]);
    else if (result === RESULT.text) awaitsText = true;
    else if (result === RESULT.boolean) sheet.put(row, column, String(flag !== 0));
    else if (result === RESULT.error) sheet.put(row, column, ERROR_CELL);
  }

  function readRun(firstStyle: number): void {
    sheet.putNumber(row, column, rkNumber(records.word()), kinds[firstStyle]);
    while (records.end - records.at >= RK_BYTES) {
      const kind = kinds[records.short()];
      sheet.putNumber(row, ++column, rkNumber(records.word()), kind);
    }
    if (records.short() !== column) damaged(sheet.place);
  }

  function readCell(type: number): void {
    const stated = records.short();
    if (stated !== row) sheet.reached(records.at);
    row = stated;
    column = records.short();
    awaitsText = false;
    const style = records.short();
    if (type === CELL.number) sheet.putNumber(row, column, records.double(), kinds[style]);
    else if (type === CELL.rk) sheet.putNumber(row, column, rkNumber(records.word()), kinds[style]);
    else if (type === CELL.rkRun) readRun(style);
    else if (type === CELL.shared) sheet.putShared(row, column, strings, records.word());
    else if (type === CELL.text || type === CELL.rich) sheet.put(row, column, textCell(records.text(records.short())));
    else if (type === CELL.booleanOrError) {
      const value = records.byte();
      sheet.put(row, column, records.byte() ? ERROR_CELL : String(value !== 0));
    } else readResult(style);
  }

  if (!startsPart(records.next())) damaged(sheet.place);
  for (let depth = 1; depth > 0; ) {
    const type = records.next();
    if (startsPart(type)) depth++;
    else if (type === END_OF_PART) depth--;
    // A chart on the sheet keeps a copy of its figures, in the same records as cells.
    else if (depth > 1) continue;
    else if (CELLS.has(type)) readCell(type);
    else if (type === FORMULA_TEXT && awaitsText) sheet.put(row, column, textCell(records.text(records.short())));
  }
}
