import { dismissAll, notify } from './notices';
import { parsed, tabMemory } from './web-storage';

/** For each piece of work that is in no store yet, what to tell the user if the page is left before it ends. */
const unfinished: string[] = [];

/** What was cut off before this page opened. */
let cut: string[] = [];

function remember(): void {
  tabMemory.set('unfinished', unfinished.length > 0 ? JSON.stringify(unfinished) : undefined);
}

/** While the work lasts, the browser asks before the page is left. If it is left all the same, it says `ifCut` on return. */
export function guarded<Result>(ifCut: string, work: Promise<Result>): Promise<Result> {
  // The user has moved on, and the old message would seem to be about the new work.
  dismissAll(({ text }) => cut.includes(text));
  unfinished.push(ifCut);
  remember();
  return work.finally(() => {
    unfinished.splice(unfinished.indexOf(ifCut), 1);
    remember();
  });
}

export function startGuarding(): void {
  cut = parsed<string[]>(tabMemory.get('unfinished')) ?? [];
  for (const message of cut) notify(message);
  remember();
  addEventListener('beforeunload', (event) => unfinished.length > 0 && event.preventDefault());
}
