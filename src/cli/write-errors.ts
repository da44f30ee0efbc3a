import { refuse } from '../dataset/input-error';

const CAUSES = new Map([
  ['ENOENT', 'Its folder does not exist.'],
  ['ENOTDIR', 'Its folder does not exist.'],
  ['EISDIR', 'That is a folder.'],
  ['EEXIST', 'A file of that name is in the way.'],
  ['ENOSPC', 'The disk is full.'],
  ['EDQUOT', 'Your share of the disk is used up.'],
  ['EFBIG', 'The file would be larger than is allowed there.'],
  ['ENAMETOOLONG', 'The name is too long.'],
  ['ELOOP', 'Its links lead in a circle.'],
  ['EACCES', 'You may not write there.'],
  ['EPERM', 'You may not write there, or another program has the file open.'],
  ['EBUSY', 'Another program has the file open.'],
  ['EROFS', 'The disk is read-only.'],
]);

/** Turns any error of the operating system into one message. Other errors are faults in Tailwatch, and go on. */
export function refusingWrite(place: string, remedy: string): (error: unknown) => never {
  return (error) => {
    const { code = 'unknown', syscall } = error as NodeJS.ErrnoException;
    const cause = CAUSES.get(code) ?? (syscall && `It could not be written (${code}).`);
    if (!cause) throw error;
    return refuse({ place, cause, remedy });
  };
}

/** For `catch`, where a file need not exist. */
export function ifAbsent(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}
