import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rowWriter } from './result-rows';

const figure = fc.oneof(fc.double({ noDefaultInfinity: true }), fc.constant(Number.NaN), fc.integer());
const text = fc.string({ unit: 'grapheme', maxLength: 9 });

test('rows hold the text that joining strings would give, frame after frame', () => {
  const columns = fc.array(fc.tuple(text, fc.tuple(figure, figure), fc.tuple(figure, figure)), { maxLength: 8 });
  fc.assert(
    fc.property(columns, text, (all, start) => {
      const rowsOf = rowWriter(
        all.map(([opening]) => opening),
        [' ± ', ';', '.'],
      );
      for (const at of [1, 2] as const) {
        const [values, errors] = [0, 1].map((part) => Float64Array.from(all, (column) => column[at][part]));
        const expected = all.map(([opening], i) =>
          Number.isNaN(values[i])
            ? ''
            : `|${start}${opening}${values[i]}${Number.isNaN(errors[i]) ? '.' : ` ± ${errors[i]};`}`,
        );
        expect(rowsOf({ date: 0, values, errors, notes: [], draft: false }, `|${start}`)).toBe(expected.join(''));
      }
    }),
    { seed: 1 },
  );
});
