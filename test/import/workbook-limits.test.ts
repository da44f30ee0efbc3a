import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { decodeFiles, type InputFile } from '../../src/import';
import { withParts } from './binary-files';
import { datasetOf, problemIn, type Rows, workbook } from './files';

const MB = 2 ** 20;
const SMALL: Rows = [
  ['date', 'A'],
  ['2020-01-13', 50],
];
const count = (length: number): number[] => Array.from({ length }, (_, at) => at);
const label = (text: string): string => `<c t="str"><v>${text}</v></c>`;
const figure = (value: number): string => `<c><v>${value}</v></c>`;
const row = (cells: string): string => `<row>${cells}</row>`;
const serialOf = (at: number): string => figure(25_000 + at);

/** The first sheet holds the rows, and then `padding` MB of blanks; the second is small and sound. */
function xlsx(rows: string[], { padding = 0, end = '</sheetData></worksheet>' } = {}): InputFile {
  const xml = `<worksheet><sheetData>${rows.join('')}${' '.repeat(padding * MB)}${end}`;
  return withParts(workbook('a.xlsx', { prices: SMALL, cds: SMALL }), { 'xl/worksheets/sheet1.xml': Buffer.from(xml) });
}

const wide = (firms: number, dates: number): string[] => [
  row(
    label('date') +
      count(firms)
        .map((at) => label(`F${at}`))
        .join(''),
  ),
  ...count(dates).map((at) => row(serialOf(at) + figure(50).repeat(firms))),
];
const transposed = (firms: number, dates: number): string[] => [
  row(label('name') + count(dates).map(serialOf).join('')),
  ...count(firms).map((at) => row(label(`F${at}`) + figure(50).repeat(dates))),
];

// These sheets break off, so a reader that reached their end would call them damaged.
test.each([
  ['columns of firms', () => wide(5001, 25), 25, /5,000 firms/],
  ['rows of firms', () => transposed(5100, 40), 6, /5,000 firms/],
  ['dates', () => wide(10, 20_100), 6, /20,000 dates/],
])('a sheet with too many %s is refused before its end is read', (_, rows, padding, cause) => {
  const [{ problem }] = decodeFiles([xlsx(rows(), { padding, end: '' })]);
  expect(problem).toMatchObject({ place: 'a.xlsx, sheet prices', cause: expect.stringMatching(cause) });
});

test('a sheet at the limits is read, and so is a long table with more rows', () => {
  const padding = 25;
  expect(datasetOf({ ...xlsx(wide(5000, 25), { padding }), sheet: 'prices' }).firms).toHaveLength(5000);
  expect(datasetOf(xlsx(wide(1, 20_000), { padding })).tables.prices?.dates).toHaveLength(20_000);
  const long = count(21_000).map((at) => row(serialOf(at % 700) + label(`F${Math.floor(at / 700)}`) + figure(50)));
  const { prices } = datasetOf(xlsx([row(['date', 'id', 'value'].map(label).join('')), ...long], { padding })).tables;
  expect([prices?.dates.length, prices?.columns.size]).toEqual([700, 30]);
});

test('a sheet past the limit does not stop another from being named and read', () => {
  expect(datasetOf({ ...xlsx(wide(5001, 25), { padding: 25 }), sheet: 'cds' }).firms).toHaveLength(1);
});

test('a changed figure in a streamed sheet is noticed, although the checksum comes long after it', () => {
  const bytes = Buffer.from(xlsx(wide(2, 5), { end: `</sheetData>${' '.repeat(3 * MB)}</worksheet>` }).bytes);
  bytes.write('9', bytes.indexOf('<c><v>50') + 6);
  expect(problemIn({ name: 'a.xlsx', bytes }).cause).toMatch(/damaged/);
});

test('a part that is held whole is refused past 200 MB, by its declared size', () => {
  const bytes = Buffer.from(workbook('a.xlsb', { cds: SMALL }, { sharedStrings: true }).bytes);
  bytes.writeUInt32LE(200 * MB + 1, bytes.lastIndexOf('xl/sharedStrings.bin') - 22);
  expect(problemIn({ name: 'a.xlsb', bytes }).cause).toMatch(/200 MB unpacked/);
});

test('an ods sheet with too many dates is refused before its end is read', () => {
  const cell = (value: number): string => `<table:table-cell office:value-type="float" office:value="${value}"/>`;
  const rows = count(20_100).map((at) => `<table:table-row>${cell(25_000 + at)}${cell(50)}</table:table-row>`);
  const content = Buffer.from(`<table:table table:name="cds">${rows.join('')}${' '.repeat(6 * MB)}`);
  const [{ problem }] = decodeFiles([{ name: 'a.ods', bytes: zipSync({ 'content.xml': content }, { level: 0 }) }]);
  expect(problem).toMatchObject({ place: 'a.ods, sheet cds', cause: expect.stringMatching(/20,000 dates/) });
});
