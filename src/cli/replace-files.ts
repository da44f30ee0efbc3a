import { randomBytes } from 'node:crypto';
import { lstatSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { removingUnfinished } from './unfinished';

export type Content = string | Uint8Array | Iterable<string>;

export interface NewFile {
  path: string;
  content: Content;
  mode?: number;
}

/** It takes nothing from the file's own name, which may be as long as the disk allows. */
const partialBeside = (path: string): string =>
  join(dirname(path), `.tailwatch-${randomBytes(6).toString('hex')}.partial`);

/** All or none. Nothing here waits, so no signal's listener runs between two files. */
function moveIntoPlace(moves: [string, string][], unfinished: Set<string>): void {
  const undoings: (() => void)[] = [];
  const old: string[] = [];
  try {
    for (const [at, [partial, path]] of moves.entries()) {
      // Nothing can fail after the last file, so it is replaced in one step.
      if (at < moves.length - 1 && lstatSync(path, { throwIfNoEntry: false })) {
        const aside = partialBeside(path);
        renameSync(path, aside);
        undoings.unshift(() => renameSync(aside, path));
        old.push(aside);
      }
      renameSync(partial, path);
      undoings.unshift(() => rmSync(path));
    }
  } catch (error) {
    for (const undo of undoings) undo();
    throw error;
  }
  for (const aside of old) unfinished.add(aside);
}

/** No file is replaced until all the new ones are whole. */
export function replaceFiles(files: NewFile[]): Promise<void> {
  return removingUnfinished(async (unfinished) => {
    const moves: [string, string][] = [];
    for (const { path, content, mode } of files) {
      const partial = partialBeside(path);
      // It is made here and only opened below, so that it cannot appear after a signal has had it removed.
      writeFileSync(partial, '', { flag: 'wx', mode: mode === undefined ? undefined : mode | 0o600 });
      unfinished.add(partial);
      await writeFile(partial, content, { flag: 'r+' });
      moves.push([partial, path]);
    }
    moveIntoPlace(moves, unfinished);
  });
}
