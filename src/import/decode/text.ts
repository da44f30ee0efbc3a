import { countOf } from '../../basics/collections';
import { refuse } from '../../dataset/input-error';
import type { Note } from '../findings';

const SAMPLE_BYTES = 4096;

export function startsWith(bytes: Uint8Array, signature: number[]): boolean {
  return signature.every((byte, at) => bytes[at] === byte);
}

/** Without a byte-order mark, UTF-16 shows by the zero byte beside each digit and Latin letter. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff])) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.max(even, odd) <= sample.length / 4) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Western words have an accented letter here and there; Cyrillic words have nothing else. */
function likelyCodePage(bytes: Uint8Array): string {
  if (mostlyUtf8(bytes)) return 'utf-8';
  if (isJapanese(bytes)) return 'shift_jis';
  const sample = bytes.subarray(0, 16 * SAMPLE_BYTES);
  const high = countOf(sample, (byte) => byte >= 0x80);
  const inWords = sample.filter((byte, at) => byte >= 0xe0 && sample[at - 1] >= 0xc0).length;
  return inWords > 0.6 * high ? 'windows-1251' : 'windows-1252';
}

/** A few bad bytes do not undo the many letters that only UTF-8 writes so. */
function mostlyUtf8(bytes: Uint8Array): boolean {
  const sample = new TextDecoder().decode(bytes.subarray(0, 16 * SAMPLE_BYTES));
  return countOf(sample, (letter) => letter > '\x7f') > 3 * countOf(sample, (letter) => letter === '\ufffd');
}

function isJapanese(bytes: Uint8Array): boolean {
  const sample = new TextDecoder('shift_jis').decode(bytes.subarray(0, 16 * SAMPLE_BYTES), { stream: true });
  return /[\u3041-\u30fc]{2}|日付/.test(sample) && !sample.includes('\ufffd');
}

function decodeCodePage(bytes: Uint8Array, codePage: string, place: string): string {
  try {
    const decoder = new TextDecoder(codePage);
    // Outside streaming mode, Node 20 reads windows-1252 as Latin-1 and loses the euro sign.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return refuse({ place, cause: `No encoding is called ${codePage}.`, remedy: 'Name one such as windows-1250.' });
  }
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The code page that a web page or XML file names, if it is one that exists. */
function declaredCodePage(bytes: Uint8Array): string | undefined {
  const start = new TextDecoder().decode(bytes.subarray(0, SAMPLE_BYTES));
  const label = /<(?:meta|\?xml)\s[^<>]*(?:charset|encoding)\s*=\s*["']?([\w-]+)/i.exec(start)?.[1];
  try {
    // Text that is not valid Unicode belies a claim to be.
    return label && !/^(utf|unicode)/i.test(label) ? new TextDecoder(label).encoding : undefined;
  } catch {
    return undefined;
  }
}

export function decodeText(bytes: Uint8Array, context: { place: string; encoding?: string; note: Note }): string {
  const { place, note } = context;
  const encoding = context.encoding ?? declaredCodePage(bytes);
  const utf16 = utf16Order(bytes);
  const unicode = utf16 ? new TextDecoder(utf16).decode(bytes) : decodeUtf8(bytes);
  const codePage = encoding ?? (unicode === undefined ? likelyCodePage(bytes) : 'utf-8');
  const text = unicode ?? decodeCodePage(bytes, codePage, place);
  const sample = text.slice(0, SAMPLE_BYTES);
  if (countOf(sample, (letter) => letter < '\t') > sample.length / 200 || sample.startsWith('%PDF')) {
    refuse({
      place,
      cause: 'This is neither a workbook nor a text table.',
      remedy: 'Choose a CSV, TSV, xlsx, xls, xlsb, ods or zip file.',
    });
  }
  if (unicode === undefined && !encoding) {
    note(
      'assumed',
      `The text is not valid Unicode and was read as ${codePage}. If names look wrong, name the encoding (--encoding).`,
    );
  }
  return text;
}
