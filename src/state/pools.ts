import type { Dataset } from '../dataset/dataset';
import type { Packer } from '../export/pack/pack.worker';
import type { Writer } from '../export/writer.worker';
import type { Engine } from '../workers/engine';
import { type Task, WorkerPool } from '../workers/pool';
import { workersFor } from '../workers/pool-size';
import type { Reader } from '../workers/reader.worker';
import { WORKER_SCRIPTS, workersOf } from './worker-scripts';

const { engine, reader, writer, packer } = WORKER_SCRIPTS;

export const enginePool = new WorkerPool<Engine>(workersOf(engine), 1, { afterMs: 20_000, kept: 2 });

export function sizeEnginePool(dataset: Dataset): void {
  enginePool.size = workersFor(navigator.hardwareConcurrency || 2, dataset);
}

/** For what-ifs and regressions, which must not wait behind a whole history. */
export const questionPool = new WorkerPool<Engine>(workersOf(engine), 1);

/** The build names the engine by a hash of its code, so results stored by another engine are never taken for its own. */
export const ENGINE_ID = import.meta.env.DEV ? String(Date.now()) : engine.slice(engine.lastIndexOf('/') + 1);

/** The reader holds the decoded files, which are large, so it ends once the user has stopped correcting them. */
const readerPool = new WorkerPool<Reader>(workersOf(reader), 1, { afterMs: 120_000, kept: 0 });

export function withReader<Result>(task: Task<Reader, Result>, signal?: AbortSignal): Promise<Result> {
  return readerPool.run(task, signal);
}

/** On a worker of its own, which ends with the task and so gives its memory back. */
function runAlone<Api, Result>(script: string, task: Task<Api, Result>, signal?: AbortSignal): Promise<Result> {
  const pool = new WorkerPool<Api>(workersOf(script), 1);
  return pool.run(task, signal).finally(() => pool.close());
}

export function withWriter<Result>(task: Task<Writer, Result>, signal?: AbortSignal): Promise<Result> {
  return runAlone(writer, task, signal);
}

export function withPacker<Result>(task: Task<Packer, Result>, signal?: AbortSignal): Promise<Result> {
  return runAlone(packer, task, signal);
}
