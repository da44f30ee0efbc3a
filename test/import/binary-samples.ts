import {
  BINARY_END,
  type Bytes,
  binaryRecord,
  binaryRow,
  binaryText,
  double,
  narrow,
  PART_END,
  partStart,
  record,
  rk,
  shorts,
  wide,
  words,
  xlsRun,
  xlsStream,
  xlsStyle,
} from './binary-files';

/* One of each record that holds a value, as Excel writes them. */

/** An integer, a negative one, one in hundredths, the top of a double, and that in hundredths. */
const PACKED = [rk(7), rk(-7), words((1234 << 2) | 3), words(0x3ff80000), words(0x3ff80001)];
export const UNPACKED = [7, -7, 12.34, 1.5, 0.015];

const cell = (type: number, row: number, column: number, style: number, ...parts: Bytes[]): Buffer =>
  record(type, shorts(row, column, style), ...parts);
/** The formula itself is the integer 1, whatever its cached result. */
const formula = (column: number, result: Bytes): Buffer =>
  cell(0x06, 1, column, 0, result, shorts(0, 0, 0, 3), [0x1e, 1, 0]);
const noNumber = (kind: number, value = 0): Buffer => shorts(kind, value, 0, 0xffff);

/** The first string turns to two bytes a letter midway; the second has formatting and phonetics that are split. */
const STRINGS = [
  record(0xfc, words(4, 4), shorts(8), [0], narrow('Zür ')),
  record(0x3c, [1], wide('Сбер'), shorts(3), [12], shorts(2), words(3), narrow('AIG'), words(0)),
  record(0x3c, words(0), [9, 9, 9]),
  record(0x3c, shorts(3), [1], wide('M')),
  record(0x3c, [0], narrow('ET'), shorts(0), [0]),
];

export const EVERY_XLS_RECORD = xlsStream(
  {
    prices: [
      xlsRun(0, 0, PACKED),
      formula(0, double(1 / 3)),
      formula(1, noNumber(0)),
      record(0x207, shorts(5), [0], narrow('Ae')),
      record(0x3c, [0], narrow('gon')),
      formula(2, noNumber(1, 1)),
      formula(3, noNumber(2, 7)),
      formula(4, noNumber(3)),
      cell(0x205, 1, 5, 0, [0, 0]),
      cell(0x205, 1, 6, 0, [0x2a, 1]),
      ...[0, 1, 2, 3].map((index) => cell(0xfd, 2, index, 0, words(index))),
      cell(0x27e, 4, 0, 1, rk(43_843)),
      cell(0x203, 4, 1, 2, double(43_844.75)),
      cell(0x203, 4, 2, 3, double(0.055)),
      cell(0x27e, 4, 3, 4, rk(43_845)),
      cell(0x201, 4, 9, 1),
      partStart(0x20),
      cell(0x203, 0, 0, 0, double(999)),
      PART_END,
      cell(0xd6, 3, 1, 0, shorts(3), [0], narrow('AXA'), shorts(0)),
    ],
  },
  {
    globals: [
      record(0x41e, shorts(164, 8), [0], narrow('d mmm yy')),
      ...[0, 14, 164, 10, 31].map(xlsStyle),
      ...STRINGS,
    ],
  },
);

const binaryCell = (type: number, column: number, ...parts: Bytes[]): Buffer =>
  binaryRecord(type, words(column, 0), ...parts);
const binaryFormula = (type: number, column: number, result: Bytes): Buffer =>
  binaryCell(type, column, result, shorts(0), words(3), [0x1e, 1, 0], words(0));

export const EVERY_XLSB_RECORD = [
  binaryRow(0),
  ...PACKED.map((packed, column) => binaryCell(2, column, packed)),
  binaryRow(1),
  binaryFormula(9, 0, double(1 / 3)),
  binaryFormula(8, 1, binaryText('Aegon')),
  binaryFormula(10, 2, [1]),
  binaryFormula(11, 3, [7]),
  binaryFormula(8, 4, binaryText('')),
  binaryCell(4, 5, [0]),
  binaryCell(3, 6, [0x2a]),
  binaryRow(3),
  binaryCell(62, 0, [1], binaryText('Zür Сбер'), words(1), shorts(0, 0)),
  binaryCell(1, 1),
  binaryRecord(12, words(0)),
  binaryRecord(16, words(0), double(2.5)),
  BINARY_END,
];
