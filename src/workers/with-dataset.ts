import type { Remote } from 'comlink';
import type { Dataset, TableName } from '../dataset/dataset';
import type { Engine } from './engine';
import type { Task } from './pool';

/** What each worker holds. */
const loaded = new WeakMap<Remote<Engine>, Dataset>();

/** Sends only the tables that the worker lacks. An edit leaves most or all of them as they were. */
async function send(worker: Remote<Engine>, dataset: Dataset): Promise<void> {
  const held = loaded.get(worker)?.tables;
  const names = Object.keys(dataset.tables) as TableName[];
  const shared = names.filter((name) => held && held[name] === dataset.tables[name]);
  const tables = { ...dataset.tables, ...Object.fromEntries(shared.map((name) => [name, undefined])) };
  await worker.load({ ...dataset, tables }, shared);
  loaded.set(worker, dataset);
}

export function withDataset<Result>(dataset: Dataset, task: Task<Engine, Result>): Task<Engine, Result> {
  return async (worker) => {
    if (loaded.get(worker) !== dataset) await send(worker, dataset);
    return task(worker);
  };
}

export async function simulateOn(worker: Remote<Engine>): Promise<Dataset> {
  const example = await worker.example();
  loaded.set(worker, example);
  return example;
}
