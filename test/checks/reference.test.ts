import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { lazily } from '../../src/basics/lazily';
import { findChecks } from '../../src/checks/find-checks';
import { day } from '../../src/dataset/calendar';
import type { Dataset } from '../../src/dataset/dataset';
import { withValues } from '../../src/dataset/series-part';
import { datasetOf, read } from '../import/files';
import { hasReference, referencePath } from '../reference';
import {
  acting,
  BALANCE_SHEET,
  between,
  differences,
  idsOf,
  labels,
  mended,
  onlyFirms,
  onlyPeriod,
  scaled,
  withLiabilities,
  without,
} from './planting';

const file = (...path: string[]) => ({
  name: path[path.length - 1],
  bytes: readFileSync(referencePath('data', ...path)),
});
const folder = (name: string) =>
  lazily(() => datasetOf(readdirSync(referencePath('data', name)).map((each) => file(name, each))));
const [us, europe] = [folder('us-financials'), folder('europe-prices')];
const CRISIS = between('2008-01-01', '2010-12-31');

describe.skipIf(!hasReference)('real data raises no false alarm', () => {
  test('the US data has only stale spreads', () => {
    for (const dataset of [us(), datasetOf(file('us-financials.xlsx'))])
      expect(new Set(findChecks(dataset).map(({ code, table }) => `${code} ${table}`))).toEqual(new Set(['stale cds']));
    expect(findChecks(datasetOf(file('us-financials-prices-only.xlsx')))).toEqual([]);
  });

  test('a split is found on the day after an issue of shares, as JPMorgan’s of September 2008', () => {
    const unadjusted = withValues(
      us(),
      [{ table: 'prices', column: 'JPM', to: day('2008-09-30') }],
      (price) => 2 * price,
    );
    expect(labels(acting(findChecks(unadjusted)))).toEqual(['split repaired JPM']);
  });

  test("Europe has one spike, and RBS's fall is no split", () => {
    expect(labels(findChecks(europe()))).toEqual(['spike suspect STAN.L']);
  });

  test("vendors' files are at most marked as not daily", () => {
    const raised = readdirSync(referencePath('data', 'vendor-files')).flatMap((name) => {
      const reading = read(file('vendor-files', name));
      return labels(acting(findChecks(reading.dataset as Dataset, reading))).map((label) => `${name}: ${label}`);
    });
    expect(new Set(raised)).toEqual(new Set(['bloomberg-balance-sheets-sheet-per-firm.xlsx: frequency repaired']));
  });

  test.each([
    'AIG ALL BRK MET PRU',
    'FMCC FNMA BAC JPM WFC',
    'FMCC FNMA USB',
    'FMCC FNMA',
    'FNMA ALL',
    'AIG LEH FNMA',
    'LEH USB',
    'FNMA',
  ])('%s alone, in any period and with or without equity and caps', (ids) => {
    for (const period of [
      {},
      CRISIS,
      between('2009-01-01'),
      between('2011-01-01', '2012-12-31'),
      between('2014-01-01'),
    ]) {
      const some = onlyPeriod(onlyFirms(us(), ids.split(' ')), period);
      for (const dataset of [some, without(some, 'market_caps'), without(withLiabilities(some), 'assets', 'equity')])
        expect(acting(findChecks(dataset))).toEqual([]);
    }
  });
});

describe.skipIf(!hasReference)('faults planted in every real firm', () => {
  function missed(sound: Dataset, kind: string, plant: (id: string) => Dataset) {
    return idsOf(sound).filter((id) => {
      const faulty = plant(id);
      const checks = acting(findChecks(faulty));
      return labels(checks).join() !== `${kind} ${id}` || differences(mended(faulty, checks), sound).length > 0;
    });
  }

  test.each([100, 1e4, 0.01, 1e-3])('spreads times %d, throughout and in the weeks around Lehman', (factor) => {
    for (const period of [{}, between('2008-09-08', '2008-10-17')])
      expect(missed(us(), 'spread-scale blocking', (id) => scaled(us(), 'cds', id, factor, period))).toEqual([]);
  });

  test.each([1e3, 1e-3, 1e6])('amounts times %d, throughout and in one report of 2008', (factor) => {
    const kind = 'amount-scale blocking';
    for (const period of [{}, between('2008-06-30', '2008-06-30')])
      expect(missed(us(), kind, (id) => scaled(us(), BALANCE_SHEET, id, factor, period))).toEqual([]);
    expect(missed(us(), kind, (id) => scaled(us(), 'market_caps', id, factor))).toEqual([]);
  });

  test('a split or a change of unit on the day that Lehman failed', () => {
    const earlier = (dataset: Dataset, factor: number) => (id: string) =>
      scaled(dataset, 'prices', id, factor, between(undefined, '2008-09-14'));
    expect(missed(us(), 'split repaired', earlier(us(), 2))).toEqual([]);
    expect(missed(us(), 'price-unit repaired', earlier(us(), 100))).toEqual([]);
    const listed = idsOf(europe()).filter((id) => differences(earlier(europe(), 100)(id), europe()).length > 0);
    expect(missed(onlyFirms(europe(), listed), 'price-unit repaired', earlier(europe(), 100))).toEqual([]);
  });
});
