import { expect, onTestFinished, test } from 'vitest';
import { localPool } from '../../test/engine/local-pool';
import { dipJob, smallDataset, weekOf } from '../../test/engine/small-dataset';
import { dip } from '../analyses/dip';
import type { Results } from '../analyses/results';
import { withDefaults } from '../analyses/settings';
import { day } from '../dataset/calendar';
import { InputError } from '../dataset/input-error';
import type { Engine } from './engine';
import { SLOW_NOTICE } from './kernel-use';
import { runAnalysis } from './run-analysis';

const request = { dataset: smallDataset(), analysis: 'dip', settings: withDefaults(dip, {}) };
const job = dipJob(request.dataset);
const expected = job.dates.map((date) => weekOf(job, date).frame);

/** Engines behind message channels. `crashes` says, by their count so far, which calls of `compute` end a worker. */
function poolOf(size: number, crashes = (_call: number) => false) {
  const asked: number[][] = [];
  const pool = localPool(size, (engine, onCrash) => {
    const compute: Engine['compute'] = (spec, dates, draft) => {
      if (!crashes(asked.push(dates))) return engine.compute(spec, dates, draft);
      return new Promise(() => onCrash(new Error('Out of memory.')));
    };
    return { compute };
  });
  onTestFinished(() => pool.close());
  return { pool, asked };
}

test.each([1, 3])('%i workers give the digits of a direct computation', async (size) => {
  expect((await runAnalysis(poolOf(size).pool, request)).frames).toEqual(expected);
});

test('if one worker of several lacks the kernels, the results say so', async () => {
  let started = 0;
  const pool = localPool(2, () => (started++ === 1 ? { usesKernels: async () => false } : {}));
  onTestFinished(() => pool.close());
  expect((await runAnalysis(pool, request)).warnings).toEqual([...job.warnings, SLOW_NOTICE]);
});

test('a crash changes no digit: the new worker gets the dataset and the lost dates', async () => {
  const { pool, asked } = poolOf(1, (call) => call === 2);
  expect((await runAnalysis(pool, request)).frames).toEqual(expected);
  expect(asked[2]).toEqual(asked[1]);
});

test('a task that crashes twice fails the run, and the rest is not started', async () => {
  const { pool, asked } = poolOf(1, () => true);
  await expect(runAnalysis(pool, request)).rejects.toThrow('Out of memory.');
  expect(new Set(asked.flat()).size).toBeLessThan(job.dates.length / 2);
});

test('drafts cover every date first, from the focus outwards, and none is left at the end', async () => {
  const { pool, asked } = poolOf(1);
  const steps: Results[] = [];
  const focus = job.dates[5];
  const results = await runAnalysis(pool, request, { draftFirst: true, focus, onProgress: (step) => steps.push(step) });
  expect(steps[0].frames.some(Boolean)).toBe(false);
  expect(steps.some(({ frames }) => frames.every((frame) => frame?.draft))).toBe(true);
  expect(asked[0][0]).toBe(focus);
  expect(results.frames).toEqual(expected);
});

test('a cancelled run stops, and resumes without computing a date twice', async () => {
  const cancel = new AbortController();
  let latest: Results | undefined;
  function onProgress(results: Results) {
    latest = results;
    if (results.frames.some(Boolean)) cancel.abort('cancelled');
  }
  await expect(runAnalysis(poolOf(1).pool, request, { signal: cancel.signal, onProgress })).rejects.toBe('cancelled');
  const lacking = job.dates.filter((_, t) => !latest?.frames[t]);
  expect(lacking.length).toBe(job.dates.length - 4);

  const { pool, asked } = poolOf(1);
  expect((await runAnalysis(pool, request, { resume: latest })).frames).toEqual(expected);
  expect(asked.flat().toSorted()).toEqual(lacking);
});

test('a worker that served one dataset does not answer for the next with it', async () => {
  const { pool } = poolOf(1);
  await runAnalysis(pool, request);
  const dataset = smallDataset({}, { A: { exit: 0 } });
  expect((await runAnalysis(pool, { ...request, dataset })).frames.at(-1)).toEqual(weekOf(dipJob(dataset)).frame);
});

test('a period with no result is refused with the dates that there are', async () => {
  const run = runAnalysis(poolOf(1).pool, { ...request, period: { to: day('2020-12-31') } });
  await expect(run).rejects.toThrow(InputError);
  await expect(run).rejects.toThrow('from 2021-01-08 to 2021-05-07');
});
