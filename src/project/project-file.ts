import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import type { Dataset, Table } from '../dataset/dataset';
import { InputError } from '../dataset/input-error';
import { Budget } from '../import/limits';
import { upgradedEdits, upgradedReading } from './before-checks';
import { newId, type Project, type Reading } from './project';
import { type Manifest, manifestSchema, type StoredTable } from './schema';

export interface SavedProject {
  project: Project;
  view: string;
}

/** The one entry whose layout never changes: the version, and a SHA-256 of every other entry. */
const SEAL = 'tailwatch.json';
const MANIFEST = 'project.json';

type Written = Record<string, unknown>;

/** The step at position n takes a manifest from version n + 1 to n + 2. */
const MIGRATIONS: ((manifest: Written) => Written)[] = [
  (manifest) => ({ ...manifest, edits: { ...(manifest.edits as Written), briefings: [] } }),
  ({ edits, report, ...rest }) => ({
    ...rest,
    edits: upgradedEdits(edits as Written),
    report: upgradedReading(report as Written),
  }),
];
export const PROJECT_VERSION = MIGRATIONS.length + 1;

type Entries = Record<string, Uint8Array>;

export const digest = (bytes: Uint8Array): string => bytesToHex(sha256(bytes));
const valuesEntry = (table: string): string => `tables/${table}.f64`;
const sourceEntry = (position: number): string => `sources/${position + 1}`;

function mapValues<From, To>(
  record: Partial<Record<string, From>>,
  to: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).flatMap(([key, value]) => (value ? [[key, to(value, key)]] : [])));
}

export function packProject({ project, view }: SavedProject): Uint8Array {
  const entries: Entries = {};
  function store({ dates, columns }: Table, name: string): StoredTable {
    const values = new Float64Array(dates.length * columns.size);
    for (const [i, column] of [...columns.values()].entries()) values.set(column, i * dates.length);
    entries[valuesEntry(name)] = new Uint8Array(values.buffer);
    return { dates: [...dates], columns: [...columns.keys()] };
  }
  const { id: _, dataset, ...report } = project.reading;
  const { characteristics } = dataset ?? {};
  const manifest = {
    name: project.name,
    view,
    sources: project.sources.map(({ name }) => name),
    choices: project.choices,
    edits: project.edits,
    dataset: dataset && {
      ...dataset,
      tables: mapValues(dataset.tables, store),
      characteristics: characteristics && { ...store(characteristics, 'characteristics'), ids: characteristics.ids },
    },
    report,
  };
  entries[MANIFEST] = strToU8(JSON.stringify(manifest));
  for (const [i, { bytes }] of project.sources.entries()) entries[sourceEntry(i)] = bytes;
  const seal = { format: 'tailwatch-project', version: PROJECT_VERSION, sha256: mapValues(entries, digest) };
  return zipSync({ [SEAL]: strToU8(JSON.stringify(seal, null, 2)), ...entries }, { level: 3 });
}

/** Each entry is checked against the seal as it is taken. */
function unseal(file: string, bytes: Uint8Array): { version: number; entry: (name: string) => Uint8Array } {
  const budget = new Budget();
  const entries = unzipSync(bytes, {
    filter: ({ originalSize }) => {
      budget.spend('unpackedBytes', originalSize, file);
      return true;
    },
  });
  const { format, version, sha256: digests } = JSON.parse(strFromU8(entries[SEAL]));
  if (format !== 'tailwatch-project' || !Number.isInteger(version) || version < 1) throw new Error('No seal.');
  if (version > PROJECT_VERSION) {
    throw new InputError({
      place: file,
      cause: `It was saved by a newer Tailwatch, in format ${version}; this one reads up to format ${PROJECT_VERSION}.`,
      remedy: 'Update Tailwatch to open it. The file was not changed.',
    });
  }
  const entry = (name: string): Uint8Array => {
    if (digest(entries[name]) !== digests[name]) throw new Error(`${name} differs from its seal.`);
    return entries[name];
  };
  return { version, entry };
}

function restoreDataset(stored: NonNullable<Manifest['dataset']>, entry: (name: string) => Uint8Array): Dataset {
  function restore({ dates, columns }: StoredTable, name: string): Table {
    const values = new Float64Array(entry(valuesEntry(name)).slice().buffer);
    if (values.length !== dates.length * columns.length) throw new Error(`${name} has the wrong size.`);
    const column = (i: number): Float64Array => values.slice(i * dates.length, (i + 1) * dates.length);
    return { dates: Int32Array.from(dates), columns: new Map(columns.map((heading, i) => [heading, column(i)])) };
  }
  const { tables, characteristics, ...rest } = stored;
  return {
    ...rest,
    tables: mapValues(tables, restore),
    ...(characteristics && {
      characteristics: { ...restore(characteristics, 'characteristics'), ids: characteristics.ids },
    }),
  };
}

/** The project gets a new id, so that opening a file never overwrites a stored project. */
export function unpackProject(file: string, bytes: Uint8Array): SavedProject {
  try {
    const { version, entry } = unseal(file, bytes);
    const written: Written = JSON.parse(strFromU8(entry(MANIFEST)));
    const current = MIGRATIONS.slice(version - 1).reduce((manifest, migrate) => migrate(manifest), written);
    const { name, view, sources, choices, edits, dataset, report } = manifestSchema.parse(current);
    const reading = {
      ...report,
      id: newId(),
      dataset: dataset && restoreDataset(dataset, entry),
    } as unknown as Reading;
    const files = sources.map((source, i) => ({ id: newId(), name: source, bytes: entry(sourceEntry(i)) }));
    return { view, project: { id: newId(), name, sources: files, choices, edits, reading } };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError({
      place: file,
      cause: 'It is damaged, cut short, or no Tailwatch project.',
      remedy: 'Copy or download it again, or save it anew from the browser that holds the project.',
    });
  }
}
