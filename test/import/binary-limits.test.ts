import { expect, test } from 'vitest';
import { decodeFiles, type InputFile } from '../../src/import';
import {
  BINARY_END,
  type Bytes,
  binaryRecord,
  binaryRow,
  binaryText,
  bytesOf,
  record,
  rk,
  shorts,
  streamOf,
  words,
  xlsbOf,
  xlsRun,
  xlsStream,
  xlsText,
} from './binary-files';
import { datasetOf, problemIn, workbook } from './files';

const MB = 2 ** 20;
const NO_END = Buffer.alloc(0);
const count = (length: number): number[] => Array.from({ length }, (_, at) => at);
const xls = (bytes: Uint8Array): InputFile => ({ name: 'a.xls', bytes, role: 'prices' });

/** Records that hold no cell. */
const xlsPadding = (megabytes: number): Bytes[] => new Array(128 * megabytes).fill(record(0xec, Buffer.alloc(8188)));
const xlsbPadding = (megabytes: number): Bytes[] => new Array(megabytes).fill(binaryRecord(1025, Buffer.alloc(MB)));

function xlsTable(firms: number, dates: number, firstFirm = 0): Bytes[] {
  const figures = count(firms).map(() => rk(50));
  return [
    xlsText(0, 0, 'date'),
    ...count(firms).map((at) => xlsText(0, at + 1, `F${firstFirm + at}`)),
    ...count(dates).map((at) => xlsRun(at + 1, 0, [rk(25_000 + at), ...figures])),
  ];
}

function xlsbTable(firms: number, dates: number): Bytes[] {
  const figures = bytesOf(new Array(firms).fill(binaryRecord(13, words(0), rk(50))));
  return [
    binaryRow(0),
    ...['date', ...count(firms).map((at) => `F${at}`)].map((name) => binaryRecord(17, words(0), binaryText(name))),
    ...count(dates).flatMap((at) => [binaryRow(at + 1), binaryRecord(13, words(0), rk(25_000 + at)), figures]),
  ];
}

/** Sheets of 250 firms each, which `step` firms set apart. */
function manySheets(sheets: number, step: number, end?: Buffer<ArrayBuffer>): InputFile {
  const tables = count(sheets).map((at) => [`part ${at}`, [...xlsTable(250, 3, step * at), ...xlsPadding(1)]]);
  return xls(xlsStream(Object.fromEntries(tables), { end }));
}

// These sheets break off, so a reader that reached their end would call them damaged.
test.each([
  ['an xlsb sheet', /5,000 firms/, () => xlsbOf([...xlsbTable(5001, 20), ...xlsbPadding(12)])],
  ['an xlsb sheet', /20,000 dates/, () => xlsbOf([...xlsbTable(10, 23_000), ...xlsbPadding(5)])],
  [
    'an xls sheet',
    /20,000 dates/,
    () => xls(xlsStream({ x: [...xlsTable(10, 24_000), ...xlsPadding(5)] }, { end: NO_END })),
  ],
  ['a workbook of xls sheets', /5,000 firms/, () => manySheets(21, 250, NO_END)],
])('%s past %s is refused before its end is read', (_, cause, file) => {
  expect(decodeFiles([file()])[0].problem?.cause).toMatch(cause);
});

test('at the limits both formats are read, and firms that are on several sheets count once', () => {
  expect(datasetOf(xlsbOf([...xlsbTable(5000, 12), ...xlsbPadding(12), BINARY_END])).firms).toHaveLength(5000);
  expect(datasetOf(manySheets(20, 250)).firms).toHaveLength(5000);
  expect(datasetOf(manySheets(21, 0)).firms).toHaveLength(250);
  const long = xls(xlsStream({ x: [...xlsTable(1, 20_000), ...xlsPadding(51)] }));
  expect(datasetOf(long).tables.prices?.dates).toHaveLength(20_000);
});

test('one of too many sheets can be named and read', () => {
  expect(datasetOf({ ...manySheets(21, 250), sheet: 'part 3' }).firms).toHaveLength(250);
});

test('cells far apart count with the blanks between them, over all sheets', () => {
  const last = [record(0x27e, shorts(65_535, 0, 0), rk(1))];
  const tall = xlsStream(Object.fromEntries(count(800).map((at) => [`s${at}`, last])));
  expect(problemIn(xls(tall)).cause).toMatch(/50 million cells/);
});

test('a file of Excel 4 or earlier, which is parsed whole, is refused past 50 MB', () => {
  const { bytes } = workbook('a.biff4', { x: [[1]] });
  expect(problemIn(xls(Buffer.concat([bytes], 50 * MB + 1))).cause).toMatch(/50 MB for a file of Excel 4/);
  const later = streamOf(
    workbook('a.biff5', {
      x: [
        ['date', 'A'],
        ['2020-01-13', 50],
      ],
    }),
  );
  expect(datasetOf(xls(Buffer.concat([later], 50 * MB + 1))).firms).toHaveLength(1);
});
