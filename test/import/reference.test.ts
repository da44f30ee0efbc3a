import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { findChecks } from '../../src/checks/find-checks';
import { day } from '../../src/dataset/calendar';
import type { TableName } from '../../src/dataset/dataset';
import { suggestFirm } from '../../src/import/suggest-firm';
import { hasReference, referencePath } from '../reference';
import { datasetOf, figures, read, warnings } from './files';

const file = (name: string) => ({ name, bytes: readFileSync(referencePath('data', name)) });
const folder = (name: string) => readdirSync(referencePath('data', name)).map((each) => file(`${name}/${each}`));
const vendor = (name: string) => ({ ...file(`vendor-files/${name}`), name });

const VALUES: [file: string, table: TableName, id: string, date: string, value: number][] = [
  ['datastream-cds.xlsx', 'cds', 'FEDERAL REP GERMANY', '2011-11-25', 72.34999],
  ['datastream-cds-with-errors.xlsx', 'cds', 'KINGDOM OF SPAIN', '2018-11-16', 46.92999],
  ['datastream-market-caps-transposed.xlsx', 'market_caps', 'DE0007236101', '1999-12-31', 41578.93],
  ['bloomberg-cds.csv', 'cds', 'JPM', '2019-01-02', 70.217],
  ['bloomberg-side-by-side.xlsx', 'indices', 'SPX', '2000-01-03', 1455.22],
  ['bloomberg-side-by-side.xlsx', 'prices', 'SH', '2006-06-21', 553.52],
  ['bloomberg-balance-sheets-sheet-per-firm.xlsx', 'market_caps', 'MMM', '2008-01-31', 56484.2759],
  ['bloomberg-italian-locale-DBK.csv', 'liabilities', 'DBK', '2012-08-30', 2184816],
  ['bloomberg-italian-locale-DBK.csv', 'market_caps', 'DBK', '2012-08-30', 26151.6],
  ['lseg-cds-sheet-per-firm.xlsx', 'cds', 'ADIDAS AG', '2025-12-31', 15.689],
  ['cds-bid-ask-mid-AEGON.csv', 'cds', 'AEGON', '2014-12-31', 71.092],
  ['yahoo-ALV.DE.csv', 'prices', 'ALV.DE', '2008-10-10', 38.131035],
  ['yfinance-three-row-header.csv', 'prices', 'AIG', '2024-11-05', 73.790459],
  ['yfinance-time-zones-AIG.csv', 'prices', 'AIG', '2010-01-04', 19.1891],
  ['investing-STOXX600.csv', 'indices', 'STOXX600', '2021-12-31', 487.8],
  ['compustat-long.csv', 'liabilities', 'AMH', '2013-12-31', 573.485],
  ['crsp-long.csv', 'returns', '14061', '2013-08-02', Math.log(1.014744)],
  ['fred-DGS3MO.csv', 'rates', 'risk_free', '2008-10-10', 0.0025],
  ['ecb-short-term-rate.csv', 'rates', 'risk_free', '2019-10-01', -0.00549],
];

