import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { simulateExample } from '../dataset/example';
import { refuse } from '../dataset/input-error';
import { datasetFiles } from '../export/dataset-folder';
import { decodeFiles, type Imported, type InputFile, type Interpretation, interpret, settled } from '../import';
import { ROLES, type Role } from '../import/choices';
import { mayHoldTables } from '../import/decode';
import { Budget, checkLimit } from '../import/limits';
import { choicesFrom, type InputFlags } from './input-flags';

export { type InputFlags, inputOptions } from './input-flags';

const EXAMPLE = 'example';
const DEEPEST_FOLDER = 3;
const CAUSES = new Map([
  ['ENOENT', 'There is no such file or folder.'],
  ['ENOTDIR', 'There is no such file or folder.'],
  ['EACCES', 'You may not read it.'],
  ['EPERM', 'You may not read it.'],
  ['EBUSY', 'Another program has it open.'],
]);

function unreadable(path: string): (error: NodeJS.ErrnoException) => never {
  return ({ code = 'unknown' }) =>
    refuse({
      place: path,
      cause: CAUSES.get(code) ?? `It could not be read (${code}).`,
      remedy: 'Check the path, or give "example", a folder, a file or TABLE=PATH.',
    });
}

const exists = (path: string): Promise<boolean> =>
  stat(path).then(
    () => true,
    () => false,
  );

/** A path that exists is taken whole, whatever signs it holds. */
async function parseInput(input: string): Promise<{ path: string; role?: Role; sheet?: string }> {
  if (await exists(input)) return { path: input };
  const [, word, rest = input] = /^([\w-]+)=(.*)$/s.exec(input) ?? [];
  const role = ROLES.find((each) => each === word?.toLowerCase());
  if (word !== undefined && !role && !(await exists(input.replace(/#[^#]*$/, ''))))
    refuse({ place: input, cause: `There is no table called "${word}".`, remedy: `Choose from: ${ROLES.join(', ')}.` });
  const target = role ? rest : input;
  for (const { index } of (await exists(target)) ? [] : target.matchAll(/#/g)) {
    if (await exists(target.slice(0, index)))
      return { path: target.slice(0, index), role, sheet: target.slice(index + 1) };
  }
  return { path: target, role };
}

async function filesAt(path: string, name: string, budget: Budget, depth = 0): Promise<InputFile[]> {
  const status = await stat(path).catch(unreadable(path));
  if (!status.isDirectory()) {
    if (depth > 0 && !(status.isFile() && mayHoldTables(name))) return [{ name, bytes: new Uint8Array() }];
    checkLimit('fileBytes', status.size, path);
    budget.spend('unpackedBytes', status.size, path);
    return [{ name, bytes: await readFile(path).catch(unreadable(path)) }];
  }
  const entries = depth > DEEPEST_FOLDER ? [] : await readdir(path).catch(unreadable(path));
  const files: InputFile[] = [];
  for (const entry of entries.filter((each) => !each.startsWith('.')).sort()) {
    for (const file of await filesAt(join(path, entry), `${name}/${entry}`, budget, depth + 1)) files.push(file);
  }
  if (depth === 0 && !files.some((file) => mayHoldTables(file.name)))
    refuse({
      place: path,
      cause: 'The folder holds no table file.',
      remedy: 'Choose one with CSV files or workbooks.',
    });
  return files;
}

function exampleFiles(): InputFile[] {
  return [...datasetFiles(simulateExample())].map(([name, text]) => ({
    name: `${EXAMPLE}/${name}`,
    bytes: Buffer.from(text),
  }));
}

export async function interpretInputs(inputs: string[], flags: InputFlags): Promise<Interpretation> {
  const [choices, budget] = [choicesFrom(flags), new Budget()];
  const files: InputFile[] = [];
  for (const input of inputs) {
    const { path, role, sheet } = await parseInput(input);
    const found = input === EXAMPLE ? exampleFiles() : await filesAt(path, basename(resolve(path)), budget);
    for (const file of found) files.push({ ...file, role, sheet });
  }
  return interpret(decodeFiles(files, choices), choices);
}

export async function loadInputs(inputs: string[], flags: InputFlags): Promise<Imported> {
  const plain = Object.keys(choicesFrom(flags)).every((key) => key === 'staleDays');
  if (plain && inputs.length === 1 && inputs[0] === EXAMPLE) return { dataset: simulateExample(), findings: [] };
  return settled(await interpretInputs(inputs, flags));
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
