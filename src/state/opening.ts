import { create } from 'zustand';
import { shortlist } from '../basics/words';
import { InputError, type Problem } from '../dataset/input-error';
import type { ImportChoices } from '../import/choices';
import { checkLimit } from '../import/limits';
import { NO_EDITS, newId, obstaclesOf, PROJECT_EXTENSION, type Project, type Source } from '../project/project';
import { US_FINANCIALS, usProject } from '../project/us-financials';
import { noteFileCopy } from './file-copies';
import { go, placeAt } from './navigation';
import { problemFrom } from './notices';
import { withReader } from './pools';
import { guarded } from './unfinished';
import { HOME } from './url-codec';
import { adopt, commit, freeName, openProject, useWorkspace, withChecks } from './workspace';

/** A file and, if it came in a folder, its path from there. */
export interface PickedFile {
  path: string;
  file: File;
}

export interface Refusal {
  problems: Problem[];
  /** Present if the Data view can settle the problems. It takes the files in as they are. */
  review?: () => void;
}

interface Opening {
  work?: { label: string; cancel: () => void };
  refusal?: Refusal;
}

export const useOpening = create<Opening>(() => ({}));

let queue = Promise.resolve();

/** Shows the work while it lasts, with a way to cancel it. Tasks take turns, so that each builds on the one before. */
export function showingWork(label: string, task: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const work = queue.then(async () => {
    const abort = new AbortController();
    useOpening.setState({ work: { label, cancel: () => abort.abort() } });
    try {
      await task(abort.signal);
    } catch (error) {
      if (!abort.signal.aborted) throw error;
    } finally {
      useOpening.setState({ work: undefined });
    }
  });
  queue = work.catch(() => undefined);
  return work;
}

/** The open project changes only if the task succeeds. `ifCut` is what to say if the page is reloaded before that. */
export function attempt(label: string, ifCut: string, task: (signal: AbortSignal) => Promise<void>): Promise<void> {
  return guarded(ifCut, showingWork(label, task)).catch((error: unknown) =>
    useOpening.setState({ refusal: { problems: [problemFrom(error, label)] } }),
  );
}

async function bytesOf({ path, file }: PickedFile): Promise<Uint8Array> {
  const buffer = await file.arrayBuffer().catch(() => {
    throw new InputError({
      place: path,
      cause: 'The browser could not read it.',
      remedy: 'Close it in any other program, check that it is still there, and try again.',
    });
  });
  return new Uint8Array(buffer);
}

async function sourcesOf(files: PickedFile[]): Promise<Source[]> {
  for (const { path, file } of files) checkLimit('fileBytes', file.size, path);
  checkLimit(
    'unpackedBytes',
    files.reduce((total, { file }) => total + file.size, 0),
    'The files together',
  );
  return Promise.all(files.map(async (picked) => ({ id: newId(), name: picked.path, bytes: await bytesOf(picked) })));
}

const readingLabel = (files: PickedFile[]): string =>
  `Reading ${files.length === 1 ? files[0].path : `${files.length} files`}`;

export function notOpened(names: string[]): string {
  return `The page closed while it was reading ${shortlist(names, 4)}, so nothing was opened or changed. Choose ${names.length === 1 ? 'it' : 'them'} again.`;
}

export const NOT_CHANGED =
  'The page closed while it was going through the data again, so your last change was not made. Make it again.';
const pathsOf = (files: PickedFile[]): string[] => files.map(({ path }) => path);

export async function isUsWorkbook({ bytes }: Source, signal: AbortSignal): Promise<boolean> {
  return (await withReader((reader) => reader.sha256(bytes), signal)) === US_FINANCIALS.sha256;
}

export async function readAsProject(
  draft: Omit<Project, 'reading' | 'name'> & { name?: string },
  signal: AbortSignal,
): Promise<void> {
  const reading = await withReader((reader) => reader.read(draft.sources, draft.choices, draft.edits), signal);
  const name = freeName(draft.name ?? reading.dataset?.name ?? draft.sources[0].name.replace(/\/.*|\.\w+$/, ''));
  const project = { ...draft, name, reading };
  if (reading.problems.length === 0) return adopt(project);
  if (reading.problems.every(({ question }) => question && question.choice !== 'role'))
    return adopt(project, { ...HOME, view: 'data' });
  const correctable = reading.tables.length > 0 ? () => adopt(project, { ...HOME, view: 'data' }) : undefined;
  useOpening.setState({ refusal: { problems: reading.problems, review: correctable } });
}

