import { viewOf } from './compound-file';
import { damagedWorkbook } from './sheet-builder';

/* The records of an xls file ([MS-XLS], section 2.1.4), and the strings that run on from one into the next. */

export const END_OF_PART = 0x0a;
const CONTINUE = 0x3c;
const HEADER_BYTES = 4;
const FLAG = { wide: 1, phonetic: 4, rich: 8 };
const LETTERS = new Uint16Array(2 ** 16);
const CODE_PAGES = new Map([
  [866, 'ibm866'],
  [932, 'shift_jis'],
  [936, 'gbk'],
  [949, 'euc-kr'],
  [950, 'big5'],
  [10_000, 'macintosh'],
  [32_768, 'macintosh'],
  [65_001, 'utf-8'],
]);

export type Decoder = InstanceType<typeof TextDecoder>;

export function codePageDecoder(page: number): Decoder {
  const windows = page === 874 || (page >= 1250 && page <= 1258) ? page : 1252;
  return new TextDecoder(CODE_PAGES.get(page) ?? `windows-${windows}`);
}

/** Each version of Excel numbers the record that starts a workbook, sheet or chart differently. */
export function startsPart(type: number): boolean {
  return type === 0x809 || type === 0x409 || type === 0x209 || type === 0x09;
}

/** Steps through records, and never reads past the end of one. */
export class Records {
  type = 0;
  at = 0;
  end = 0;
  private readonly view: DataView;

  /** `decoder` is for Excel 5 and 95, whose text is in a code page. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly place: string,
    public decoder?: Decoder,
  ) {
    this.view = viewOf(bytes);
  }

  /** Every part has a record that ends it, so bytes that run out were cut short. */
  next(): number {
    this.at = this.end + HEADER_BYTES;
    if (this.at > this.bytes.length) damagedWorkbook(this.place);
    this.type = this.view.getUint16(this.end, true);
    this.end = this.at + this.view.getUint16(this.end + 2, true);
    return this.end > this.bytes.length ? damagedWorkbook(this.place) : this.type;
  }

  take(length: number): number {
    if (this.at + length > this.end) damagedWorkbook(this.place);
    this.at += length;
    return this.at - length;
  }

  byte(): number {
    return this.bytes[this.take(1)];
  }

  short(): number {
    return this.view.getUint16(this.take(2), true);
  }

  word(): number {
    return this.view.getUint32(this.take(4), true);
  }

  double(): number {
    return this.view.getFloat64(this.take(8), true);
  }

  /** Whether content is left, in this record or in one that continues it. */
  hasMore(): boolean {
    while (this.at === this.end && this.bytes[this.end] === CONTINUE && this.bytes[this.end + 1] === 0) this.next();
    return this.at < this.end;
  }

  /** A string of `length` letters, or in a code page of as many bytes. */
  text(length: number): string {
    if (this.decoder) {
      for (let filled = 0; filled < length; filled++) LETTERS[filled] = this.continued().byte();
      // Outside streaming mode, Node 20 reads windows-1252 as Latin-1.
      return this.decoder.decode(new Uint8Array(LETTERS.subarray(0, length)), { stream: true }) + this.decoder.decode();
    }
    if (length === 0 && this.at === this.end) return '';
    const flags = this.byte();
    const extra = (flags & FLAG.rich ? 4 * this.short() : 0) + (flags & FLAG.phonetic ? this.word() : 0);
    let wide = flags & FLAG.wide;
    for (let filled = 0; filled < length; filled++) {
      // Each record says anew whether its letters take one byte or two.
      while (this.at === this.end) wide = this.continued().byte() & FLAG.wide;
      LETTERS[filled] = wide ? this.short() : this.byte();
    }
    for (let left = extra; left > 0; ) {
      const step = Math.min(left, this.continued().end - this.at);
      this.take(step);
      left -= step;
    }
    return Reflect.apply(String.fromCharCode, undefined, LETTERS.subarray(0, length));
  }

  private continued(): this {
    return this.hasMore() ? this : damagedWorkbook(this.place);
  }
}
