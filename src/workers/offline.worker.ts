// The service worker. It keeps the files of the build and nothing else, so that the page opens with no connection.
// A new build takes over at once, so that the page never opens offline as an older one. The build before it is kept too,
// since its tabs may still ask for their own scripts.

/** Written before this script by tools/page-plugin.ts. */
declare const BUILD: { version: string; files: string[] };

interface Lifecycle {
  waitUntil(work: Promise<unknown>): void;
}

/** TypeScript's own types for a service worker cannot stand beside those of the page. */
declare const self: {
  registration: { scope: string };
  skipWaiting(): Promise<void>;
  clients: { claim(): Promise<void> };
  addEventListener(type: 'install' | 'activate', listener: (event: Lifecycle) => void): void;
  addEventListener(
    type: 'fetch',
    listener: (event: { request: Request; respondWith(response: Promise<Response>): void }) => void,
  ): void;
};

const { scope } = self.registration;
/** By scope, since one host may have several copies under different paths. */
const FAMILY = `tailwatch ${scope} `;
const CACHE = FAMILY + BUILD.version;
const FILES = new Set(BUILD.files.map((name) => scope + name));

async function keep(): Promise<void> {
  await (await caches.open(CACHE)).addAll([new Request(scope, { cache: 'no-cache' }), ...FILES]);
  await self.skipWaiting();
}

/** Caches are listed in the order in which they were made. */
async function takeOver(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all([...old.slice(0, -1).map((name) => caches.delete(name)), self.clients.claim()]);
}

const kept = (url: string): Promise<Response | undefined> => caches.match(url, { cacheName: CACHE, ignoreVary: true });

/** From the server if it answers, so that a new build shows at once. */
async function page(request: Request): Promise<Response> {
  const fresh = await fetch(request).catch(() => Response.error());
  return fresh.type === 'error' || fresh.status >= 500 ? ((await kept(scope)) ?? fresh) : fresh;
}

self.addEventListener('install', (event) => event.waitUntil(keep()));
self.addEventListener('activate', (event) => event.waitUntil(takeOver()));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  const url = request.url.replace(/[?#].*/, '');
  // An asset's name holds a hash of its content, so any build's copy of it will do.
  const copy = FILES.has(url)
    ? kept(url)
    : url.startsWith(`${scope}assets/`) && caches.match(url, { ignoreVary: true });
  if (copy) event.respondWith(copy.then((response) => response ?? fetch(request)));
  else if (url === scope || url === `${scope}index.html`) event.respondWith(page(request));
});

export {};