const isProjectFile = ({ path }: PickedFile): boolean => path.toLowerCase().endsWith(PROJECT_EXTENSION);

/** Opens data files as a new project, or a saved project. */
export function openFiles(files: PickedFile[]): Promise<void> {
  return attempt(readingLabel(files), notOpened(pathsOf(files)), async (signal) => {
    if (files.length === 0) {
      throw new InputError({
        place: 'The folder',
        cause: 'It holds no file.',
        remedy: 'Choose a workbook or CSV files.',
      });
    }
    if (files.length > 1 || !isProjectFile(files[0])) {
      const sources = await sourcesOf(files);
      // Behind a firewall, the workbook that a link needs may have to come by another way.
      const isLinked =
        useWorkspace.getState().needsUsData && files.length === 1 && (await isUsWorkbook(sources[0], signal));
      return readAsProject(
        isLinked ? usProject(sources[0]) : { id: newId(), sources, choices: {}, edits: NO_EDITS },
        signal,
      );
    }
    checkLimit('unpackedBytes', files[0].file.size, files[0].path);
    const bytes = await bytesOf(files[0]);
    const { project, view } = await withReader((reader) => reader.unpack(files[0].path, bytes), signal);
    const opened = await withChecks({ ...project, name: freeName(project.name) }, signal);
    adopt(opened, placeAt(view));
    noteFileCopy(opened, files[0].file.lastModified);
  });
}

/** Reads the open project anew. Edits made meanwhile are kept. */
async function reread(
  project: Project,
  change: Pick<Project, 'sources' | 'choices'>,
  signal: AbortSignal,
  added: Source[] = [],
): Promise<void> {
  const read = await withReader((reader) => reader.read(change.sources, change.choices, project.edits), signal);
  const unreadable = added.filter(({ name }) => !read.tables.some(({ file }) => file === name));
  const problems = read.problems.filter(({ place }) => unreadable.some(({ name }) => place.startsWith(name)));
  if (problems.length > 0) return useOpening.setState({ refusal: { problems } });
  // New files must not take a working project's results away, whether now or while their questions are being answered.
  const worked = project.reading.dataset !== undefined && obstaclesOf(project.reading).length === 0;
  const goesOn = read.problems.length > 0 && (added.length > 0 ? worked : project.reading.goesOn);
  if (goesOn && !read.dataset) return useOpening.setState({ refusal: { problems: read.problems } });
  const latest = openProject();
  const { edits, ...rest } = latest?.id === project.id ? latest : project;
  // With new files the figures change in any case, so from then on the checks act as in any project.
  const keepsValues = added.length > 0 ? undefined : edits.keepsValues;
  commit({ ...rest, ...change, edits: { ...edits, keepsValues }, reading: goesOn ? { ...read, goesOn } : read });
  if (added.length > 0 && read.problems.length > 0) go({ view: 'data', options: {} });
}

/** Adds files to the open project. */
export function addFiles(files: PickedFile[]): Promise<void> {
  if (files.length === 0 || files.some(isProjectFile)) return openFiles(files);
  return attempt(readingLabel(files), notOpened(pathsOf(files)), async (signal) => {
    const project = openProject();
    const added = await sourcesOf(files);
    if (project)
      await reread(project, { sources: [...project.sources, ...added], choices: project.choices }, signal, added);
  });
}

export function correct(change: (choices: ImportChoices) => ImportChoices): Promise<void> {
  return attempt('Reading the files again', NOT_CHANGED, async (signal) => {
    const project = openProject();
    if (project) await reread(project, { sources: project.sources, choices: change(project.choices) }, signal);
  });
}

export function removeSource(id: string): Promise<void> {
  return attempt('Reading the other files again', NOT_CHANGED, async (signal) => {
    const project = openProject();
    if (project)
      await reread(
        project,
        { sources: project.sources.filter((each) => each.id !== id), choices: project.choices },
        signal,
      );
  });
}
