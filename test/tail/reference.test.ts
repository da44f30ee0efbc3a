import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readDataset } from '../../src/import';
import { agreement } from '../agreement';
import { hasReference, referencePath } from '../reference';
import { tailJob } from './jobs';

const expectWithin = agreement();

const file = (name: string) => ({ name, bytes: readFileSync(referencePath('data', name)) });
const FILES = {
  workbook: () => [file('us-financials.xlsx')],
  folder: () => readdirSync(referencePath('data/us-financials')).map((name) => file(`us-financials/${name}`)),
};

describe.skipIf(!hasReference)('the US data', () => {
  test.each(['workbook', 'folder'] as const)('gives the reference values from the %s', (source) => {
    const job = tailJob(readDataset(FILES[source]()).dataset, source === 'folder' ? {} : { stateVariables: 'none' });
    const rows = readFileSync(referencePath('reference/us-financials/tail.csv'), 'utf8').trim().split('\n').slice(1);
    const periods = { '2007-09-30': job.on('2007-09-30'), '2008-12-31': job.on('2008-12-31') };
    expect(rows).toHaveLength(117);
    for (const row of rows) {
      const [date, , name, metric, value] = row.split(',');
      const found = periods[date as keyof typeof periods].firm(name, metric);
      expectWithin(found / Number(value) - 1, 1e-5, row);
    }
    expect(periods['2008-12-31'].leftOut).toEqual({ LEH: 'It has no share returns.' });
  });

  test('gives all but the time-varying ΔCoVaR from prices alone, and says what that needs', () => {
    const job = tailJob(readDataset([file('us-financials-prices-only.xlsx')]).dataset);
    expect(job.on('2007-09-30').firm('AIG', 'mes')).toBeCloseTo(0.029578125, 8);
    expect(job.warnings.join()).toMatch(/"state_variables" table/);
  });
});
