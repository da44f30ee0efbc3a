import type { Page } from '@playwright/test';

/** All that a browser holds for the page. JSON has no typed arrays, maps, NaN or undefined, so those carry a tag. */
export interface StoreCopy {
  version: number;
  stores: Record<string, { indexes: Record<string, string | string[]>; entries: [key: unknown, value: unknown][] }>;
  localStorage: Record<string, string>;
}

/** Makes the fixture of a store layout. Call it on a page of the build that writes that layout. */
export const copyStore = (page: Page): Promise<StoreCopy> =>
  page.evaluate(async () => {
    const done = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => request.addEventListener('success', () => resolve(request.result)));
    function tagged(value: unknown): unknown {
      if (value === undefined) return { $: 'undefined' };
      if (typeof value === 'number' && !Number.isFinite(value)) return { $: 'number', text: String(value) };
      if (value === null || typeof value !== 'object') return value;
      if (Array.isArray(value)) return value.map(tagged);
      if (value instanceof Map || value instanceof Set) return { $: value.constructor.name, items: tagged([...value]) };
      if (ArrayBuffer.isView(value)) {
        const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
        const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
        return { $: value.constructor.name, base64 };
      }
      return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, tagged(each)]));
    }
    const database = await done(indexedDB.open('tailwatch'));
    const stores: StoreCopy['stores'] = {};
    for (const name of database.objectStoreNames) {
      const store = database.transaction(name).objectStore(name);
      const indexes = Object.fromEntries([...store.indexNames].map((index) => [index, store.index(index).keyPath]));
      const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
      stores[name] = { indexes, entries: keys.map((key, i) => [key, tagged(values[i])]) };
    }
    database.close();
    return { version: database.version, stores, localStorage: { ...localStorage } };
  });

/** Fills a fresh profile as the copied one was, without running any of Tailwatch's code. */
export async function restoreStore(page: Page, copy: StoreCopy) {
  await page.route('**/blank', (route) =>
    route.fulfill({ contentType: 'text/html', body: '<link rel="icon" href="data:,">' }),
  );
  await page.goto('blank');
  await page.evaluate(async (text) => {
    const { version, stores, ...rest }: StoreCopy = JSON.parse(text);
    function plain(value: unknown): unknown {
      if (value === null || typeof value !== 'object') return value;
      if (Array.isArray(value)) return value.map(plain);
      const { $: tag, text, items, base64 } = value as Record<string, string>;
      if (tag === undefined) return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, plain(each)]));
      if (tag === 'undefined') return undefined;
      if (tag === 'number') return Number(text);
      const content = items ? plain(items) : Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)).buffer;
      return Reflect.construct(Reflect.get(globalThis, tag), [content]);
    }
    const opening = indexedDB.open('tailwatch', version);
    opening.addEventListener('upgradeneeded', () => {
      for (const [name, { indexes, entries }] of Object.entries(stores)) {
        const store = opening.result.createObjectStore(name);
        for (const [index, path] of Object.entries(indexes)) store.createIndex(index, path);
        for (const [key, value] of entries) store.put(plain(value), key as IDBValidKey);
      }
    });
    await new Promise((resolve) => opening.addEventListener('success', resolve));
    opening.result.close();
    Object.assign(localStorage, rest.localStorage);
  }, JSON.stringify(copy));
}
