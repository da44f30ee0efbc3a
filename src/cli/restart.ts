import { type StdioOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { endBy, STOP_SIGNALS } from './signals';

/** Holds the id of the process that waits for the restarted one. */
const WAITING = 'TAILWATCH_RESTARTED_BY';
const WATCH_MS = 200;

/** The standard streams, and any other that an argument names, as a shell's `<(...)` does. */
function streamsOf(args: string[]): StdioOptions {
  const named = args.flatMap((arg) => /\/(?:dev|proc\/self)\/fd\/(\d+)/.exec(arg)?.[1] ?? []).map(Number);
  const open = [0, 1, 2, ...named.filter((stream) => existsSync(`/dev/fd/${stream}`))];
  return Array.from({ length: Math.max(...open) + 1 }, (_, stream) => (open.includes(stream) ? stream : 'ignore'));
}

/** SIGKILL cannot be passed on, so the restarted process looks whether the first is still there. */
function endWith(waiting: number): void {
  setInterval(() => process.ppid === waiting || process.kill(process.pid, 'SIGTERM'), WATCH_MS).unref();
}

/**
 * Runs the command in a new Node with more flags, and ends as that one does. False if the command is for this process
 * to run: no flag is needed, it is the new one, or no other can be started.
 */
export async function ranWith(flags: string[]): Promise<boolean> {
  if (process.env[WAITING] !== undefined) {
    endWith(Number(process.env[WAITING]));
    delete process.env[WAITING];
    return false;
  }
  if (flags.length === 0) return false;
  const passOn = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const signal of STOP_SIGNALS) process.on(signal, passOn);
  // The user's own flags come later, and so overrule these.
  const child = spawn(process.execPath, [...flags, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: streamsOf(process.argv.slice(2)),
    env: { ...process.env, [WAITING]: String(process.pid) },
  });
  const ending = await once(child, 'exit').catch(() => undefined);
  for (const signal of STOP_SIGNALS) process.off(signal, passOn);
  if (!ending) return false;
  const [code, signal] = ending;
  if (signal) endBy(signal);
  process.exitCode = code;
  return true;
}
