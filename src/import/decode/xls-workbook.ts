import { checkLimit } from '../limits';
import { type Cell, type Grid, textCell } from './grid';
import { kindsOfStyles } from './number-formats';
import { damagedWorkbook, locked, type Reading, type SharedParts } from './sheet-builder';
import { readSheets, type StreamedSheet } from './sheets';
import { readParsedWhole } from './workbook';
import { codePageDecoder, END_OF_PART, Records, startsPart } from './xls-records';
import { readXlsSheet } from './xls-sheet';

/*
 * An xls file of Excel 5 to 2003 is read here ([MS-XLS], section 2.1.7.20). The workbook parser needs hundreds of
 * bytes for each cell, and gives none until it has them all.
 */

const RECORD = {
  date1904: 0x22,
  password: 0x2f,
  codePage: 0x42,
  sheet: 0x85,
  style: 0xe0,
  strings: 0xfc,
  format: 0x41e,
};
const START = { type: 0x809, excel95: 0x500, excel97: 0x600, workbook: 5 };
/** Not a chart, macros or a module. */
const WORKSHEET = 0;

interface Globals extends SharedParts {
  epoch: 1900 | 1904;
  sheets: { name: string; start: number; hasCells: boolean }[];
}

/** Whether bytes start as the records of a workbook do. Before Excel 5 they had no container. */
export function isRecordStream(bytes: Uint8Array): boolean {
  return startsPart(bytes[0] + 256 * bytes[1]) && bytes[2] >= 4 && bytes[2] <= 20 && bytes[3] === 0 && bytes[4] <= 7;
}

function sharedStrings(records: Records): Cell[] {
  records.take(4);
  const [count, strings] = [records.word(), [] as Cell[]];
  // Some writers overstate the count. A cell that asks for a string that is not there is still refused.
  while (strings.length < count && records.hasMore()) strings.push(textCell(records.text(records.short())));
  return strings;
}

function globalsOf(records: Records, path: string): Globals {
  const globals: Globals = { epoch: 1900, sheets: [], strings: [], kinds: [] };
  const [formatIds, formats] = [[] as number[], new Map<number, string>()];
  for (let type = records.next(); type !== END_OF_PART; type = records.next()) {
    if (type === RECORD.password) locked(path);
    else if (type === RECORD.date1904) globals.epoch = records.short() ? 1904 : 1900;
    else if (type === RECORD.codePage) records.decoder &&= codePageDecoder(records.short());
    else if (type === RECORD.strings) globals.strings = sharedStrings(records);
    else if (type === RECORD.style) formatIds.push(records.word() >>> 16);
    else if (type === RECORD.format)
      formats.set(records.short(), records.text(records.decoder ? records.byte() : records.short()));
    else if (type === RECORD.sheet) {
      const [start, hasCells] = [records.word(), records.short() >> 8 === WORKSHEET];
      globals.sheets.push({ start, hasCells, name: records.text(records.byte()) });
    }
  }
  return { ...globals, kinds: kindsOfStyles(formatIds, (id) => formats.get(id)) };
}

/** A file of Excel 4 or earlier, or a lone sheet. The parser would take one that breaks off for a whole one. */
function readEarlyWorkbook(records: Records, stream: Uint8Array, reading: Reading): Grid[] {
  checkLimit('earlyXlsBytes', stream.length, reading.path);
  for (let depth = 1; depth > 0; ) {
    const type = records.next();
    depth += Number(startsPart(type)) - Number(type === END_OF_PART);
  }
  return readParsedWhole(stream, reading);
}

export function readXlsWorkbook(stream: Uint8Array, reading: Reading): Grid[] {
  const { path } = reading;
  const records = new Records(stream, path);
  const [type, version, part] = [records.next(), records.short(), records.short()];
  if (type !== START.type || part !== START.workbook || (version !== START.excel95 && version !== START.excel97))
    return readEarlyWorkbook(records, stream, reading);
  if (version === START.excel95) records.decoder = codePageDecoder(1252);
  const globals = globalsOf(records, path);
  const starts = globals.sheets.map(({ start }) => start).sort((a, b) => a - b);
  const ends = new Map(starts.map((start, at) => [start, starts[at + 1] ?? stream.length]));
  if (starts.length === 0 || starts[0] < records.end) damagedWorkbook(path);
  const sheets = globals.sheets.filter(({ hasCells }) => hasCells);
  if (new Set(sheets.map(({ start }) => start)).size < sheets.length) damagedWorkbook(path);
  const streamed = sheets.map(({ name, start }): StreamedSheet => {
    const bytes = stream.subarray(start, ends.get(start));
    return {
      name,
      size: bytes.length,
      read: (sheet, most) =>
        readXlsSheet(new Records(bytes.subarray(0, most), sheet.place, records.decoder), sheet, globals),
    };
  });
  return readSheets(streamed, globals.epoch, reading);
}
