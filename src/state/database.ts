import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import { create } from 'zustand';
import type { Dataset } from '../dataset/dataset';
import type { Project, Reading, Source } from '../project/project';
import type { PackedResults } from './packed-results';

/** A project without its large parts, so that an edit is a small write. */
export interface ProjectRecord extends Omit<Project, 'sources' | 'reading'> {
  sources: Omit<Source, 'bytes'>[];
  readingId: string;
  /** New with every change; it shows whether another tab has written meanwhile. */
  revision: string;
  savedAt: number;
}

/** Keyed by project, and then by the part's id. */
type PartKey = [project: string, part: string];

/** What can be computed again: a run's results, or the example's data. */
export interface Cached {
  results?: PackedResults;
  dataset?: Dataset;
}

interface Stores extends DBSchema {
  projects: { key: string; value: ProjectRecord };
  /** Each project's last address. */
  views: { key: string; value: string };
  sources: { key: PartKey; value: Uint8Array };
  readings: { key: PartKey; value: Reading };
  results: { key: PartKey; value: Cached & { storedAt: number }; indexes: { storedAt: number } };
}

export type Database = IDBPDatabase<Stores>;

/** A released layout never changes in place: a new one gets the next number and a step in `upgrade`. */
const VERSION = 2;
/** A profile on a network drive can take longer than this to open, and some private modes never answer. */
const PATIENCE_MS = 4000;

/** A slow store is still waited for. Only what can do without it goes ahead. */
export const useStoreSpeed = create<{ isSlow: boolean }>(() => ({ isSlow: false }));

let connection: { opened: Promise<Database>; inTime: Promise<unknown> } | undefined;

async function open(): Promise<Database> {
  const opening = openDB<Stores>('tailwatch', VERSION, {
    upgrade: (db, before) => {
      // Layout 2 has checks and answers. Its stores are the same, and `restore` upgrades a project as it opens it.
      if (before >= 1) return;
      for (const name of ['projects', 'views', 'sources', 'readings'] as const) db.createObjectStore(name);
      db.createObjectStore('results').createIndex('storedAt', 'storedAt');
    },
    // A newer Tailwatch in another tab wants to upgrade the store.
    blocking: () => void opening.then((db) => db.close()).then(forget),
    terminated: forget,
  });
  return opening;
}

function forget(): void {
  connection = undefined;
}

function connect(): NonNullable<typeof connection> {
  const opened = open();
  const inTime = new Promise<void>((resolve) => {
    const timer = setTimeout(() => resolve(useStoreSpeed.setState({ isSlow: true })), PATIENCE_MS);
    void opened.catch(forget).then(() => {
      clearTimeout(timer);
      resolve(useStoreSpeed.setState({ isSlow: false }));
    });
  });
  return { opened, inTime };
}

export function database(): Promise<Database> {
  connection ??= connect();
  return connection.opened;
}

/** False once the store has opened or refused to; true once it has taken too long. */
export async function isStoreSlow(): Promise<boolean> {
  connection ??= connect();
  await connection.inTime;
  return useStoreSpeed.getState().isSlow;
}

/** An array sorts after every string. */
export function partsOf(project: string): IDBKeyRange {
  return IDBKeyRange.bound([project], [project, []]);
}

export const isFull = (error: unknown): boolean => (error as Error | undefined)?.name === 'QuotaExceededError';

export function whyNotStored(error: unknown): string {
  if (isFull(error)) return 'This browser’s storage is full.';
  if ((error as Error | undefined)?.name === 'VersionError') {
    return 'This browser’s projects were stored by a newer Tailwatch, and are left untouched; open that version to see them.';
  }
  return 'This browser does not let Tailwatch store anything.';
}
