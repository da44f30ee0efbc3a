import { expect, test } from 'vitest';
import { choicesFrom } from '../../src/cli/input-flags';
import { datasetOf, figures, problemIn, read, text, warnings, workbook } from './files';

const [A, B, C] = ['2020-01-13', '2020-01-14', '2020-01-15'];
const dates = (name = 'dates.csv') => text(name, `${A}\n${B}\n${C}`);
const spreads = (name = 'cds.csv') => text(name, 'ALD,BIR\n90,60\nNaN,NaN\n92,62');
const SPREADS = { ALD: { [A]: 90, [C]: 92 }, BIR: { [A]: 60, [C]: 62 } };
const flag = (...texts: string[]) => choicesFrom({ 'dates-from': texts });

test.each([
  ['bare', `${A}\n${B}\n${C}`],
  ['headed', `Date\n${A}\n${B}\n${C}`],
  ['named months', '13-Jan-2020\n14-Jan-2020\n15-Jan-2020'],
  ['with times', '13-Jan-2020 00:00:00\n14-Jan-2020 00:00:00\n15-Jan-2020 00:00:00'],
  ['compact', '20200113\n20200114\n20200115'],
  ['serial', 'Var1\n43843\n43844\n43845'],
  ["MATLAB's day numbers", '737803\n737804\n737805'],
  ['numbered', `,x\n1,${A}\n2,${B}\n3,${C}`],
  ['with weekdays', `Date,Day\n${A},Mon\n${B},Tue\n${C},Wed`],
  ['in one row', `${A},${B},${C}`],
])('dates beside a table are assumed: %s', (_, content) => {
  const files = [spreads(), text('dates.csv', content)];
  expect(figures(datasetOf(files), 'cds')).toEqual(SPREADS);
  expect(warnings(files)).toMatch(/those of dates\.csv were taken, row by row/);
});

test.each([
  ['a title and a footer', 'Spreads in bp\n\nALD,BIR\n90,60\nNaN,NaN\n92,62\n\nSource: own'],
  ['an empty row for a missing day', 'ALD,BIR\n90,60\n,\n92,62'],
  ['empty lines as spacing', 'ALD;BIR\n\n90,0;60\n\nNA;NA\n\n92;62'],
])('the figures may have %s', (_, content) => {
  expect(figures(datasetOf([text('cds.csv', content), dates()]), 'cds')).toEqual(SPREADS);
});

test('columns without headings are the listed firms in their order, or are named after their place', () => {
  const bare = [text('cds.csv', 'Our spreads\n\n90,NaN,60,\nNaN,NaN,NaN,\n92,NaN,62,'), dates()];
  const listed = [...bare, text('firms.csv', 'id\nALD\nCED\nBIR')];
  expect(figures(datasetOf(listed), 'cds')).toEqual(SPREADS);
  expect(warnings(listed)).toMatch(/listed firms in their order: ALD, CED, BIR/);
  expect(figures(datasetOf(bare), 'cds')).toEqual({ 'column 1': SPREADS.ALD, 'column 3': SPREADS.BIR });
});

test('files of one firm take the nearest dates in the folders above them', () => {
  const files = [
    text('s/cds_mid/ALD.csv', 'Var1\n90\nNaN\n92'),
    text('s/cds_mid/BIR.csv', '60\nNaN\n62'),
    dates('s/dates.csv'),
    text('s/accounts/dates.csv', '2019-06-30\n2019-09-30\n2019-12-31'),
    text('s/accounts/assets.csv', 'ALD\n5\n6\n7'),
  ];
  const dataset = datasetOf(files);
  expect([figures(dataset, 'cds'), figures(dataset, 'assets').ALD['2019-12-31']]).toEqual([SPREADS, 7]);
});

test('a sheet takes the dates of another', () => {
  const book = workbook('x.xlsx', { Dates: [[A], [B]], CDS: [['ALD'], [90], [91]] });
  expect(figures(datasetOf(book), 'cds')).toEqual({ ALD: { [A]: 90, [B]: 91 } });
});

