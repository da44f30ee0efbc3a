import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { NOTICES_FILE } from '../src/project/addresses.ts';

const PACKAGE = /^\0?(.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/.][^\\/]*)[\\/]/;
const LICENCE = /^(licen[cs]e|copying|notice)/i;

function noticeOf(folder: string): [heading: string, text: string] {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder, { withFileTypes: true }).filter((file) => file.isFile() && LICENCE.test(file.name));
  const texts = files.map((file) => readFileSync(join(folder, file.name), 'utf8').trim());
  const holder = author ? `, by ${author.name ?? author}` : '';
  return [
    `${name} ${version} (${license ?? 'see below'})`,
    texts.join('\n\n') || `Under the licence named above${holder}.`,
  ];
}

/** The licences and notices of the packages that these modules come from. A text that several share stands once. */
export function noticesFor(modules: Iterable<string>): string {
  const folders = new Set([...modules].flatMap((id) => PACKAGE.exec(id)?.[1] ?? []));
  const headings = new Map<string, string[]>();
  for (const folder of [...folders].filter((each) => existsSync(join(each, 'package.json'))).sort()) {
    const [heading, text] = noticeOf(folder);
    headings.set(text, [...(headings.get(text) ?? []), heading]);
  }
  const sections = [...headings].map(([text, names]) => `${names.join('\n')}\n\n${text}\n`);
  return ['Tailwatch includes this third-party software.\n', ...sections].join(`\n${'='.repeat(80)}\n`);
}

/** Vite's own licence file leaves out what only workers use, so their builds `gather` and the main one `writes`. */
export function noticePlugins(): { gather: Plugin; write: Plugin } {
  const modules = new Set<string>();
  const gather: Plugin = { name: 'gather-notices', moduleParsed: ({ id }) => void modules.add(id) };
  const write: Plugin = {
    ...gather,
    name: 'write-notices',
    generateBundle(): void {
      this.emitFile({ type: 'asset', fileName: NOTICES_FILE, source: `\ufeff${noticesFor(modules)}` });
    },
  };
  return { gather, write };
}
