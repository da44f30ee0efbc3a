import { Gunzip, Inflate, strFromU8, ZipPassThrough } from 'fflate';
import { InputError, refuse } from '../../dataset/input-error';
import { type Budget, checkLimit, LIMITS } from '../limits';

/*
 * The directory is read here (PKWARE's APPNOTE, section 4.3) because fflate's own unzip trusts the sizes that an
 * archive declares and checks no checksum: a damaged file would be misread, and a lying one would run for minutes.
 */

export interface ZipEntry {
  name: string;
  size: number;
  packed: Uint8Array;
  stored: boolean;
  checksum: number;
}

const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;
/** Deflate expands at most about a thousandfold, so one step yields 32 MB at most. */
const STEP_BYTES = 32_768;

function damaged(place: string): never {
  return refuse({ place, cause: 'The file is damaged or cut short.', remedy: 'Download or save it again.' });
}

function orDamaged<Result>(place: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    return damaged(place);
  }
}

function directoryStart(view: DataView): number {
  let end = view.byteLength - 22;
  while (view.getUint32(end, true) !== END_OF_DIRECTORY) end--;
  if (end < 20 || view.getUint32(end - 20, true) !== ZIP64_LOCATOR) return view.getUint32(end + 16, true);
  return Number(view.getBigUint64(Number(view.getBigUint64(end - 12, true)) + 48, true));
}

/** Unpacked size, packed size and offset. Those too large for their field follow in a ZIP64 extra field. */
function extents(view: DataView, entry: number, extra: number): number[] {
  const fields = [24, 20, 42].map((offset) => view.getUint32(entry + offset, true));
  if (!fields.includes(IN_ZIP64_FIELD)) return fields;
  let at = extra;
  while (view.getUint16(at, true) !== 1) at += 4 + view.getUint16(at + 2, true);
  let taken = 0;
  return fields.map((field) =>
    field === IN_ZIP64_FIELD ? Number(view.getBigUint64(at + 4 + 8 * taken++, true)) : field,
  );
}

function entryName(bytes: Uint8Array): string {
  const name = strFromU8(bytes);
  return (name.includes('\ufffd') ? strFromU8(bytes, true) : name).replaceAll('\\', '/');
}

/** The files of a zip, still packed. Their declared sizes are charged to the budget. */
export function zipEntries(bytes: Uint8Array, place: string, budget: Budget): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const short = (at: number): number => view.getUint16(at, true);
  return orDamaged(place, () => {
    const entries: ZipEntry[] = [];
    let at = directoryStart(view);
    while (view.getUint32(at, true) === DIRECTORY_ENTRY) {
      const method = short(at + 10);
      if (short(at + 8) & 1 || (method !== 0 && method !== 8)) {
        refuse({
          place,
          cause: 'The archive has a password or an unusual compression.',
          remedy: 'Unpack it and choose its files.',
        });
      }
      const extra = at + 46 + short(at + 28);
      const [size, packedSize, offset] = extents(view, at, extra);
      budget.spend('unpackedBytes', Math.max(size, packedSize), place);
      const start = offset + 30 + short(offset + 26) + short(offset + 28);
      const name = entryName(bytes.subarray(at + 46, extra));
      const packed = bytes.subarray(start, start + packedSize);
      if (!name.endsWith('/'))
        entries.push({ name, size, packed, stored: method === 0, checksum: view.getInt32(at + 16, true) });
      at = extra + short(at + 30) + short(at + 32);
    }
    // Anything but an end record means that the directory broke off, and files would go missing unnoticed.
    if (short(at) !== 0x4b50 || short(at + 2) < 0x0505) damaged(place);
    return entries;
  });
}

function* stepsOf(packed: Uint8Array): Generator<[bytes: Uint8Array, last: boolean]> {
  for (let at = 0; at < packed.length; at += STEP_BYTES)
    yield [packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length];
}

/** Keeps the CRC-32 of what is pushed into it. */
function checksummer(): ZipPassThrough {
  const stream = new ZipPassThrough('');
  stream.ondata = () => undefined;
  return stream;
}

/** An entry's bytes as they are unpacked. They are known to be sound only when the last has been taken. */
export function* unpackedChunks({ size, packed, stored, checksum }: ZipEntry, place: string): Generator<Uint8Array> {
  const sum = checksummer();
  const chunks: Uint8Array[] = [];
  const stream = new Inflate((chunk) => void chunks.push(chunk));
  let filled = 0;
  for (const [step, last] of stepsOf(packed)) {
    if (stored) chunks.push(step);
    else orDamaged(place, () => stream.push(step, last));
    for (const chunk of chunks.splice(0)) {
      filled += chunk.length;
      if (filled > size) {
        refuse({
          place,
          cause: `The archive unpacks to more than it declares, so it is damaged or past the limit of ${LIMITS.unpackedBytes.words}.`,
          remedy: 'Pack or save it again.',
        });
      }
      sum.push(chunk, false);
      yield chunk;
    }
  }
  sum.push(new Uint8Array(), true);
  if (filled < size || (sum.crc | 0) !== checksum) damaged(place);
}

export function joined(chunks: Iterable<Uint8Array>, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, filled);
    filled += chunk.length;
  }
  return bytes;
}

export function unpack(entry: ZipEntry, place: string): Uint8Array {
  return joined(unpackedChunks(entry, place), entry.size);
}

export function gunzip(packed: Uint8Array, place: string, budget: Budget): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((chunk) => {
    size += chunk.length;
    checkLimit('fileBytes', size, place);
    budget.spend('unpackedBytes', chunk.length, place);
    chunks.push(chunk);
  });
  return orDamaged(place, () => {
    for (const [step, last] of stepsOf(packed)) stream.push(step, last);
    const [bytes, sum] = [joined(chunks, size), checksummer()];
    sum.push(bytes, true);
    const trailer = new DataView(packed.buffer, packed.byteOffset + packed.length - 8, 8);
    return trailer.getInt32(0, true) === (sum.crc | 0) ? bytes : damaged(place);
  });
}