test.each([
  flag('prices.csv'),
  flag('cds.csv=prices.csv'),
  flag('home/s/cds.csv=s\\prices.csv'),
  flag('s=prices.csv'),
  { tables: [{ id: 's/cds.csv', datesFrom: 's/prices.csv' }] },
])('dates come from a table of figures on request: %j', (choices) => {
  const files = [spreads('s/cds.csv'), text('s/prices.csv', `date,ALD\n${A},1\n${B},2\n${C},3`)];
  expect(problemIn(files).remedy).toMatch(/--dates-from/);
  expect(figures(datasetOf(files, choices), 'cds')).toEqual(SPREADS);
});

test('counts that differ are refused once, with both', () => {
  const files = [text('dates.csv', `${A}\n${B}`), spreads()];
  expect(read(files).problems).toMatchObject([
    { place: 'cds.csv', cause: expect.stringMatching(/3 rows of figures\. dates\.csv has 2 dates/) },
  ]);
  expect(read(files, flag('dates.csv')).problems).toMatchObject([
    { place: 'cds.csv', cause: 'It has 3 rows of figures, but dates.csv has 2 dates.' },
  ]);
});

test('two files of dates that both fit leave the choice to the user', () => {
  const files = [spreads(), text('a.csv', '2019-06-30\n2019-09-30\n2019-12-31'), dates('b.csv')];
  expect(problemIn(files).cause).toMatch(/a\.csv has 3 dates and b\.csv has 3 dates/);
  expect(figures(datasetOf(files, flag('b.csv')), 'cds')).toEqual(SPREADS);
});

test('a doubt or a fault in the dates is raised once, at their own place', () => {
  const doubtful = [spreads(), spreads('prices.csv'), text('dates.csv', '01/02/2020\n02/02/2020\n03/02/2020')];
  expect(read(doubtful).problems).toMatchObject([
    { place: 'dates.csv, line 1, column 1', question: { choice: 'dates' } },
  ]);
  const answered = datasetOf(doubtful, { tables: [{ id: 'dates.csv', dates: 'dmy' }] });
  expect(figures(answered, 'cds').ALD).toEqual({ '2020-02-01': 90, '2020-02-03': 92 });
  expect(read([spreads(), text('dates.csv', `${A}\n${B}\n2020-01-35`)]).problems).toMatchObject([
    { place: 'dates.csv, line 3, column 1', cause: '"2020-01-35" is not a date.' },
  ]);
});

test.each([
  [flag('days.csv'), /No input is called "days\.csv"/],
  [{ tables: [{ id: 'cds.csv', datesFrom: 'gone.csv' }] }, /"gone\.csv", which is not among the files/],
  [flag('cds.csv=firms.csv'), /has no column of dates/],
])('a lender that is absent or has no dates is refused: %j', (choices, cause) => {
  expect(problemIn([spreads(), dates(), text('firms.csv', 'id\nALD')], choices).cause).toMatch(cause);
});

test('amounts that could pass for serial dates are figures where the dates lie beside them', () => {
  const files = [text('assets.csv', 'ALD,BIR\n41000,900\n42500,910\n43100,920'), dates()];
  expect(figures(datasetOf(files), 'assets').ALD).toEqual({ [A]: 41_000, [B]: 42_500, [C]: 43_100 });
});

test('serial dates without a heading stay dates beside a file of the same dates', () => {
  const files = [text('cds.csv', ',ALD\n43843,90\n43844,\n43845,92'), dates()];
  expect(figures(datasetOf(files), 'cds')).toEqual({ ALD: SPREADS.ALD });
});

test('dates for all undated tables need not fit a table of notes', () => {
  const files = [spreads('s/cds.csv'), dates('s/dates.csv'), text('s/notes.csv', 'a,b\n1,2')];
  expect(warnings(files, flag('dates.csv'))).toMatch(
    /Left out\. It has 1 row of figures, but s\/dates\.csv has 3 dates/,
  );
});
