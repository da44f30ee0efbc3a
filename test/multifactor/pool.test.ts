import { expect, test } from 'vitest';
import { prepare } from '../../src/analyses/multifactor';
import type { MultifactorSettings } from '../../src/analyses/multifactor/settings';
import type { Results } from '../../src/analyses/results';
import { day } from '../../src/dataset/calendar';
import { loadHotLoops } from '../../src/models/hot-loops';
import { runAnalysis } from '../../src/workers/run-analysis';
import { poolOf, requestFor, smallMarket } from './small-market';

const expected = prepare(smallMarket(), requestFor(smallMarket()).settings as MultifactorSettings).compute(
  day('2013-06-28'),
  await loadHotLoops(),
  false,
);

test.each([1, 3])('%i workers give the digits of a direct computation, with rising progress', async (size) => {
  const shares: (number | undefined)[] = [];
  const onProgress = ({ progress }: Results): void => void shares.push(progress);
  const results = await runAnalysis(poolOf(size).pool, requestFor(smallMarket()), { onProgress });
  expect(results.frames).toEqual([expected]);
  expect([shares[0], shares.at(-2), shares.pop()]).toEqual([0, 1, undefined]);
  expect(shares.toSorted((a = 0, b = 0) => a - b)).toEqual(shares);
  expect(new Set(shares).size).toBeGreaterThan(10);
});

test('a period of one day means that day, and a quarter’s end takes its last trading day', async () => {
  const request = requestFor(smallMarket(), { date: 'series' });
  const friday = { from: day('2013-06-28'), to: day('2013-06-28') };
  const single = await runAnalysis(poolOf(1).pool, { ...request, period: friday });
  expect([single.settings.date, single.frames]).toEqual(['2013-06-28', [expected]]);
  const series = await runAnalysis(poolOf(2).pool, { ...request, period: { from: day('2013-01-01') } });
  expect(series.frames[1]).toEqual({ ...expected, date: day('2013-06-30') });
  expect([...new Set(series.models?.map(({ until }) => until))]).toEqual(['2013-03-29', '2013-06-28']);
  expect(series.traces).toBeUndefined();
});

test('shocks that run side by side share their fits, and outlast the cancelling of the first', async () => {
  const [dataset, { pool, asked }, abort] = [smallMarket(), poolOf(2), new AbortController()];
  const onProgress = ({ progress = 0 }: Results): void => void (progress > 0.3 && abort.abort(new Error('Stopped.')));
  const [first, second, third] = await Promise.allSettled([
    runAnalysis(pool, requestFor(dataset, { shock: 'domestic' }), { signal: abort.signal, onProgress }),
    runAnalysis(pool, requestFor(dataset)),
    runAnalysis(pool, requestFor(dataset, { shock: 'europe' })),
  ]);
  expect(first).toMatchObject({ reason: { message: 'Stopped.' } });
  expect(second).toMatchObject({ value: { frames: [expected] } });
  expect(third.status).toBe('fulfilled');
  const count = (part: string): number => asked.filter((name) => name === part).length;
  expect([count('international'), count('country'), count('crashes')]).toEqual([1, 2, 2]);
});

test('a cancelled run starts no further work, and resumes to the same digits', async () => {
  const [request, { pool, asked }, abort] = [requestFor(smallMarket()), poolOf(1), new AbortController()];
  let resume: Results | undefined;
  function onProgress(results: Results): void {
    resume = results;
    if (asked.includes('firms')) abort.abort(new Error('Stopped.'));
  }
  await expect(runAnalysis(pool, request, { signal: abort.signal, onProgress })).rejects.toThrow('Stopped.');
  expect(asked.splice(0)).not.toContain('crashes');
  expect(resume?.frames).toEqual([undefined]);
  expect((await runAnalysis(pool, request, { resume })).frames).toEqual([expected]);
  expect(asked).not.toContain('country');
});
