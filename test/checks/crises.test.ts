import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findChecks } from '../../src/checks/find-checks';
import type { Dataset, Table, TableName } from '../../src/dataset/dataset';
import { clean } from './cases';
import {
  acting,
  BALANCE_SHEET,
  changed,
  emptied,
  idsOf,
  onlyFirms,
  scaled,
  withLiabilities,
  without,
} from './planting';

type Event = (dataset: Dataset, firm: string, from: number) => Dataset;

const ALL = idsOf(clean);
const SHARES: TableName[] = ['prices', 'market_caps'];
const between = (min: number, max: number) => fc.integer({ min: 100 * min, max: 100 * max }).map((each) => each / 100);
const shareLeft = fc.oneof(between(0.03, 0.6), fc.constantFrom(1 / 2, 1 / 3, 1 / 10, 1 / 20));

/** Spreads climb to as much as 20,000 bp over some weeks, while the shares sink. */
const slide = fc.tuple(between(20, 70), between(20, 200)).map(
  ([rise, days]): Event =>
    (dataset, firm, from) => {
      const done = (day: number) => Math.min(1, (day - from) / days);
      const wider = changed(dataset, 'cds', firm, (value, day) => value * rise ** done(day), { from });
      return changed(wider, SHARES, firm, (value, day) => value * 0.02 ** done(day), { from });
    },
);

/** Shares lose 90% or more in a day with their caps, and the spread leaps. */
const crash = fc.tuple(between(0.01, 0.1), between(1, 80)).map(
  ([left, rise]): Event =>
    (dataset, firm, from) =>
      scaled(scaled(dataset, SHARES, firm, left, { from }), 'cds', firm, rise, { from }),
);

/** Equity is all but wiped out or turns negative, and leverage passes 1,000. */
const insolvency = fc.tuple(between(-3, 0.2), between(0.3, 1)).map(
  ([equity, percentLeft]): Event =>
    (dataset, firm, from) =>
      scaled(scaled(dataset, 'equity', firm, equity, { from }), SHARES, firm, percentLeft / 100, { from }),
);

const merger = between(1.5, 4).map(
  (growth): Event =>
    (dataset, firm, from) =>
      scaled(dataset, [...BALANCE_SHEET, 'market_caps'], firm, growth, { from }),
);

/** The firm's quotes end some days after its shares collapse. */
const failure = between(0.02, 0.15).map(
  (left): Event =>
    (dataset, firm, from) =>
      emptied(scaled(dataset, SHARES, firm, left, { from }), ['cds', ...SHARES], firm, { from: from + 5 }),
);

const panic = fc.tuple(shareLeft, between(1.2, 4)).map(
  ([left, rise]): Event =>
    (dataset, _, from) => {
      const fallen = scaled(scaled(dataset, SHARES, ALL, left, { from }), 'indices', 'market', left, { from });
      return scaled(fallen, 'cds', ALL, rise, { from });
    },
);

const view = fc.constantFrom<(dataset: Dataset) => Dataset>(
  (dataset) => dataset,
  withLiabilities,
  (dataset) => without(withLiabilities(dataset), 'assets', 'equity'),
  (dataset) => without(dataset, 'prices'),
);

test.each(Object.entries({ slide, crash, insolvency, merger, failure, panic }))(
  '%s is neither set aside nor repaired',
  (_, events) => {
    const start = fc.constantFrom(...(clean.tables.cds as Table).dates.slice(1));
    const firms = fc.shuffledSubarray(ALL, { minLength: 1 });
    fc.assert(
      fc.property(events, firms, start, view, (event, ids, from, seen) => {
        expect(acting(findChecks(seen(onlyFirms(event(clean, ids[0], from), ids))))).toEqual([]);
      }),
      { seed: 1, numRuns: 150 },
    );
  },
);
