import { create } from 'zustand';
import { newId, type Project } from '../project/project';
import { type ProjectRecord, whyNotStored } from './database';
import { fileCopyOf, forgetFileCopy, revisionOf } from './file-copies';
import { askForPersistence } from './persistence';
import { eraseProject, recordOf, storedRecords, writeProject } from './stored-projects';
import { parsed, tabMemory } from './web-storage';

export interface Keeping {
  stored: Pick<ProjectRecord, 'id' | 'name' | 'savedAt'>[];
  /** Projects with changes that the store does not hold yet. They stay here, also when another is opened. */
  unstored: ReadonlyMap<string, Project>;
  /** Why the store cannot be written, as a sentence. */
  failure?: string;
}

export const useKeeping = create<Keeping>(() => ({ stored: [], unstored: new Map() }));

/** The revisions of each project that this tab has seen or made. */
const revisions = new Map<string, Set<string>>();
let otherTabs: BroadcastChannel | undefined;
let writes = Promise.resolve();

export function knownRevisions(id: string): Set<string> {
  const known = revisions.get(id) ?? new Set();
  revisions.set(id, known);
  return known;
}

/** A change, noted at once and before the store's slower write, so that a reload in between can finish it. */
export interface Journal {
  record: ProjectRecord;
  known: string[];
}

export function takeJournal(): Journal | undefined {
  const text = tabMemory.get('journal');
  tabMemory.set('journal', undefined);
  return parsed(text);
}

function setUnstored(id: string, project: Project | undefined): void {
  const unstored = new Map(useKeeping.getState().unstored);
  if (project) unstored.set(id, project);
  else unstored.delete(id);
  useKeeping.setState({ unstored });
  if (unstored.size === 0) tabMemory.set('journal', undefined);
}

async function refreshList(): Promise<void> {
  try {
    const records = await storedRecords();
    useKeeping.setState({ stored: records.map(({ id, name, savedAt }) => ({ id, name, savedAt })) });
    if (records.length > 0) askForPersistence();
  } catch (error) {
    useKeeping.setState({ failure: whyNotStored(error) });
  }
}

/** Stores a project. If another tab has changed it meanwhile, `onConflict` gets this tab's version instead. */
export function keep(project: Project, onConflict: (own: Project) => void): void {
  const revision = newId();
  const known = knownRevisions(project.id).add(revision);
  revisionOf.set(project, revision);
  const journal: Journal = { record: recordOf(project, revision), known: [...known] };
  tabMemory.set('journal', JSON.stringify(journal));
  setUnstored(project.id, project);
  const latest = (): Project | undefined => useKeeping.getState().unstored.get(project.id);

  writes = writes.then(async () => {
    if (latest() !== project) return;
    try {
      const written = await writeProject(project, revision, known);
      const own = latest();
      await refreshList();
      if (!written && own) onConflict(own);
      if (!written || latest() === project) setUnstored(project.id, undefined);
      if (useKeeping.getState().unstored.size === 0) useKeeping.setState({ failure: undefined });
      if (written) otherTabs?.postMessage(project.id);
    } catch (error) {
      useKeeping.setState({ failure: whyNotStored(error) });
    }
  });
}

export async function discard(id: string): Promise<void> {
  setUnstored(id, undefined);
  await writes;
  if (useKeeping.getState().stored.some((each) => each.id === id) || !useKeeping.getState().failure)
    await eraseProject(id);
  forgetFileCopy(id);
  otherTabs?.postMessage(id);
  await refreshList();
}

/** `onChange` gets the id of each project that another tab stores or deletes. */
export function startKeeping(onChange: (id: string) => void): void {
  otherTabs = new BroadcastChannel('tailwatch');
  otherTabs.addEventListener(
    'message',
    ({ data }: MessageEvent<string>) => void refreshList().then(() => onChange(data)),
  );
  addEventListener('beforeunload', (event) => {
    if ([...useKeeping.getState().unstored.values()].some((project) => !fileCopyOf(project)?.isCurrent))
      event.preventDefault();
  });
  void refreshList();
}
