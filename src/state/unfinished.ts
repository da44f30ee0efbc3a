import { notify } from './notices';
import { parsed, tabMemory } from './web-storage';

/** For each piece of work that is in no store yet, what to tell the user if the page is left before it ends. */
const unfinished: string[] = [];

function remember(): void {
  tabMemory.set('unfinished', unfinished.length > 0 ? JSON.stringify(unfinished) : undefined);
}

/** While the work lasts, the browser asks before the page is left. If it is left all the same, it says `ifCut` on return. */
export function guarded<Result>(ifCut: string, work: Promise<Result>): Promise<Result> {
  unfinished.push(ifCut);
  remember();
  return work.finally(() => {
    unfinished.splice(unfinished.indexOf(ifCut), 1);
    remember();
  });
}

export function startGuarding(): void {
  for (const message of parsed<string[]>(tabMemory.get('unfinished')) ?? []) notify(message);
  remember();
  addEventListener('beforeunload', (event) => unfinished.length > 0 && event.preventDefault());
}
