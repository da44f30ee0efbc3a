import { type CellObject, read, type WorkBook } from '@e965/xlsx';
import { strToU8, zipSync } from 'fflate';
import { checkLimit } from '../limits';
import { unpack, unpackedChunks, type ZipEntry } from './archive';
import { type Cell, type Grid, textCell } from './grid';
import { kindOfFormat, kindsOfStyles } from './number-formats';
import { readOpenDocument } from './open-document';
import { damaged, damagedWorkbook, ERROR_CELL, locked, type Reading, type SheetBuilder } from './sheet-builder';
import { readXmlSheet } from './sheet-xml';
import { readSheets, type StreamedSheet } from './sheets';
import { sharedStrings, structureRecords } from './xlsb-records';
import { binaryStandIn, readBinarySheet } from './xlsb-sheet';

const WORKBOOK_PART = /^(xl\/workbook\.(xml|bin)|content\.xml)$/i;
const SHEET_PART = /^xl\/worksheets\/([^/]*\.xml|(?!binaryIndex)[^/]*\.bin)$/i;
const BINARY_STRINGS_PART = /^xl\/sharedStrings\.bin$/i;

/** What the parser leaves on a workbook without declaring it. */
interface ParsedBook extends WorkBook {
  Strings?: { t?: string }[];
  Styles?: { CellXf?: { numFmtId?: number }[] };
  SSF?: Record<number, string>;
}

type ParsedRows = (CellObject[] | undefined)[];

export function isWorkbook(entries: ZipEntry[]): boolean {
  return entries.some((entry) => WORKBOOK_PART.test(entry.name));
}

function isBinary({ name }: ZipEntry): boolean {
  return /\.bin$/i.test(name);
}

function parse(bytes: Uint8Array, place: string): ParsedBook {
  try {
    return read(bytes, { dense: true, cellNF: true, cellText: false, cellHTML: false, cellFormula: false, WTF: false });
  } catch (error) {
    return /password|encrypt/i.test(String(error)) ? locked(place) : damagedWorkbook(place);
  }
}

function copyCells(data: ParsedRows, sheet: SheetBuilder): void {
  data.forEach((cells, row) => {
    cells?.forEach(({ t: type, v: value, z: format }, column) => {
      if (value === undefined) return;
      if (type === 'e') sheet.put(row, column, ERROR_CELL);
      else if (typeof value !== 'number') sheet.put(row, column, textCell(String(value)));
      else sheet.putNumber(row, column, value, typeof format === 'string' ? kindOfFormat(format) : 'plain');
    });
  });
}

function* firstBytes(chunks: Iterable<Uint8Array>, most: number): Generator<Uint8Array> {
  let left = most;
  for (const chunk of chunks) {
    yield chunk.subarray(0, left);
    left -= chunk.length;
    if (left <= 0) return;
  }
}

/** `streamed`: the sheets that were kept from the parser, by the text that their stand-ins hold. */
function gridsOf(book: ParsedBook, streamed: Map<unknown, ZipEntry>, strings: Cell[], reading: Reading): Grid[] {
  const epoch = book.Workbook?.WBProps?.date1904 ? 1904 : 1900;
  const formatIds = book.Styles?.CellXf?.map(({ numFmtId = 0 }) => numFmtId) ?? [];
  const shared = { strings, kinds: kindsOfStyles(formatIds, (id) => book.SSF?.[id]) };
  const sheets = book.SheetNames.map((name): StreamedSheet => {
    const data: ParsedRows = (book.Sheets[name] ?? damaged(`${reading.path}, sheet ${name}`))['!data'] ?? [];
    const entry = streamed.get(data[0]?.[0]?.v);
    if (!entry) return { name: String(name), size: 0, read: (sheet) => copyCells(data, sheet) };
    const readCells = isBinary(entry) ? readBinarySheet : readXmlSheet;
    return {
      name: String(name),
      size: entry.size,
      read: (sheet, most) => readCells(firstBytes(unpackedChunks(entry, reading.path), most), sheet, shared),
    };
  });
  return readSheets(sheets, epoch, reading);
}

export function readParsedWhole(bytes: Uint8Array, reading: Reading): Grid[] {
  return gridsOf(parse(bytes, reading.path), new Map(), [], reading);
}

function standIn(text: string): Uint8Array {
  return strToU8(`<worksheet><sheetData><row r="1"><c r="A1" t="str"><v>${text}</v></c></row></sheetData></worksheet>`);
}

/** An xlsx, xlsb or ods file. The parser meets only parts that were checked and counted, and no sheet. */
export function readZippedWorkbook(entries: ZipEntry[], reading: Reading): Grid[] {
  const { path } = reading;
  const content = entries.find(({ name }) => name.toLowerCase() === 'content.xml');
  if (content) return readOpenDocument(content, entries, reading);
  const streamed = new Map<unknown, ZipEntry>();
  const parts = entries.map((entry, at) => {
    const { name, size } = entry;
    if (SHEET_PART.test(name)) {
      streamed.set(`sheet ${at}`, entry);
      return [name, (isBinary(entry) ? binaryStandIn : standIn)(`sheet ${at}`)] as const;
    }
    checkLimit('partBytes', size, path);
    return [name, isBinary(entry) ? structureRecords(entry, path) : unpack(entry, path)] as const;
  });
  const book = parse(zipSync(Object.fromEntries(parts), { level: 0 }), path);
  const binaryStrings = entries.find(({ name }) => BINARY_STRINGS_PART.test(name));
  const strings = binaryStrings
    ? sharedStrings(binaryStrings, path)
    : Array.from(book.Strings ?? [], (entry) => textCell(entry?.t ?? ''));
  return gridsOf(book, streamed, strings, reading);
}
