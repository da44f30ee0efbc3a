import { expect, test } from 'vitest';
import { smallDataset } from '../../test/engine/small-dataset';
import { firmsInScope } from './scope';

const { firms } = smallDataset({}, { F: { id: 'US', region: 'Asia, Pacific' } });

test.each([
  ['all', 'A B C D E US'],
  ['insurance', 'D E'],
  ['life', 'D'],
  ['europe', 'A B D'],
  ['DE', 'A D'],
  ['B, insurance,D', 'B D E'],
  ['Asia, Pacific', 'US'],
  ['US', 'US'],
  ['country:US', 'C E'],
])('the scope "%s" is %s', (scope, ids) => {
  expect([...firmsInScope(firms, scope)].join(' ')).toBe(ids);
});

test('an unknown name is refused with the choices', () => {
  expect(() => firmsInScope(firms, 'A,Z')).toThrow(/^Setting "scope": "Z" is no .* banking, insurance/);
});

test('a country may be named in full, as in the files', () => {
  const firms = [
    { id: 'A', name: 'A', country: 'DE' },
    { id: 'B', name: 'B', country: 'GB' },
  ];
  expect(['Germany', 'country:UK'].map((scope) => [...firmsInScope(firms, scope)])).toEqual([['A'], ['B']]);
});
