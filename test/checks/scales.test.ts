import { describe, expect, test } from 'vitest';
import { findChecks } from '../../src/checks/find-checks';
import type { Dataset, TableName } from '../../src/dataset/dataset';
import { clean, full } from './cases';
import {
  BALANCE_SHEET,
  between,
  changed,
  differences,
  idsOf,
  labels,
  mended,
  onlyFirms,
  scaled,
  without,
} from './planting';

const ALL = idsOf(clean);

function expectMended(faulty: Dataset, sound: Dataset, ...wanted: string[]) {
  const checks = findChecks(faulty);
  expect(labels(checks)).toEqual(wanted);
  expect(differences(mended(faulty, checks), sound)).toEqual([]);
  return checks;
}

describe('spread-scale', () => {
  const each = (ids: string[]) => ids.map((id) => `spread-scale blocking ${id}`);

  test('a whole series is one part without dates', () => {
    const [check] = expectMended(scaled(clean, 'cds', 'CALDO', 1e-4), clean, ...each(['CALDO']));
    expect(check.parts).toEqual([{ table: 'cds', column: 'CALDO' }]);
    expect(check.repair).toEqual({ action: 'rescale', factor: 10_000, words: 'Multiply by 10,000' });
  });

  test('several stretches and a single day make one check', () => {
    const periods = [between(undefined, '2021-02-01'), between('2021-06-09', '2021-06-09'), between('2022-05-02')];
    const faulty = periods.reduce((dataset, period) => scaled(dataset, 'cds', 'CALDO', 100, period), clean);
    expect(expectMended(faulty, clean, ...each(['CALDO']))[0].parts).toHaveLength(3);
  });

  test('stretches with different factors may touch', () => {
    const first = scaled(clean, 'cds', 'CALDO', 100, between('2021-03-01', '2021-03-31'));
    const faulty = scaled(first, 'cds', 'CALDO', 1000, between('2021-04-01', '2021-04-30'));
    expectMended(faulty, clean, ...each(['CALDO', 'CALDO']));
  });

  test.each([100, 0.01, 1000])('most firms, or all, may be off by %d', (factor) => {
    expectMended(scaled(clean, 'cds', ALL.slice(2), factor), clean, ...each(ALL.slice(2)));
    expectMended(scaled(clean, 'cds', ALL, factor), clean, ...each(ALL));
    expectMended(scaled(clean, 'cds', ALL, factor, between('2021-03-01')), clean, ...each(ALL));
  });

  test.each([1, 2])('%d firms are enough', (count) => {
    const few = onlyFirms(clean, ALL.slice(0, count));
    for (const factor of [0.01, 100]) expectMended(scaled(few, 'cds', 'ARBEN', factor), few, ...each(['ARBEN']));
  });

  test('the decimals tell the factor of a firm that is far from its peers', () => {
    const risky = changed(clean, 'cds', 'CALDO', (value) => Number((5.0137 * value).toFixed(3)));
    expectMended(scaled(risky, 'cds', 'CALDO', 1000), risky, ...each(['CALDO']));
  });

  test('a lone firm without shares may truly be near default', () => {
    const lone = without(onlyFirms(clean, ['ARBEN']), 'prices', 'market_caps');
    expect(labels(findChecks(scaled(lone, 'cds', 'ARBEN', 50)))).toEqual(['spread-scale suspect ARBEN']);
  });
});

describe('amount-scale', () => {
  const wanted = 'amount-scale blocking DORNE';

  test('one check covers all tables of a balance sheet', () => {
    const [{ parts }] = expectMended(scaled(full, BALANCE_SHEET, 'DORNE', 1e-3), full, wanted);
    expect(parts).toEqual(BALANCE_SHEET.map((table) => ({ table, column: 'DORNE' })));
  });

  test.each<TableName>(['assets', 'liabilities', 'equity', 'core_liabilities'])('%s alone, without caps', (table) => {
    const sound = without(full, 'market_caps');
    for (const factor of [1e3, 1e-3, 1e6]) expectMended(scaled(sound, table, 'DORNE', factor), sound, wanted);
  });

  test('the other firms tell which side of a step is sound', () => {
    const sound = without(clean, 'market_caps');
    expectMended(scaled(sound, BALANCE_SHEET, 'DORNE', 1e3, between('2021-03-01')), sound, wanted);
  });

  test('the share is that of the mended amounts', () => {
    const [small, large] = [1e-3, 1e3].map((factor) => findChecks(scaled(clean, BALANCE_SHEET, 'DORNE', factor))[0]);
    expect(small.share).toBeCloseTo(large.share, 12);
    expect(small.share).toBeCloseTo(0.09, 2);
  });

  test('size alone, or very small separate accounts, are only suspect', () => {
    const sound = without(clean, 'market_caps');
    expectMended(scaled(sound, BALANCE_SHEET, 'DORNE', 1e3), sound, 'amount-scale suspect DORNE');
    expectMended(scaled(full, 'separate_accounts', 'DORNE', 1e-3), full, 'amount-scale suspect DORNE');
  });
});

describe('table-scale', () => {
  test.each<TableName>([...BALANCE_SHEET, 'market_caps'])('of %s lists every series', (table) => {
    for (const factor of [1e3, 1e-3, 1e6, 1e-6]) {
      const [{ parts }] = expectMended(scaled(full, table, ALL, factor), full, 'table-scale blocking');
      expect(parts).toEqual(ALL.map((column) => ({ table, column })));
    }
  });

  test('balance sheets fix the scale, and caps are moved', () => {
    const faulty = scaled(full, BALANCE_SHEET, ALL, 1e3);
    expectMended(faulty, scaled(faulty, 'market_caps', ALL, 1e3), 'table-scale blocking');
  });

  test("is found together with one firm's fault", () => {
    const faulty = scaled(scaled(clean, 'market_caps', ALL, 1e3), BALANCE_SHEET, 'BRIVA', 1e3);
    expectMended(faulty, clean, 'table-scale blocking', 'amount-scale blocking BRIVA');
  });
});

describe('ratio-as-amount', () => {
  const asRatios = (ids: string[], unit: number) =>
    ids.reduce(
      (dataset, id) => changed(dataset, 'core_liabilities', id, () => unit * (0.4 + ALL.indexOf(id) / 20)),
      full,
    );

  test.each([1, 100])('finds ratios to a whole of %d, in a table or in one firm', (unit) => {
    expectMended(asRatios(ALL, unit), full, 'ratio-as-amount repaired');
    expectMended(asRatios(['BRIVA'], unit), full, 'ratio-as-amount repaired BRIVA');
  });

  test('multiplies by the mended liabilities', () => {
    const faulty = scaled(asRatios(ALL, 1), ['assets', 'liabilities', 'equity', 'separate_accounts'], 'BRIVA', 1e3);
    expectMended(faulty, full, 'amount-scale blocking BRIVA', 'ratio-as-amount repaired');
  });

  test('leaves a dataset in billions or trillions alone', () => {
    for (const factor of [1e-3, 1e-4, 1e-6])
      expect(findChecks(scaled(full, [...BALANCE_SHEET, 'market_caps'], ALL, factor))).toEqual([]);
  });
});
