import type { Dataset, DatasetEvent, Firm } from '../dataset/dataset';
import { applyExclusions, type Exclusion, findSuspects, type Suspect } from '../dataset/suspects';
import type { ImportChoices } from '../import/choices';
import type { ImportProblem } from '../import/findings';
import { withoutFlag } from '../import/findings';
import type { Interpretation } from '../import/report';
import type { Briefing } from './briefing';

/** A file as the user gave it. */
export interface Source {
  id: string;
  name: string;
  bytes: Uint8Array;
}

/** What the reader made of the sources. It is kept, so that a project's figures do not change with the reader. */
export interface Reading extends Omit<Interpretation, 'conflicts' | 'contracts'> {
  id: string;
  suspects: Suspect[];
}

/** Null clears what the files say. */
export type FirmChange = { [Field in Exclude<keyof Firm, 'id'>]?: Firm[Field] | null };
export type FirmEdit = FirmChange & { id: string };

/** A saved what-if. */
export interface Scenario {
  name: string;
  /** As in the page's address. */
  shocks: string;
}

/** The user's changes lie over the reading, so each can be undone and all outlast a new reading. */
export interface Edits {
  firms: FirmEdit[];
  exclusions: Exclusion[];
  episodes: DatasetEvent[];
  scenarios: Scenario[];
  briefings: Briefing[];
}

export interface Project {
  id: string;
  name: string;
  sources: Source[];
  choices: ImportChoices;
  reading: Reading;
  edits: Edits;
}

export interface OpenProject {
  project: Project;
  /** With the edits applied; absent if no table could be read. */
  dataset?: Dataset;
  /** Changes whenever the analyses' input does. */
  key: string;
}

export const PROJECT_EXTENSION = '.tailwatch';
export const NO_EDITS: Edits = { firms: [], exclusions: [], episodes: [], scenarios: [], briefings: [] };

/** `crypto.randomUUID` is absent from pages served over plain HTTP. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(8)), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

const forPage = (problem: ImportProblem): ImportProblem => ({ ...problem, remedy: withoutFlag(problem.remedy) });

export function readingOf(
  { conflicts, dataset, tables, findings, problems, matches }: Interpretation,
  id = newId(),
): Reading {
  return {
    id,
    dataset,
    matches,
    tables: tables.map((table) => ({
      ...table,
      problem: table.problem && forPage(table.problem),
      columns: table.columns.map((column) => ({ ...column, leftOut: column.leftOut && withoutFlag(column.leftOut) })),
    })),
    findings: findings.map((finding) => ({ ...finding, message: withoutFlag(finding.message) })),
    problems: problems.map(forPage),
    suspects: [...conflicts, ...(dataset ? findSuspects(dataset) : [])],
  };
}

/** A project of a dataset that comes from no files in the page. */
export function projectOf(dataset: Dataset): Project {
  const reading = readingOf({
    dataset,
    tables: [],
    findings: [],
    problems: [],
    conflicts: [],
    contracts: [],
    matches: { firms: [], similar: [] },
  });
  return { id: newId(), name: dataset.name, sources: [], choices: {}, edits: NO_EDITS, reading };
}

function editedFirm(firm: Firm, edit: FirmEdit | undefined): Firm {
  if (!edit) return firm;
  const fields = Object.entries({ ...firm, ...edit }).filter(([, value]) => value !== null && value !== undefined);
  return { id: firm.id, name: firm.name, ...Object.fromEntries(fields) };
}

/** The dataset as analyses see it. */
export function editedDataset({ name, reading: { dataset }, edits }: Project): Dataset | undefined {
  if (!dataset) return undefined;
  const byId = new Map(edits.firms.map((edit) => [edit.id, edit]));
  const firms = dataset.firms.map((firm) => editedFirm(firm, byId.get(firm.id)));
  return applyExclusions({ ...dataset, name, firms }, edits.exclusions);
}

/** Equal for two projects only if analyses give the same figures for both. */
export function datasetKey({ reading, edits }: Project): string {
  return JSON.stringify([reading.id, edits.firms, edits.exclusions]);
}

/** Later changes lie over earlier ones; a field set to undefined goes back to what the files say. */
export function withFirmEdits(edits: Edits, changes: FirmEdit[]): Edits {
  const byId = new Map(edits.firms.map((edit) => [edit.id, edit]));
  for (const change of changes) {
    const fields = Object.entries({ ...byId.get(change.id), ...change }).filter(([, value]) => value !== undefined);
    if (fields.length > 1) byId.set(change.id, Object.fromEntries(fields) as FirmEdit);
    else byId.delete(change.id);
  }
  return { ...edits, firms: [...byId.values()] };
}
