import { strFromU8, strToU8, unzipSync, Zip, ZipDeflate } from 'fflate';

/** XML cannot hold control characters: spreadsheets write them as _x000A_, and so must escape text of that look. */
function escaped(text: string): string {
  return text
    .replace(
      /[\p{Cc}\ufffe\uffff]|_(?=x[\da-f]{4}_)/giu,
      (letter) => `_x${letter.charCodeAt(0).toString(16).padStart(4, '0')}_`,
    )
    .replace(/[&<>]/g, (letter) => `&#${letter.charCodeAt(0)};`);
}

/** Text is stored as text, so nothing runs as a formula. Without an address, a cell follows the one before. */
export function cellXml(cell: string | number | undefined, address?: string): string {
  const start = address === undefined ? '<c' : `<c r="${address}"`;
  if (typeof cell === 'string') return `${start} t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;
  return Number.isFinite(cell) ? `${start}><v>${cell}</v></c>` : '';
}

/** Takes a sheet's XML as the library wrote it, and gives it in pieces with its rows. */
export type SheetFiller = (sheet: string) => Iterable<string>;

/**
 * The library holds every cell in memory, which takes gigabytes for a long run. So it writes only a frame, and the rows
 * of the first sheets are streamed past it.
 */
export async function filledWorkbook(frame: Uint8Array, fillers: SheetFiller[], level: 1 | 3): Promise<Uint8Array> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const [name, bytes] of Object.entries(unzipSync(frame))) {
    const part = new ZipDeflate(name, { level });
    const fill = fillers.find((_, at) => name === `xl/worksheets/sheet${at + 1}.xml`);
    zip.add(part);
    for (const text of fill?.(strFromU8(bytes)) ?? []) part.push(strToU8(text));
    part.push(fill ? new Uint8Array() : bytes, true);
  }
  zip.end();
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
