import { expect, test } from 'vitest';
import { labelledMarks } from './time-marks';

const episodes = [
  { name: 'Subprime Mortgage', start: 200, end: 300, origin: 'dataset' as const },
  { name: 'European Sovereign Debt', start: 400, end: 520, origin: 'dataset' as const },
];
const labelsAt = (pixels: number) =>
  labelledMarks({ episodes }, { first: 0, last: 1000, pixels }).shades.map(({ label }) => label);

test('episodes’ names are cut word by word as the chart narrows, and the earliest is the last to go', () => {
  expect(labelsAt(1000)).toEqual(['Subprime Mortgage', 'European Sovereign Debt']);
  expect(labelsAt(360)).toEqual(['Subprime…', 'European…']);
  expect(labelsAt(150)).toEqual(['Subprime…', '']);
});
