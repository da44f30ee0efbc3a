import { describe, expect, test } from 'vitest';
import { day } from '../../src/dataset/calendar';
import { countryCode } from '../../src/import/vocabulary/countries';
import { datasetOf, figures, problemIn, read, text, warnings } from './files';

const A = '2020-01-13';
const spreads = text('cds.csv', `date,ALD,BIR\n${A},90,60`);
const ROWS = 'ALD,Alder Bank,5299000ALDER00000001,Germany\nBIR,Birch Bank,5299000BIRCH00000002,The Netherlands';
const list = (name: string, headings = 'Short Code,Bank Name,LEI,Country') => text(name, `${headings}\n${ROWS}`);
const idsOf = (...files: ReturnType<typeof text>[]) => datasetOf(files).firms.map(({ id }) => id);

test.each(['sample.csv', 'firms.csv', 'cds banks.csv', 'index.csv', 'groups.csv'])('%s is a list of firms', (name) => {
  expect(datasetOf([list(name), spreads]).firms).toEqual([
    { id: 'ALD', name: 'Alder Bank', country: 'DE', sector: 'bank' },
    { id: 'BIR', name: 'Birch Bank', country: 'NL', sector: 'bank' },
  ]);
});

test.each([
  'Bank code,Institution name,LEI code,Country of incorporation',
  'abbreviation,legal_name,BIC,HQ country',
  'Bloomberg Ticker,Name of the bank,Remark,Country Code',
  'Kürzel,Institut,LEI,Land',
])('the headings %s are understood', (headings) => {
  expect(datasetOf([list('x.csv', headings), spreads]).firms).toMatchObject([
    { id: 'ALD', name: 'Alder Bank', country: 'DE' },
    { id: 'BIR' },
  ]);
});

test('a list needs no country, and may have figures and dates of its own', () => {
  const rich =
    'No.,Code,Bank,Total assets,Country,IPO date\n1,ALD,Alder,1500,DEU,1990-01-15\n2,BIR,Birch,900,GBR,1995-03-20';
  expect(datasetOf([text('x.csv', rich), spreads]).firms.map(({ country }) => country)).toEqual(['DE', 'GB']);
  expect(datasetOf([text('x.csv', 'Code,Name\nALD,Alder\nBIR,Birch'), spreads]).firms[1].name).toBe('Birch');
});

test('figures of one date, with codes and names, are no list', () => {
  const file = text('cds.csv', `date,Code,Name,Country,spread\n${A},ALD,Alder,Germany,90\n${A},BIR,Birch,Italy,60`);
  expect(figures(datasetOf(file), 'cds')).toEqual({ ALD: { [A]: 90 }, BIR: { [A]: 60 } });
});

test('the id is the code that the other tables use, and the other codes are recognised too', () => {
  const file = text('x.csv', 'ISIN,Short Code,Name\nDE0001,ALD,Alder\nNL0002,BIR,Birch');
  const dataset = datasetOf([file, spreads, text('prices.csv', `date,NL0002\n${A},12`)]);
  expect([dataset.firms.map(({ id }) => id), figures(dataset, 'prices')]).toEqual([
    ['ALD', 'BIR'],
    { BIR: { [A]: 12 } },
  ]);
});

test('the sector that a heading suggests is reported, and gives way to a stated one', () => {
  expect(read([list('x.csv'), spreads]).findings).toContainEqual({
    kind: 'assumed',
    place: 'x.csv',
    message: 'It gives no sector, so its firms were taken to be banks, going by "Bank Name".',
  });
  const stated = text('firms.csv', 'id,sector\nBIR,life');
  expect(datasetOf([stated, list('x.csv'), spreads]).firms.map(({ sector }) => sector)).toEqual(['life', 'bank']);
});

