import { CFB } from '@e965/xlsx';
import { unzipSync, zipSync } from 'fflate';
import type { InputFile } from '../../src/import';
import { type Rows, workbook } from './files';

/* xls and xlsb files put together record by record, for what the workbook library does not write. */

export type Bytes = Uint8Array | number[];

export const bytesOf = (parts: Bytes[]): Buffer =>
  Buffer.concat(parts.map((part) => (Array.isArray(part) ? Uint8Array.from(part) : part)));
export const shorts = (...values: number[]): Buffer => Buffer.from(Uint16Array.from(values).buffer);
export const words = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);
export const double = (value: number): Buffer => Buffer.from(Float64Array.of(value).buffer);
export const narrow = (text: string): Buffer => Buffer.from(text, 'latin1');
export const wide = (text: string): Buffer => Buffer.from(text, 'utf16le');
/** An integer as an RK number. */
export const rk = (integer: number): Buffer => words((integer << 2) | 2);

export function record(type: number, ...parts: Bytes[]): Buffer {
  const content = bytesOf(parts);
  return bytesOf([shorts(type, content.length), content]);
}

export const partStart = (kind: number, version = 0x600): Buffer =>
  record(0x809, shorts(version, kind), Buffer.alloc(version === 0x600 ? 12 : 4));
export const PART_END = record(0x0a);
export const xlsText = (row: number, column: number, text: string): Buffer =>
  record(0x204, shorts(row, column, 0, text.length), [1], wide(text));
export const xlsRun = (row: number, column: number, packed: Buffer[]): Buffer =>
  record(0xbd, shorts(row, column), ...packed.flatMap((value) => [[0, 0], value]), shorts(column + packed.length - 1));
/** A cell style, which refers to a number format. */
export const xlsStyle = (format: number): Buffer => record(0xe0, shorts(0, format), Buffer.alloc(16));

/** The records of a workbook. `end` closes each sheet. */
export function xlsStream(
  sheets: Record<string, Bytes[]>,
  { globals = [] as Bytes[], version = 0x600, end = PART_END } = {},
): Buffer {
  const bodies = Object.values(sheets).map((records) => bytesOf([partStart(0x10, version), bytesOf(records), end]));
  const head = (first: number): Buffer => {
    let start = first;
    const entries = Object.keys(sheets).map((name, at) => {
      start += bodies[at - 1]?.length ?? 0;
      return record(0x85, words(start), [0, 0, name.length], version === 0x600 ? [0] : [], narrow(name));
    });
    return bytesOf([partStart(5, version), ...globals, ...entries, PART_END]);
  };
  return bytesOf([head(head(0).length), ...bodies]);
}

export function contained(stream: Uint8Array, streamName = 'Workbook'): InputFile {
  const container = CFB.utils.cfb_new();
  CFB.utils.cfb_add(container, streamName, stream);
  return { name: 'a.xls', bytes: CFB.write(container, { type: 'buffer' }) };
}

export function streamOf({ bytes }: InputFile): Buffer {
  const container = CFB.read(Buffer.from(bytes), { type: 'buffer' });
  return Buffer.from((CFB.find(container, 'Workbook') ?? CFB.find(container, 'Book')).content);
}

const sevenBits = (value: number): number[] => (value < 128 ? [value] : [value | 128, ...sevenBits(value >> 7)]);

export function binaryRecord(type: number, ...parts: Bytes[]): Buffer {
  const content = bytesOf(parts);
  return bytesOf([sevenBits(type), sevenBits(content.length), content]);
}

export const binaryRow = (row: number): Buffer => binaryRecord(0, words(row), Buffer.alloc(13));
export const binaryText = (text: string): Buffer => bytesOf([words(text.length), wide(text)]);
export const BINARY_END = binaryRecord(146);

export function withParts(file: InputFile, parts: Record<string, Uint8Array>): InputFile {
  return { ...file, bytes: zipSync({ ...unzipSync(file.bytes), ...parts }, { level: 0 }) };
}

/** A workbook of `sheets`, the first of which is replaced by the records. */
export function xlsbOf(records: Bytes[], sheets: Record<string, Rows> = { prices: [[1]] }): InputFile {
  const sheet = bytesOf([binaryRecord(145), bytesOf(records)]);
  return withParts(workbook('a.xlsb', sheets, { sharedStrings: true }), { 'xl/worksheets/sheet1.bin': sheet });
}
