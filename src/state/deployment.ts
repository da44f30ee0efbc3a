import { create } from 'zustand';
import { LATER_SCRIPTS, OFFLINE_WORKER } from '../project/addresses';
import { lull } from './lull';
import { usePlace } from './navigation';
import { holdWorkerScripts } from './worker-scripts';

export const useDeployment = create<{ isOutdated: boolean }>(() => ({ isOutdated: false }));

const HOLD_WITHIN_MS = 2000;
const CHECK_MS = 600_000;

/** The build's scripts and styles, whose names hold hashes of their content. Empty for another page, such as a login. */
function buildOf(page: Document): string {
  if (!page.getElementById(LATER_SCRIPTS)) return '';
  const files = page.querySelectorAll('script[src^="./assets/"], link[rel=stylesheet][href^="./assets/"]');
  return Array.from(files, (file) => file.getAttribute('src') ?? file.getAttribute('href')).join();
}

/** A host that cannot be reached has nothing newer to offer. */
async function checkHost(): Promise<void> {
  if (!navigator.onLine || document.hidden || useDeployment.getState().isOutdated) return;
  const html = await fetch(location.href, { cache: 'no-cache' })
    .then((response) => response.text())
    .catch(() => '');
  const hosted = buildOf(new DOMParser().parseFromString(html, 'text/html'));
  if (hosted && hosted !== buildOf(document)) useDeployment.setState({ isOutdated: true });
}

/** Takes all the build's code into the tab, which then outlives the files that it came from. */
async function holdCode(): Promise<void> {
  await lull(HOLD_WITHIN_MS);
  // A browser remembers a script that failed to load, and would not try it again.
  if (!navigator.onLine) await new Promise((resolve) => addEventListener('online', resolve, { once: true }));
  const later = document.getElementById(LATER_SCRIPTS) as HTMLTemplateElement;
  document.head.append(later.content);
  await holdWorkerScripts();
}

/** Where service workers are barred, the page only needs its connection to open, as any other does. */
async function keepForOffline(): Promise<void> {
  await lull();
  await navigator.serviceWorker.register(OFFLINE_WORKER);
}

/** For a page from a host: it goes on working when the host's build is replaced, and says that there is a newer one. */
export function followDeployment(): void {
  void holdCode();
  keepForOffline().catch(() => undefined);
  const check = (): void => void checkHost();
  document.addEventListener('visibilitychange', check);
  addEventListener('focus', check);
  usePlace.subscribe((place, before) => place.view !== before.view && check());
  setInterval(check, CHECK_MS);
}
