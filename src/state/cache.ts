import type { Results } from '../analyses/results';
import type { Dataset } from '../dataset/dataset';
import { EXAMPLE_ID } from '../project/example-id';
import { type Cached, database, isStoreSlow } from './database';
import { packResults, unpackResults } from './packed-results';

// Results and the example can be computed again, so a store that is slow or fails here costs only time and is not reported.

const MOST_STORED = 20;

async function read(project: string, key: string): Promise<Cached | undefined> {
  return (await isStoreSlow()) ? undefined : (await database()).get('results', [project, key]);
}

async function write(project: string, key: string, cached: () => Cached): Promise<boolean> {
  if (await isStoreSlow()) return false;
  try {
    const db = await database();
    const oldestFirst = await db.getAllKeysFromIndex('results', 'storedAt');
    for (const old of oldestFirst.slice(0, 1 - MOST_STORED)) await db.delete('results', old);
    await db.put('results', { storedAt: Date.now(), ...cached() }, [project, key]);
    return true;
  } catch {
    return false;
  }
}

export function readResults(project: string, key: string): Promise<Results | undefined> {
  return read(project, key)
    .then((cached) => cached?.results && unpackResults(cached.results))
    .catch(() => undefined);
}

export function writeResults(project: string, key: string, results: Results): Promise<boolean> {
  return write(project, key, () => ({ results: packResults(results) }));
}

/** As the engine of that id simulated it. */
export function readExample(engine: string): Promise<Dataset | undefined> {
  return read(EXAMPLE_ID, engine).then(
    (cached) => cached?.dataset,
    () => undefined,
  );
}

export function writeExample(engine: string, dataset: Dataset): Promise<boolean> {
  return write(EXAMPLE_ID, engine, () => ({ dataset }));
}
