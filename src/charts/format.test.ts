import fc from 'fast-check';
import { expect, test } from 'vitest';
import { day } from '../dataset/calendar';
import { BASIS_POINTS, ordinal, PERCENT, readDay, wholePercent, writeDay, writerFor } from './format';
import { withMargin } from './parts';

const DOLLARS = writerFor('amount', { currency: 'USD', scale: 1e6 });

test.each([
  [BASIS_POINTS.text(0.008779), '88 bp'],
  [BASIS_POINTS.text(0.0000123), '0.12 bp'],
  [BASIS_POINTS.text(1e-12), '<0.0001 bp'],
  [BASIS_POINTS.text(0), '0 bp'],
  [BASIS_POINTS.text(Number.NaN), '–'],
  [PERCENT.text(0.10276), '10.3%'],
  [PERCENT.difference(-0.0021, 0.10276), '−0.2 pp'],
  [DOLLARS.text(118_200), '$118 bn'],
  [DOLLARS.text(999_700), '$1.00 tn'],
  [DOLLARS.change(-420, 118_200), '−$0.4 bn'],
  [writerFor('amount', { currency: 'CHF', scale: 1e3 }).text(2500), 'CHF 2.50 m'],
  [writerFor('amount', { scale: 1e6 }).text(2500), '2.50 bn'],
  [withMargin(BASIS_POINTS, 0.008689, 0.000044), '86.9 bp ±0.9 bp'],
  [[1, 2, 3, 11, 22, 2.5].map(ordinal).join(' '), '1st 2nd 3rd 11th 22nd 2.5th'],
])('%s', (written, wanted) => expect(written).toBe(wanted));

test('a value that is not zero is never written as zero, nor off by more than its last digit', () => {
  const property = fc.property(fc.double({ min: 1e-14, max: 1, noNaN: true }), (value) => {
    const text = BASIS_POINTS.text(value);
    const figure = text.replace(/[^\d.]/g, '');
    const lastDigit = 10 ** -(figure.split('.')[1]?.length ?? 0);
    expect(Number(figure)).toBeGreaterThan(0);
    expect(Math.abs(Number(figure) - value * 1e4)).toBeLessThanOrEqual(
      text.startsWith('<') ? lastDigit : 0.5001 * lastDigit,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('days read back as written, and no form with two meanings is read', () => {
  fc.assert(
    fc.property(fc.integer({ min: -20_000, max: 40_000 }), (date) => readDay(writeDay(date)) === date),
    { seed: 1 },
  );
  expect(['13 March 2009', ' 2009-03-13', '03/04/2009', '30 Feb 2009', '13 Foo 2009'].map(readDay)).toEqual([
    day('2009-03-13'),
    day('2009-03-13'),
    undefined,
    undefined,
    undefined,
  ]);
});

test('a whole percent is rounded down, but not for a binary fraction’s sake', () => {
  expect([0.29, 0.57, 0.58, 0.999].map(wholePercent)).toEqual([29, 57, 58, 99]);
});
