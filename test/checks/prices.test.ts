import { describe, expect, test } from 'vitest';
import { findChecks } from '../../src/checks/find-checks';
import { day } from '../../src/dataset/calendar';
import { clean, full } from './cases';
import { acting, between, changed, differences, labels, mended, scaled, without } from './planting';

const EARLIER = between(undefined, '2021-09-14');
const noCaps = without(clean, 'market_caps');

describe('price-unit', () => {
  test('takes bid and ask along only if they step alike', () => {
    for (const tables of [['prices'], ['prices', 'bid', 'ask']] as const) {
      const faulty = scaled(full, [...tables], 'ELVIK', 100, EARLIER);
      const checks = findChecks(faulty);
      expect(labels(checks)).toEqual(['price-unit repaired ELVIK']);
      expect(checks[0].parts.map(({ table }) => table)).toEqual(tables);
      expect(differences(mended(faulty, checks), full)).toEqual([]);
    }
  });

  test('a stretch in pence is one check, also without caps', () => {
    const faulty = scaled(noCaps, 'prices', 'ELVIK', 100, between('2021-05-03', '2021-09-14'));
    const checks = findChecks(faulty);
    expect(labels(checks)).toEqual(['price-unit repaired ELVIK']);
    expect(differences(mended(faulty, checks), noCaps)).toEqual([]);
  });

  test('a single day in pence does not stay, and is a break in units', () => {
    const faulty = scaled(clean, 'prices', 'ELVIK', 100, between('2021-05-04', '2021-05-04'));
    expect(labels(findChecks(faulty))).toEqual(['unit-break suspect ELVIK']);
  });
});

describe('split', () => {
  test.each([
    [1.5, 'a split of 3 for 2'],
    [7, 'a split of 7 for 1'],
    [0.05, 'a reverse split of 1 for 20'],
  ])('earlier prices %d times too high are %s', (factor, words) => {
    const faulty = scaled(clean, 'prices', 'ELVIK', factor, EARLIER);
    const checks = findChecks(faulty);
    expect(labels(checks)).toEqual(['split repaired ELVIK']);
    expect(checks[0].message).toContain(words);
    expect(differences(mended(faulty, checks), clean)).toEqual([]);
  });

  test('is only suspect without caps, or beside stale ones', () => {
    const stale = changed(clean, 'market_caps', 'ELVIK', () => 12_000, between('2021-09-06', '2021-09-24'));
    for (const dataset of [noCaps, stale])
      expect(labels(findChecks(scaled(dataset, 'prices', 'ELVIK', 2, EARLIER)))).toEqual(['split suspect ELVIK']);
  });

  test('a fall that the cap shares a day late is no split', () => {
    const fallen = scaled(clean, 'prices', 'ELVIK', 0.5, between('2021-09-15'));
    expect(findChecks(scaled(fallen, 'market_caps', 'ELVIK', 0.5, between('2021-09-16')))).toEqual([]);
  });

  test('a halving that lasts three days is no split', () => {
    const faulty = scaled(clean, 'prices', 'ELVIK', 0.5, between('2021-09-14', '2021-09-16'));
    expect(acting(findChecks(faulty))).toEqual([]);
  });

  test('new shares that double the cap are no split', () => {
    expect(findChecks(scaled(clean, 'market_caps', 'ELVIK', 2, { from: day('2021-09-15') }))).toEqual([]);
  });
});
