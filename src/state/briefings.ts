import { create } from 'zustand';
import type { Day } from '../dataset/calendar';
import { type Briefing, type BriefingPage, DEFAULT_TITLE, type Pin } from '../project/briefing';
import { NO_EDITS, newId } from '../project/project';
import { usePlace } from './navigation';
import { encodePlace, HOME, type Place } from './url-codec';
import { edit, openProject, useWorkspace } from './workspace';

/** The Briefing view's own options, which no page needs. */
const OWN_OPTIONS = ['briefing', 'page', 'present'];
const MOST_STEPS = 100;

interface Steps {
  /** What these steps lead back and forth from. After another tab's change, or in another project, they do not apply. */
  present?: Briefing[];
  past: Briefing[][];
  future: Briefing[][];
}

const useSteps = create<Steps>(() => ({ past: [], future: [] }));

const NO_STEPS: Steps = { past: [], future: [] };
const stepsFrom = (steps: Steps, briefings: Briefing[] | undefined): Steps =>
  steps.present === briefings ? steps : NO_STEPS;

export const useBriefings = (): Briefing[] => useWorkspace(({ open }) => (open?.project.edits ?? NO_EDITS).briefings);

/** The one that the address names, or else the first. */
const chosenAmong = (briefings: Briefing[], id: string | undefined): Briefing | undefined =>
  briefings.find((each) => each.id === id) ?? briefings[0];

export function useBriefing(): Briefing | undefined {
  return chosenAmong(
    useBriefings(),
    usePlace(({ options }) => options.briefing),
  );
}

function step(next: (steps: Steps, briefings: Briefing[]) => Required<Steps> | undefined): void {
  const briefings = openProject()?.edits.briefings;
  const steps = briefings && next(stepsFrom(useSteps.getState(), briefings), briefings);
  if (!steps) return;
  useSteps.setState(steps);
  edit((edits) => ({ ...edits, briefings: steps.present }));
}

/** Changes the open project's briefings, in a step that can be undone. */
export function changeBriefings(change: (briefings: Briefing[]) => Briefing[]): void {
  step(({ past }, now) => ({ past: [...past.slice(1 - MOST_STEPS), now], present: change(now), future: [] }));
}

export function undo(): void {
  step(({ past, future }, now) =>
    past.length > 0 ? { past: past.slice(0, -1), present: past[past.length - 1], future: [now, ...future] } : undefined,
  );
}

export function redo(): void {
  step(({ past, future }, now) =>
    future.length > 0 ? { past: [...past, now], present: future[0], future: future.slice(1) } : undefined,
  );
}

export function useUndoable(): { canUndo: boolean; canRedo: boolean } {
  const { past, future } = stepsFrom(useSteps(), useBriefings());
  return { canUndo: past.length > 0, canRedo: future.length > 0 };
}

/** Changes the chosen briefing, and starts one if there is none. */
export function changeBriefing(change: (briefing: Briefing) => Briefing): void {
  changeBriefings((briefings) => {
    const chosen = chosenAmong(briefings, usePlace.getState().options.briefing);
    if (!chosen) return [change({ id: newId(), title: DEFAULT_TITLE, pages: [] })];
    return briefings.map((each) => (each === chosen ? change(each) : each));
  });
}

export function changePages(change: (pages: BriefingPage[]) => BriefingPage[]): void {
  changeBriefing((briefing) => ({ ...briefing, pages: change(briefing.pages) }));
}

export function changePage(id: string, change: Partial<BriefingPage>): void {
  changePages((pages) => pages.map((page) => (page.id === id ? { ...page, ...change } : page)));
}

/** What a page keeps of a place. With no date chosen it follows the data; otherwise it ends at `last`, as it does now. */
export function anchorOf(place: Place, last: Day | undefined): Pick<BriefingPage, 'address' | 'follows'> {
  const options = Object.fromEntries(Object.entries(place.options).filter(([key]) => !OWN_OPTIONS.includes(key)));
  const follows = last === undefined || (place.asOf === undefined && place.period.to === undefined);
  const period = follows ? place.period : { ...place.period, to: place.period.to ?? last };
  return { follows, address: encodePlace({ ...place, project: HOME.project, period, options }) };
}

/** The chosen briefing's page that shows just this, if it has one. */
export function pinnedPage(
  briefing: Briefing | undefined,
  { figure, form }: Pin,
  address: () => string,
): BriefingPage | undefined {
  return briefing?.pages.find(
    (page) =>
      typeof page.shows === 'object' &&
      page.shows.figure === figure &&
      page.shows.form === form &&
      page.address === address(),
  );
}
