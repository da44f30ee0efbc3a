import type { Remote } from 'comlink';
import type { Engine } from './engine';

export const SLOW_NOTICE =
  'WebAssembly SIMD is not available here, or a policy forbids it. The same models run in plain JavaScript, which is far slower, and the last digits may differ.';

const answers = new WeakMap<Remote<Engine>, Promise<boolean>>();

/** Asks each worker once. */
export function usesKernels(worker: Remote<Engine>): Promise<boolean> {
  const answer = answers.get(worker) ?? worker.usesKernels();
  answers.set(worker, answer);
  return answer;
}
