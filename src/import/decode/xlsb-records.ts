import { joined, unpackedChunks, type ZipEntry } from './archive';
import { viewOf } from './compound-file';
import { type Cell, textCell } from './grid';
import { damagedWorkbook } from './sheet-builder';

/*
 * The records of an xlsb file's parts ([MS-XLSB], section 2.1.4). The workbook parser believes every length in them,
 * so that one wrong byte can make it allocate gigabytes. It is given only those that describe sheets and formats.
 */

const STRUCTURE_PART = /^xl\/(workbook|styles)\.bin$/i;
const LONGEST_RECORD = 2 ** 26;
const SHARED_STRING = 19;
/** For a number format, the workbook's properties and a sheet's entry: where their strings start, and how many. */
const STRINGS = new Map([
  [44, [2, 1]],
  [153, [8, 1]],
  [156, [8, 2]],
]);
/** A cell format, and the starts and ends of the lists of formats. */
const PLAIN = new Set([47, 615, 616, 617, 618, 626, 627]);
const NO_STRING = 0xffffffff;
const UTF16 = new TextDecoder('utf-16le');

/** The record in hand. One object serves for all, as there may be fifty million. */
export class BinaryRecord {
  type = 0;
  view = viewOf(new Uint8Array());
  /** Where in `view` its header starts, its content starts, and it ends. */
  start = 0;
  at = 0;
  end = 0;

  constructor(private readonly place: string) {}

  /** Takes `length` bytes of the content, and says where they are. */
  take(length: number): number {
    if (this.at + length > this.end) damagedWorkbook(this.place);
    this.at += length;
    return this.at - length;
  }

  word(): number {
    return this.view.getUint32(this.take(4), true);
  }

  text(): Cell {
    const length = 2 * this.word();
    return textCell(UTF16.decode(new Uint8Array(this.view.buffer, this.view.byteOffset + this.take(length), length)));
  }
}

/** Shows each record to `visit`, with the count of the part's bytes before it. */
export function eachRecord(
  chunks: Iterable<Uint8Array>,
  place: string,
  visit: (record: BinaryRecord, taken: number) => void,
): void {
  const record = new BinaryRecord(place);
  let bytes: Uint8Array = new Uint8Array();
  let waiting: Uint8Array[] = [];
  let [at, held, wanted, taken] = [0, 0, 0, 0];
  const number = (most: number): number => {
    let value = 0;
    for (let digit = 0; digit < most; digit++) {
      const byte = at < bytes.length ? bytes[at] : 0;
      at++;
      value += (byte & 0x7f) << (7 * digit);
      if (byte < 0x80) break;
    }
    return value;
  };
  for (const chunk of chunks) {
    waiting.push(chunk);
    held += chunk.length;
    if (held < wanted) continue;
    bytes = joined(waiting, held);
    record.view = viewOf(bytes);
    for (at = 0; ; at = record.end) {
      record.start = at;
      record.type = number(2);
      const length = number(4);
      if (length > LONGEST_RECORD) damagedWorkbook(place);
      record.at = at;
      record.end = at + length;
      if (record.end > bytes.length) break;
      visit(record, taken + record.start);
    }
    waiting = [bytes.subarray(record.start)];
    held -= record.start;
    taken += record.start;
    wanted = at > bytes.length ? 0 : record.end - record.start;
  }
  if (held > 0) damagedWorkbook(place);
}

export function sharedStrings(entry: ZipEntry, place: string): Cell[] {
  const strings: Cell[] = [];
  eachRecord(unpackedChunks(entry, place), place, (record) => {
    if (record.type !== SHARED_STRING) return;
    record.take(1);
    strings.push(record.text());
  });
  return strings;
}

/** What the workbook parser may see of a binary part. Parts that say nothing of sheets or formats are emptied. */
export function structureRecords(entry: ZipEntry, place: string): Uint8Array {
  if (!STRUCTURE_PART.test(entry.name)) return new Uint8Array();
  const kept = new Uint8Array(entry.size);
  let filled = 0;
  eachRecord(unpackedChunks(entry, place), place, (record) => {
    const { type, view, start, end } = record;
    const [offset, count] = STRINGS.get(type) ?? [0, 0];
    if (count === 0 && !PLAIN.has(type)) return;
    record.take(offset);
    for (let string = 0; string < count; string++) {
      const letters = record.word();
      if (letters !== NO_STRING || string === count - 1) record.take(2 * letters);
    }
    kept.set(new Uint8Array(view.buffer, view.byteOffset + start, end - start), filled);
    filled += end - start;
  });
  return kept.subarray(0, filled);
}
