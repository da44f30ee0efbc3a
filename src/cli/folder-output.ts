import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { mkdir, readdir, readFile, realpath, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { shortlist } from '../basics/words';
import { refuse } from '../dataset/input-error';
import { ROLES } from '../import/choices';
import { mayHoldTables } from '../import/decode';
import { backUp } from './backup';
import { replaceFiles } from './replace-files';
import { ifAbsent, refusingWrite } from './write-errors';

/** The checksums of what was last written, as `sha256sum` lists them. It is hidden, so no reader of datasets sees it. */
const RECORD = '.tailwatch-written';

async function checksumLine(name: string, pieces: Iterable<string> | AsyncIterable<Buffer>): Promise<string> {
  const hash = createHash('sha256');
  for await (const piece of pieces) hash.update(piece);
  return `${hash.digest('hex')}  ${name}`;
}

const isTable = (name: string): boolean => ROLES.some((role) => name === `${role}.csv`);

function checkNoOtherTables(folder: string, others: string[]): void {
  if (others.length === 0) return;
  refuse({
    place: folder,
    cause: `It holds ${shortlist(others)}, which would be read as part of the new dataset.`,
    remedy: 'Give --out another folder, or move those files elsewhere.',
  });
}

/** The files about to be replaced whose content Tailwatch neither wrote last time nor writes now. */
async function usersFiles(folder: string, names: string[], entries: string[], lines: string[]): Promise<string[]> {
  const record = await readFile(join(folder, RECORD), 'utf8').catch(() => '');
  const own = new Set([...record.split(/\r?\n/), ...lines]);
  const found: string[] = [];
  for (const name of names) {
    // The disk is asked, not the listing, since on some disks Firms.csv is firms.csv.
    const path = join(folder, name);
    const status = await stat(path).catch(ifAbsent);
    if (!status) continue;
    if (!status.isFile())
      refuse({ place: path, cause: 'It is not a plain file.', remedy: 'Move it, or give --out another folder.' });
    if (own.has(await checksumLine(name, createReadStream(path)))) continue;
    const spelled = entries.includes(name) ? name : entries.find((entry) => entry.toLowerCase() === name);
    found.push(join(folder, spelled ?? name));
  }
  return found;
}

async function write(out: string, files: Map<string, string>): Promise<void> {
  await mkdir(out, { recursive: true });
  // Joining names to a path such as link/.. would lead elsewhere than the disk does.
  const folder = await realpath(out);
  const entries = await readdir(folder);
  const others = entries.filter((name) => !files.has(name));
  checkNoOtherTables(out, others.filter(isTable));
  const lines = await Promise.all([...files].map(([name, text]) => checksumLine(name, [text])));
  const theirs = await usersFiles(folder, [...files.keys()], entries, lines);
  if (theirs.length > 0) {
    const [names, backup] = [theirs.map((path) => basename(path)), await backUp(theirs, out)];
    console.error(`Note: What Tailwatch did not write (${shortlist(names, 30)}) was first copied to ${backup}`);
  }
  const all = [...files, [RECORD, `${lines.join('\n')}\n`]];
  await replaceFiles(all.map(([name, content]) => ({ path: join(folder, name), content })));

  const now = await readdir(folder);
  const isReplaced = (name: string): boolean => files.has(name.toLowerCase()) && !now.includes(name.toLowerCase());
  const left = others.filter((name) => now.includes(name) && mayHoldTables(name) && !isReplaced(name));
  if (left.length > 0)
    console.error(`Warning: ${out} also holds ${shortlist(left)}, which may be read as part of the dataset.`);
}

/** Writes a dataset's files, all or none. Those of the user's that they replace are copied first. */
export function writeFolder(out: string, files: Map<string, string>): Promise<void> {
  return write(out, files).catch(
    refusingWrite(out, 'Give --out a folder that can be written, or a file that ends in .xlsx.'),
  );
}
