import { availableParallelism, totalmem } from 'node:os';
import { counted } from '../basics/words';
import type { Engine } from '../workers/engine';
import { nodeWorkers } from '../workers/node';
import { WorkerPool } from '../workers/pool';
import { addressLimit, workersUnder } from './address-space';
import { wholeNumberFlag } from './flags';

/** Every worker needs its own copy of the dataset and its own warming up, so a large machine is not filled unasked. */
const MOST_BY_DEFAULT = 32;
const MEMORY_PER_WORKER = 2 ** 29;

export function defaultWorkers(cores: number, memory: number): number {
  return Math.max(1, Math.min(cores, MOST_BY_DEFAULT, Math.floor(memory / MEMORY_PER_WORKER)));
}

/** As many workers as `--workers` says or the machine suits, if they have room. None starts before it has a task. */
export function enginePoolOf(flag: string | undefined): WorkerPool<Engine> {
  const asked = wholeNumberFlag('workers', flag, 1, 1024);
  const memory = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  const size = Math.min(asked ?? defaultWorkers(availableParallelism(), memory), workersUnder(addressLimit()));
  if (asked !== undefined && size < asked) {
    console.error(
      `Note: The limit on address space (ulimit -v) leaves room for ${counted(size, 'worker')}, not ${asked}. This changes no figure.`,
    );
  }
  return new WorkerPool<Engine>(nodeWorkers(new URL(/* @vite-ignore */ './engine-worker.js', import.meta.url)), size);
}
