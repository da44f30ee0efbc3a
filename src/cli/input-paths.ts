import { readdir, stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { refuse } from '../dataset/input-error';
import { ROLES, type Role } from '../import/choices';
import { mayHoldTables } from '../import/decode';
import { isBackup } from '../project/backups';

export const EXAMPLE = 'example';
const DEEPEST_FOLDER = 3;
const CAUSES = new Map([
  ['ENOENT', 'There is no such file or folder.'],
  ['ENOTDIR', 'There is no such file or folder.'],
  ['EACCES', 'You may not read it.'],
  ['EPERM', 'You may not read it.'],
  ['EBUSY', 'Another program has it open.'],
]);

export function unreadable(path: string): (error: NodeJS.ErrnoException) => never {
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
export async function parseInput(input: string): Promise<{ path: string; role?: Role; sheet?: string }> {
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

export interface FoundFile {
  path: string;
  /** From the input's own name down. */
  name: string;
  size: number;
  /** False for one that lies in a folder and can hold no table. */
  isRead: boolean;
}

/** A file, or those of a folder, less what is hidden and the backups that Tailwatch made. */
export async function* filesAt(path: string, name = basename(resolve(path)), depth = 0): AsyncGenerator<FoundFile> {
  const status = await stat(path).catch(unreadable(path));
  if (!status.isDirectory()) {
    yield { path, name, size: status.size, isRead: depth === 0 || (status.isFile() && mayHoldTables(name)) };
    return;
  }
  const entries = depth > DEEPEST_FOLDER ? [] : await readdir(path).catch(unreadable(path));
  for (const entry of entries.filter((each) => !each.startsWith('.') && !isBackup(each)).sort())
    yield* filesAt(join(path, entry), `${name}/${entry}`, depth + 1);
}

/** The same for all the names of a file, whatever their links or case. Undefined if no plain file is there. */
export async function identityOf(path: string): Promise<string | undefined> {
  const status = await stat(path, { bigint: true }).catch(() => undefined);
  return status?.isFile() ? `${status.dev}:${status.ino}` : undefined;
}

/** The files and folders that the inputs name. */
export function pathsOf(inputs: string[]): Promise<string[]> {
  return Promise.all(inputs.filter((input) => input !== EXAMPLE).map(async (input) => (await parseInput(input)).path));
}

/** The file or folder among `sources` from which a file is read, and the file's path there. */
export async function inputHolding(
  file: string,
  sources: string[],
): Promise<{ input: string; file: string } | undefined> {
  const identity = await identityOf(file);
  for (const input of identity ? sources : []) {
    for await (const { path, isRead } of filesAt(input))
      if (isRead && (await identityOf(path)) === identity) return { input, file: path };
  }
  return undefined;
}
