import type { Remote } from 'comlink';
import { expect, test, vi } from 'vitest';
import { smallDataset } from '../../test/engine/small-dataset';
import { dip } from '../analyses/dip';
import { withDefaults } from '../analyses/settings';
import type { Dataset } from '../dataset/dataset';
import { withoutValues } from '../dataset/series-part';
import { createEngine, type Engine } from './engine';
import { withDataset } from './with-dataset';

const spec = { analysis: dip.id, settings: withDefaults(dip, {}) };
const newWorker = () => createEngine() as unknown as Remote<Engine>;
const lastWeek = (dataset: Dataset) =>
  withDataset(dataset, async (worker) => worker.compute(spec, (await worker.outline(spec)).dates.slice(-1), false));

test('after an edit a worker gets only the changed table, and computes what a new worker would', async () => {
  const dataset = smallDataset();
  const [from, to] = [dataset.tables.cds?.dates.at(-30) ?? 0, dataset.tables.cds?.dates.at(-1) ?? 0];
  const edited = withoutValues(dataset, [{ table: 'cds', column: dataset.firms[0].id, from, to }]);
  const worker = newWorker();
  const before = await lastWeek(dataset)(worker);
  const load = vi.spyOn(worker, 'load');
  const after = await lastWeek(edited)(worker);
  expect(Object.entries(load.mock.calls[0][0].tables).flatMap(([name, table]) => (table ? name : []))).toEqual(['cds']);
  expect(after).toEqual(await lastWeek(edited)(newWorker()));
  expect(after).not.toEqual(before);
});

test('a table that the next dataset lacks is gone from the worker', async () => {
  const dataset = smallDataset();
  const { rates: _, ...tables } = dataset.tables;
  const worker = newWorker();
  const warningsOf = (own: Dataset) => withDataset(own, async (each) => (await each.outline(spec)).warnings)(worker);
  expect(await warningsOf(dataset)).toEqual([]);
  expect(await warningsOf({ ...dataset, tables })).toEqual([expect.stringContaining('no risk-free rate')]);
});
