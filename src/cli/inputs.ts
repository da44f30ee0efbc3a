import { readFile, stat } from 'node:fs/promises';
import type { Dataset } from '../dataset/dataset';
import { simulateExample } from '../dataset/example';
import { refuse } from '../dataset/input-error';
import { datasetFiles } from '../export/dataset-folder';
import { decodeFiles, type InputFile, type Interpretation, interpret, settled } from '../import';
import { Budget, checkLimit } from '../import/limits';
import { type OpenProject, openOf, projectOf } from '../project/project';
import { type CheckFlags, checkOptions } from './check-flags';
import { checkerFrom } from './checking';
import { choicesFrom, type InputFlags as ReadingFlags, inputOptions as readingOptions } from './input-flags';
import { EXAMPLE, filesAt, parseInput, unreadable } from './input-paths';

export const inputOptions = { ...readingOptions, ...checkOptions };
export type InputFlags = ReadingFlags & CheckFlags;

async function readFiles(input: string, budget: Budget): Promise<InputFile[]> {
  const files: InputFile[] = [];
  let anyRead = false;
  for await (const { path, name, size, isRead } of filesAt(input)) {
    if (isRead) {
      checkLimit('fileBytes', size, path);
      budget.spend('unpackedBytes', size, path);
    }
    files.push({ name, bytes: isRead ? await readFile(path).catch(unreadable(path)) : new Uint8Array() });
    anyRead ||= isRead;
  }
  if (anyRead) return files;
  return refuse({
    place: input,
    cause: 'The folder holds no table file.',
    remedy: 'Choose one with CSV files or workbooks.',
  });
}

function exampleFiles(): InputFile[] {
  return [...datasetFiles(simulateExample())].map(([name, text]) => ({
    name: `${EXAMPLE}/${name}`,
    bytes: Buffer.from(text),
  }));
}

async function interpretInputs(inputs: string[], flags: InputFlags): Promise<Interpretation> {
  const [choices, budget] = [choicesFrom(flags), new Budget()];
  const files: InputFile[] = [];
  for (const input of inputs) {
    const { path, role, sheet } = await parseInput(input);
    const found = input === EXAMPLE ? exampleFiles() : await readFiles(path, budget);
    for (const file of found) files.push({ ...file, role, sheet });
  }
  return interpret(decodeFiles(files, choices), choices);
}

export interface Loaded extends OpenProject, Pick<Interpretation, 'tables' | 'findings'> {
  dataset: Dataset;
}

/** Reads and checks the inputs, and applies the flags' corrections and answers. */
export async function loadInputs(inputs: string[], flags: InputFlags): Promise<Loaded> {
  const withChecks = checkerFrom(flags);
  const plain = Object.keys(choicesFrom(flags)).every((key) => key === 'staleDays');
  const read = plain && inputs.length === 1 && inputs[0] === EXAMPLE ? undefined : await interpretInputs(inputs, flags);
  const { dataset, findings = [], ...doubts } = read ? settled(read) : { dataset: simulateExample(), findings: [] };
  const open = openOf(withChecks(projectOf(dataset, doubts)));
  return { ...open, dataset: open.dataset ?? dataset, tables: read?.tables ?? [], findings };
}

export async function readInput(path: string): Promise<Uint8Array> {
  checkLimit('unpackedBytes', (await stat(path).catch(unreadable(path))).size, path);
  return readFile(path).catch(unreadable(path));
}

export function needInputs(inputs: string[], command: string, usage: string): void {
  if (inputs.length === 0)
    refuse({
      place: `tailwatch ${command}`,
      cause: 'It needs an input.',
      remedy: `Write, for instance, "tailwatch ${command} ${usage}".`,
    });
}
