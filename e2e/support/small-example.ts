import { type Page, test } from '@playwright/test';
import { datasetFiles } from '../../src/export/dataset-folder';
import { smallExample } from '../../test/small-example';
import { commandLine, drop, settled } from './dashboard';
import { writeFolder } from './files';

export const small = smallExample();

/** Opens eight firms of the example with every table, from a dropped folder. Returns the folder. */
export async function openSmallExample(page: Page, dataset = small) {
  const files = [...datasetFiles(dataset)].map(([name, text]) => ({ name, buffer: Buffer.from(text) }));
  const folder = writeFolder(test.info().outputPath('small'), files);
  await page.goto('');
  await drop(page, [folder]);
  await page.waitForURL(/project=/);
  await settled(page);
  return folder;
}

/** A figure of the whole system on one date, from the command line. */
export function systemFigure(analysis: string, folder: string, date: string, metric: string, ...settings: string[]) {
  const table = commandLine(
    'run',
    analysis,
    folder,
    '--from',
    date,
    '--to',
    date,
    ...settings.flatMap((each) => ['--set', each]),
  );
  return Number(new RegExp(`^${date},system,all,${metric},([^,]+)`, 'm').exec(table)?.[1]);
}
