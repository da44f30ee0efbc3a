import { create } from 'zustand';
import { EXAMPLE_INFO } from '../dataset/example';
import { upgradedEdits, upgradedReading } from '../project/before-checks';
import { EXAMPLE_ID } from '../project/example-id';
import {
  checkedKey,
  type Edits,
  NO_EDITS,
  newId,
  type OpenProject,
  openOf,
  type Project,
  type Reading,
} from '../project/project';
import { US_FINANCIALS } from '../project/us-financials';
import { isStoreSlow } from './database';
import { exampleReading } from './example';
import { revisionOf } from './file-copies';
import { discard, keep, knownRevisions, useKeeping } from './keeping';
import { go, placeAt, usePlace } from './navigation';
import { notify, notifyFailure } from './notices';
import { withReader } from './pools';
import { orScene } from './scene';
import { readProject, readView, type StoredProject } from './stored-projects';
import { HOME } from './url-codec';

interface Workspace {
  open?: OpenProject;
  /** The address names the US workbook, which this browser does not hold yet. */
  needsUsData?: boolean;
}

export const useWorkspace = orScene(
  create<Workspace>(() => ({})),
  ({ supply: { open } }) => ({ open }),
);

export const openProject = (): Project | undefined => useWorkspace.getState().open?.project;

function show(project: Project): void {
  useWorkspace.setState(({ open }) => ({ open: openOf(project, open), needsUsData: false }));
}

/** A name that no other project has. */
export function freeName(name: string): string {
  const { stored, unstored } = useKeeping.getState();
  const taken = new Set([EXAMPLE_INFO.name, ...[...stored, ...unstored.values()].map((each) => each.name)]);
  let free = name;
  for (let copy = 2; taken.has(free); copy++) free = `${name} (${copy})`;
  return free;
}

function keepAsCopy(own: Project): void {
  const copy = { ...own, id: newId(), name: freeName(own.name) };
  notify(
    `Another tab changed “${own.name}” at the same time. Both versions are kept: this tab’s is now “${copy.name}”.`,
  );
  keep(copy, keepAsCopy);
  if (openProject()?.id !== own.id) return;
  show(copy);
  go({ project: copy.id }, 'replace');
}

/** Stores a project, and shows it if it is the open one. */
export function commit(project: Project): void {
  keep(project, keepAsCopy);
  if (project.id === usePlace.getState().project) show(project);
}

export function edit(change: (edits: Edits) => Edits): void {
  const project = openProject();
  if (project) commit({ ...project, edits: change(project.edits) });
}

/** Stores and opens a new project. An address that names it already keeps its view, dates and firms. */
export function adopt(project: Project, place = HOME): void {
  keep(project, keepAsCopy);
  show(project);
  if (usePlace.getState().project !== project.id) go({ ...place, project: project.id });
}

export const isChecked = ({ reading, edits }: Project): boolean => reading.checked?.key === checkedKey(edits);

/** Finds the project's checks, unless it has them for its present edits. */
export async function withChecks(project: Project, signal?: AbortSignal): Promise<Project> {
  if (isChecked(project)) return project;
  const { reading, edits } = project;
  return {
    ...project,
    reading: { ...reading, checked: await withReader((reader) => reader.check(reading, edits), signal) },
  };
}

/** The example opens unchecked, since no figure of it names a check and the first chart should not wait. */
export async function checkOpenProject(): Promise<void> {
  const project = openProject();
  if (!project || isChecked(project)) return;
  const { reading } = await withChecks(project);
  const latest = openProject();
  if (latest?.reading !== project.reading) return;
  const checked = { ...latest, reading };
  const revision = revisionOf.get(latest);
  if (revision) revisionOf.set(checked, revision);
  show(checked);
}

export async function restore({ record, sources, reading }: StoredProject): Promise<Project> {
  const { id, name, choices } = record;
  // A record from before a kind of edit existed lacks that kind.
  const edits = { ...NO_EDITS, ...(id === EXAMPLE_ID ? record.edits : upgradedEdits(record.edits)) };
  const read = (): Promise<Reading> =>
    id === EXAMPLE_ID ? exampleReading() : withReader((reader) => reader.read(sources, choices, edits));
  const stored = { id, name, sources, choices, edits, reading: reading ? upgradedReading(reading) : await read() };
  const isPlainExample = id === EXAMPLE_ID && edits.answers.length + edits.corrections.length === 0;
  const project = isPlainExample ? stored : await withChecks(stored);
  knownRevisions(id).add(record.revision);
  revisionOf.set(project, record.revision);
  return project;
}

async function find(id: string): Promise<Project | undefined> {
  const unstored = useKeeping.getState().unstored.get(id);
  if (unstored) return unstored;
  if (id !== EXAMPLE_ID) {
    const stored = await readProject(id);
    return stored && restore(stored);
  }
  const changed = readProject(id).catch(() => undefined);
  const reading = await exampleReading();
  // The example does not wait for a slow store. What the user added to it follows when the store answers.
  const stored = (await isStoreSlow()) ? void changed.then((late) => late && load(id)) : await changed;
  if (stored) return restore({ ...stored, reading });
  return { id, name: EXAMPLE_INFO.name, sources: [], choices: {}, edits: NO_EDITS, reading };
}

/** Opens the project that the address names, or failing that the example. */
export async function load(id: string): Promise<void> {
  const isUsData = id === US_FINANCIALS.id;
  const project = await find(id).then(
    (found) => {
      if (!found && !isUsData && usePlace.getState().project === id)
        notify('The address names a project that this browser does not hold, so the example is shown.', 'address');
      return found;
    },
    isUsData ? () => undefined : notifyFailure('Opening the project'),
  );
  if (usePlace.getState().project !== id) return;
  // A change that was made while the store was being read is the newer.
  const latest = useKeeping.getState().unstored.get(id) ?? project;
  if (latest) show(latest);
  else if (isUsData) useWorkspace.setState({ needsUsData: true });
  else if (id !== EXAMPLE_ID) go(HOME, 'replace');
}

/** Goes to a project as the user last left it, unless they go elsewhere while the store is being read. */
export async function switchTo(id: string, entry?: 'push' | 'replace'): Promise<void> {
  let from = usePlace.getState();
  const stored = readView(id).catch(() => undefined);
  const goTo = (address: string | undefined, how = entry): void => {
    const { project, view } = usePlace.getState();
    if (project !== from.project || view !== from.view) return;
    go({ ...placeAt(address ?? ''), project: id }, how);
    from = usePlace.getState();
  };
  if (!(await isStoreSlow())) return goTo(await stored);
  goTo(undefined);
  void stored.then((late) => goTo(late, 'replace'));
}

export async function renameProject(id: string, name: string): Promise<void> {
  const open = openProject();
  const project = open?.id === id ? open : await find(id);
  if (project) commit({ ...project, name });
}

export async function deleteProject(id: string): Promise<void> {
  if (openProject()?.id === id) await switchTo(EXAMPLE_ID, 'replace');
  await discard(id);
}
