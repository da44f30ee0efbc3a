import { InputError } from '../dataset/input-error';
import { EXAMPLE_ID } from '../project/example-id';
import type { Project, Reading } from '../project/project';
import { database, isFull, type ProjectRecord, partsOf } from './database';

export function recordOf({ sources, reading, ...rest }: Project, revision: string): ProjectRecord {
  const names = sources.map(({ id, name }) => ({ id, name }));
  return { ...rest, sources: names, readingId: reading.id, revision, savedAt: Date.now() };
}

export async function storedRecords(): Promise<ProjectRecord[]> {
  return (await database()).getAll('projects');
}

export interface StoredProject {
  record: ProjectRecord;
  sources: Project['sources'];
  /** Absent for the example, which has no files, and if it was lost. */
  reading?: Reading;
}

export async function readProject(id: string): Promise<StoredProject | undefined> {
  const transaction = (await database()).transaction(['projects', 'sources', 'readings']);
  const record = await transaction.objectStore('projects').get(id);
  if (!record) return undefined;
  const reading = await transaction.objectStore('readings').get([id, record.readingId]);
  const sources: Project['sources'] = [];
  for (const source of record.sources) {
    const bytes = await transaction.objectStore('sources').get([id, source.id]);
    if (!bytes) {
      throw new InputError({
        place: record.name,
        cause: `Its file ${source.name} is gone from this browser’s storage.`,
        remedy: 'Open the project from a saved file, or open its data again.',
      });
    }
    sources.push({ ...source, bytes });
  }
  return { record, sources, reading };
}

async function write(project: Project, revision: string, known: ReadonlySet<string>): Promise<boolean> {
  const transaction = (await database()).transaction(['projects', 'sources', 'readings'], 'readwrite', {
    durability: 'strict',
  });

  async function replaceParts(name: 'sources' | 'readings', parts: Map<string, Uint8Array | Reading>): Promise<void> {
    const store = transaction.objectStore(name);
    for (const key of await store.getAllKeys(partsOf(project.id))) if (!parts.delete(key[1])) await store.delete(key);
    for (const [id, part] of parts) await store.put(part, [project.id, id]);
  }

  async function fill(): Promise<boolean> {
    const stored = await transaction.objectStore('projects').get(project.id);
    if (stored && !known.has(stored.revision)) return false;
    await replaceParts('sources', new Map(project.sources.map(({ id, bytes }) => [id, bytes])));
    await replaceParts('readings', new Map(project.id === EXAMPLE_ID ? [] : [[project.reading.id, project.reading]]));
    await transaction.objectStore('projects').put(recordOf(project, revision), project.id);
    return true;
  }

  const filling = fill().catch((error: unknown) => {
    // A request that throws at once does not end the transaction, which would then commit half a project.
    if (!transaction.error) transaction.abort();
    throw error;
  });
  const [written] = await Promise.all([filling, transaction.done]).catch((error: unknown) => {
    throw transaction.error ?? error;
  });
  return written;
}

/**
 * All or nothing. False, with nothing written, if the stored revision is none of the `known` ones: another tab has
 * changed the project. Cached results make way for a project when the store is full.
 */
export async function writeProject(project: Project, revision: string, known: ReadonlySet<string>): Promise<boolean> {
  return write(project, revision, known).catch(async (error: unknown) => {
    if (!isFull(error)) throw error;
    await (await database()).clear('results');
    return write(project, revision, known);
  });
}

export async function eraseProject(id: string): Promise<void> {
  const transaction = (await database()).transaction(
    ['projects', 'views', 'sources', 'readings', 'results'],
    'readwrite',
  );
  await Promise.all([
    ...(['projects', 'views'] as const).map((name) => transaction.objectStore(name).delete(id)),
    ...(['sources', 'readings', 'results'] as const).map((name) => transaction.objectStore(name).delete(partsOf(id))),
    transaction.done,
  ]);
}

export async function readView(id: string): Promise<string | undefined> {
  return (await database()).get('views', id);
}

export async function writeView(id: string, address: string): Promise<void> {
  await (await database()).put('views', address, id);
}
