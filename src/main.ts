import { OFFLINE_WORKER } from './project/addresses';
import { start } from './state/start';

/** Keeping the build for use offline must not slow the first chart. */
const OFFLINE_DELAY_MS = 2500;

// The workers start on the data while the views' code is still loading.
void start();
void import('./views/mount');

// Where service workers are barred, the page only needs its connection as any other does.
if (import.meta.env.PROD)
  setTimeout(() => navigator.serviceWorker?.register(OFFLINE_WORKER).catch(() => undefined), OFFLINE_DELAY_MS);
