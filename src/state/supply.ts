import type { Results } from '../analyses/results';
import type { Dataset } from '../dataset/dataset';
import type { Outcome } from '../dataset/input-error';
import type { OpenProject } from '../project/project';
import type { Engine, JobSpec } from '../workers/engine';
import type { WorkerPool } from '../workers/pool';
import { withDataset } from '../workers/with-dataset';
import { problemFrom } from './notices';
import type { Supply } from './scene';

export interface Means {
  run(spec: JobSpec): Promise<Results>;
  /** For calls, which must not wait behind a history. */
  pool: WorkerPool<Engine>;
  fingerprint(dataset: Dataset): Promise<string>;
  signal?: AbortSignal;
}

export function supplyOf(open: OpenProject, dataset: Dataset, { run, pool, fingerprint, signal }: Means): Supply {
  const known = new Map<string, Promise<unknown>>();
  function once<Value>(key: unknown, start: () => Promise<Value>): Promise<Value> {
    const written = JSON.stringify(key);
    if (!known.has(written)) known.set(written, start());
    return known.get(written) as Promise<Value>;
  }
  const settled = <Value>(work: Promise<Value>): Promise<Outcome<Value>> =>
    work.then(
      (value) => ({ value }),
      (error: unknown) => ({ problem: problemFrom(error, 'The computation') }),
    );
  return {
    open,
    results: (spec) => once(spec, () => settled(run(spec))),
    reply: ({ key, ask }) => once(key, () => settled(pool.run(withDataset(dataset, ask), signal))),
    fingerprint: () => once('fingerprint', () => fingerprint(dataset)),
  };
}
