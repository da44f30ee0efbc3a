import { describe, expect, test } from 'vitest';
import { findChecks } from '../../src/checks/find-checks';
import { balanceOn, liabilityReports } from '../../src/dataset/balance-sheet';
import { civilDate, day, type Period, weekEnding } from '../../src/dataset/calendar';
import type { Dataset, Table, TableName } from '../../src/dataset/dataset';
import { randomStream } from '../../src/numerics/random';
import { clean, full } from './cases';
import {
  acting,
  between,
  changed,
  differences,
  emptied,
  idsOf,
  labels,
  mended,
  onlyDays,
  scaled,
  without,
} from './planting';

const ALL = idsOf(clean);
const isFriday = (each: number) => weekEnding(each) === each;
const isMonthEnd = (each: number) => civilDate(each + (isFriday(each) ? 3 : 1)).month !== civilDate(each).month;

function filled(table: TableName, keeps: (day: number) => boolean, period?: Period) {
  let latest = Number.NaN;
  const fill = (value: number, each: number) => {
    if (keeps(each) || Number.isNaN(latest)) latest = value;
    return latest;
  };
  return changed(clean, table, 'GALEN', fill, period);
}

function withReturns(dataset: Dataset): Dataset {
  const { dates, columns } = dataset.tables.prices as Table;
  const returns = [...columns].map(([id, all]) => [id, all.map((price, t) => Math.log(price / all[t - 1]))] as const);
  return without(
    { ...dataset, tables: { ...dataset.tables, returns: { dates, columns: new Map(returns) } } },
    'prices',
  );
}

describe('frequency', () => {
  test.each([
    ['weekly', isFriday],
    ['monthly', isMonthEnd],
  ])('%s values that are filled forward raise no stale check besides', (word, keeps) => {
    for (const dataset of [
      filled('prices', keeps),
      filled('market_caps', keeps),
      withReturns(filled('prices', keeps)),
    ]) {
      const checks = findChecks(dataset);
      expect(labels(checks)).toEqual(['frequency blocking GALEN']);
      expect(checks[0].message).toContain(`${word} throughout`);
    }
  });

  test('a long stretch is a part with dates', () => {
    const [{ parts }] = findChecks(filled('prices', isFriday, between('2021-04-02', '2021-10-01')));
    expect(parts).toEqual([{ table: 'prices', column: 'GALEN', ...between('2021-04-02', '2021-10-01') }]);
  });

  test('a table without the other days is one check', () => {
    const checks = findChecks(onlyDays(clean, isFriday, ['prices']));
    expect(labels(checks)).toEqual(['frequency blocking']);
    expect(checks[0].parts).toHaveLength(ALL.length);
  });

  test('monthly data throughout has no gaps or thin end, and asks nothing if it has no index', () => {
    const monthly = onlyDays(clean, isMonthEnd, ['cds', 'prices', 'market_caps', 'indices']);
    expect(labels(findChecks(monthly))).toEqual(['frequency blocking', 'frequency blocking']);
    expect(labels(findChecks(without(monthly, 'indices')))).toEqual(['frequency repaired', 'frequency repaired']);
  });

  test('a share that trades on one day in three is daily', () => {
    const { uniform } = randomStream(1);
    expect(acting(findChecks(filled('prices', () => uniform() < 1 / 3)))).toEqual([]);
  });
});

describe('gap', () => {
  test('a hole counts from 15 days', () => {
    const until = (end: string) => findChecks(emptied(clean, 'indices', 'market', between('2021-06-02', end)));
    expect(until('2021-06-14')).toEqual([]);
    expect(until('2021-06-15')).toMatchObject([{ code: 'gap', share: 1, ...between('2021-06-01', '2021-06-16') }]);
  });
});

describe('thin-end', () => {
  const [ending, last] = [ALL.slice(0, 5), between('2022-06-09')];

  test.each<TableName>(['cds', 'prices', 'returns'])('of %s starts with the first thin week', (table) => {
    const checks = findChecks(emptied(table === 'returns' ? withReturns(clean) : clean, table, ending, last));
    expect(labels(checks)).toEqual(['thin-end repaired']);
    expect(checks[0]).toMatchObject({ table, ...between('2022-06-11', '2022-06-24') });
    expect(checks[0].share).toBeGreaterThan(0.5);
  });

  test('goes by liabilities, or without them by firms', () => {
    const small = emptied(clean, 'cds', ['CALDO', 'DORNE', 'ELVIK', 'GALEN', 'HOLME'], last);
    expect(findChecks(small)).toEqual([]);
    expect(labels(findChecks(without(small, 'assets')))).toEqual(['thin-end repaired']);
  });

  test('exits and failures do not count', () => {
    const ended = emptied(clean, 'cds', ending, last);
    const firms = ended.firms.map((firm) => (ending.includes(firm.id) ? { ...firm, exit: last.from } : firm));
    expect(findChecks({ ...ended, firms })).toEqual([]);
    expect(findChecks(scaled(ended, ['prices', 'market_caps'], ending, 0.07, last))).toEqual([]);
  });
});

describe('balance sheets that end early', () => {
  test('outdated carries them for long enough', () => {
    const early = emptied(clean, ['assets', 'equity'], 'HOLME', between('2021-01-01'));
    const { cds } = early.tables as Record<TableName, Table>;
    const later = { ...early, tables: { ...early.tables, cds: { ...cds, dates: cds.dates.map((each) => each + 70) } } };
    const [from, to] = [day('2020-12-31') + 551, day('2022-09-02')];
    const checks = findChecks(later);
    expect(checks).toMatchObject([{ code: 'outdated', firm: 'HOLME', parts: [{ table: 'liabilities', from, to }] }]);
    expect(balanceOn(liabilityReports(later, 'HOLME'), from, 'interpolated')).toBeNaN();
    expect(mended(later, checks).treatment).toEqual({ carryDays: to - day('2020-12-31') });
    expect(findChecks(mended(later, checks))).toEqual([]);
  });

  test.each([between('2021-12-01'), between(undefined, '2021-04-01')])('continued fills the liabilities', (period) => {
    const faulty = emptied(full, 'liabilities', 'HOLME', period);
    const checks = findChecks(faulty);
    expect(labels(checks)).toEqual(['continued repaired HOLME']);
    expect(differences(mended(faulty, checks), full)).toEqual([]);
  });

  test('continued compares the two where they meet', () => {
    const ended = emptied(full, 'liabilities', 'HOLME', between('2021-12-01'));
    const apart = emptied(ended, ['assets', 'equity'], 'HOLME', between(undefined, '2021-12-01'));
    expect(labels(findChecks(apart))).toEqual(['continued repaired HOLME']);
    expect(labels(findChecks(scaled(apart, 'assets', 'HOLME', 1.6)))).toEqual(['continued suspect HOLME']);
  });
});
