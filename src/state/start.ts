import { EXAMPLE_ID } from '../project/example-id';
import { startAppearance } from './appearance';
import { isStoreSlow } from './database';
import { followDeployment } from './deployment';
import { type Journal, knownRevisions, startKeeping, takeJournal, useKeeping } from './keeping';
import { followAddress, placeAt, usePlace } from './navigation';
import { dismissAll, notify, notifyFailure } from './notices';
import { readProject, writeView } from './stored-projects';
import { startGuarding } from './unfinished';
import { encodePlace } from './url-codec';
import { browserMemory } from './web-storage';
import { commit, load, openProject, restore, switchTo, useWorkspace } from './workspace';

/** Finishes the write that a reload cut off, as far as the journal allows. */
async function recover({ record, known }: Journal): Promise<void> {
  const stored = await readProject(record.id).catch(() => undefined);
  if (stored?.record.revision === record.revision) return;
  const held = new Map(stored?.sources.map((source) => [source.id, source]));
  const sources = record.sources.flatMap(({ id }) => held.get(id) ?? []);
  const lost = record.sources.filter(({ id }) => !held.has(id)).map(({ name }) => name);
  if (lost.length > 0 || (!stored && record.id !== EXAMPLE_ID)) {
    const state = stored ? 'The project is as it was before.' : 'Your other projects are as they were.';
    notify(`The page closed before “${record.name}” was stored. ${state} Open ${lost.join(', ') || 'its file'} again.`);
    if (!stored) return;
  }
  for (const revision of known) knownRevisions(record.id).add(revision);
  const reading = lost.length > 0 || stored?.reading?.id === record.readingId ? stored?.reading : undefined;
  const choices = lost.length > 0 && stored ? stored.record.choices : record.choices;
  commit(
    await restore({ record: { ...record, choices }, sources: lost.length > 0 ? [...held.values()] : sources, reading }),
  );
  if (lost.length === 0)
    notify(`The page closed while your last change to “${record.name}” was being stored. It is restored.`, 'info');
}

function followOtherTab(id: string): void {
  const project = openProject();
  const { stored, unstored } = useKeeping.getState();
  if (useWorkspace.getState().needsUsData && usePlace.getState().project === id) void load(id);
  if (project?.id !== id || unstored.has(id)) return;
  if (stored.some((each) => each.id === id)) {
    notify('This project was changed in another tab, and this tab now shows that change.', 'info', true);
    void load(id);
  } else {
    notify(
      `“${project.name}” was deleted in another tab. It stays open here, and any change stores it again.`,
      'warning',
      true,
    );
  }
}

const VIEW_WRITE_MS = 300;

function followPlace(): void {
  let write: ReturnType<typeof setTimeout> | undefined;
  let wanted: string | undefined;
  const follow = (): void => {
    const place = usePlace.getState();
    if (place.project === wanted) clearTimeout(write);
    else if (place.project !== openProject()?.id) {
      useWorkspace.setState({ open: undefined, needsUsData: false });
      void load(place.project);
    }
    if (place.project !== wanted) dismissAll(({ ofProject }) => ofProject === true);
    wanted = place.project;
    if (openProject()?.id === place.project) browserMemory.set('project', place.project);
    // The address holds the same, so a store that fails here loses nothing.
    write = setTimeout(() => {
      if (openProject()?.id === place.project) writeView(place.project, encodePlace(place)).catch(() => undefined);
    }, VIEW_WRITE_MS);
  };
  usePlace.subscribe(follow);
  useWorkspace.subscribe(({ open }) => open && open.project.id === wanted && browserMemory.set('project', wanted));
  follow();
}

/** Opens what the address names; with a bare address, the project last used, as it was left. */
export async function start(): Promise<void> {
  // Neither the development server nor the one file has a host's build to follow.
  if (import.meta.env.MODE === 'production') followDeployment();
  startAppearance();
  startGuarding();
  startKeeping(followOtherTab);
  followAddress();
  usePlace.setState(placeAt(location.hash), true);
  const [journal, last] = [takeJournal(), browserMemory.get('project')];
  const recovery = journal && recover(journal).catch(notifyFailure('Restoring your last change'));
  if (recovery && !(await isStoreSlow())) await recovery;
  if (location.hash.length <= 2 && last !== undefined) await switchTo(last, 'replace');
  followPlace();
}
