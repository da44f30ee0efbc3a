import { describe, expect, test } from 'vitest';
import { datasetOf, dateCell, figures, read, text, warnings, workbook } from './files';

const [A, B] = ['2020-01-13', '2020-01-14'];
const a = dateCell(A);

test('figures that could be serial dates stay figures beside real dates', () => {
  const dataset = datasetOf(text('market_caps.csv', `AIG,date,MET\n43843,${A},43850\n43844,${B},43851`));
  expect(figures(dataset, 'market_caps').AIG).toEqual({ [A]: 43843, [B]: 43844 });
});

test('an index among shares is known by its name', () => {
  const file = text('x.csv', `Name,ALLIANZ,EURO STOXX 50 - PRICE INDEX\nCode,D:ALV(P),DJES50I(PI)\n${A},200,3700`);
  expect(figures(datasetOf(file), 'indices')).toEqual({ DJES50I: { [A]: 3700 } });
});

describe('one firm, many fields', () => {
  test('the adjusted close is preferred, and the file names the firm', () => {
    const file = text(
      'yahoo-ALV.DE.csv',
      `Date,Open,Low,Close,Adj Close,Volume\n${A},9,8,10,5,1.2M\n${B},null,null,null,null,null`,
    );
    expect(figures(datasetOf(file), 'prices')).toEqual({ 'ALV.DE': { [A]: 5 } });
  });

  test('three header rows give field and ticker', () => {
    const file = text('x.csv', `Price,Close,Close,Low,Low\nTicker,AIG,LOW,AIG,LOW\nDate,,,,\n${A},10,20,9,19`);
    expect(figures(datasetOf(file), 'prices')).toEqual({ AIG: { [A]: 10 }, LOW: { [A]: 20 } });
  });

  test('each field goes to its table, and an undated first row is reported', () => {
    const file = workbook('book.xlsx', {
      COP: [
        [undefined, 'COP US Equity'],
        [],
        ['Dates', 'BS_TOT_ASSET', 'CUR_MKT_CAP', 'EBIT'],
        [undefined, 1, 2, 3],
        [a, 900, 80, 7],
      ],
    });
    const dataset = datasetOf(file);
    expect([figures(dataset, 'assets'), figures(dataset, 'market_caps')]).toEqual([
      { COP: { [A]: 900 } },
      { COP: { [A]: 80 } },
    ]);
    expect(dataset.currency).toBeUndefined();
    expect(warnings(file)).toMatch(/no date.*\n.*EBIT/);
  });

  test('a statement with its items in rows', () => {
    const items = ['Cash', 'Loans', 'Goodwill', 'Land', 'Tax', 'Bonds', 'Notes', 'Leases', 'Other'].map(
      (item) => `${item},1,2`,
    );
    const file = text(
      'AIG.csv',
      ['In thousands of USD', ',FY2019,FY2018', ...items, 'Total Assets,9000,8000', 'Total Liabilities,7000,6000'].join(
        '\n',
      ),
    );
    const dataset = datasetOf(file);
    expect(figures(dataset, 'liabilities')).toEqual({ AIG: { '2018-12-31': 6000, '2019-12-31': 7000 } });
    expect(dataset).toMatchObject({ scale: 1000, currency: 'USD' });
  });

  test('a mistyped field is left out until it is mapped', () => {
    const file = text('JNJ.csv', `Date,PX_LAST,PX_BIX,PX_ASK\n${A},62,61,63`);
    expect(read(file).tables[0].columns[2]).toMatchObject({ heading: 'PX_BIX', leftOut: expect.any(String) });
    expect(figures(datasetOf(file, { columns: [{ column: 'PX_BIX', table: 'bid' }] }), 'bid')).toEqual({
      JNJ: { [A]: 61 },
    });
  });

  test('a given role takes only its field', () => {
    const file = { ...text('DBK.csv', `Date,BS_TOT_LIAB2,CUR_MKT_CAP\n${A},900,80`), role: 'liabilities' as const };
    expect(Object.keys(datasetOf(file).tables)).toEqual(['liabilities']);
  });
});

