import { expect, test } from 'vitest';
import { BatchMeans } from './batch-means';

const means = new BatchMeans(3);
for (const batch of [
  [1, 3, 1],
  [2, 6, 0],
  [3, 9, 2],
])
  means.add(Float64Array.from(batch), batch[0], batch[1]);

test('a mean carries the standard error of its batches', () => {
  expect(means.mean(0, 10).value).toBe(20);
  expect(means.mean(0, 10).error).toBeCloseTo(10 / Math.sqrt(3), 12);
});

test('a ratio has no error where its parts move together, and otherwise that of its residuals', () => {
  expect(means.ratio(1, 0)).toEqual({ value: 3, error: 0 });
  expect(means.ratio(2, 0).value).toBe(0.5);
  expect(means.ratio(2, 0).error).toBeCloseTo(Math.sqrt((0.25 + 1 + 0.25) / 2 / 3) / 2, 12);
  expect(means.ratio(2, 1, 3).error).toBeCloseTo(means.ratio(2, 0).error, 12);
});
