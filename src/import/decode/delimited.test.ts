import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../limits';
import { readDelimited } from './delimited';

const field = fc.oneof(
  fc.constantFrom(
    '',
    '0',
    '007',
    '1.',
    '.5',
    '1.234',
    '12.50',
    '-3',
    '1e5',
    '1,5',
    ' 7',
    "'=A",
    'n/a',
    '1234567890123456',
  ),
  fc.double({ min: 0, max: 1e6, noNaN: true }).map((value) => value.toFixed(4)),
);

test('a file without quotation marks gives the cells that the same file with one does', () => {
  const rows = fc.array(fc.array(field, { maxLength: 4 }), { minLength: 45, maxLength: 60 });
  fc.assert(
    fc.property(rows, fc.constantFrom('', '\n'), (all, end) => {
      const body = all.map((row) => row.join(';')).join('\n') + end;
      const [plain, quoted] = ['date', '"date"'].map(
        (head) => readDelimited(`sep=;\n${head};a\n${body}`, 'file', new Budget()).rows,
      );
      expect(plain).toEqual(quoted);
    }),
    { seed: 1 },
  );
});
