import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { refuse } from '../dataset/input-error';
import { ONE_FILE } from '../project/addresses';
import { resultWriter } from './result-output';

/** Writes the whole dashboard as one HTML file. It holds no data. */
export async function page(args: string[]): Promise<void> {
  const { out } = parseArgs({ args, options: { out: { type: 'string' } } }).values;
  if (out === undefined)
    refuse({ place: 'tailwatch page', cause: 'It needs a file to write to.', remedy: `Add --out ${ONE_FILE}.` });
  const write = await resultWriter(out, []);
  const built = fileURLToPath(new URL(/* @vite-ignore */ `../${ONE_FILE}`, import.meta.url));
  const html = await readFile(built).catch(() =>
    refuse({ place: built, cause: 'The dashboard is not built.', remedy: 'Run "npm run build".' }),
  );
  await write(html);
  console.error(`Wrote the dashboard to ${out} (${(html.length / 1e6).toFixed(1)} MB).`);
  if (!/\.html?$/i.test(out)) console.error('Warning: A browser opens it only under a name that ends in .html.');
}
