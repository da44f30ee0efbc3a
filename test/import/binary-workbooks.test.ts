import { type CellObject, read as parse } from '@e965/xlsx';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeFiles, type InputFile } from '../../src/import';
import {
  BINARY_END,
  binaryRecord,
  binaryRow,
  bytesOf,
  contained,
  double,
  narrow,
  PART_END,
  partStart,
  record,
  rk,
  shorts,
  streamOf,
  words,
  xlsbOf,
  xlsRun,
  xlsStream,
  xlsStyle,
} from './binary-files';
import { EVERY_XLS_RECORD, EVERY_XLSB_RECORD, UNPACKED } from './binary-samples';
import { cellsOf, datasetOf, dateCell, figures, problemIn, workbook } from './files';

const RESULTS = [1 / 3, 'Aegon', 'true', '#N/A', undefined, 'false', '#N/A'];

test('every kind of xls cell is read, and the figures of a chart on the sheet are not', () => {
  const [grid] = decodeFiles([contained(EVERY_XLS_RECORD)])[0].documents[0].grids;
  expect(grid.rows).toEqual([
    UNPACKED,
    RESULTS,
    ['Zür Сбер', 'AIG', 'MET'],
    [undefined, 'AXA'],
    ['2020-01-13', '2020-01-14', 0.055, '2020-01-15'],
  ]);
  expect(grid.percentColumns).toEqual(new Set([2]));
});

test('every kind of xlsb cell is read', () => {
  expect(cellsOf(xlsbOf(EVERY_XLSB_RECORD))).toEqual([
    [UNPACKED, RESULTS, [], ['Zür Сбер', undefined, undefined, 2.5]],
  ]);
});

/** The cells as SheetJS reads them. */
function parsed({ bytes }: InputFile): unknown[][] {
  const data: CellObject[][] = parse(bytes, { dense: true }).Sheets.x['!data'] ?? [];
  return data.map((row) => row.map(({ t, v }) => (t === 'e' ? '#N/A' : t === 'b' ? String(v) : v)));
}

test.each(['xls', 'xlsb'])('%s cells are those that SheetJS reads', (format) => {
  const word = fc.stringMatching(/^[a-zéЖ€]{1,40}$/);
  const cell = fc.oneof(
    fc.double({ noNaN: true, min: -1e300, max: 1e300 }),
    fc.integer({ min: -2000, max: 2000 }),
    word,
    word.map((text) => text.repeat(300)),
    fc.boolean().map((v): CellObject => ({ t: 'b', v })),
    fc.constant<CellObject>({ t: 'e', v: 7 }),
  );
  const rows = fc.array(fc.array(cell, { minLength: 1 }), { minLength: 1 });
  const property = fc.property(rows, fc.boolean(), (x, sharedStrings) => {
    const file = workbook(`a.${format}`, { x }, { sharedStrings });
    expect(cellsOf(file)).toEqual([parsed(file)]);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test.each(['xls', 'xlsb', 'biff5', 'biff4', 'biff3', 'biff2'])('%s shows dates and percentages by format', (format) => {
  const rows = [
    ['date', 'AIG'],
    [dateCell('2020-01-13'), { t: 'n', v: 0.015, z: '0.00%' } as const],
  ];
  const file = workbook(`a.${format}`, { x: rows });
  expect(cellsOf(file)[0][1]).toEqual(['2020-01-13', 0.015]);
  expect(figures(datasetOf({ ...file, role: 'cds' }), 'cds')).toEqual({ AIG: { '2020-01-13': 150 } });
});

test.each([
  [1251, [0xd1, 0xe1, 0xe5, 0xf0], 'Сбер'],
  [1252, [0xfc, 0x80], 'ü€'],
  [932, [0x82, 0xdd, 0x82, 0xb8], 'みず'],
])('Excel 95 text is in the code page of its workbook: %d', (page, bytes, text) => {
  const label = record(0x204, shorts(0, 0, 0, bytes.length), bytes);
  const stream = xlsStream({ x: [label] }, { version: 0x500, globals: [record(0x42, shorts(page))] });
  expect(cellsOf(contained(stream, 'Book'))).toEqual([[[text]]]);
});

test('a lone sheet with no container, as scripts on websites write it, is read', () => {
  const cells = [record(0x204, shorts(0, 0, 0, 3), narrow('AIG')), record(0x203, shorts(1, 0, 0), double(50.5))];
  const bytes = bytesOf([record(0x809, shorts(0, 0x10, 0, 0)), ...cells, PART_END]);
  expect(cellsOf({ name: 'a.xls', bytes })).toEqual([[['AIG'], [50.5]]]);
  expect(problemIn({ name: 'a.xls', bytes: bytes.subarray(0, -4) }).cause).toMatch(/cut short/);
});

test('cells may come column by column', () => {
  const cells = [0, 1].flatMap((column) => [2, 0].map((row) => xlsRun(row, column, [rk(10 * row + column)])));
  expect(cellsOf(contained(xlsStream({ x: cells }, { globals: [xlsStyle(0)] })))).toEqual([[[0, 1], [], [20, 21]]]);
});

test('a workbook with a password is refused as such', () => {
  const scrambled = [record(0x2f, shorts(1, 1, 1), Buffer.alloc(48)), record(0xfc, [1, 2, 3])];
  expect(problemIn(contained(xlsStream({ x: [] }, { globals: scrambled }))).cause).toMatch(/password/);
  expect(problemIn(contained(Buffer.alloc(100), 'EncryptedPackage')).cause).toMatch(/password/);
});

test('records that break off at any byte are refused, not read in part', () => {
  for (let length = 8; length < EVERY_XLS_RECORD.length; length++)
    expect(problemIn({ name: 'a.xls', bytes: EVERY_XLS_RECORD.subarray(0, length) }).cause).toMatch(/damaged/);
  const sheet = bytesOf(EVERY_XLSB_RECORD);
  for (let length = sheet.length - 1; length > 0; length -= 13)
    expect(problemIn(xlsbOf([sheet.subarray(0, length)])).cause).toMatch(/damaged/);
});

test.each([
  ['a string that is not there', contained(xlsStream({ x: [record(0xfd, shorts(0, 0, 0), words(3))] }))],
  [
    'a run that ends elsewhere than it says',
    contained(xlsStream({ x: [record(0xbd, shorts(0, 0, 0), rk(1), shorts(5))] })),
  ],
  ['a sheet that runs into the next', contained(xlsStream({ x: [partStart(0x20)], y: [] }))],
  ['a number of four bytes', xlsbOf([binaryRow(0), binaryRecord(5, words(0, 0, 0)), BINARY_END])],
  ['a text longer than its record', xlsbOf([binaryRow(0), binaryRecord(6, words(0, 0, 2 ** 31)), BINARY_END])],
  ['a row past the last', xlsbOf([binaryRow(2 ** 20), binaryRecord(2, words(0, 0), rk(1)), BINARY_END])],
])('%s is damage', (_, file) => {
  expect(problemIn(file).cause).toMatch(/damaged/);
});

test('an xlsb sheet loses no cell between the pieces in which it is unpacked', () => {
  const rows = Array.from({ length: 1001 }, (_, at) => [at + 0.5, 'x'.repeat(at % 1000 ? 1 + (at % 90) : 32_000), at]);
  expect(cellsOf(workbook('a.xlsb', { x: rows }))).toEqual([rows]);
});

test('records are read without their container too', () => {
  const file = workbook('a.xls', { x: [['AIG', 50]] });
  expect(cellsOf({ name: 'a.xls', bytes: streamOf(file) })).toEqual([[['AIG', 50]]]);
});
