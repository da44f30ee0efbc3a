import { refuse } from '../../dataset/input-error';
import { isBackup } from '../../project/backups';
import type { PickedFile } from '../../state/opening';

/** Such as .DS_Store, the lock file of a workbook that is open in Excel, and the command line's backups. */
const isLitter = (name: string): boolean => name.startsWith('.') || name.startsWith('~$') || isBackup(name);

/** Shows the system's picker; `use` is not called if the user closes it. */
export function pickFiles(use: (files: PickedFile[]) => void, kind: 'files' | 'folder' = 'files'): void {
  const input = document.createElement('input');
  Object.assign(input, { type: 'file', multiple: true, webkitdirectory: kind === 'folder' });
  input.addEventListener('change', () => {
    const files = [...(input.files ?? [])].filter(
      ({ webkitRelativePath }) => !webkitRelativePath.split('/').slice(1).some(isLitter),
    );
    use(files.map((file) => ({ path: file.webkitRelativePath || file.name, file })));
  });
  input.click();
}

async function filesUnder(entry: FileSystemEntry): Promise<PickedFile[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle));
    return [{ path: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: PickedFile[] = [];
  // A folder's entries come a hundred at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
    if (entries.length === 0) return files;
    files.push(...(await Promise.all(entries.filter(({ name }) => !isLitter(name)).map(filesUnder))).flat());
  }
}

/** These are in Chromium alone, and so not among TypeScript's types. */
type Handle = FileSystemFileHandle | (FileSystemDirectoryHandle & { values(): AsyncIterable<Handle> });
type DroppedItem = DataTransferItem & { getAsFileSystemHandle?(): Promise<Handle> };

async function filesOf(handle: Handle, path = handle.name): Promise<PickedFile[]> {
  if (handle.kind === 'file') return [{ path, file: await handle.getFile() }];
  const files: PickedFile[] = [];
  for await (const child of handle.values())
    if (!isLitter(child.name)) files.push(...(await filesOf(child, `${path}/${child.name}`)));
  return files;
}

async function droppedFolder(item: DroppedItem, entry: FileSystemEntry): Promise<PickedFile[]> {
  // Chromium gives a page from a disk no entries, but does give it handles.
  const handle = location.protocol === 'file:' ? item.getAsFileSystemHandle?.() : undefined;
  const files = await (handle ? handle.then((folder) => filesOf(folder)) : filesUnder(entry)).catch(() =>
    refuse({
      place: entry.name,
      cause: 'The browser could not list the dropped folder.',
      remedy: 'Choose it under “Open data”, “A folder…”, or drop the files that are in it.',
    }),
  );
  return files.sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** To be called during the drop event, after which the browser empties the transfer. */
export async function droppedFiles({ items }: DataTransfer): Promise<PickedFile[]> {
  const found = [...items].map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) return droppedFolder(item, entry);
    return file ? [{ path: file.name, file }] : [];
  });
  return (await Promise.all(found)).flat();
}
