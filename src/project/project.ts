import { defined } from '../basics/collections';
import { type Answer, type AnsweredCheck, answered, checkedDataset, takesEffect } from '../checks/answers';
import type { Check } from '../checks/check';
import { type Correction, corrected } from '../checks/corrections';
import type { Dataset, DatasetEvent, Firm } from '../dataset/dataset';
import { type SeriesPart, withoutValues } from '../dataset/series-part';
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
export interface Reading extends Interpretation {
  id: string;
  /** Absent until they are found, in a project from before there were checks. */
  checked?: { checks: Check[] /** The `checkedKey` of the edits that they were found with. */; key: string };
  /** Its problems are those of files that were added to a working project, whose results go on without them. */
  goesOn?: boolean;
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
  corrections: Correction[];
  answers: Answer[];
  /** Suspect values that were excluded before there were answers. */
  exclusions: SeriesPart[];
  /** In a project from before there were checks, none changes a value until it is answered. */
  keepsValues?: boolean;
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
  /** With the edits and the checks applied; absent if no table could be read. */
  dataset?: Dataset;
  checks: AnsweredCheck[];
  /** Changes whenever the analyses' input does. */
  key: string;
}

export const PROJECT_EXTENSION = '.tailwatch';
export const NO_EDITS: Edits = {
  firms: [],
  corrections: [],
  answers: [],
  exclusions: [],
  episodes: [],
  scenarios: [],
  briefings: [],
};

/** `crypto.randomUUID` is absent from pages served over plain HTTP. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(8)), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

const forPage = (problem: ImportProblem): ImportProblem => ({ ...problem, remedy: withoutFlag(problem.remedy) });

export function readingOf(
  { conflicts, contracts, dataset, tables, findings, problems, matches }: Interpretation,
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
    conflicts,
    contracts,
  };
}

/** A project of a dataset that comes from no files in the page. */
export function projectOf(dataset: Dataset, doubts: Partial<Pick<Reading, 'conflicts' | 'contracts'>> = {}): Project {
  const reading = readingOf({
    dataset,
    tables: [],
    findings: [],
    problems: [],
    conflicts: [],
    contracts: [],
    ...doubts,
    matches: { firms: [], similar: [] },
  });
  return { id: newId(), name: dataset.name, sources: [], choices: {}, edits: NO_EDITS, reading };
}

function editedFirm(firm: Firm, edit: FirmEdit | undefined): Firm {
  if (!edit) return firm;
  const fields = Object.entries({ ...firm, ...edit }).filter(([, value]) => value !== null && value !== undefined);
  return { id: firm.id, name: firm.name, ...Object.fromEntries(fields) };
}

/** The dataset as it was read, with the user's edits of its firms. */
export function withEditedFirms(dataset: Dataset, edits: Pick<Edits, 'firms'>): Dataset {
  const byId = new Map(edits.firms.map((edit) => [edit.id, edit]));
  return { ...dataset, firms: dataset.firms.map((firm) => editedFirm(firm, byId.get(firm.id))) };
}

/** The edits that the checks depend on: when it changes, they must be found again. */
export function checkedKey({ corrections, firms }: Edits): string {
  // Sorted, since a project that is read from a file has its fields in another order.
  return JSON.stringify([
    corrections.map((each) => Object.entries(defined(each)).sort()),
    firms.flatMap(({ id, exit }) => (exit === undefined ? [] : [id, exit])),
  ]);
}

export const checksOf = ({ reading, edits }: Project): AnsweredCheck[] =>
  answered(reading.checked?.checks ?? [], edits);

/** The dataset that the checks looked at: as read, with the user's edits of firms and corrections of values. */
export function uncheckedDataset({ name, reading: { dataset }, edits }: Project): Dataset | undefined {
  return dataset && corrected(withEditedFirms({ ...dataset, name }, edits), edits.corrections);
}

/** The dataset as analyses see it. */
export function editedDataset(project: Project, checks = checksOf(project)): Dataset | undefined {
  const dataset = uncheckedDataset(project);
  return dataset && checkedDataset(withoutValues(dataset, project.edits.exclusions), checks);
}

/** Equal for two projects only if analyses give the same figures for both. */
function datasetKey({ reading, edits }: Project, checks: AnsweredCheck[]): string {
  const effects = checks
    .filter(takesEffect)
    .map(({ code, table, firm, from, state }) => [code, table, firm, from, state]);
  return JSON.stringify([reading.id, edits.firms, edits.exclusions, edits.corrections, effects]);
}

/** What has not changed is taken from `before`, since workers, caches and views know it by its identity. */
export function openOf(project: Project, before?: OpenProject): OpenProject {
  const inputsOf = ({ reading, edits }: Project): unknown[] => [
    reading,
    edits.answers,
    edits.exclusions,
    edits.keepsValues,
  ];
  const isAlike = before && inputsOf(before.project).every((input, at) => input === inputsOf(project)[at]);
  const checks = isAlike ? before.checks : checksOf(project);
  const key = datasetKey(project, checks);
  const unchanged = before?.key === key && before.project.name === project.name;
  return { project, checks, key, dataset: unchanged ? before.dataset : editedDataset(project, checks) };
}

/** The tables that the problems hold up: a problem in one cell keeps its whole table from being read. */
export function placesOf({ problems, tables }: Reading): string[] {
  return problems.map(({ place }) => tables.find(({ problem }) => problem?.place === place)?.label ?? place);
}

/** The problems that stand in the way of any result. */
export const obstaclesOf = ({ problems, goesOn }: Reading): ImportProblem[] => (goesOn ? [] : problems);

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
