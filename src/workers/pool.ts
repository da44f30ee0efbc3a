import { type Endpoint, type Remote, wrap } from 'comlink';
import { InputError } from '../dataset/input-error';
import { fromWire } from './wire-error';

export interface WorkerHandle {
  endpoint: Endpoint;
  terminate(): void;
}

/** Starts a worker, and calls `onCrash` if it dies. */
export type Spawn = (onCrash: (cause: Error) => void) => WorkerHandle;

/** The worker's script could not be had, as when the connection has gone. */
export class StartFailure extends Error {}

export type Task<Api, Result> = (worker: Remote<Api>) => Promise<Result>;

interface PooledWorker<Api> {
  remote: Remote<Api>;
  /** Ends the worker and fails the task that it has in hand. */
  kill(cause: unknown): void;
  fail?: (cause: unknown) => void;
  alive: boolean;
}

/** A cancelled task gets this long to end by itself, which saves starting and warming a new worker. */
const GRACE_MS = 250;

/**
 * A worker takes memory, and about this long to start and warm up. So work begins on two, and their number doubles
 * each time that tasks have waited this long.
 */
const GROWTH_MS = 200;
export const FIRST_WORKERS = 2;

/** Once the pool has been idle for `afterMs`, all but `kept` workers end, which gives their memory back. */
export interface Shrinking {
  afterMs: number;
  kept: number;
}

/** Runs tasks in the order given on up to `size` workers, which start as the work needs them. */
export class WorkerPool<Api> {
  private readonly workers = new Set<PooledWorker<Api>>();
  private readonly idle: PooledWorker<Api>[] = [];
  private readonly waiting: (() => void)[] = [];
  private running = 0;
  /** As many workers as the work in hand has called for so far. */
  private wanted = FIRST_WORKERS;
  /** Below the size after a worker failed to start, until the work in hand is done. */
  private limit = Number.POSITIVE_INFINITY;
  private growing: ReturnType<typeof setTimeout> | undefined;
  private resting: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly spawn: Spawn,
    public size: number,
    private readonly shrinking?: Shrinking,
  ) {}

  get isBusy(): boolean {
    return this.running > 0;
  }

  /** If the worker crashes, the task is tried once more on a new one. Bad input is no crash. */
  async run<Result>(task: Task<Api, Result>, signal?: AbortSignal): Promise<Result> {
    clearTimeout(this.resting);
    if (this.hasRoom) this.running++;
    else {
      this.growLater();
      await new Promise<void>((resolve) => this.waiting.push(resolve));
    }
    try {
      return await this.attempt(task, signal, this.idle).catch((error: unknown) => {
        if (error instanceof InputError) throw error;
        return this.attempt(task, signal, []);
      });
    } catch (error) {
      if (!(error instanceof StartFailure) || this.workers.size === 0) throw error;
      this.limit = this.workers.size;
    } finally {
      this.release();
    }
    // The workers that did start take the task.
    return this.run(task, signal);
  }

  private get hasRoom(): boolean {
    return this.running < Math.min(this.size, this.limit, this.wanted);
  }

  private admit(): void {
    for (; this.hasRoom && this.waiting.length > 0; this.running++) this.waiting.shift()?.();
  }

  private growLater(): void {
    if (this.wanted >= this.size) return;
    this.growing ??= setTimeout(() => {
      this.growing = undefined;
      if (this.waiting.length === 0) return;
      this.wanted *= 2;
      this.admit();
      this.growLater();
    }, GROWTH_MS);
  }

  private release(): void {
    this.running--;
    this.admit();
    if (this.running > 0) return;
    clearTimeout(this.growing);
    [this.growing, this.limit] = [undefined, Number.POSITIVE_INFINITY];
    this.shrinkTo(this.size);
    const { shrinking } = this;
    if (shrinking) this.resting = setTimeout(() => this.shrinkTo(shrinking.kept), shrinking.afterMs);
  }

  private shrinkTo(kept: number): void {
    for (const worker of [...this.workers].slice(kept)) worker.kill(new Error('The pool was closed.'));
    this.wanted = Math.max(FIRST_WORKERS, this.workers.size);
  }

  /** Ends the workers. Call it with no task under way; a later one starts new workers. */
  close(): void {
    this.shrinkTo(0);
  }

  private start(): PooledWorker<Api> {
    const kill = (cause: unknown): void => {
      if (!worker.alive) return;
      worker.alive = false;
      handle.terminate();
      this.workers.delete(worker);
      if (this.idle.includes(worker)) this.idle.splice(this.idle.indexOf(worker), 1);
      worker.fail?.(cause);
    };
    const handle = this.spawn(kill);
    const worker: PooledWorker<Api> = { remote: wrap<Api>(handle.endpoint), kill, alive: true };
    this.workers.add(worker);
    return worker;
  }

  private async attempt<Result>(
    task: Task<Api, Result>,
    signal: AbortSignal | undefined,
    reusable: PooledWorker<Api>[],
  ): Promise<Result> {
    signal?.throwIfAborted();
    const worker = reusable.pop() ?? this.start();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const cancel = (): void => {
      timer = setTimeout(() => worker.kill(signal?.reason), GRACE_MS);
    };
    // A signal of its own, since Node warns of a leak when more than ten tasks listen to one.
    const own = signal && AbortSignal.any([signal]);
    own?.addEventListener('abort', cancel);
    try {
      const result = await new Promise<Result>((resolve, reject) => {
        worker.fail = reject;
        task(worker.remote).then(resolve, (thrown: unknown) => {
          const error = fromWire(thrown);
          if (error instanceof InputError) reject(error);
          else worker.kill(error);
        });
      });
      signal?.throwIfAborted();
      return result;
    } finally {
      clearTimeout(timer);
      own?.removeEventListener('abort', cancel);
      worker.fail = undefined;
      if (worker.alive) this.idle.push(worker);
    }
  }
}
