import { mkdirSync } from 'node:fs';
import { constants, copyFile, realpath, stat, utimes } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { BACKUP_MARK } from '../project/backups';
import { removingUnfinished } from './unfinished';
import { refusingWrite } from './write-errors';

/** With four bytes to a character, the mark and a number, a name stays within the usual 255 bytes. */
const LONGEST_STEM = 56;

/** Making a folder fails if its name is taken, so neither an earlier backup nor that of another process is touched. */
function newFolder(parent: string, stem: string, mode: number): string {
  for (let number = 1; ; number++) {
    const folder = join(parent, `${stem}${BACKUP_MARK}${number}`);
    try {
      mkdirSync(folder, { mode });
      return folder;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}

/** The copies are no easier to read for others than the originals. */
function folderBeside(place: string, isFolder: boolean, mode: number): string {
  const stem = [...basename(place)].slice(0, LONGEST_STEM).join('');
  try {
    return newFolder(dirname(place), stem, isFolder ? mode | 0o700 : 0o777);
  } catch (error) {
    if (!isFolder || !['EACCES', 'EPERM', 'EROFS'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    // Nothing can be put beside a home folder, say. Inside it, a hidden folder is no part of the dataset.
    return newFolder(place, '', 0o777);
  }
}

/** Copies files to a new folder beside a file or folder, and gives its path. If one copy fails, none is left. */
export function backUp(files: string[], beside: string): Promise<string> {
  return removingUnfinished(async (unfinished) => {
    const [place, status] = await Promise.all([realpath(beside), stat(beside)]);
    const folder = folderBeside(place, status.isDirectory(), status.mode);
    unfinished.add(folder);
    for (const file of files) {
      const [copy, { atime, mtime }] = [join(folder, basename(file)), await stat(file)];
      await copyFile(file, copy, constants.COPYFILE_EXCL);
      // Some shared disks allow no change of times, and the copy is as good without.
      await utimes(copy, atime, mtime).catch(() => undefined);
    }
    unfinished.delete(folder);
    return folder;
  }).catch(refusingWrite(`The backup of ${beside}`, 'Nothing was replaced. Give --out another place.'));
}
