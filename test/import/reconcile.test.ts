import { describe, expect, test } from 'vitest';
import { findChecks } from '../../src/checks/find-checks';
import { day, isoDay } from '../../src/dataset/calendar';
import { withoutValues } from '../../src/dataset/series-part';
import { suggestFirm } from '../../src/import/suggest-firm';
import { datasetOf, figures, problemIn, read, text, warnings } from './files';

const [A, B] = ['2020-01-13', '2020-01-14'];
const table = (name: string, ...ids: string[]) =>
  text(`${name}.csv`, `date,${ids}\n${A},${ids.map((_, at) => 50 + at)}`);

describe('firms', () => {
  test('spellings, legal forms and listings of one firm are matched, and said to be', () => {
    const files = [
      text('firms.csv', 'id,name\nALV.DE,Allianz SE\nGLE,Société Générale\nAIG,American International Group'),
      table('cds', 'ALLIANZ', 'SOCIETE GENERALE S.A.', 'American International Group Inc'),
      table('prices', 'ALV GY Equity', 'gle', 'AIG.N'),
    ];
    const dataset = datasetOf(files);
    expect(dataset.firms).toHaveLength(3);
    for (const name of ['cds', 'prices'] as const)
      expect(Object.keys(figures(dataset, name))).toEqual(['ALV.DE', 'GLE', 'AIG']);
    expect(warnings(files)).toMatch(/Matched by name: "ALLIANZ" as ALV.DE/);
  });

  test('namesakes stay apart and are shown, until the user joins them', () => {
    const files = [table('cds', 'Prudential plc', 'PRU.L'), table('prices', 'Prudential Inc', 'PRU')];
    expect(datasetOf(files).firms).toHaveLength(4);
    expect(read(files).matches.similar).toContainEqual({ name: 'PRU', id: 'PRU.L' });
    expect(warnings(files)).toMatch(/In no other table: Prudential plc/);
    expect(figures(datasetOf(files, { firms: [{ name: 'PRU', id: 'PRU.L' }] }), 'prices')['PRU.L']).toEqual({
      [A]: 51,
    });
  });

  test('a match can be undone', () => {
    const files = [table('cds', 'Aegon NV'), table('prices', 'AEGON')];
    expect(datasetOf(files).firms).toHaveLength(1);
    expect(datasetOf(files, { firms: [{ name: 'AEGON', id: 'AEGON' }] }).firms).toHaveLength(2);
  });

  test('two different columns of one name are not mixed', () => {
    expect(figures(datasetOf(table('cds', 'AIG', 'AIG')), 'cds')).toEqual({ AIG: { [A]: 50 }, 'AIG (2)': { [A]: 51 } });
  });

  test('the table of firms is read with all its columns', () => {
    const firms = text(
      'firms.csv',
      'ID;Name;Sector;G-SIFI;Exit;Parent;Parent from\nA;Alpha;Multi Line;ja;15.09.2008;B;01.02.2005\nB;;GSE;no;;;',
    );
    expect(datasetOf([firms, table('cds', 'A', 'B')]).firms).toEqual([
      {
        id: 'A',
        name: 'Alpha',
        sector: 'multi-line',
        gsifi: true,
        exit: day('2008-09-15'),
        parent: 'B',
        parentFrom: day('2005-02-01'),
      },
      { id: 'B', name: 'B', sector: 'GSE', gsifi: false },
    ]);
    expect(problemIn([text('firms.csv', 'id,sector\nA,bank\nA,life'), table('cds', 'A')]).place).toContain('line 3');
  });

  test('suggestions go by name or ticker, and not by likeness', () => {
    expect(suggestFirm('ALLIANZ SE')).toEqual({
      name: 'Allianz',
      sector: 'multi-line',
      region: 'Europe',
      country: 'DE',
      gsifi: true,
    });
    const countries = ['PRU', 'PRU LN Equity', 'Prudential plc', 'Prudential Inc', 'Allianz Life', '__proto__'].map(
      (name) => suggestFirm(name)?.country,
    );
    expect(countries).toEqual(['US', 'GB', 'GB', undefined, undefined, undefined]);
  });
});

