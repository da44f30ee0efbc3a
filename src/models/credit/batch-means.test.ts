import { expect, test } from 'vitest';
import { BatchMeans } from './batch-means';
import { batchSums } from './batch-sums';

// One firm that loses 3: the quantities are distress, the loss, the firm's default and its stress.
const sums = batchSums(Float64Array.of(3), []);
for (const [weight, stress] of [
  [1, 1],
  [2, 0],
  [3, 2],
])
  sums.add({ distress: [weight], tailLoss: [], defaulted: [weight], stressed: [stress] });
const means = new BatchMeans(sums.moments, 3);

test('a mean carries the standard error of its batches', () => {
  expect(means.mean(0, 10).value).toBe(20);
  expect(means.mean(0, 10).error).toBeCloseTo(10 / Math.sqrt(3), 12);
});

test('a ratio has no error where its parts move together, and otherwise that of its residuals', () => {
  expect(means.ratio(1, 0)).toEqual({ value: 3, error: 0 });
  expect(means.ratio(3, 0).value).toBe(0.5);
  expect(means.ratio(3, 0).error).toBeCloseTo(Math.sqrt((0.25 + 1 + 0.25) / 2 / 3) / 2, 12);
  expect(means.ratio(3, 1, 3).error).toBeCloseTo(means.ratio(3, 0).error, 12);
});
