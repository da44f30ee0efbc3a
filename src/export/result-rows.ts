import type { Frame } from '../analyses/results';

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];
const COMMAS = 0x2c2c2c2c;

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

/** Copies up to the next comma, a word at a time, and returns the length. Both views have three bytes to spare. */
function copyNumber(digits: DataView, from: number, out: DataView, end: number): number {
  for (let length = 0; ; length += 4) {
    const word = digits.getInt32(from + length, true);
    out.setInt32(end + length, word, true);
    // In ASCII text, the lowest byte that this marks is the first comma.
    const marks = ((word ^ COMMAS) - 0x01010101) & 0x80808080;
    if (marks !== 0) return length + ((31 - Math.clz32(marks & -marks)) >> 3);
  }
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
  digits: DataView,
  start: Piece,
  openings: Piece[],
  [before, after, none]: Endings<Piece>,
  out: DataView,
): number {
  let end = 0;
  for (let i = 0, from = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    end = append(openings[i], out, append(start, out, end));
    const hasError = !Number.isNaN(errors[i]);
    const value = copyNumber(digits, from, out, end);
    end = append(hasError ? before : none, out, end + value);
    from += value + 1;
    if (!hasError) continue;
    const error = copyNumber(digits, from, out, end);
    end = append(after, out, end + error);
    from += error + 1;
  }
  return end;
}

const bytesOf = (pieces: Piece[]): number => pieces.reduce((total, { words }) => total + words.byteLength, 0);

/**
 * Writes each known value of a frame between its column's opening and its error. An unknown one has no row.
 * Bytes and one call of `JSON.stringify` give the same text as a string for each number, and are faster.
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
    const text = encoder.encode(`${JSON.stringify(knownNumbers(frame)).slice(1, -1)},   `);
    const digits = new DataView(text.buffer, text.byteOffset, text.length);
    const most = fixedBytes + openings.length * bytesOf([start]) + digits.byteLength;
    if (out.byteLength < most) out = new DataView(new ArrayBuffer(2 * most));
    return decoder.decode(new Uint8Array(out.buffer, 0, writeRows(frame, digits, start, openings, endings, out)));
  };
}
