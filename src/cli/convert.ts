import { mkdir, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { counted, shortlist } from '../basics/words';
import type { Dataset } from '../dataset/dataset';
import { refuse } from '../dataset/input-error';
import { datasetFiles } from '../export/dataset-folder';
import { ROLES } from '../import/choices';
import { inputOptions, loadInputs, needInputs } from './inputs';
import { checkWritable, writeAtomically } from './output';

const options = { ...inputOptions, out: { type: 'string' } } as const;

/** No file is replaced until all are written. */
async function writeFolder(folder: string, dataset: Dataset): Promise<void> {
  const files = datasetFiles(dataset);
  const existing = await readdir(folder).catch((): string[] => []);
  const strangers = existing.filter((name) => !files.has(name) && ROLES.some((role) => name === `${role}.csv`));
  if (strangers.length > 0) {
    refuse({
      place: folder,
      cause: `It holds ${shortlist(strangers)}, which would be read as part of the new dataset.`,
      remedy: 'Give --out another folder, or remove those files.',
    });
  }
  const partial = (name: string): string => join(folder, `.${name}.${process.pid}.partial`);
  try {
    await mkdir(folder, { recursive: true });
    for (const [name, text] of files) await writeFile(partial(name), text);
    for (const name of files.keys()) await rename(partial(name), join(folder, name));
  } catch (error) {
    for (const name of files.keys()) await rm(partial(name), { force: true }).catch(() => undefined);
    const cause = `The folder could not be written (${(error as NodeJS.ErrnoException).code}).`;
    refuse({ place: folder, cause, remedy: 'Give --out a folder that can be written, or a file that ends in .xlsx.' });
  }
}

export async function convert(args: string[]): Promise<void> {
  const { values: flags, positionals } = parseArgs({ args, options, allowPositionals: true });
  needInputs(positionals, 'convert', 'export.xlsx --out clean');
  const out =
    flags.out ||
    refuse({
      place: 'tailwatch convert',
      cause: 'It needs a place to write to.',
      remedy: 'Add --out FOLDER or --out FILE.xlsx.',
    });
  const workbook = /\.xlsx$/i.test(out);
  if (workbook) await checkWritable(out);
  const { dataset, findings } = await loadInputs(positionals, flags);
  if (workbook) {
    const { datasetWorkbook } = await import('../export/dataset-workbook');
    await writeAtomically(out, await datasetWorkbook(dataset));
  } else await writeFolder(out, dataset);
  for (const { place, message } of findings) console.error(`Warning: ${place}: ${message}`.replace(/\p{Cc}/gu, ' '));
  console.error(
    `Wrote ${counted(dataset.firms.length, 'firm')} and ${shortlist(Object.keys(dataset.tables), 20)} to ${out}.`,
  );
}
