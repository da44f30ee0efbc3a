import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import type { Spawn } from './pool';

/** Node would reserve 512 MB of address space for each worker's compiled code, which takes a few. */
const resourceLimits = { codeRangeSizeMb: 64 };

export function nodeWorkers(script: URL): Spawn {
  return (onCrash) => {
    // Node's own piping adds listeners for each worker, and warns of a leak on machines with many cores.
    const worker = new Worker(script, { stdout: true, stderr: true, resourceLimits });
    for (const stream of [worker.stdout, worker.stderr]) stream.on('data', (text) => process.stderr.write(text));
    worker.on('error', onCrash);
    worker.on('exit', (code) => onCrash(new Error(`A worker ended with code ${code}.`)));
    return { endpoint: nodeEndpoint(worker), terminate: () => void worker.terminate() };
  };
}
