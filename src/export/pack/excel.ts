import type { Day } from '../../dataset/calendar';

const DAYS_BEFORE_1970 = 25_569;

export const excelDay = (day: Day): number => day + DAYS_BEFORE_1970;
export const DAY_FORMAT = 'd mmm yyyy';

/** A, B, … Z, AA. */
export const columnLetters = (at: number): string =>
  (at >= 26 ? columnLetters(Math.floor(at / 26) - 1) : '') + String.fromCharCode(65 + (at % 26));

/** XML cannot hold control characters, even as references. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\ufffe\uffff]/gu, ' ');
