import type { Dataset } from '../dataset/dataset';
import { EXAMPLE_ID } from '../project/example-id';
import { simulateOn } from '../workers/with-dataset';
import { ENGINE_ID, enginePool } from './pools';
import { browserMemory } from './web-storage';

let started: Promise<Dataset> | undefined;

/** Starts on the example before most of the page's code has loaded, if the page will open on it and has not cached it. */
export function takeHeadStart(): void {
  const last = location.hash.length <= 2 ? browserMemory.get('project') : undefined;
  const isExample = !/[?&]project=/.test(location.hash) && (last ?? EXAMPLE_ID) === EXAMPLE_ID;
  if (!isExample || browserMemory.get('cached-example') === ENGINE_ID) return;
  started = enginePool.run(simulateOn);
  // A failure is reported by whoever asks for the example.
  started.catch(() => undefined);
}

/** The simulation of the head start, once. */
export function exampleUnderWay(): Promise<Dataset> | undefined {
  const dataset = started;
  started = undefined;
  return dataset;
}
