import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { table } from '../../../test/engine/small-dataset';
import { day } from '../../dataset/calendar';
import { quantileOfSorted, spearman } from '../../numerics/order-statistics';
import { type Column, type Results, systemColumn } from '../results';
import { crossSections, isProvisional, within } from './cross-section';
import { episodeShares, summariseEpisode } from './episode-summary';
import { meanSpreads } from './mean-spreads';
import { percentileAmong, rankFirms, rankHistory } from './ranking';
import { sampleShifts } from './sample-shifts';
import { standingOf } from './standing';

const _ = Number.NaN;
const IDS = ['A', 'B', 'C', 'D'];
const FIRMS = IDS.map((name): Column => ({ level: 'firm', name, metric: 'dip_share' }));
const series = (...values: number[]) => Float64Array.from(values);

/** A row of values per week, on days 1, 8, 15 and so on. */
function resultsOf(columns: Column[], weeks: number[][], error = _): Results {
  const frames = weeks.map((values, t) => ({
    date: 1 + 7 * t,
    values: series(...values),
    errors: series(...values).fill(error),
    notes: [],
    draft: false,
  }));
  return { analysis: 'dip', settings: {}, warnings: [], columns, dates: frames.map(({ date }) => date), frames };
}

describe('rankings', () => {
  test('ranks whose margins overlap cannot be told apart', () => {
    const ranked = rankFirms(resultsOf(FIRMS, [[10, 20, 13, _]], 1), IDS, 'dip_share');
    expect(ranked.map(({ id, rank, highest, lowest }) => [id, rank, highest, lowest])).toEqual([
      ['B', 1, 1, 1],
      ['C', 2, 2, 3],
      ['A', 3, 2, 3],
    ]);
  });

  test('an error that all firms share puts no rank in doubt', () => {
    const results = resultsOf(
      [...FIRMS, ...FIRMS.map((column) => ({ ...column, metric: 'dip_unit' }))],
      [[0.4, 0.3, 0.2, 0.1, 8, 6, 4, 2]],
      0.01,
    );
    results.frames[0]?.errors.fill(3, FIRMS.length);
    const ranked = rankFirms(results, IDS, 'dip_unit');
    expect(ranked.map(({ value, error, highest, lowest }) => [value, error, highest, lowest])).toEqual([
      [8, 3, 1, 1],
      [6, 3, 2, 2],
      [4, 3, 3, 3],
      [2, 3, 4, 4],
    ]);
  });

  test('a period’s mean is over a firm’s own weeks, and its error does not average out', () => {
    const [first] = rankFirms(
      resultsOf(
        FIRMS,
        [
          [1, 4, 2, _],
          [1, 4, 2, 5],
        ],
        0.1,
      ),
      IDS,
      'dip_share',
    );
    expect(first).toMatchObject({ id: 'D', value: 5, error: 0.1, dates: 1 });
  });

  test('a rank lies between its bounds, and is the same in the ranking and over time', () => {
    const week = fc.array(fc.constantFrom(1, 2, 3, 5, 9, _), { minLength: 4, maxLength: 4 });
    const property = fc.property(week, fc.constantFrom(_, 0, 0.3, 2), (values, error) => {
      const results = resultsOf(FIRMS, [values], error);
      const sections = crossSections(results, { level: 'firm', names: IDS, metric: 'dip_share' });
      for (const { id, rank, highest, lowest } of rankFirms(results, IDS, 'dip_share')) {
        expect(highest <= rank && rank <= lowest).toBe(true);
        expect(rankHistory(sections, IDS.indexOf(id))[0]).toBe(rank);
      }
    });
    fc.assert(property, { seed: 1 });
  });

  test('Spearman’s coefficient is 1 − 6·Σd²/(n³ − n), over the firms that both measures know', () => {
    expect(spearman(series(1, 2, 3, 4, 5, _), series(20, 10, 40, 30, 50, 0))).toBeCloseTo(1 - (6 * 4) / 120, 14);
    expect(spearman(series(1, 2, 3), series(7, 7, 7))).toBeNaN();
  });

  test('percentiles and quantiles', () => {
    expect([9, 3, 0, _].map((own) => percentileAmong([1, 3, 4, 5, _], own))).toEqual([1, 0.375, 0, _]);
    expect([0, 0.25, 1].map((share) => quantileOfSorted(series(1, 3, 9), share))).toEqual([1, 2, 9]);
  });
});

describe('periods and episodes', () => {
  const results = resultsOf(
    [systemColumn('dip_unit'), systemColumn('dip_share'), ...FIRMS],
    [
      [2, 1, 0.5, 0.25, 0.25, _],
      [_, _, _, _, _, _],
      [6, 1, _, 0.75, 0.25, _],
    ],
  );

  test('a period includes both of its ends', () => {
    expect(
      [{ from: 8, to: 15 }, { from: 2, to: 14 }, { from: 16 }].map((period) => within(results, period).dates),
    ).toEqual([[8, 15], [8], []]);
  });

  test('a week that has not arrived makes the whole provisional', () => {
    expect([results, { ...results, frames: results.frames.with(1, undefined) }].map(isProvisional)).toEqual([
      false,
      true,
    ]);
  });

  test('a week without a result is no zero in the mean', () => {
    expect(summariseEpisode(results, 'dip_unit')).toMatchObject({ weeks: 2, peak: 6, peakDate: 15, mean: 4 });
  });

  test('shares add up although a firm leaves', () => {
    expect([...episodeShares(results, { level: 'firm', names: IDS, metric: 'dip_share' })]).toEqual([
      0.25,
      0.5,
      0.25,
      _,
    ]);
  });
});

test('a figure’s standing: its change, its percentile, and the last time it was as high', () => {
  const values = series(9, 2, _, 3, 7);
  expect(standingOf({ values, errors: values.map(() => 0.1) }, 4)).toMatchObject({
    change: 4,
    percentile: 2 / 3,
    extreme: { kind: 'high', since: 0 },
  });
  expect(standingOf({ values, errors: values.map(() => 3) }, 4).extreme).toBeUndefined();
  expect(standingOf({ values, errors: values }, 3).change).toBeNaN();
});

test('mean spreads weigh weeks alike, and leave out zeros and firms that have exited', () => {
  const cds = table(['2020-01-06', '2020-01-07', '2020-01-13'], { A: [100, 200, 400], B: [50, 0, 9000] });
  const spreadOf = meanSpreads(
    cds,
    [
      { id: 'A', name: 'A' },
      { id: 'B', name: 'B', exit: day('2020-01-13') },
    ],
    20,
  );
  expect([spreadOf([0, 1], {}), spreadOf([0, 1], { to: day('2020-01-10') })]).toEqual([0.025, 0.01]);
});

test('large firms that leave, stay away and come back are told; small ones and those gone for good are not', () => {
  const columns = FIRMS.map((column) => ({ ...column, metric: 'liabilities' }));
  const weeks = [
    [60, 20, 19, 1],
    [60, _, 19, 1],
    [60, _, 19, _],
    [60, 40, _, _],
    [60, 40, _, _],
  ];
  expect(sampleShifts(resultsOf(columns, weeks), IDS)).toEqual([
    [],
    [{ kind: 'left', ids: ['B'], share: 0.2 }],
    [{ kind: 'absent', ids: ['B'], share: 20 / 99 }],
    [
      { kind: 'left', ids: ['C'], share: 19 / 119 },
      { kind: 'entered', ids: ['B'], share: 0.4 },
    ],
    [],
  ]);
});
