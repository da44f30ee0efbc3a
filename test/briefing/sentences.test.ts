import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { movementOf, riskStanding, trendOf } from '../../src/analyses/summaries/risk-level';
import { BASIS_POINTS } from '../../src/charts/format';
import { day } from '../../src/dataset/calendar';
import type { Dataset } from '../../src/dataset/dataset';
import { draftOf, fixedTo, pageOf, rulesText } from '../../src/views/briefing/compose';
import { standardPages } from '../../src/views/briefing/standard';
import { movedWords } from '../../src/views/briefing/standard/brief';
import { smallExample } from '../small-example';
import { QUICK, standardPack, supplyFor } from './committee';

const moved = (before: number, after: number, error = 0) =>
  movementOf({ value: before / 1e4, error: error / 1e4 }, { value: after / 1e4, error: error / 1e4 });

test.each([
  [moved(40, 60), 'Large rise', 'rose from 40 bp to 60 bp'],
  [moved(40, 35), 'Fall', 'fell from 40 bp to 35 bp'],
  [moved(40, 41), 'Stable', 'edged up from 40 bp to 41 bp'],
  [moved(40, 40), 'Stable', 'stayed at 40 bp'],
  [moved(40, 47, 2), 'No clear change', 'went from 40 bp to 47 bp, which is within the simulation’s margin'],
  [moved(0, 5), 'Large rise', 'rose from 0 bp to 5.0 bp'],
  [moved(Number.NaN, 5), undefined, undefined],
])('a change gets its trend and its words: %#', (movement, trend, words) => {
  expect([trendOf(movement), movedWords(movement, BASIS_POINTS)]).toEqual([trend, words]);
});

test('no change within the simulation’s margin is called a rise or a fall', () => {
  const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  const property = fc.property(between(1, 500), between(0.001, 0.1), between(-3.99, 3.99), (level, relative, steps) => {
    const movement = moved(level, level * (1 + steps * relative), level * relative);
    expect(`${trendOf(movement)} ${movedWords(movement, BASIS_POINTS)}`).not.toMatch(/rise|rose|fall|fell|edged/i);
  });
  fc.assert(property, { seed: 1 });
});

test('a level is graded by the share of earlier weeks that were lower, given a year of them', () => {
  const levelOf = (last: number, weeks = 100) => {
    const values = Float64Array.from({ length: weeks + 1 }, (_, t) => (t < weeks ? t + 1 : last));
    return riskStanding({ values, errors: new Float64Array(weeks + 1) }).level;
  };
  expect([49.5, 50.5, 74.5, 75.5, 89.5, 90.5].map((last) => levelOf(last))).toEqual([
    'Low',
    'Medium',
    'Medium',
    'High',
    'High',
    'Very high',
  ]);
  expect([levelOf(99, 51), levelOf(99, 52), levelOf(Number.NaN)]).toEqual([undefined, 'Very high', undefined]);
});

describe('a page', () => {
  const dataset = smallExample();
  const supply = supplyFor(dataset);
  const [page] = standardPages(dataset, QUICK);

  test('follows the data, or keeps its week', async () => {
    const fixed = fixedTo(page, day('2008-10-08'));
    const drafts = [page, fixed].flatMap((each) => [draftOf(each, supply), draftOf(each, supply, day('2009-03-13'))]);
    expect((await Promise.all(drafts)).map(({ date }) => date)).toEqual(
      ['2009-06-26', '2009-03-13', '2008-10-10', '2008-10-10'].map(day),
    );
  });

  test('that is fixed to a week without a result says so, and shows no other', async () => {
    const { sentences, tiles } = pageOf(page, await draftOf(fixedTo(page, day('2012-01-06')), supply));
    expect([sentences, tiles]).toEqual([[expect.stringMatching(/6 Jan 2012.*no result.*26 Jun 2009/s)], undefined]);
  });

  test('keeps the user’s sentences only while the figures under them hold', async () => {
    const [march, june] = [await draftOf(page, supply, day('2009-03-13')), await draftOf(page, supply)];
    const own = { ...page, wording: { text: 'The worst yet.', over: rulesText(march) } };
    expect([pageOf(own, march).sentences, pageOf(own, june).sentences]).toEqual([['The worst yet.'], june.sentences]);
  });
});

describe.each([
  ['share prices alone', ['prices', 'indices'], /MES/],
  ['CDS spreads alone', ['cds', 'liabilities', 'rates'], /insuring against/],
])('the standard pack on %s', (_, kept, lead) => {
  const whole = smallExample();
  const tables = Object.fromEntries(Object.entries(whole.tables).filter(([name]) => kept.includes(name)));
  const supply = supplyFor({ ...whole, tables } as Dataset);

  test('has only pages that the data allows', async () => {
    const { pack, warnings } = await standardPack(supply);
    expect(warnings).toEqual([]);
    expect(pack.pages[0].sentences.join(' ')).toMatch(lead);
    expect(pack.pages.map(({ title }) => title)).not.toContain('Capital in a crisis');
    expect(JSON.stringify(pack.pages.map(({ sentences, tiles }) => [sentences, tiles]))).not.toMatch(/NaN|undefined/);
  });
});
