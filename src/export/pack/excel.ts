import type { Day } from '../../dataset/calendar';

const DAYS_BEFORE_1970 = 25_569;

export const excelDay = (day: Day): number => day + DAYS_BEFORE_1970;
export const DAY_FORMAT = 'd mmm yyyy';

/** XML cannot hold control characters, even as references. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\ufffe\uffff]/gu, ' ');