describe('names that look like something else', () => {
  test.each([
    ['LOW', 'PB', 'AIG'],
    ['NA', 'SO', 'N'],
    ['BP', 'E', 'M'],
    ['__proto__', 'constructor', '<b>=1+1</b>'],
    ['T Rowe Price', 'Close Brothers', 'Fortis (old)'],
    ['14061', '16581', '2020'],
  ])('%s, %s and %s are firms', (...ids) => {
    const { firms, tables } = datasetOf(text('prices.csv', `date,${ids}\n${A},1,2,3\n${B},4,5,6`));
    expect(firms.map(({ id }) => id)).toEqual(ids);
    expect([...(tables.prices?.columns.get(ids[2]) ?? [])]).toEqual([3, 6]);
  });
});

describe("the MATLAB toolbox's layout", () => {
  const days = ['02', '03', '06', '07', '08', '09', '10', '13'].map((day) => dateCell(`2020-01-${day}`));
  const sheets = (shares: number[][]) => ({
    Shares: [['Date', 'MKT', 'AIG', 'LEH'], ...shares.map((row, at) => [days[at], ...row])],
    Volumes: [
      ['Date', 'AIG', 'LEH'],
      [days[0], 1, 2],
    ],
    CDS: [
      ['Date', 'RF', 'AIG', 'LEH'],
      [days[0], -0.001, 50, 700],
      [days[1], 0.002, 51, 0],
    ],
    Equity: [
      ['Date', 'AIG', 'LEH'],
      ['Q4 2019', -5, 9],
    ],
    Groups: [
      ['Name', 'Short Name', 'Count'],
      ['Insurance Companies', 'IC', 1],
      ['Investment Banks', 'IB', 1],
    ],
    Crises: [
      ['Date', 'Name'],
      [days[0], 'A bad day'],
    ],
  });

  test('with prices', () => {
    const dataset = datasetOf(
      workbook(
        'book.xlsx',
        sheets([
          [3000, 50, 4],
          [3010, 51, 0],
        ]),
      ),
    );
    expect(dataset.firms.map(({ id, sector }) => [id, sector])).toEqual([
      ['AIG', 'Insurance Companies'],
      ['LEH', 'Investment Banks'],
    ]);
    expect(figures(dataset, 'indices')).toEqual({ MKT: { '2020-01-02': 3000, '2020-01-03': 3010 } });
    expect(figures(dataset, 'rates').risk_free['2020-01-02']).toBe(-0.001);
    expect(figures(dataset, 'cds').LEH).toEqual({ '2020-01-02': 700 });
    expect(figures(dataset, 'equity').AIG).toEqual({ '2019-12-31': -5 });
    expect(dataset.events.map(({ name }) => name)).toEqual(['A bad day']);
  });

  test('with log returns', () => {
    const returns = days.map((_, at) => [at % 2 ? -0.01 : 0.02, at % 2 ? -0.03 : 0.01, at < 2 ? -0.5 : 0]);
    const dataset = datasetOf(workbook('book.xlsx', sheets(returns)));
    const index = figures(dataset, 'indices').MKT;
    expect(Math.log(index['2020-01-03'] / index['2020-01-02'])).toBeCloseTo(-0.01, 12);
    expect(figures(dataset, 'returns').LEH).toEqual({ '2020-01-02': -0.5, '2020-01-03': -0.5 });
    expect(dataset.tables.prices).toBeUndefined();
  });

  test('groups that do not add up are refused', () => {
    const book = {
      ...sheets([[3000, 50, 4]]),
      Groups: [
        ['Name', 'Count'],
        ['All', 3],
      ],
    };
    expect(read(workbook('book.xlsx', book)).problems[0].cause).toBe('The groups count 3 firms, but the data has 2.');
  });
});
