import { describe, expect, test } from 'vitest';
import { datasetOf, figures, read, text, warnings, workbook } from './files';

const [A, B] = ['2020-01-13', '2020-01-14'];
const LEVELS = { ask: 110, bid: 90, mid: 101 };
type Side = keyof typeof LEVELS;
const upper = (side: string) => side[0].toUpperCase() + side.slice(1);
const wide = (name: string, level: number, heading = 'DBK') =>
  text(name, `date,${heading}\n${A},${level}\n${B},${level + 1}`);

describe.each<[string, (side: Side) => [string, string?]]>([
  ['a folder with a file per firm', (side) => [`study/cds_${side}/DBK.csv`, 'PX_LAST']],
  ['such files with a plain value', (side) => [`study/cds_${side}/DBK.csv`, 'value']],
  ['such files headed by the side', (side) => [`study/cds_${side}/DBK.csv`, upper(side)]],
  ['such files called prices', (side) => [`study/cds_${side}/DBK prices.csv`, 'Close']],
  ['a folder with one wide file', (side) => [`study/cds_${side}/data.csv`]],
  ['a folder with a file named after the side', (side) => [`study/cds_${side}/${side}.csv`]],
  ['files', (side) => [`CDS ${upper(side)}.csv`]],
  ['files with the words run together', (side) => [`CDS${upper(side)}.csv`]],
  ['files of spreads', (side) => [`${side}_spreads.csv`]],
  ['a folder for each side', (side) => [`${side}/cds.csv`]],
  ['a folder of spreads', (side) => [`study/cds/${side}.csv`]],
  ['folders in a folder of spreads', (side) => [`cds/${side}/DBK.csv`, 'Close']],
  ['a folder per firm', (side) => [`study/DBK/cds_${side}.csv`, 'value']],
  ['headings of shares', (side) => [`cds_${side}.csv`, `DBK US Equity ${upper(side)}`]],
])('quotes in %s', (_, place) => {
  const tablesOf = (...sides: Side[]) => {
    const dataset = datasetOf(sides.map((side) => wide(place(side)[0], LEVELS[side], place(side)[1])));
    return [Object.keys(dataset.tables), Object.values(figures(dataset, 'cds'))];
  };

  test('give the mid, in any order', () => {
    expect(tablesOf('ask', 'bid', 'mid')).toEqual([['cds'], [{ [A]: 101, [B]: 102 }]]);
    expect(tablesOf('mid', 'ask', 'bid')).toEqual([['cds'], [{ [A]: 101, [B]: 102 }]]);
  });

  test('give the mean of bid and ask where there is no mid', () => {
    expect(tablesOf('ask', 'bid')).toEqual([['cds'], [{ [A]: 100, [B]: 101 }]]);
  });
});

test.each([
  ['quotes.xlsx', 'CDS '],
  ['CDS.xlsx', ''],
])('the sheets of %s give the mid, without conflicts', (name, prefix) => {
  const sheets = Object.entries(LEVELS).map(([side, level]) => [
    prefix + upper(side),
    [
      ['date', 'DBK'],
      [A, level],
    ],
  ]);
  const { dataset, conflicts } = read(workbook(name, Object.fromEntries(sheets)));
  expect([dataset && figures(dataset, 'cds'), conflicts]).toEqual([{ DBK: { [A]: 101 } }, []]);
});

test('each firm gets the best that it has, and the report says so', () => {
  const files = [
    text('cds_ask.csv', `date,DBK,CBK\n${A},110,70`),
    text('cds_bid.csv', `date,DBK,CBK\n${A},90,50`),
    text('cds_mid.csv', `date,DBK,CBK\n${A},101,NA`),
  ];
  expect(figures(datasetOf(files), 'cds')).toEqual({ DBK: { [A]: 101 }, CBK: { [A]: 60 } });
  expect(warnings(files)).toMatch(/Read as ask spreads.*another table has the mid.*mean of bid and ask/s);
});

test('files that were given as spreads keep their sides', () => {
  const files = [wide('ask.csv', 110), wide('bid.csv', 90)].map((file) => ({ ...file, role: 'cds' as const }));
  expect(figures(datasetOf(files), 'cds').DBK[A]).toBe(100);
});

test("the quotes of shares stay so in a study's folder that is named after its spreads", () => {
  const files = ['bid', 'ask', 'prices', 'cds'].map((name) => wide(`cds/${name}.csv`, 50));
  expect(Object.keys(datasetOf(files).tables).sort()).toEqual(['ask', 'bid', 'cds', 'prices']);
});

describe('doubtful contracts', () => {
  test.each([
    ['cds.csv', 'DBK SUB', 5, false],
    ['cds.csv', 'DBK-Sub', 5, false],
    ['cds.csv', 'DBK (subordinated)', 5, false],
    ['cds.csv', 'DBK 10 year', 10, true],
    ['cds_sub.csv', 'DBK', 5, false],
    ['CDS10Y.csv', 'DBK', 10, true],
    ['cds/DBK_SUB.csv', 'value', 5, false],
    ['cds/DBK.csv', 'Sub', 5, false],
    ['DBK 3Y.csv', 'CDS spread', 3, true],
    ['cds_sub/DBK.csv', 'value', 5, false],
    ['1Y/cds_mid/DBK.csv', 'value', 1, true],
  ])('are seen in %s under %s', (name, heading, tenor, senior) => {
    expect(read(wide(name, 90, heading)).contracts).toEqual([{ firm: 'DBK', tenor, senior, mixed: false }]);
  });

  test.each([
    ['cds.csv', 'DBK'],
    ['sub sample/cds.csv', 'DBK'],
    ['10 years of data/cds.csv', 'DBK'],
    ['cds_sub/DBK senior.csv', 'value'],
  ])('are not seen in %s under %s', (name, heading) => {
    const { contracts, dataset } = read(wide(name, 90, heading));
    expect([contracts, dataset?.tables.cds?.columns.size]).toEqual([[], 1]);
  });

  test('count only as taken', () => {
    const files = [wide('cds.csv', 90), text('cds_sub.csv', `date,DBK,CBK\n${A},200,210`)];
    expect(read(files).contracts).toEqual([{ firm: 'CBK', tenor: 5, senior: false, mixed: false }]);
  });

  test('are mixed where a series joins two', () => {
    const files = [text('cds_3y.csv', `date,DBK\n${A},80`), text('cds_10y.csv', `date,DBK\n${B},120`)];
    expect(read(files).contracts).toEqual([{ firm: 'DBK', tenor: 10, senior: true, mixed: true }]);
  });

  test('can be brought in beside the senior contracts of other firms', () => {
    const file = text('cds.csv', `date,DBK,CBK SUB\n${A},90,210`);
    expect(read(file).contracts).toEqual([]);
    expect(read(file, { columns: [{ column: 'CBK SUB', table: 'cds' }] }).contracts).toEqual([
      { firm: 'CBK', tenor: 5, senior: false, mixed: false },
    ]);
  });
});
