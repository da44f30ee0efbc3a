import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { namesAt } from '../../src/analyses/results';
import { srisk } from '../../src/analyses/srisk';
import { capitalLacks } from '../../src/analyses/srisk/needs';
import { readDataset } from '../../src/import';
import { agreement } from '../agreement';
import { hasReference, referencePath } from '../reference';
import { figuresOn, sriskResults } from './simulated';

const expectWithin = agreement();

const folder = (name: string) => readdirSync(referencePath('data', name)).map((file) => `${name}/${file}`);
const read = (names: string[]) =>
  readDataset(names.map((name) => ({ name, bytes: readFileSync(referencePath('data', name)) }))).dataset;
const reference = (name: string) => readFileSync(referencePath('reference/us-financials', name), 'utf8');

describe.skipIf(!hasReference)('real data', () => {
  // Far inside the reference's own tolerances, which leave room for a looser optimiser.
  test.each(['workbook', 'folder'])('the US %s gives srisk.csv and garch-dcc-fits.json', (source) => {
    const results = sriskResults(read(source === 'folder' ? folder('us-financials') : ['us-financials.xlsx']));
    const rows = reference('srisk.csv').trim().split(/\r?\n/).slice(1);
    expect(rows).toHaveLength(624);
    for (const row of rows) {
      const [date, , name, metric, value] = row.split(',');
      const figure = figuresOn(results, date);
      const size = metric === 'srisk' || metric === 'shortfall' ? figure(name, 'market_cap') : Number(value);
      expectWithin((figure(name, metric) - Number(value)) / size, 1e-5, row);
    }
    expect(figuresOn(results, '2009-03-13')('LEH', 'srisk')).toBeNaN();

    const fits = JSON.parse(reference('garch-dcc-fits.json'));
    expect(results.models).toHaveLength(41);
    for (const { subject, model, parameters, logLikelihood } of results.models ?? []) {
      const expected = fits[subject];
      if (model !== 'DCC') expect(logLikelihood).toBeCloseTo(expected.loglik, 6);
      for (const [name, value] of Object.entries(parameters))
        expect(value, `${subject} ${name}`).toBeCloseTo(expected[model === 'DCC' ? `dcc_${name}` : name], 5);
    }
  });

  test('the prices-only workbook gives all that prices allow, and names the tables for the rest', () => {
    const dataset = read(['us-financials-prices-only.xlsx']);
    expect(srisk.lacks(dataset)).toEqual([]);
    expect(capitalLacks(dataset).map(({ table }) => table)).toEqual(['market_caps', 'liabilities', 'gdp']);
    const results = sriskResults(dataset);
    const figure = figuresOn(results, '2008-06-30');
    expect(namesAt(results, 'firm')).toHaveLength(dataset.firms.length);
    for (const firm of namesAt(results, 'firm'))
      for (const metric of ['volatility', 'correlation', 'beta', 'mes', 'lrmes'])
        expect(figure(firm, metric)).toBeGreaterThan(0);
    expect(figure('all', 'srisk')).toBeUndefined();
    expect(results.warnings.join()).toMatch(/"market_caps".*"liabilities".*"gdp"/);
  });

  test('every European fit converges with skewed t innovations', () => {
    const { models = [] } = sriskResults(read(folder('europe-prices')), {
      innovations: 'skewed-t',
      frequency: 'weekly',
    });
    expect(models.filter(({ converged }) => converged)).toHaveLength(1 + 26 * 2);
  });
});
