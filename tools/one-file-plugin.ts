import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Plugin, Rolldown } from 'vite';
import { contentPolicy, NOTICES_FILE, ONE_FILE } from '../src/project/addresses.ts';
import { forScriptElement, withPolicy } from './html.ts';

const WORKER = '?worker&url';
const BUILT = '\0built-worker:';

/** A browser reads every line end as a line feed before it checks a script against its hash. */
const text = (path: string): string => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
const hashOf = (code: string): string => `'sha256-${createHash('sha256').update(code).digest('base64')}'`;

function replaced(html: string, pattern: RegExp | string, by: string): string {
  if (!html.match(pattern)) throw new Error(`index.html has no ${pattern}, so ${ONE_FILE} cannot be made.`);
  return html.replace(pattern, () => by);
}

function contentOf(bundle: Rolldown.OutputBundle, ending: string): string {
  const [file, ...others] = Object.values(bundle).filter(({ fileName }) => fileName.endsWith(ending));
  if (!file || others.length > 0) throw new Error(`${ONE_FILE} needs exactly one ${ending} file from the build.`);
  delete bundle[file.fileName];
  return file.type === 'chunk' ? file.code : Buffer.from(file.source).toString();
}

/**
 * Writes the page as one HTML file. The workers are those of the build in `pageFolder`, so the two give the same digits.
 * They stand in the file as data, which a browser does not parse until a worker starts.
 */
export function oneFilePlugin(pageFolder: string): Plugin {
  const assets = join(pageFolder, 'assets');
  const workers = new Set<string>();
  return {
    name: 'one-file',
    resolveId: { order: 'pre', handler: (id) => (id.endsWith(WORKER) ? BUILT + basename(id, WORKER) : undefined) },
    load(id): string | undefined {
      if (!id.startsWith(BUILT)) return undefined;
      const name = readdirSync(assets).find((each) => each.startsWith(`${id.slice(BUILT.length)}-`));
      if (!name) throw new Error(`${assets} lacks ${id.slice(BUILT.length)}. Run "npm run build".`);
      workers.add(name);
      return `export default '${name}';`;
    },
    generateBundle: {
      order: 'post',
      handler(_, bundle): void {
        const [check, main] = [text('public/browser-check.js'), contentOf(bundle, '.js')].map(forScriptElement);
        const notices = `${text('LICENSE')}\n${text(join(pageFolder, NOTICES_FILE)).slice(1)}`;
        const data = [...workers].sort().map((name) => {
          const json = forScriptElement(JSON.stringify(readFileSync(join(assets, name), 'utf8')));
          return `<script type="application/json" id="${name}">${json}</script>`;
        });
        const end = [
          `<template id="${NOTICES_FILE}">\n${notices.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</template>`,
          ...data,
          // Last, so that a file that was cut short runs nothing, and says so.
          `<script type="module">${main}</script>`,
          '</body>',
        ];
        const steps: [RegExp | string, string][] = [
          ['data-start="from-disk"', 'data-start="failed"'],
          [/<script type="module"[^>]*><\/script>/, ''],
          [/<script src=[^>]*><\/script>/, `<script>${check}</script>`],
          [/href="[^"]*icon.svg"/, `href="data:image/svg+xml,${encodeURIComponent(text('public/icon.svg'))}"`],
          [/<link rel="stylesheet"[^>]*>/, `<style>${contentOf(bundle, '.css')}</style>`],
          ['</body>', end.join('\n')],
        ];
        const html = withPolicy(contentOf(bundle, '.html'), contentPolicy([], [check, main].map(hashOf)));
        const left = Object.keys(bundle);
        if (left.length > 0) throw new Error(`${ONE_FILE} would not hold ${left.join(', ')}.`);
        const source = steps.reduce((page, [pattern, by]) => replaced(page, pattern, by), html);
        this.emitFile({ type: 'asset', fileName: ONE_FILE, source });
      },
    },
  };
}
