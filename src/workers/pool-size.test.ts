import { expect, test } from 'vitest';
import { workersFor } from './pool-size';

/** Only the counts matter. */
function system(firms: number, dates: number) {
  const ids = Array.from({ length: firms }, (_, i) => String(i));
  const cds = { dates: new Int32Array(dates), columns: new Map(ids.map((id) => [id, new Float64Array()])) };
  return { firms: ids.map((id) => ({ id, name: id })), tables: { cds } };
}

test.each([
  [1, 183, 3000, 1],
  [2, 183, 3000, 2],
  [128, 0, 0, 3],
  [128, 183, 3000, 3],
  [128, 600, 3000, 10],
  [128, 1200, 3000, 16],
  [128, 5000, 10_000, 1],
])('%i cores, %i firms and %i dates get %i workers', (cores, firms, dates, workers) => {
  expect(workersFor(cores, system(firms, dates))).toBe(workers);
});
