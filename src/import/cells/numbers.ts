import { quoted } from '../../basics/words';
import { refuse } from '../../dataset/input-error';
import { DECIMAL_MARKS, type DecimalMark } from '../choices';
import type { Cell } from '../decode/grid';
import { isMissing } from './missing';

const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const DECORATED =
  /^(\()?([-+])? ?([$€£¥]|[A-Z]{3} )? ?(\(|[-+])?([\d.,][\d.,' ]*?)([eE][-+]?\d+)? ?(%|bps?|[$€£¥]| [A-Z]{3})?(-)?(\))?$/;
const BARE = /^[-\d.,]+$/;
const LONGEST = 60;
/** Thousands come in threes, or in India in twos before the last three. */
const WELL_FORMED: Record<DecimalMark, RegExp> = {
  point: /^(?:\d*|[1-9]\d{0,2}(?:[,' ]\d{2,3})*[,' ]\d{3})(?:\.\d*)?$/,
  comma: /^(?:\d*|[1-9]\d{0,2}(?:[.' ]\d{3})+)(?:,\d*)?$/,
};

interface WrittenNumber {
  digits: string;
  exponent: string;
  negative: boolean;
  /** A unit or currency written beside the digits. */
  symbol?: string;
}

function writtenNumber(text: string): WrittenNumber | undefined {
  if (text.length > LONGEST) return undefined;
  const match = DECORATED.exec(text.normalize('NFKC').replace(/[−–]/g, '-').replace(/\s/g, ' ').replaceAll('’', "'"));
  if (!match || !/\d/.test(match[5])) return undefined;
  const [, open, sign, prefix, inner, digits, exponent = '', suffix, trailing, close] = match;
  const bracketed = open !== undefined || inner === '(';
  if (bracketed !== (close !== undefined)) return undefined;
  const negative = bracketed || [sign, inner, trailing].includes('-');
  return { digits: digits.trim(), exponent, negative, symbol: (suffix ?? prefix)?.trim() };
}

function valueWith(mark: DecimalMark, written: WrittenNumber | undefined): number {
  if (!written || !WELL_FORMED[mark].test(written.digits)) return Number.NaN;
  const { digits, exponent, negative } = written;
  const bare = mark === 'point' ? digits.replace(/[,' ]/g, '') : digits.replace(/[.' ]/g, '').replace(',', '.');
  return Number(`${negative ? '-' : ''}${bare}${exponent}`);
}

export function parseNumber(cell: Cell, mark: DecimalMark): number {
  if (typeof cell !== 'string') return cell ?? Number.NaN;
  const value = mark === 'point' && PLAIN.test(cell) ? Number(cell) : valueWith(mark, writtenNumber(cell));
  return Number.isFinite(value) ? value : Number.NaN;
}

export function isNumber(cell: Cell): boolean {
  return DECIMAL_MARKS.some((mark) => !Number.isNaN(parseNumber(cell, mark)));
}

/** Neither a number nor a word for missing. */
export function isText(cell: Cell): cell is string {
  return typeof cell === 'string' && !isNumber(cell) && !isMissing(cell);
}

/** A column's cells, and where each is. */
export interface CellColumn {
  cells: Cell[];
  placeOf: (at: number) => string;
}

export interface MarkEvidence {
  /** Shown by a number that can be read in only one way. */
  mark?: DecimalMark;
  /** The first number, such as 1,234, that can be read in two. */
  doubtful?: number;
}

/** In a text file, a cell that is a fraction already was written with a point. */
export function markEvidence(cells: Cell[], delimited: boolean): MarkEvidence {
  let doubtful: number | undefined;
  for (let at = 0; at < cells.length; at++) {
    const cell = cells[at];
    if (delimited && typeof cell === 'number' && !Number.isInteger(cell)) return { mark: 'point' };
    if (typeof cell !== 'string' || !/[.,]/.test(cell)) continue;
    const [point, comma] = DECIMAL_MARKS.map((mark) => !Number.isNaN(parseNumber(cell, mark)));
    if (point !== comma) return { mark: point ? 'point' : 'comma' };
    if (point) doubtful ??= at;
  }
  return { doubtful };
}

export interface NumberColumn {
  values: Float64Array;
  /** The positions of cells that hold neither a number nor a word for missing. */
  unreadable: number[];
  /** The unit or currency written beside its numbers. */
  symbol?: string;
}

function symbolOf({ cells, placeOf }: CellColumn, values: Float64Array): string | undefined {
  let found: string | undefined;
  for (let at = 0; at < cells.length; at++) {
    const cell = cells[at];
    if (typeof cell !== 'string' || Number.isNaN(values[at]) || BARE.test(cell)) continue;
    const symbol = writtenNumber(cell)?.symbol?.replace('bps', 'bp');
    if (symbol && found && symbol !== found) {
      refuse({
        place: placeOf(at),
        cause: `${quoted(cell)} is in another unit than the numbers above it, which are in ${found}.`,
        remedy: 'Write the whole column in one unit.',
      });
    }
    found ??= symbol;
  }
  return found;
}

export function readNumbers({ cells, placeOf }: CellColumn, mark: DecimalMark): NumberColumn {
  const values = new Float64Array(cells.length);
  const unreadable: number[] = [];
  for (let at = 0; at < cells.length; at++) {
    values[at] = parseNumber(cells[at], mark);
    if (!Number.isNaN(values[at]) || isMissing(cells[at])) continue;
    if (isNumber(cells[at])) {
      refuse({
        place: placeOf(at),
        cause: `${quoted(cells[at])} does not fit the decimal ${mark} of this column.`,
        remedy: 'Write all of its numbers with the same decimal mark.',
      });
    }
    unreadable.push(at);
  }
  return { values, unreadable, symbol: symbolOf({ cells, placeOf }, values) };
}

/** A change of unit leaves no binary residue: 0.549 percent is 0.00549. */
export function rescaled(values: Float64Array, factor: number): Float64Array {
  return factor === 1 ? values : values.map((value) => Number((value * factor).toPrecision(15)));
}
