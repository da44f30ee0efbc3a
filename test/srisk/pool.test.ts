import { read, utils } from '@e965/xlsx';
import { expect, onTestFinished, test } from 'vitest';
import type { Results } from '../../src/analyses/results';
import { withDefaults } from '../../src/analyses/settings';
import { srisk } from '../../src/analyses/srisk';
import { day } from '../../src/dataset/calendar';
import type { Dataset } from '../../src/dataset/dataset';
import { provenanceOf, resultJson } from '../../src/export/result-table';
import { resultWorkbook } from '../../src/export/result-workbook';
import type { Engine } from '../../src/workers/engine';
import { runAnalysis } from '../../src/workers/run-analysis';
import { localPool } from '../engine/local-pool';
import { largestGap, listedDataset, sriskResults } from './simulated';

/** Engines behind message channels, and the subjects that they were asked to fit. */
function poolOf(size: number) {
  const fitted: string[] = [];
  const pool = localPool(size, (engine) => {
    const fit: Engine['fit'] = (spec, subjects) => {
      fitted.push(...subjects);
      return engine.fit(spec, subjects);
    };
    return { fit };
  });
  onTestFinished(() => pool.close());
  return { pool, fitted };
}

/** Three firms twice over, which is more than one task of fits. */
function sixFirms(): Dataset {
  const dataset = listedDataset();
  for (const { columns } of [dataset.tables.prices, dataset.tables.market_caps, dataset.tables.liabilities])
    for (const [id, values] of [...columns]) columns.set(`${id}2`, values);
  return { ...dataset, firms: dataset.firms.flatMap((firm) => [firm, { ...firm, id: `${firm.id}2` }]) };
}

const requestOf = (dataset: Dataset, settings = {}) => ({
  dataset,
  analysis: 'srisk',
  settings: withDefaults(srisk, settings),
});
const { frames, ...outline } = sriskResults(sixFirms());

function expectWhole({ frames: computed, ...rest }: Results) {
  expect(rest).toEqual(outline);
  expect(largestGap(computed, frames)).toBe(0);
}

test.each([1, 3])('%i workers give the digits of a direct computation, with progress and no drafts', async (size) => {
  const steps: Results[] = [];
  const options = { draftFirst: true, onProgress: (step: Results) => steps.push(step) };
  expectWhole(await runAnalysis(poolOf(size).pool, requestOf(sixFirms()), options));
  expect(steps[0]).toMatchObject({ progress: 0, dates: outline.dates });
  expect(steps.map(({ progress }) => progress).slice(2)).toEqual([1, undefined, undefined, undefined]);
  expect(steps.some((step) => step.frames.some((frame) => frame?.draft))).toBe(false);
});

test('only a setting that the fits depend on, or other data, fits again', async () => {
  const [{ pool, fitted }, dataset] = [poolOf(2), sixFirms()];
  await runAnalysis(pool, requestOf(dataset));
  const others = { capitalRatio: 0.1, decline: 0.3, separateAccounts: 0, lrmes: 'mes', tail: 0.05 } as const;
  const settings = { ...others, balanceSheet: 'reported', frequency: 'weekly' } as const;
  const again = await runAnalysis(pool, requestOf(dataset, settings));
  expect(largestGap(again.frames, sriskResults(dataset, settings).frames)).toBe(0);
  const period = { from: day('2021-12-27') };
  expect((await runAnalysis(pool, { ...requestOf(dataset), period })).frames).toEqual(frames.slice(-5));
  expect(fitted).toHaveLength(7);
  await runAnalysis(pool, requestOf(dataset, { market: 'Narrow' }));
  await runAnalysis(pool, requestOf(sixFirms()));
  expect(fitted).toHaveLength(21);
});

test.each([
  ['fitting', ({ progress }: Results) => Boolean(progress)],
  ['computing', (results: Results) => results.frames.some(Boolean)],
])('a run cancelled while %s resumes with the fits that had arrived', async (_, isTime) => {
  const [{ pool, fitted }, request, cancel] = [poolOf(1), requestOf(sixFirms()), new AbortController()];
  let resume: Results | undefined;
  function onProgress(results: Results) {
    resume = results;
    if (isTime(results)) cancel.abort('cancelled');
  }
  await expect(runAnalysis(pool, request, { signal: cancel.signal, onProgress })).rejects.toBe('cancelled');
  expectWhole(await runAnalysis(pool, request, { resume }));
  expect(fitted.filter((subject) => subject === 'A')).toHaveLength(1);
});

test('JSON and workbooks carry the models', async () => {
  const results = { ...outline, frames: frames.slice(0, 1) };
  const { models } = JSON.parse([...resultJson(results, provenanceOf(results, sixFirms(), []))].join(''));
  expect(models).toHaveLength(13);
  expect(models).toEqual(outline.models);
  const workbook = read(await resultWorkbook(results, srisk.metrics, provenanceOf(results, sixFirms(), [])));
  const rows = utils.sheet_to_json(workbook.Sheets.models);
  expect(rows).toHaveLength(13);
  expect(rows[2]).toMatchObject({ subject: 'A', model: 'DCC', converged: 'yes', ...models[2].parameters });
});
