import type { Frame } from '../analyses/results';

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];
const COMMA = 44;

/** What stands before an error, after it, and in the place of all three if there is none. */
type Endings<Text> = [before: Text, after: Text, none: Text];

/** Text as whole words of four bytes, which are copied at once. What follows overwrites the last one's padding. */
interface Piece {
  words: Int32Array;
  length: number;
}

function pieceOf(text: string): Piece {
  const bytes = encoder.encode(text);
  const padded = new DataView(new ArrayBuffer(4 * Math.ceil(bytes.length / 4)));
  new Uint8Array(padded.buffer).set(bytes);
  return { words: new Int32Array(padded.buffer).map((_, i) => padded.getInt32(4 * i, true)), length: bytes.length };
}

function append({ words, length }: Piece, out: DataView, end: number): number {
  for (let i = 0; i < words.length; i++) out.setInt32(end + 4 * i, words[i], true);
  return end + length;
}

/** The known values, each followed by its error if it has one. */
function knownNumbers({ values, errors }: Frame): number[] {
  const numbers: number[] = [];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    numbers.push(values[i]);
    if (!Number.isNaN(errors[i])) numbers.push(errors[i]);
  }
  return numbers;
}

/** `digits` has the known numbers, each followed by a comma. Returns how many bytes were written. */
function writeRows(
  { values, errors }: Frame,
  digits: Uint8Array,
  start: Piece,
  openings: Piece[],
  [before, after, none]: Endings<Piece>,
  out: DataView,
): number {
  let end = 0;
  for (let i = 0, from = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    end = append(openings[i], out, append(start, out, end));
    for (let byte = digits[from++]; byte !== COMMA; byte = digits[from++]) out.setUint8(end++, byte);
    const hasError = !Number.isNaN(errors[i]);
    end = append(hasError ? before : none, out, end);
    if (!hasError) continue;
    for (let byte = digits[from++]; byte !== COMMA; byte = digits[from++]) out.setUint8(end++, byte);
    end = append(after, out, end);
  }
  return end;
}

const bytesOf = (pieces: Piece[]): number => pieces.reduce((total, { words }) => total + words.byteLength, 0);

/**
 * Writes each known value of a frame between its column's opening and its error. An unknown one has no row.
 * Bytes and one call of `JSON.stringify` give the same text as a string for each number, in half the time.
 */
export function rowWriter(
  openingTexts: string[],
  [before, after, none]: Endings<string>,
): (frame: Frame, start: string) => string {
  const openings = openingTexts.map(pieceOf);
  const endings: Endings<Piece> = [pieceOf(before), pieceOf(after), pieceOf(none)];
  const fixedBytes = bytesOf(openings) + openings.length * bytesOf(endings);
  let out = new DataView(new ArrayBuffer(0));
  return (frame, startText) => {
    const start = pieceOf(startText);
    const digits = encoder.encode(`${JSON.stringify(knownNumbers(frame)).slice(1, -1)},`);
    const most = fixedBytes + openings.length * bytesOf([start]) + digits.length;
    if (out.byteLength < most) out = new DataView(new ArrayBuffer(2 * most));
    return decoder.decode(new Uint8Array(out.buffer, 0, writeRows(frame, digits, start, openings, endings, out)));
  };
}
