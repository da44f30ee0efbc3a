import { describe, expect, test } from 'vitest';
import { reportedAllocation, reportedRatios } from '../../src/analyses/solvency/reported';
import { day, isoDay } from '../../src/dataset/calendar';
import type { Dataset } from '../../src/dataset/dataset';
import { listedDataset } from '../srisk/simulated';

const BLANK = Number.NaN;
const FIRMS = ['A', 'C'];

function reporting(names: string[], ...rows: [date: string, id: string, ...values: number[]][]): Dataset {
  const characteristics = {
    dates: Int32Array.from(rows, ([date]) => day(date)),
    ids: rows.map(([, id]) => id),
    columns: new Map(names.map((name, k) => [name, Float64Array.from(rows, (row) => row[k + 2] as number)])),
  };
  return { ...listedDataset(), characteristics };
}

describe('reported solvency ratios', () => {
  test.each([
    ['solvency_ratio', 1.85],
    ['Solvency II ratio (%)', 185],
    ['SCRCoverage', 185],
  ])('are found under %s, in fractions or percent', (name, value) => {
    expect(reportedRatios(reporting([name], ['2018-12-31', 'A', value]), FIRMS)?.sections).toEqual([
      Float64Array.of(1.85, BLANK),
    ]);
  });

  test.each(['equity_ratio', 'solvency_capital', 'scr'])('are not read from %s', (name) => {
    expect(reportedRatios(reporting([name], ['2018-12-31', 'A', 2]), FIRMS)).toBeUndefined();
  });

  test('stand for less than a year', () => {
    const dataset = reporting(
      ['solvency_ratio'],
      ['2019-12-31', 'C', 4],
      ['2018-12-28', 'A', 2],
      ['2019-06-30', 'C', 3],
    );
    const found = reportedRatios(dataset, FIRMS);
    expect(found?.dates.map(isoDay)).toEqual(['2018-12-31', '2019-06-30', '2019-12-31']);
    expect(found?.sections.map((section) => [...section])).toEqual([
      [2, BLANK],
      [2, 3],
      [BLANK, 4],
    ]);
  });
});

describe('reported asset allocation', () => {
  const allocation = (a: number[], c: number[]) =>
    reportedAllocation(
      reporting(['allocation_bonds', 'Equities allocation (%)'], ['2018-12-31', 'A', ...a], ['2018-12-31', 'C', ...c]),
      FIRMS,
    );

  // Alder has twice Cedar's liabilities.
  test.each([
    ['fractions', [0.9, 0.1], [0.6, 0.4], 0.8],
    ['percent', [90, 10], [60, 40], 0.8],
    ['amounts', [900, 100], [1800, 1200], 0.675],
  ])('pools %s', (unit, a, c, bonds) => {
    const found = allocation(a, c);
    expect(found?.unit).toBe(unit);
    expect(found?.classes.map(({ label, shares }) => [label, shares[0]])).toEqual([
      ['Bonds', expect.closeTo(bonds, 12)],
      ['Equities', expect.closeTo(1 - bonds, 12)],
    ]);
  });

  test('takes a blank class for zero only if the rest makes up the whole', () => {
    expect([allocation([0.9, 0.1], [0.6, BLANK])?.firms, allocation([0.9, 0.1], [1, BLANK])?.firms]).toEqual([
      [1],
      [2],
    ]);
  });

  test('is absent without characteristics', () => {
    expect(reportedAllocation(listedDataset(), FIRMS)).toBeUndefined();
  });
});
