import { parseArgs } from 'node:util';
import { counted, shortlist } from '../basics/words';
import { refuse } from '../dataset/input-error';
import { datasetFiles } from '../export/dataset-folder';
import { writeFolder } from './folder-output';
import { pathsOf } from './input-paths';
import { inputOptions, loadInputs, needInputs } from './inputs';
import { resultWriter } from './result-output';

const options = { ...inputOptions, out: { type: 'string' } } as const;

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
  const writeWorkbook = /\.xlsx$/i.test(out) && (await resultWriter(out, await pathsOf(positionals)));
  const { dataset, findings } = await loadInputs(positionals, flags);
  if (writeWorkbook) {
    const { datasetWorkbook } = await import('../export/dataset-workbook');
    await writeWorkbook(await datasetWorkbook(dataset));
  } else await writeFolder(out, datasetFiles(dataset));
  for (const { place, message } of findings) console.error(`Warning: ${place}: ${message}`.replace(/\p{Cc}/gu, ' '));
  console.error(
    `Wrote ${counted(dataset.firms.length, 'firm')} and ${shortlist(Object.keys(dataset.tables), 20)} to ${out}.`,
  );
}
