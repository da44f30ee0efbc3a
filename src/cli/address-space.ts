// Clusters limit a job's address space (ulimit -v), which counts what is reserved as well as what is used.

import { readFileSync } from 'node:fs';

const GB = 2 ** 30;
const WASM_PAGE = 65_536;
/** Node with its own threads reserves about 1 GB; the rest is for the dataset and the results. */
const MAIN_THREAD = 2 * GB;
/** A worker's code, stack, heap and copy of the dataset. */
const WORKER = 0.5 * GB;
/** The most that a WebAssembly memory may grow to. The correlations of 5,000 firms take 0.3 GB. */
const KERNELS = GB;
const NO_GUARDS = '--disable-wasm-trap-handler';

/** In bytes; infinite if there is none. Only Linux is asked, as macOS and Windows enforce no such limit. */
export function addressLimit(): number {
  try {
    const limits = process.platform === 'linux' ? readFileSync('/proc/self/limits', 'utf8') : '';
    return Number(/^Max address space +(\d+)/m.exec(limits)?.[1] ?? Number.POSITIVE_INFINITY);
  } catch {
    return Number.POSITIVE_INFINITY;
  }
}

/**
 * V8 reserves 10 GB of guard pages for each WebAssembly memory. Without them it checks each access itself, which
 * changes no digit, and reserves as much as a memory may grow to. Node takes both flags only at its start.
 */
export function nodeFlagsUnder(limit: number): string[] {
  if (!Number.isFinite(limit) || !process.allowedNodeEnvironmentFlags.has(NO_GUARDS)) return [];
  return [NO_GUARDS, `--wasm-max-mem-pages=${Math.floor(Math.min(KERNELS, limit / 8) / WASM_PAGE)}`];
}

/** How many workers have room, each with one WebAssembly memory. */
export function workersUnder(limit: number): number {
  return Math.max(1, Math.floor((limit - MAIN_THREAD) / (WORKER + KERNELS)));
}
