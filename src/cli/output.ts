import { writeFileSync } from 'node:fs';
import { access, constants, readlink, realpath, stat, writeFile } from 'node:fs/promises';
import { Socket } from 'node:net';
import { dirname, resolve } from 'node:path';
import { refuse } from '../dataset/input-error';
import { type Content, replaceFiles } from './replace-files';
import { ifAbsent, refusingWrite } from './write-errors';

const REMEDY = 'Give --out a file that can be written.';

/** A link stays a link: the file behind it is the one written, even if that does not exist yet. */
async function fileBehind(path: string): Promise<string> {
  const real = await realpath(path).catch(ifAbsent);
  if (real) return real;
  const link = await readlink(path).catch(() => undefined);
  return link ? fileBehind(resolve(await realpath(dirname(path)), link)) : path;
}

/** Finds a bad path before a long run, not after it. */
export async function checkWritable(path: string): Promise<void> {
  if (path === '') refuse({ place: '--out', cause: 'The name is empty.', remedy: REMEDY });
  try {
    const existing = await stat(path).catch(ifAbsent);
    if (existing?.isDirectory()) refuse({ place: path, cause: 'That is a folder.', remedy: REMEDY });
    if (existing) await access(path, constants.W_OK);
    if (!existing || existing.isFile()) await access(dirname(await fileBehind(path)), constants.W_OK);
  } catch (error) {
    refusingWrite(path, REMEDY)(error);
  }
}

/** An existing file is replaced only once the new one is whole. */
export async function writeAtomically(path: string, content: Content): Promise<void> {
  try {
    const existing = await stat(path).catch(ifAbsent);
    // A device or a pipe, such as /dev/null, must be written to and not replaced.
    if (existing && !existing.isFile()) await writeFile(path, content);
    else await replaceFiles([{ path: await fileBehind(path), content, mode: existing?.mode }]);
  } catch (error) {
    refusingWrite(path, REMEDY)(error);
  }
}

function writePiece(piece: string | Uint8Array): Promise<void> {
  return new Promise((done, fail) => process.stdout.write(piece, (error) => (error ? fail(error) : done())));
}

export async function writeToStdout(content: Content): Promise<void> {
  try {
    const toFile = !(process.stdout instanceof Socket);
    for (const piece of typeof content === 'string' || content instanceof Uint8Array ? [content] : content) {
      // Node's stream for a file does not notice when the disk takes only a part of a piece.
      if (toFile) writeFileSync(process.stdout.fd, piece);
      else await writePiece(piece);
    }
  } catch (error) {
    // The reader of a pipe, such as `head`, has seen enough. Windows has a code of its own for that.
    if (['EPIPE', 'EOF'].includes((error as NodeJS.ErrnoException).code ?? '')) return;
    refusingWrite('Standard output', 'Send it to a place that can be written and has room.')(error);
  }
}

/** A file's text must not reach a terminal as its control codes. */
export const printable = (line: string): string => line.replace(/\p{Cc}/gu, ' ');

export function warn(warnings: string[]): void {
  for (const warning of warnings) console.error(`Warning: ${printable(warning)}`);
}