describe('contracts', () => {
  const long = (...rows: string[]) =>
    text('markit.csv', ['date,ticker,tenor,tier,ccy,docclause,parspread', ...rows].join('\n'));

  test('senior five-year quotes are scaled, averaged over currencies, then over clauses', () => {
    const terms = [
      '5Y,SNRFOR,EUR,CR,100',
      '5Y,SNRFOR,USD,CR,110',
      '5Y,SNRFOR,EUR,MM14,50',
      '1Y,SNRFOR,EUR,CR,20',
      '5Y,SUBLT2,EUR,CR,300',
    ];
    const file = long(...terms.map((each) => `${A},ALV,${each}`), `${A},AXA,5Y,SUBLT2,EUR,CR,400`);
    expect(figures(datasetOf(file), 'cds')).toEqual({ ALV: { [A]: (105 + 50) / 2 } });
    expect(figures(datasetOf(file, { restructuring: { MM: 1.1 } }), 'cds').ALV[A]).toBe((105 + 55) / 2);
    expect(warnings(file)).toMatch(/no spreads, for AXA/);
  });

  test("a stale contract does not dilute a firm's live one", () => {
    const days = [0, 1, 2, 3].map((at) => isoDay(day(A) + at));
    const file = long(
      ...days.flatMap((date, at) => [`${date},ALV,5Y,SNRFOR,EUR,CR,${100 + at}`, `${date},ALV,5Y,SNRFOR,USD,CR,50`]),
    );
    expect(Object.values(figures(datasetOf(file, { staleDays: 3 }), 'cds').ALV)).toEqual([75, 101, 102, 103]);
  });

  test('a file of one-year contracts is read with a warning', () => {
    const file = text('ADIDAS.csv', `Date,ADSG1YEUAM=R (PAR_MID1)\n${A},15.5`);
    expect(Object.values(figures(datasetOf(file), 'cds'))).toEqual([{ [A]: 15.5 }]);
    expect(warnings(file)).toMatch(/1-year contracts/);
  });
});

describe('amounts', () => {
  const liabilities = text('liabilities.csv', `date,ALV,AIG\nCurrency,EUR,USD\n${A},800,500\n2020-06-30,810,510`);

  test('currencies are converted at the latest rate, and never at an old one', () => {
    const files = [liabilities, text('fx.csv', 'date,USD\n2020-01-09,0.7\n2020-01-10,0.9')];
    const dataset = datasetOf(files);
    expect(dataset.currency).toBe('EUR');
    expect(figures(dataset, 'liabilities').AIG).toEqual({ [A]: 450 });
    expect(warnings(files)).toMatch(/1 value in USD on dates without an exchange rate/);
  });

  test('a pair is turned the right way round', () => {
    const files = [liabilities, text('fx.csv', `date,EURUSD\n${A},1.25`)];
    expect(figures(datasetOf(files, { dataset: { currency: 'EUR' } }), 'liabilities').AIG[A]).toBe(400);
    expect(figures(datasetOf(files, { dataset: { currency: 'USD' } }), 'liabilities').ALV[A]).toBe(1000);
  });

  test('two currencies without a rate are refused', () => {
    expect(problemIn(liabilities).cause).toMatch(/no exchange rate for USD/);
  });

  test('scales are brought to one', () => {
    const files = [
      text('assets.csv', `Total assets in EUR bn\ndate,ALV\n${A},0.9`),
      text('x.csv', `Name,ALV - TOTAL LIABILITIES\nCode,ALV(WC03351)\n${A},800000`),
      text('market_caps.csv', `date,ALV\n${A},80000000000`),
    ];
    const dataset = datasetOf(files);
    expect((['assets', 'liabilities', 'market_caps'] as const).map((name) => figures(dataset, name).ALV[A])).toEqual([
      900, 800, 80_000,
    ]);
  });
});

describe('suspects', () => {
  const prices = (...columns: number[][]) => {
    const rows = columns[0].map((_, at) => [isoDay(day(A) + at), ...columns.map((values) => values[at])].join());
    return datasetOf(text('prices.csv', [`date,${columns.map((_, at) => `F${at}`)}`, ...rows].join('\n')));
  };
  const calm = Array.from({ length: 40 }, (_, at) => 100 + (at % 7));
  const changed = (change: (value: number, at: number) => number) => prices(calm.map(change));

  test.each([
    ['stale', changed((value, at) => (at >= 10 ? 99 : value)), 29],
    ['unit-break', changed((value, at) => (at >= 30 ? 400 * value : value)), 10],
    ['spike', changed((value, at) => (at === 20 ? value / 2 : value)), 1],
    ['copy', prices(calm, calm), 40],
  ])('%s values are flagged, and stay until they are excluded', (kind, dataset, count) => {
    const suspects = findChecks(dataset);
    expect(suspects.map((suspect) => suspect.code)).toEqual([kind]);
    const [exclusion] = suspects[0].parts;
    const known = (data: typeof dataset): number => Object.keys(figures(data, 'prices')[exclusion.column]).length;
    expect([known(withoutValues(dataset, [exclusion])), known(dataset)]).toEqual([40 - count, 40]);
  });

  test('a crash that lasts is no suspect', () => {
    expect(findChecks(changed((value, at) => (at >= 20 ? value / 7 : value)))).toEqual([]);
  });

  test('conflicting duplicates are flagged, and equal ones are not', () => {
    const { conflicts, dataset } = read(text('cds.csv', `date,AIG,MET\n${A},50,60\n${A},55,60\n${B},51,61`));
    expect(conflicts.map(({ exclusion }) => exclusion)).toEqual([
      { table: 'cds', column: 'AIG', from: day(A), to: day(A), days: [day(A)] },
    ]);
    expect(dataset && figures(dataset, 'cds').AIG).toEqual({ [A]: 55, [B]: 51 });
  });
});
