import { textCell } from './grid';
import { damaged, ERROR_CELL, type SharedParts, type SheetBuilder } from './sheet-builder';

/*
 * The cells of an xlsx sheet (ECMA-376, part 1, section 18.3.1) are read here, a piece at a time. The workbook parser
 * needs hundreds of bytes for each, and would run out of memory far below the limit on cells.
 */

const PIECE_BYTES = 1 << 20;
const LONGEST_ROW = 64 * PIECE_BYTES;
const TAG = /<(\/?)(?:\w+:)?(c|v|t|row|rPh|sheetData)(?=[\s/>])([^<>]*)>([^<]*)/g;
const ADDRESS = /\sr\s*=\s*["']([A-Z]*)(\d+)/;
const TYPE = /\st\s*=\s*["'](\w+)/;
const STYLE = /\ss\s*=\s*["'](\d+)/;
const ENTITIES = new Map(Object.entries({ amp: '&', apos: "'", quot: '"', lt: '<', gt: '>' }));

export function unescaped(xml: string): string {
  return xml.replace(
    /&(?:(\w+)|#(\d{1,6})|#x([\da-f]{1,5}));|_x([\da-f]{4})_/gi,
    (entity, word, decimal, hex, coded) =>
      word
        ? (ENTITIES.get(word) ?? entity)
        : String.fromCodePoint(decimal ? Number(decimal) : Number.parseInt(hex ?? coded, 16)),
  );
}

function withoutCdata(xml: string): string {
  return xml.replace(/<!\[CDATA\[([^\]]{0,32767})\]\]>/g, (_, raw: string) =>
    raw.replaceAll('&', '&amp;').replaceAll('<', '&lt;'),
  );
}

/** Each piece ends where a row does, so that none parts a cell. With it comes the count of bytes taken so far. */
export function* piecesOf(chunks: Iterable<Uint8Array>, place: string): Generator<[text: string, taken: number]> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let [text, taken, due] = ['', 0, PIECE_BYTES];
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
      const bytes = chunk.subarray(at, at + PIECE_BYTES);
      decoder ??= new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8');
      text += decoder.decode(bytes, { stream: true });
      taken += bytes.length;
      if (taken < due) continue;
      due = taken + PIECE_BYTES;
      const end = Math.max(0, text.lastIndexOf('<', text.lastIndexOf('row>')));
      if (text.length - end > LONGEST_ROW) damaged(place);
      yield [withoutCdata(text.slice(0, end)), taken];
      text = text.slice(end);
    }
  }
  yield [withoutCdata(text), taken];
}

function columnOf(letters: string): number {
  let column = 0;
  for (let at = 0; at < letters.length; at++) column = 26 * column + letters.charCodeAt(at) - 64;
  return column - 1;
}

export function readXmlSheet(chunks: Iterable<Uint8Array>, sheet: SheetBuilder, { strings, kinds }: SharedParts): void {
  const { place } = sheet;
  let [row, column, cell, content, phonetic] = [-1, -1, '', '', false];
  const put = (): void => {
    const type = TYPE.exec(cell)?.[1] ?? 'n';
    if (type === 'e') sheet.put(row, column, ERROR_CELL);
    else if (type === 's') sheet.putShared(row, column, strings, Number(content));
    else if (type === 'b') sheet.put(row, column, String(content === '1' || content === 'true'));
    else if (type !== 'n') sheet.put(row, column, textCell(unescaped(content)));
    else if (content.trim() !== '')
      sheet.putNumber(row, column, Number(content), kinds[Number(STYLE.exec(cell)?.[1] ?? 0)]);
  };
  let ended = false;
  // What follows the cells is still unpacked, for the checksum's sake.
  for (const [piece, taken] of piecesOf(chunks, place)) {
    TAG.lastIndex = 0;
    for (let tag = TAG.exec(piece); tag && !ended; tag = TAG.exec(piece)) {
      const { 1: closing, 2: name, 3: attributes, 4: text } = tag;
      if (name === 'c' && closing) {
        if (content !== '') put();
      } else if (name === 'c') {
        const letters = ADDRESS.exec(attributes)?.[1];
        column = letters ? columnOf(letters) : column + 1;
        cell = attributes;
        content = '';
      } else if (name === 'v' || name === 't') {
        if (!closing && !phonetic && !attributes.endsWith('/')) content += text;
      } else if (name === 'row' && !closing) {
        row = Number(ADDRESS.exec(attributes)?.[2] ?? row + 2) - 1;
        column = -1;
      } else if (name === 'rPh') phonetic = !closing;
      else if (name === 'sheetData') ended = closing !== '' || attributes.endsWith('/');
    }
    if (!ended) sheet.reached(taken);
  }
  if (!ended) damaged(place);
}
