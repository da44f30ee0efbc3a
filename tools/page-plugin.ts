import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { type Plugin, transformWithOxc } from 'vite';
import { CONTENT_POLICY, OFFLINE_WORKER } from '../src/project/addresses.ts';

const SOURCE = 'src/workers/offline.worker.ts';

/** Gives the built page its content security policy, and the service worker that keeps it for use offline. */
export function pagePlugin(): Plugin {
  return {
    name: 'page',
    apply: 'build',
    enforce: 'post',
    transformIndexHtml: (html) =>
      html.replace(
        /<meta charset[^>]*>/,
        `$&\n    <meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}" />`,
      ),
    async generateBundle(_, bundle): Promise<void> {
      const files = [...Object.keys(bundle).filter((name) => name !== 'index.html'), ...readdirSync('public')].sort();
      // The scripts' and styles' names hold hashes of their content.
      const version = createHash('sha256').update(files.join()).update(readFileSync('index.html')).digest('hex');
      const { code } = await transformWithOxc(readFileSync(SOURCE, 'utf8'), SOURCE);
      const source = `const BUILD = ${JSON.stringify({ version, files })};\n${code.replace('export {};', '')}`;
      this.emitFile({ type: 'asset', fileName: OFFLINE_WORKER, source });
    },
  };
}
