import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Level } from '../../src/analyses/results';
import { solvency } from '../../src/analyses/solvency';
import { spillover } from '../../src/analyses/spillover';
import { NO_CAPS } from '../../src/analyses/spillover/returns';
import { readDataset } from '../../src/import';
import { type Autoregression, fitAutoregression } from '../../src/models/spillover/autoregression';
import { spilloverTable } from '../../src/models/spillover/decomposition';
import { agreement } from '../agreement';
import { hasReference, referencePath } from '../reference';
import { figuresOn } from '../srisk/simulated';
import { relativeError, run, systemSeries } from './runs';

const expectWithin = agreement();

const file = (name: string) => ({ name, bytes: readFileSync(referencePath('data', name)) });
const filesAt = (name: string) =>
  name.endsWith('.xlsx')
    ? [file(name)]
    : readdirSync(referencePath('data', name)).map((each) => file(`${name}/${each}`));
const text = (name: string) => readFileSync(referencePath('reference', name), 'utf8');
const rowsOf = (name: string) =>
  text(name)
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));

describe.skipIf(!hasReference)('on real data', () => {
  test.each(['us-financials', 'us-financials.xlsx'])('%s gives the reference values', async (source) => {
    const { dataset } = readDataset(filesAt(source));
    for (const [analysis, count] of [
      [solvency, 164],
      [spillover, 6],
    ] as const) {
      const [results, rows] = [await run(analysis, dataset), rowsOf(`us-financials/${analysis.id}.csv`)];
      expect(rows).toHaveLength(count);
      for (const [date, level, name, metric, value] of rows) {
        const found = figuresOn(results, date)(name, metric, level as Level);
        expectWithin(relativeError(found, Number(value)), 1e-6, `${date} ${name} ${metric}`);
      }
    }
  });

  test('Diebold and Yilmaz (2012) is reproduced: 12.6%, the table and the rolling total', () => {
    const { expected } = JSON.parse(text('estimators/spillover/expected.json'));
    const rows = rowsOf('estimators/spillover/data.csv');
    function tableOf(some: string[][]) {
      const series = [1, 2, 3, 4].map((k) => Float64Array.from(some, (row) => Number(row[k])));
      return spilloverTable(fitAutoregression(series, 4) as Autoregression, 10);
    }
    const { total, shares } = tableOf(rows);
    expect((100 * total).toFixed(1)).toBe('12.6');
    expect(shares.map(({ length }) => length)).toEqual([4, 4, 4, 4]);
    for (const [i, row] of shares.entries())
      for (const [j, share] of row.entries()) expectWithin(share - expected.table[i][j] / 100, 5e-11, 'the table');
    expect(expected.rolling).toHaveLength(7);
    for (const { start, end, total } of expected.rolling)
      expect(100 * tableOf(rows.filter(([date]) => date >= start && date <= end)).total).toBeCloseTo(total, 8);
  });

  test('European prices without caps give equally weighted spillovers in every week', async () => {
    const results = await run(spillover, readDataset(filesAt('europe-prices')).dataset);
    expect(results.warnings).toContain(NO_CAPS);
    expect(systemSeries(results, 'spillover').filter((total) => total > 0 && total < 1)).toHaveLength(589);
  });
});
