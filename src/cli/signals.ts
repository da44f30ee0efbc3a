import { constants } from 'node:os';

/** Ctrl-C, a scheduler's or `kill`'s request, and a terminal that has closed. */
export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Ends the process as the signal would have, which is how a shell knows to stop its script too. */
export function endBy(signal: NodeJS.Signals): void {
  process.removeAllListeners(signal);
  // Windows cannot send signals, and Node outlives a few, so the status that a shell would show stands in.
  if (process.platform !== 'win32') process.kill(process.pid, signal);
  process.exit(128 + constants.signals[signal]);
}
