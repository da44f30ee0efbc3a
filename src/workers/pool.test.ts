import type { Remote } from 'comlink';
import { expect, onTestFinished, test, vi } from 'vitest';
import { InputError, type Problem } from '../dataset/input-error';
import { nodeWorkers } from './node';
import { type Shrinking, StartFailure, WorkerPool } from './pool';

interface Api {
  id(): number;
  exit(): void;
  throwOutsideTheCall(): void;
  fail(): void;
  refuse(problem: Problem): void;
  spin(): void;
}

/** A pool of real threads that counts them. */
function poolOf(size: number, shrinking?: Shrinking) {
  const spawn = nodeWorkers(new URL('../../test/engine/pool-worker.mjs', import.meta.url));
  const threads = { started: 0, ended: 0 };
  const pool = new WorkerPool<Api>(
    (onCrash) => {
      const { endpoint, terminate } = spawn(onCrash);
      threads.started++;
      return {
        endpoint,
        terminate: () => {
          threads.ended++;
          terminate();
        },
      };
    },
    size,
    shrinking,
  );
  onTestFinished(() => pool.close());
  return { pool, threads };
}

const id = (worker: Remote<Api>) => worker.id();

test('tasks start in order, on no more workers than the pool’s size', async () => {
  const { pool, threads } = poolOf(2);
  const started: number[] = [];
  const ids = await Promise.all(
    [0, 1, 2, 3, 4, 5].map((task) =>
      pool.run((worker) => {
        started.push(task);
        return worker.id();
      }),
    ),
  );
  expect(started).toEqual([0, 1, 2, 3, 4, 5]);
  expect(new Set(ids).size).toBe(2);
  pool.close();
  expect(threads).toEqual({ started: 2, ended: 2 });
});

test('workers start only as tasks go on waiting, and the spare ones end when the work has', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const { pool, threads } = poolOf(6, { afterMs: 5000, kept: 1 });
  await Promise.all(Array.from({ length: 20 }, () => pool.run(async () => 'quick')));
  expect(threads.started).toBe(2);

  let finish = () => {};
  const held = new Promise<void>((resolve) => {
    finish = resolve;
  });
  const tasks = Array.from({ length: 20 }, () => pool.run(() => held));
  for (const started of [4, 6, 6]) {
    await vi.advanceTimersByTimeAsync(200);
    expect(threads).toEqual({ started, ended: 0 });
  }
  finish();
  await Promise.all(tasks);
  await vi.advanceTimersByTimeAsync(5000);
  expect(threads).toEqual({ started: 6, ended: 5 });
});

const CRASHES = [
  ['exit', 'A worker ended with code 3.'],
  ['throwOutsideTheCall', 'Uncaught.'],
  ['fail', 'A fault.'],
] as const;

test.each(CRASHES)('after "%s" the worker is replaced and its task is tried again', async (crash) => {
  const { pool, threads } = poolOf(1);
  const ids: number[] = [];
  const result = await pool.run(async (worker) => {
    if (ids.push(await worker.id()) === 1) await worker[crash]();
    return 'done';
  });
  expect([result, new Set(ids).size]).toEqual(['done', 2]);
  expect(threads).toEqual({ started: 2, ended: 1 });
});

test.each(CRASHES)('a second "%s" fails the task, and the next one still runs', async (crash, message) => {
  const { pool, threads } = poolOf(1);
  const [doomed, next] = [pool.run((worker) => worker[crash]()), pool.run(id)];
  await expect(doomed).rejects.toThrow(message);
  expect(await next).toBeGreaterThan(0);
  expect(threads).toEqual({ started: 3, ended: 2 });
});

test('bad input comes back whole, with no second try and no new worker', async () => {
  const { pool, threads } = poolOf(1);
  const problem = { place: 'cds.csv', cause: 'It is empty.', remedy: 'Fill it.' };
  const error = await pool.run((worker) => worker.refuse(problem)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.problem).toEqual(problem);
  await pool.run(id);
  expect(threads).toEqual({ started: 1, ended: 0 });
});

test('cancelling ends a task that never returns, starts no waiting one, and leaves the pool usable', async () => {
  const { pool, threads } = poolOf(1);
  const cancel = new AbortController();
  await pool.run(id);
  const tasks = [pool.run((worker) => worker.spin(), cancel.signal), pool.run(id, cancel.signal)];
  cancel.abort('cancelled');
  expect(await Promise.allSettled(tasks)).toEqual(tasks.map(() => ({ status: 'rejected', reason: 'cancelled' })));
  expect(threads).toEqual({ started: 1, ended: 1 });
  expect(await pool.run(id)).toBeGreaterThan(0);
});

test('a cancelled task that ends by itself gives no result and keeps its worker', async () => {
  const { pool, threads } = poolOf(1);
  const cancel = new AbortController();
  const task = pool.run(async () => 'done', cancel.signal);
  cancel.abort('cancelled');
  await expect(task).rejects.toBe('cancelled');
  await pool.run(id);
  expect(threads).toEqual({ started: 1, ended: 0 });
});

test.each([0, 1, 2])('if only %i of four workers can start, they do all the work', async (possible) => {
  const spawn = nodeWorkers(new URL('../../test/engine/pool-worker.mjs', import.meta.url));
  let asked = 0;
  const pool = new WorkerPool<Api>((onCrash) => {
    if (asked++ < possible) return spawn(onCrash);
    setTimeout(() => onCrash(new StartFailure('No connection.')));
    return { endpoint: { postMessage() {}, addEventListener() {}, removeEventListener() {} }, terminate() {} };
  }, 4);
  onTestFinished(() => pool.close());
  const outcomes = await Promise.allSettled(Array.from({ length: 12 }, () => pool.run(id)));
  expect(new Set(outcomes.map(({ status }) => status))).toEqual(new Set([possible > 0 ? 'fulfilled' : 'rejected']));
  expect(pool.isBusy).toBe(false);
});
