import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { type Plugin, transformWithOxc } from 'vite';
import { CONTENT_POLICY, LATER_SCRIPTS, OFFLINE_WORKER } from '../src/project/addresses.ts';
import { withPolicy } from './html.ts';

const SOURCE = 'src/workers/offline.worker.ts';

/** Gives the built page its content security policy, the list of its scripts, and the service worker that keeps it for use offline. */
export function pagePlugin(): Plugin {
  return {
    name: 'page',
    apply: 'build',
    enforce: 'post',
    transformIndexHtml(html, { bundle = {} }): string {
      const later = Object.values(bundle)
        .filter((file) => file.type === 'chunk' && !file.isEntry)
        .map(({ fileName }) => `<link rel="modulepreload" crossorigin href="./${fileName}" />`);
      const template = `<template id="${LATER_SCRIPTS}">${later.join('')}</template>`;
      return withPolicy(html, CONTENT_POLICY).replace('</head>', `  ${template}\n  $&`);
    },
    async generateBundle(_, bundle): Promise<void> {
      const files = [...Object.keys(bundle).filter((name) => name !== 'index.html'), ...readdirSync('public')].sort();
      // The scripts' and styles' names hold hashes of their content.
      const hash = createHash('sha256').update(files.join());
      for (const name of ['index.html', ...readdirSync('public').map((each) => `public/${each}`)])
        hash.update(readFileSync(name));
      const version = hash.digest('hex');
      const { code } = await transformWithOxc(readFileSync(SOURCE, 'utf8'), SOURCE);
      const source = `const BUILD = ${JSON.stringify({ version, files })};\n${code.replace('export {};', '')}`;
      this.emitFile({ type: 'asset', fileName: OFFLINE_WORKER, source });
    },
  };
}
