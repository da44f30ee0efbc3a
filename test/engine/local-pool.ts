import { MessageChannel } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import { createEngine, type Engine } from '../../src/workers/engine';
import { WorkerPool } from '../../src/workers/pool';

/** Engines behind message channels in this thread. `overrides` may watch or break some of each one's methods. */
export function localPool(size = 1, overrides?: (engine: Engine, crash: (cause: Error) => void) => Partial<Engine>) {
  return new WorkerPool<Engine>((onCrash) => {
    const { port1, port2 } = new MessageChannel();
    const engine = createEngine();
    expose({ ...engine, ...overrides?.(engine, onCrash) }, nodeEndpoint(port2));
    return { endpoint: nodeEndpoint(port1), terminate: () => port1.close() };
  }, size);
}
