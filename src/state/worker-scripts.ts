import packer from '../export/pack/pack.worker?worker&url';
import writer from '../export/writer.worker?worker&url';
import { browserWorkers } from '../workers/browser';
import engine from '../workers/engine.worker?worker&url';
import { type Spawn, StartFailure } from '../workers/pool';
import reader from '../workers/reader.worker?worker&url';

/** Each is one classic script that imports nothing, since a page from a disk can start no other kind. */
export const WORKER_SCRIPTS = { engine, reader, writer, packer };

/** The addresses of the copies that this tab holds. */
const copies = new Map<string, string>();
/** The scripts that no host gives. Otherwise the host comes first, as its policy may forbid workers from copies. */
const unhosted = new Set<string>();

function hold(script: string, code: string | Blob): void {
  // The fragment names the worker in a browser's tools.
  copies.set(script, `${URL.createObjectURL(new Blob([code], { type: 'text/javascript' }))}#${script}`);
}

function addressOf(script: string): string {
  // The one file carries each script in an element of its name: see tools/one-file-plugin.ts.
  const embedded = document.getElementById(script);
  if (embedded) {
    hold(script, JSON.parse(embedded.textContent));
    unhosted.add(script);
    embedded.remove();
  }
  return (unhosted.has(script) && copies.get(script)) || script;
}

export function workersOf(script: string): Spawn {
  const spawn = browserWorkers(
    () => new Worker(addressOf(script), { type: import.meta.env.DEV ? 'module' : 'classic' }),
  );
  return (onCrash) =>
    spawn((cause) => {
      if (cause instanceof StartFailure) unhosted.add(script);
      onCrash(cause);
    });
}

/** Copies the scripts from the host, so that workers still start once it has replaced them or has gone. */
export async function holdWorkerScripts(): Promise<void> {
  await Promise.allSettled(
    Object.values(WORKER_SCRIPTS).map(async (script) => {
      const response = await fetch(script);
      if (response.ok && response.headers.get('Content-Type')?.includes('script')) hold(script, await response.blob());
    }),
  );
}
