import { refuse } from '../../dataset/input-error';
import { locked } from './sheet-builder';

/*
 * The container of an xls file ([MS-CFB], section 2) is opened here because the workbook parser follows its chains of
 * sectors without checking them: a damaged one makes it loop until memory runs out, or end a sheet early.
 */

const LAST_SECTOR = 0xfffffffa;
const HEADER_SECTORS = 109;
const ENTRY_BYTES = 128;
const MINI = { sectorBytes: 64, cutoff: 4096 };

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

function wordsOf(bytes: Uint8Array): number[] {
  const view = viewOf(bytes);
  return Array.from({ length: bytes.length >> 2 }, (_, at) => view.getUint32(4 * at, true));
}

function joined(store: Uint8Array, size: number, sectors: number[]): Uint8Array {
  if (sectors.length * size > store.length + size) throw new RangeError('More sectors than the file holds');
  const bytes = new Uint8Array(sectors.length * size);
  for (const [at, sector] of sectors.entries()) {
    if (sector * size >= store.length) throw new RangeError('A sector past the end');
    bytes.set(store.subarray(sector * size, (sector + 1) * size), at * size);
  }
  return bytes;
}

function chain(start: number, next: (sector: number) => number | undefined): number[] {
  const sectors = new Set<number>();
  for (let sector: number | undefined = start; sector === undefined || sector <= LAST_SECTOR; sector = next(sector)) {
    if (sector === undefined || sectors.has(sector)) throw new RangeError('A broken chain');
    sectors.add(sector);
  }
  return [...sectors];
}

function streamsOf(file: Uint8Array): { name: string; read: () => Uint8Array }[] {
  const header = wordsOf(file.subarray(0, 512));
  const size = file[30] === 12 ? 4096 : 512;
  const store = file.subarray(size);
  const listAt = (sector: number): number[] => wordsOf(joined(store, size, [sector]));
  const further = header[18] === 0 ? [] : chain(header[17], (sector) => listAt(sector).at(-1));
  const lists = [header.slice(19, 19 + HEADER_SECTORS), ...further.map((sector) => listAt(sector).slice(0, -1))];
  const table = wordsOf(
    joined(
      store,
      size,
      lists
        .flat()
        .slice(0, header[11])
        .filter((sector) => sector <= LAST_SECTOR),
    ),
  );
  const follow = (start: number): Uint8Array =>
    joined(
      store,
      size,
      chain(start, (sector) => table[sector]),
    );
  const directory = follow(header[12]);
  const view = viewOf(directory);
  const followMini = (start: number): Uint8Array => {
    const links = wordsOf(follow(header[15]));
    return joined(
      follow(view.getUint32(116, true)),
      MINI.sectorBytes,
      chain(start, (sector) => links[sector]),
    );
  };
  return Array.from({ length: directory.length / ENTRY_BYTES }, (_, index) => {
    const at = index * ENTRY_BYTES;
    const [start, length] = [view.getUint32(at + 116, true), view.getUint32(at + 120, true)];
    const read = (): Uint8Array => {
      const bytes = length < MINI.cutoff ? followMini(start) : follow(start);
      if (bytes.length < length) throw new RangeError('A stream cut short');
      return bytes.subarray(0, length);
    };
    return {
      name: new TextDecoder('utf-16le')
        .decode(directory.subarray(at, at + 64))
        .split('\0')[0]
        .toLowerCase(),
      read,
    };
  });
}

/** The records of an xls file. */
export function workbookStream(file: Uint8Array, place: string): Uint8Array {
  try {
    const streams = streamsOf(file);
    if (streams.some(({ name }) => name === 'encryptedpackage')) locked(place);
    const stream = streams.find(({ name }) => name === 'workbook') ?? streams.find(({ name }) => name === 'book');
    const records = stream?.read();
    if (records?.[0] === 0x09 && records[1] <= 0x08) return records;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return refuse({
    place,
    cause: 'The file is damaged, cut short, or no workbook.',
    remedy: 'Open it in Excel and save it again.',
  });
}
