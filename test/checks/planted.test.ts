import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findChecks } from '../../src/checks/find-checks';
import { times } from '../../src/checks/repairs';
import type { Period } from '../../src/dataset/calendar';
import type { Dataset, Table, TableName } from '../../src/dataset/dataset';
import { full } from './cases';
import { BALANCE_SHEET, differences, idsOf, labels, mended, scaled } from './planting';

interface Fault {
  label: string;
  plant: (dataset: Dataset) => Dataset;
}

const ALL = idsOf(full);
const [DAYS, REPORTS] = [full.tables.cds, full.tables.assets].map((table) => [...(table as Table).dates]);
const firm = fc.constantFrom(...ALL);
const eitherWay = (...factors: number[]) => fc.constantFrom(...factors.flatMap((factor) => [factor, 1 / factor]));

function periodOf(dates: number[]): fc.Arbitrary<Period> {
  const end = fc.option(fc.constantFrom(...dates), { nil: undefined, freq: 3 });
  return fc.tuple(end, end).map(([a, b]) => (a && b && a > b ? { from: b, to: a } : { from: a, to: b }));
}

function fault(label: string, tables: TableName[], id: string | string[], factor: number, period?: Period): Fault {
  const described = { label, tables, id, factor, period };
  return { ...described, plant: (dataset) => scaled(dataset, tables, id, factor, period) };
}

const spreads = fc
  .tuple(firm, eitherWay(100, 1e3, 1e4), periodOf(DAYS))
  .map(([id, factor, period]) => fault(`spread-scale blocking ${id}`, ['cds'], id, factor, period));

const amounts = fc
  .tuple(
    firm,
    eitherWay(1e3, 1e6),
    fc.oneof(
      fc.tuple(fc.constantFrom<TableName[]>(BALANCE_SHEET, ['assets'], ['liabilities'], ['equity']), periodOf(REPORTS)),
      fc.tuple(fc.constant<TableName[]>(['market_caps']), periodOf(DAYS)),
    ),
  )
  .map(([id, factor, [tables, period]]) => fault(`amount-scale blocking ${id}`, tables, id, factor, period));

const table = fc
  .tuple(fc.constantFrom<TableName>('market_caps', 'equity', 'liabilities', 'core_liabilities'), eitherWay(1e3))
  .map(([name, factor]) => fault('table-scale blocking', [name], ALL, factor));

const priceStep = (code: string, factors: fc.Arbitrary<number>, days: number[]) =>
  fc
    .tuple(firm, factors, fc.constantFrom(...days))
    .map(([id, factor, to]) => fault(`${code} repaired ${id}`, ['prices', 'bid', 'ask'], id, factor, { to }));

const priceUnit = priceStep('price-unit', eitherWay(100), DAYS.slice(0, 180));
const split = priceStep('split', eitherWay(2, 3, 4, 5, 10, 20), DAYS.slice(190, -1));

function isFoundAndMended(faults: Fault[]) {
  const faulty = faults.reduce((dataset, { plant }) => plant(dataset), full);
  const checks = findChecks(faulty);
  expect(labels(checks).sort()).toEqual(faults.map(({ label }) => label).sort());
  expect(differences(mended(faulty, checks), full)).toEqual([]);
}

const RUNS = { seed: 1, numRuns: 100 };

test.each(Object.entries({ spreads, amounts, table, priceUnit, split }))('a random fault of %s', (_, faults) => {
  fc.assert(
    fc.property(faults, (one) => isFoundAndMended([one])),
    RUNS,
  );
});

test('a fault of every kind at once, in any firms', () => {
  fc.assert(fc.property(fc.tuple(spreads, amounts, table, priceUnit, split), isFoundAndMended), RUNS);
});

test('rescaling rounds to fifteen digits just as text does', () => {
  const value = fc.oneof(
    fc.double(),
    fc.integer().map((digits) => digits / 1000),
    fc.tuple(fc.integer(), fc.integer({ min: -12, max: 12 })).map(([digits, power]) => Math.sin(digits) * 10 ** power),
  );
  fc.assert(
    fc.property(value, fc.constantFrom(1, 3, 100, 1e6), (each, factor) => {
      expect(times(each, factor) + 0).toBe(Number((each * factor).toPrecision(15)));
      expect(times(each, 1 / factor) + 0).toBe(Number((each / factor).toPrecision(15)));
    }),
    { seed: 1, numRuns: 5000 },
  );
});