describe.skipIf(!hasReference)("vendors' own exports", () => {
  test.each(VALUES)('%s gives %s of %s on %s', (name, table, id, date, value) => {
    expect(figures(datasetOf(vendor(name)), table)[id][date]).toBeCloseTo(value, 6);
  });

  test('Datastream gives 25 series, and NA is missing', () => {
    const spreads = figures(datasetOf(vendor('datastream-cds.xlsx')), 'cds');
    expect(Object.keys(spreads)).toHaveLength(25);
    expect(spreads.HUNGARY['2006-11-16']).toBeUndefined();
  });

  test('columns of errors and text are left out and listed', () => {
    const { tables, findings } = read(vendor('datastream-cds-with-errors.xlsx'));
    const { columns } = tables[1];
    expect([columns.filter(({ firm }) => firm).length, columns.filter(({ leftOut }) => leftOut).length]).toEqual([
      4, 20,
    ]);
    expect(JSON.stringify(findings)).toMatch(/RESTRUCTURING TYPE.*#ERROR/);
  });

  test('two firms called SIEMENS stay apart, and the day of a bare year can be changed', () => {
    const caps = vendor('datastream-market-caps-transposed.xlsx');
    expect(warnings(caps)).toMatch(/bare year/);
    const dataset = datasetOf(caps, { yearDay: '02-07' });
    expect(dataset.firms.filter(({ name }) => name === 'SIEMENS').map(({ id }) => id)).toEqual([
      'DE0007236101',
      'INE003A01024',
    ]);
    expect(dataset.tables.market_caps?.dates[0]).toBe(day('1999-02-07'));
    expect(figures(dataset, 'market_caps').LK0092N00003).toEqual({});
  });

  test('a mistyped field, mapped by hand, shows 183 crossed quotes', () => {
    const dataset = datasetOf(vendor('bloomberg-bid-ask-JNJ.xlsx'), { columns: [{ column: 'PX_BIX', table: 'bid' }] });
    expect(findChecks(dataset).find(({ code }) => code === 'crossed')?.parts[0].days).toHaveLength(183);
  });

  test('a sheet called COP names no currency', () => {
    const { firms, currency } = datasetOf(vendor('bloomberg-balance-sheets-sheet-per-firm.xlsx'));
    expect([firms.length, currency]).toEqual([42, undefined]);
  });

  test('one-year contracts get a warning', () => {
    const lseg = vendor('lseg-cds-sheet-per-firm.xlsx');
    expect(datasetOf(lseg).firms).toHaveLength(22);
    expect(warnings(lseg)).toMatch(/1-year contracts/);
  });

  test('CRSP is keyed on PERMNO, and a reused ticker is not matched with Compustat', () => {
    const { matches } = read([vendor('compustat-long.csv'), vendor('crsp-long.csv')]);
    expect(matches.firms.find(({ id }) => id === 'WELL')?.names).toContain('65947');
    expect(matches.firms.filter(({ names }) => names.includes('PLD')).map(({ id }) => id)).toEqual([
      'PLD',
      '80406',
      '85592',
    ]);
  });
});

describe.skipIf(!hasReference)('public datasets', () => {
  test('the US workbook and folder hold the same figures and events', () => {
    const [book, own] = [datasetOf(file('us-financials.xlsx')), datasetOf(folder('us-financials'))];
    expect(book.events).toEqual(own.events);
    expect(Object.keys(book.tables)).toEqual(Object.keys(own.tables));
    for (const name of ['cds', 'prices', 'market_caps', 'assets', 'indices', 'rates'] as const)
      expect(book.tables[name], name).toEqual(own.tables[name]);
    expect(figures(book, 'state_variables').VIX).toEqual(figures(own, 'state_variables').VIX);
    expect(figures(book, 'equity').FNMA).toEqual(figures(own, 'equity').FNMA);
    expect(book.firms.filter(({ sector }) => sector === 'Insurance Companies').map(({ id }) => id)).toEqual([
      'AIG',
      'ALL',
      'BRK',
      'MET',
      'PRU',
    ]);
  });

  test('a halving that reverses is flagged, and a real crash is not', () => {
    const jumps = findChecks(datasetOf(folder('europe-prices'))).filter(({ code }) => code !== 'stale');
    expect(jumps.map(({ firm, from }) => [firm, from])).toEqual([['STAN.L', day('2009-08-04')]]);
  });

  test('every firm of the published directory is suggested as published', () => {
    const rows = readFileSync(referencePath('data/firm-directory.csv'), 'utf8').trim().split(/\r?\n/).slice(1);
    expect(rows).toHaveLength(183);
    for (const [name, sector, region, , gsifi] of rows.map((row) => row.split(',')))
      expect(suggestFirm(name)).toMatchObject({ name, sector, region, gsifi: gsifi === 'yes' });
  });
});
