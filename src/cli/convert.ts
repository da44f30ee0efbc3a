import { parseArgs } from 'node:util';
import { counted, shortlist } from '../basics/words';
import type { Dataset } from '../dataset/dataset';
import { refuse } from '../dataset/input-error';
import { datasetFiles } from '../export/dataset-folder';
import { editedDataset } from '../project/project';
import { dataWarnings, refuseIfBlocked } from './checking';
import { writeFolder } from './folder-output';
import { pathsOf } from './input-paths';
import { inputOptions, loadInputs, needInputs } from './inputs';
import { warn } from './output';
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
  const { project, findings, checks: all } = await loadInputs(positionals, flags);
  if (flags.strict) refuseIfBlocked(project);
  // Setting values aside would lose them. Written as they were read, they raise the same check when they are read again.
  const checks = all.map((check) => (check.state === 'set-aside' ? { ...check, state: 'open' as const } : check));
  const dataset = editedDataset(project, checks) as Dataset;
  if (writeWorkbook) {
    const { datasetWorkbook } = await import('../export/dataset-workbook');
    await writeWorkbook(await datasetWorkbook(dataset));
  } else await writeFolder(out, datasetFiles(dataset));
  warn(dataWarnings(findings, project, checks));
  console.error(
    `Wrote ${counted(dataset.firms.length, 'firm')} and ${shortlist(Object.keys(dataset.tables), 20)} to ${out}.`,
  );
}