describe('countries', () => {
  test.each([
    ['Germany', 'DE'],
    ['UNITED KINGDOM', 'GB'],
    ['the Netherlands', 'NL'],
    ['Österreich', 'AT'],
    ['Espagne', 'ES'],
    ['United States of America', 'US'],
    ['U.S.', 'US'],
    ['Czech Republic', 'CZ'],
    ['Bosnia and Herzegovina', 'BA'],
    ['UK', 'GB'],
    ['fr', 'FR'],
    ['AUT', 'AT'],
    ['AUS', 'AU'],
    ['SWE', 'SE'],
    ['Atlantis', undefined],
  ])('%s is %s', (name, code) => expect(countryCode(name)).toBe(code));

  test('GDP and indices that are headed by their names follow, and an unknown one stays', () => {
    const files = [
      text('firms.csv', 'id,country\nALD,Germany\nBIR,Atlantis'),
      spreads,
      text('gdp.csv', `date,Germany,Atlantis\n${A},3000,1`),
      text('indices.csv', `date,world,Germany\n${A},100,200`),
    ];
    const dataset = datasetOf(files);
    expect([Object.keys(figures(dataset, 'gdp')), Object.keys(figures(dataset, 'indices'))]).toEqual([
      ['DE', 'Atlantis'],
      ['world', 'DE'],
    ]);
    expect(warnings(files)).toMatch(/Germany as DE.*not known as countries.*"Atlantis"/s);
  });
});

describe('mapping', () => {
  const odd = text(
    'x.csv',
    'K,T,S,R,L,W,G,X,M,V,B\nALD,Alder,life,Europe,Italy,EUR,ja,2021-03-15,BIR,2019-01-15,2020-06-15\nBIR,Birch',
  );
  const fields = 'id name sector region country currency gsifi exit parent parent_from parent_to'.split(' ');
  const columns = [...'KTSRLWGXMVB'].map((column, at) => ({ column, table: `firms.${fields[at]}` as 'firms.id' }));

  test.each([{ columns }, { tables: [{ id: 'x.csv', columns }] }])('any column gives any field', (choices) => {
    expect(datasetOf([odd, spreads], choices).firms[0]).toEqual({
      id: 'ALD',
      name: 'Alder',
      sector: 'life',
      region: 'Europe',
      country: 'IT',
      currency: 'EUR',
      gsifi: true,
      exit: day('2021-03-15'),
      parent: 'BIR',
      parentFrom: day('2019-01-15'),
      parentTo: day('2020-06-15'),
    });
  });

  test('a declared list without known headings lists its columns', () => {
    const { tables, problems } = read([odd, spreads], { tables: [{ id: 'x.csv', role: 'firms' }] });
    expect(problems[0].remedy).toMatch(/--column HEADING=firms\.id/);
    expect(tables[0].columns.map(({ heading }) => heading).join('')).toBe('KTSRLWGXMVB');
  });

  test('a column that stops the list can be left out', () => {
    const file = text('firms.csv', 'id,currency\nALD,many\nBIR,EUR');
    expect(problemIn([file, spreads]).cause).toMatch(/not a currency/);
    expect(datasetOf([file, spreads], { columns: [{ column: 'currency', table: 'skip' }] }).firms).toHaveLength(2);
  });

  test('a chosen id displaces the guessed one, which still matches', () => {
    const dataset = datasetOf([list('x.csv'), spreads], { columns: [{ column: 'LEI', table: 'firms.id' }] });
    expect(Object.keys(figures(dataset, 'cds'))).toEqual(['5299000ALDER00000001', '5299000BIRCH00000002']);
  });

  test("leaving a firm's figures out leaves the list alone", () => {
    const { firms } = datasetOf([list('x.csv'), spreads], { columns: [{ column: 'ALD', table: 'skip' }] });
    expect(firms.map(({ id }) => id)).toEqual(idsOf(list('x.csv'), spreads));
  });

  test('a list without headings keeps its first firm', () => {
    const columns = [
      { column: 'column 2', table: 'firms.name' as const },
      { column: 'ALD', table: 'firms.id' as const },
    ];
    const { firms } = datasetOf([text('x.csv', ROWS), spreads], { tables: [{ id: 'x.csv', columns }] });
    expect(firms.map(({ name }) => name)).toEqual(['Alder Bank', 'Birch Bank']);
  });

  test('the preview has countries as written and as read', () => {
    expect(read([list('x.csv'), spreads]).tables[0].columns[3]).toEqual({
      heading: 'Country',
      table: 'firms.country',
      samples: [
        { written: 'Germany', read: 'DE' },
        { written: 'The Netherlands', read: 'NL' },
      ],
    });
  });
});

test('a heading gives no sector to a list that holds a known firm of another industry', () => {
  const mixed = text(
    'x.csv',
    'Short Code,Bank Name,LEI,Country\nALD,Alder Bank,1,Germany\nBIR,MetLife,2,United States',
  );
  expect(datasetOf([mixed, spreads]).firms.map(({ sector }) => sector)).toEqual([undefined, undefined]);
});
