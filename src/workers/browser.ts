import { expose } from 'comlink';
import { type Spawn, StartFailure } from './pool';

// A worker that is killed from outside fires no event, but the browser then frees the locks that it held.
// Locks exist in secure contexts only, and are refused where storage is; elsewhere the error event has to do.

export function browserWorkers(create: () => Worker): Spawn {
  return (onCrash) => {
    const worker = create();
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      onCrash(event.message ? new Error(event.message) : new StartFailure('A worker could not be started.'));
    });
    worker.addEventListener('message', ({ data }: MessageEvent<{ lock?: string }>) => {
      if (data.lock) void navigator.locks.request(data.lock, () => onCrash(new Error('A worker was ended.')));
    });
    return { endpoint: worker, terminate: () => worker.terminate() };
  };
}

/** The worker's side of `browserWorkers`. */
export function serveInBrowser(api: object): void {
  expose(api);
  if (!navigator.locks) return;
  const lock = `worker ${crypto.randomUUID()}`;
  navigator.locks.request(lock, () => new Promise(() => postMessage({ lock }))).catch(() => undefined);
}
