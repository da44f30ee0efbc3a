import { execFileSync } from 'node:child_process';
import { dip } from '../src/analyses/dip';
import type { Results } from '../src/analyses/results';
import { withDefaults } from '../src/analyses/settings';
import type { Period } from '../src/dataset/calendar';
import type { Dataset } from '../src/dataset/dataset';
import type { Engine } from '../src/workers/engine';
import { nodeWorkers } from '../src/workers/node';
import { WorkerPool } from '../src/workers/pool';
import { runAnalysis } from '../src/workers/run-analysis';

export function poolOf(workers: number): WorkerPool<Engine> {
  return new WorkerPool<Engine>(
    nodeWorkers(new URL(/* @vite-ignore */ './engine-worker.js', import.meta.url)),
    workers,
  );
}

/** The main job at its defaults. */
export function premiumOf(pool: WorkerPool<Engine>, dataset: Dataset, period?: Period): Promise<Results> {
  return runAnalysis(pool, { dataset, analysis: dip.id, settings: withDefaults(dip, {}), period });
}

export async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await work();
  return (performance.now() - began) / 1000;
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export interface Check {
  text: string;
  holds: boolean;
}

/** Prints the checks. True if all hold. */
export function verdict(checks: Check[]): boolean {
  for (const { text, holds } of checks) console.log(`${holds ? 'ok  ' : 'FAIL'} ${text}`);
  return checks.every(({ holds }) => holds);
}

/** Runs a part in a process of its own, which starts cold as a user's does, and gives the JSON that it prints last. */
export function inFreshProcess<Printed>(part: string, env: Record<string, string>): Printed {
  const printed = execFileSync(process.execPath, [process.argv[1], part], {
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });
  return JSON.parse(printed.trim().split('\n').at(-1) ?? '');
}
