import { rmSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { endBy, STOP_SIGNALS } from './signals';

/**
 * Removes the paths that `write` has left in the set, when it ends, fails or is stopped by a signal. A listener waits
 * for a busy process, so there is one only while files are written: at any other time a signal acts at once.
 */
export async function removingUnfinished<Result>(write: (unfinished: Set<string>) => Promise<Result>): Promise<Result> {
  const unfinished = new Set<string>();
  function remove(): void {
    for (const path of unfinished) {
      try {
        rmSync(path, { recursive: true, force: true, maxRetries: 2 });
      } catch {
        // The error or signal that led here is the one to report.
      }
    }
  }
  function stop(signal: NodeJS.Signals): void {
    remove();
    endBy(signal);
  }
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    return await write(unfinished);
  } finally {
    remove();
    // A signal that has just come is lost with its listener, unless the event loop first makes a whole turn.
    await setImmediate();
    await setImmediate();
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}
