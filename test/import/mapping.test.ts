import { describe, expect, test } from 'vitest';
import { choicesFrom } from '../../src/cli/input-flags';
import { importChoicesSchema } from '../../src/import/choices';
import { withColumnChoice } from '../../src/project/corrections';
import { datasetOf, figures, problemIn, read, text, warnings, workbook } from './files';

const [A, B] = ['2020-01-13', '2020-01-14'];
const flags = (...column: string[]) => importChoicesSchema.parse(choicesFrom({ column }));

describe('a long table', () => {
  const panel = text(
    'cds.csv',
    `Date,Stichtag,Name,Nr,Sitz,Spread,Tier 1
     2021-05-20,${A},Meier,11,Germany,90,12.5
     2021-05-20,${A},Meier,12,Italy,60,11
     2021-05-20,${B},Meier,11,Germany,91,12.6
     2021-05-20,${B},Meier,12,Italy,61,11.1`,
  );
  const keys = ['Stichtag=date', 'Nr=firm'];

  test('is read by the date and firm that the user names', () => {
    const dataset = datasetOf(panel, flags(...keys, 'Sitz=firms.country'));
    expect(figures(dataset, 'cds')).toEqual({ 11: { [A]: 90, [B]: 91 }, 12: { [A]: 60, [B]: 61 } });
    expect(dataset.firms).toEqual([
      { id: '11', name: '11', country: 'DE' },
      { id: '12', name: '12', country: 'IT' },
    ]);
  });

  test('lists every column in its order', () => {
    const { columns } = read(panel, flags(...keys)).tables[0];
    expect(columns.map(({ heading, table }) => `${heading}: ${table ?? 'out'}`).join(', ')).toBe(
      'Date: out, Stichtag: date, Name: out, Nr: firm, Sitz: out, Spread: cds, Tier 1: out',
    );
  });

  test('gives a characteristic', () => {
    const { characteristics } = datasetOf(panel, flags(...keys, 'Tier 1=characteristics'));
    expect([...(characteristics?.columns ?? [])]).toEqual([['Tier 1', Float64Array.of(12.5, 11, 12.6, 11.1)]]);
  });

  test('is refused where the chosen column has no dates', () => {
    expect(problemIn(panel, flags('Sitz=date'))).toMatchObject({
      place: 'cds.csv, line 1, column 5',
      cause: 'This column was to give the dates, but it holds none.',
    });
  });
});

test('a column for each firm gives a characteristic that is named after the table', () => {
  const file = text('leverage.csv', `date,ALD,BIR\n${A},20,25`);
  const { characteristics } = datasetOf(file, flags('ALD=characteristics', 'BIR=characteristics'));
  expect([characteristics?.ids, [...(characteristics?.columns.keys() ?? [])]]).toEqual([['ALD', 'BIR'], ['leverage']]);
});

test.each([
  ['a field that gave way', `Date,Adj Close,Close\n${A},9,10`, 'Close', 10],
  ['a field that nothing uses', `Date,Open\n${A},8`, 'Open', 8],
  ['a column with more remarks than figures', `Date,Close\n${A},7\n${B},halted\n2020-01-15,halted`, 'Close', 7],
])('%s can be brought in', (_, content, heading, value) => {
  expect(figures(datasetOf(text('ALD.csv', content), flags(`${heading}=prices`)), 'prices')).toEqual({
    ALD: { [A]: value },
  });
});

describe('a table that failed lists its columns, and can be rescued', () => {
  test.each([
    ['of unknown role', 'x.csv', `date,ALD,P,Q\n${A},90,1,2`, 'ALD=cds'],
    ['with a mistyped number', 'cds.csv', `date,ALD,P,Q\n${A},90,1O0,5\n${B},,100,6`, 'P=skip'],
    [
      'with bad dates in its first column',
      'cds.csv',
      `date,ALD,P,Q\n2020-01-45,90,50,${A}\n${A},,51,${B}\n${B},,52,2020-01-15`,
      'Q=date',
    ],
  ])('%s', (_, name, content, mapping) => {
    const { problems, tables } = read(text(name, content));
    expect([problems.length, tables[0].columns.map(({ heading }) => heading)]).toEqual([1, ['date', 'ALD', 'P', 'Q']]);
    expect(figures(datasetOf(text(name, content), flags(mapping)), 'cds').ALD).toEqual({ [A]: 90 });
  });
});

test('the preview has the first values as written, and in the units and scale of the dataset', () => {
  const { tables } = read(
    [
      text('cds.csv', 'Datum;ALD (%)\n13.01.2020;NA\n14.01.2020;0,95'),
      text('assets.csv', `Assets in EUR bn\ndate,ALD\n${A},1.5`),
    ],
    { dataset: { scale: 1e6 } },
  );
  expect(tables.flatMap(({ columns }) => columns.map(({ samples }) => samples?.[0]))).toEqual([
    { written: '13.01.2020', read: A },
    { written: '0,95', read: 95 },
    { written: A, read: A },
    { written: '1.5', read: 1500 },
  ]);
});

describe('--column aimed at a file', () => {
  const rows = [
    ['date', 'ALD', 'D:BIR'],
    [A, 90, 60],
  ];
  const files = [text('s/cds.csv', rows.join('\n')), workbook('s/more/b.xlsx', { prices: rows, assets: rows })];
  const widths = (flag: string) =>
    Object.values(datasetOf(files, flags(flag)).tables).map(({ columns }) => columns.size);

  test.each([
    ['D:BIR=skip', [1, 1, 1]],
    ['cds.csv:D:BIR=skip', [1, 2, 2]],
    ['C:\\data\\s\\cds.csv:ALD=skip', [1, 2, 2]],
    ['b.xlsx:ALD=skip', [2, 1, 1]],
    ['more/:ALD=skip', [2, 1, 1]],
    ['b.xlsx#assets:ALD=skip', [2, 2, 1]],
  ])('%s', (flag, expected) => expect(widths(flag)).toEqual(expected));

  test('a wrong file or heading is named', () => {
    expect(problemIn(files, flags('cdz.csv:ALD=skip')).cause).toBe('No input is called "cdz.csv".');
    expect(problemIn(files, flags('cds.csv:ALT=skip')).remedy).toBe('Name one of "date", "ALD", "D:BIR".');
    expect(warnings(files, flags('ALT=skip'))).toMatch(/No column is headed "ALT"/);
  });
});

test('a second choice of the date column takes the place of the first', () => {
  const first = withColumnChoice({}, 'x.csv', { column: 'P', table: 'date' });
  expect(withColumnChoice(first, 'x.csv', { column: 'Q', table: 'date' })).toEqual({
    tables: [{ id: 'x.csv', columns: [{ column: 'Q', table: 'date' }] }],
  });
});
