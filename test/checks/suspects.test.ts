import { describe, expect, test } from 'vitest';
import { findChecks } from '../../src/checks/find-checks';
import { balanceOn, liabilityReports } from '../../src/dataset/balance-sheet';
import { day } from '../../src/dataset/calendar';
import type { Dataset, Table } from '../../src/dataset/dataset';
import { read, text } from '../import/files';
import { clean, full } from './cases';
import { between, changed, idsOf, labels, scaled, without } from './planting';

const ALL = idsOf(clean);
const ONE_DAY = between('2021-06-09', '2021-06-09');

function excluded(dataset: Dataset) {
  const checks = findChecks(dataset);
  expect(checks.map(({ severity, repair }) => [severity, repair?.action])).toEqual([['suspect', 'exclude']]);
  return { code: checks[0].code, parts: checks[0].parts };
}

describe('values to exclude', () => {
  test('a spike is its one day', () => {
    expect(excluded(scaled(clean, 'prices', 'BRIVA', 0.5, ONE_DAY))).toEqual({
      code: 'spike',
      parts: [{ table: 'prices', column: 'BRIVA', ...ONE_DAY }],
    });
  });

  test('a copy is the later series, with its dates', () => {
    const { dates, columns } = clean.tables.cds as Table;
    const copied = changed(clean, 'cds', 'HOLME', (_, each) => columns.get('ARBEN')?.[dates.indexOf(each)] ?? 0);
    expect(excluded(copied)).toEqual({
      code: 'copy',
      parts: [{ table: 'cds', column: 'HOLME', ...between('2021-01-04', '2022-06-24') }],
    });
  });

  test('crossed quotes are the bids of those days', () => {
    expect(excluded(scaled(full, 'bid', 'BRIVA', 1.01, ONE_DAY))).toEqual({
      code: 'crossed',
      parts: [{ table: 'bid', column: 'BRIVA', ...ONE_DAY, days: [ONE_DAY.from] }],
    });
  });

  test('a break that no check of scale explains is the shorter stretch, and an index has no firm', () => {
    const faulty = scaled(clean, 'indices', 'market', 100, between('2022-05-02'));
    expect(excluded(faulty)).toEqual({
      code: 'unit-break',
      parts: [{ table: 'indices', column: 'market', ...between('2022-05-02', '2022-06-24') }],
    });
    expect(findChecks(faulty)[0]).not.toHaveProperty('firm');
  });

  test('duplicates come from the reader', () => {
    const reading = read(text('cds.csv', 'date,A\n2020-01-02,50\n2020-01-03,51\n2020-01-03,55\n2020-01-06,52'));
    expect(findChecks(reading.dataset as Dataset, reading)).toMatchObject([
      { code: 'duplicate', firm: 'A', share: 1, parts: [{ table: 'cds', column: 'A', days: [day('2020-01-03')] }] },
    ]);
  });
});

describe('stale', () => {
  const staleUntil = (end: string) => changed(clean, 'cds', 'ARBEN', () => 150, between('2021-06-04', end));

  test('takes more than 20 equal quotes, and keeps the first', () => {
    expect(findChecks(staleUntil('2021-07-01'))).toEqual([]);
    expect(excluded(staleUntil('2021-07-02'))).toEqual({
      code: 'stale',
      parts: [{ table: 'cds', column: 'ARBEN', ...between('2021-06-07', '2021-07-02') }],
    });
  });

  test('says how long the firm is out, and how large it is then', () => {
    const [{ message, share }] = findChecks({ ...staleUntil('2021-08-27'), currency: 'EUR' });
    const amounts = ALL.map((id) => balanceOn(liabilityReports(clean, id), day('2021-07-17'), 'interpolated'));
    expect(share).toBeCloseTo(amounts[0] / amounts.reduce((a, b) => a + b), 12);
    expect(message).toContain(
      `out of the sample for 12 weeks, with liabilities then of EUR ${Math.round(amounts[0] / 1000)} billion, or ${Math.round(100 * share)}% of all`,
    );
  });
});

describe('balance', () => {
  const report = between('2021-06-30', '2021-06-30');

  test.each([
    ['liabilities', 1.2],
    ['core_liabilities', 2.4],
    ['separate_accounts', 20],
  ] as const)('%s above their whole', (table, factor) => {
    const checks = findChecks(scaled(full, table, 'BRIVA', factor, report));
    expect(labels(checks)).toEqual(['balance suspect BRIVA']);
    expect(checks[0].parts).toEqual([{ table, column: 'BRIVA', ...report, days: [report.from] }]);
  });

  test('liabilities may exceed assets while equity is negative', () => {
    expect(
      findChecks(scaled(scaled(full, 'liabilities', 'BRIVA', 1.2, report), 'equity', 'BRIVA', -3, report)),
    ).toEqual([]);
  });
});

describe('common-break', () => {
  const later = between('2021-09-22');
  const stepped = scaled(clean, 'cds', ALL.slice(1), 0.8, later);

  test('is found with or without shares', () => {
    for (const dataset of [stepped, without(stepped, 'prices', 'market_caps', 'indices')])
      expect(findChecks(dataset)).toMatchObject([{ code: 'common-break', severity: 'suspect', from: later.from }]);
  });

  test('is not a step that shares take too, that half the firms take, or that is undone', () => {
    expect(findChecks(scaled(stepped, ['prices', 'market_caps'], ALL, 1.08, later))).toEqual([]);
    expect(findChecks(scaled(clean, 'cds', ALL.slice(4), 0.8, later))).toEqual([]);
    expect(findChecks(scaled(clean, 'cds', ALL, 0.8, ONE_DAY))).toEqual([]);
  });
});

test('contract says what to do, once for each firm, and has no repair', () => {
  const contracts = [
    { firm: 'ARBEN', tenor: 5, senior: false, mixed: false },
    { firm: 'BRIVA', tenor: 1, senior: true, mixed: false },
    { firm: 'CALDO', tenor: 5, senior: true, mixed: true },
    { firm: 'CALDO', tenor: 3, senior: true, mixed: true },
  ];
  const checks = findChecks(clean, { conflicts: [], contracts });
  expect(labels(checks)).toEqual(ALL.slice(0, 3).map((id) => `contract suspect ${id}`));
  expect(checks.map(({ message }) => message)).toEqual(
    [/subordinated.*factor/, /tenor setting to 1/, /different tenors/].map((words) => expect.stringMatching(words)),
  );
  expect(checks.filter(({ repair }) => repair)).toEqual([]);
});
