import { availableParallelism } from 'node:os';
import type { Engine } from '../workers/engine';
import { nodeWorkers } from '../workers/node';
import { WorkerPool } from '../workers/pool';
import { wholeNumberFlag } from './flags';

/** As many workers as `--workers` says, or one for each core. None starts before it has a task. */
export function enginePoolOf(flag: string | undefined): WorkerPool<Engine> {
  return new WorkerPool<Engine>(
    nodeWorkers(new URL(/* @vite-ignore */ './engine-worker.js', import.meta.url)),
    wholeNumberFlag('workers', flag, 1, 1024) ?? availableParallelism(),
  );
}
