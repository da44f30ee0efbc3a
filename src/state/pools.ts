import type { Writer } from '../export/writer.worker';
import writerUrl from '../export/writer.worker?worker&url';
import { browserWorkers } from '../workers/browser';
import type { Engine } from '../workers/engine';
import engineUrl from '../workers/engine.worker?worker&url';
import { type Task, WorkerPool } from '../workers/pool';
import type { Reader } from '../workers/reader.worker';
import readerUrl from '../workers/reader.worker?worker&url';

const poolOf = <Api>(url: string, size: number): WorkerPool<Api> =>
  new WorkerPool<Api>(
    browserWorkers(() => new Worker(url, { type: 'module' })),
    size,
  );

export const enginePool = poolOf<Engine>(engineUrl, globalThis.navigator?.hardwareConcurrency || 2);

/** For what-ifs and regressions, which must not wait behind a whole history. */
export const questionPool = poolOf<Engine>(engineUrl, 1);

/** The build names the engine by a hash of its code, so results stored by another engine are never taken for its own. */
export const ENGINE_ID = import.meta.env.DEV ? String(Date.now()) : engineUrl.slice(engineUrl.lastIndexOf('/') + 1);

const readerPool = poolOf<Reader>(readerUrl, 1);
const READER_IDLE_MS = 120_000;
let readers = 0;
let idle: ReturnType<typeof setTimeout> | undefined;

/** The reader holds the decoded files, which are large, so it ends once the user has stopped correcting them. */
export async function withReader<Result>(task: Task<Reader, Result>, signal?: AbortSignal): Promise<Result> {
  clearTimeout(idle);
  readers++;
  try {
    return await readerPool.run(task, signal);
  } finally {
    if (--readers === 0) idle = setTimeout(() => readerPool.close(), READER_IDLE_MS);
  }
}

/** On a worker of its own, which ends with the task and so gives its memory back. */
export function withWriter<Result>(task: Task<Writer, Result>, signal?: AbortSignal): Promise<Result> {
  const pool = poolOf<Writer>(writerUrl, 1);
  return pool.run(task, signal).finally(() => pool.close());
}
