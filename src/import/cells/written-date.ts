import { type Day, dayOf, monthEnd } from '../../dataset/calendar';
import type { Cell } from '../decode/grid';

/** What one cell says of a date. All but `day` and `period` need the rest of the column, or the user. */
export type WrittenDate =
  | { kind: 'day' | 'period'; day: Day }
  | { kind: 'year'; year: number }
  | { kind: 'serial'; serial: number }
  | { kind: 'unordered'; parts: [number, number, number] };

/** English, German, French, Italian, Spanish, Portuguese and Dutch, without accents. */
const MONTH_NAMES = [
  'january januar janner janvier gennaio enero janeiro januari',
  'february februar fevrier febbraio febrero fevereiro februari',
  'march marz maerz mrz mars marzo marco maart mrt',
  'april avril aprile abril',
  'may mai maggio mayo maio mei',
  'june juni juin giugno junio junho',
  'july juli juillet luglio julio julho',
  'august aout agosto augustus',
  'september septembre settembre septiembre setembro',
  'october oktober octobre ottobre octubre outubro',
  'november novembre noviembre novembro',
  'december dezember decembre dicembre diciembre dezembro',
];
const MONTHS = new Map(
  MONTH_NAMES.flatMap((names, at) =>
    names
      .split(' ')
      .flatMap((name) => [name, name.slice(0, 3), name.slice(0, 4)].map((word) => [word, at + 1] as const)),
  ).filter(([word]) => word !== 'jui'),
);

/** The date counts as written: the time and its zone are cut off, never applied. */
const TIME =
  /(?:t|,? |:)\d{1,2}:\d{2}(?::\d{2}(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)? ?(?:[a-z]{1,4})? ?(?:[-+]\d{2}:?(?:\d{2})?)?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const FILLERS = new Set(['st', 'nd', 'rd', 'th', 'er', 'de', 'of', '年', '月', '日']);
const SERIAL_ORIGIN = { 1900: -25_569, 1904: -24_107 };
/** Half a second: spreadsheets store midnight a hair early after arithmetic. */
const SERIAL_SLACK = 0.5 / 86_400;

export function serialDay(serial: number, epoch: 1900 | 1904): Day {
  return Math.floor(serial + SERIAL_SLACK) + SERIAL_ORIGIN[epoch];
}

const isYear = (year: number): boolean => year >= 1800 && year <= 2200;

/** Two digits stand for 1950 to 2049. */
export function fullYear(year: number): number {
  return year >= 100 ? year : year + (year < 50 ? 2000 : 1900);
}

function exactDay(year: number, month: number, day: number): WrittenDate | undefined {
  const result = isYear(year) ? dayOf({ year, month, day }) : undefined;
  return result === undefined ? undefined : { kind: 'day', day: result };
}

function periodEnd(year: number, month: number): WrittenDate | undefined {
  return isYear(year) && month >= 1 && month <= 12 ? { kind: 'period', day: monthEnd(year, month) } : undefined;
}

function unordered(first: number, second: number, third: number): WrittenDate | undefined {
  const fits = second >= 1 && second <= 31 && (third < 100 || (first >= 1 && first <= 31 && isYear(third)));
  return fits ? { kind: 'unordered', parts: [first, second, third] } : undefined;
}

type Form = (a: number, b: number, c: number, month: number) => WrittenDate | undefined;

/** By pattern: Y is four digits, n one or two, M a month's name, Q a quarter's mark. */
const FORMS = new Map<string, Form>([
  ['Ynn', (year, month, day) => exactDay(year, month, day)],
  ['nnY', unordered],
  ['nnn', unordered],
  ['nMY', (day, year, _, month) => exactDay(year, month, day)],
  ['MnY', (day, year, _, month) => exactDay(year, month, day)],
  ['nMn', (day, year, _, month) => exactDay(fullYear(year), month, day)],
  ['Mnn', (day, year, _, month) => exactDay(fullYear(year), month, day)],
  ['YMn', (year, day, _, month) => exactDay(year, month, day)],
  ['MY', (year, _, __, month) => periodEnd(year, month)],
  ['YM', (year, _, __, month) => periodEnd(year, month)],
  ['Mn', (year, _, __, month) => periodEnd(fullYear(year), month)],
  ['Yn', (year, month) => periodEnd(year, month)],
  ['Ymn', (year, month) => periodEnd(year, month)],
  ['nY', (month, year) => periodEnd(year, month)],
  ['QnY', (quarter, year) => periodEnd(year, 3 * quarter)],
  ['nQY', (quarter, year) => periodEnd(year, 3 * quarter)],
  ['Qnn', (quarter, year) => periodEnd(fullYear(year), 3 * quarter)],
  ['nQn', (quarter, year) => periodEnd(fullYear(year), 3 * quarter)],
  ['YQn', (year, quarter) => periodEnd(year, 3 * quarter)],
  ['YnQ', (year, quarter) => periodEnd(year, 3 * quarter)],
  ['FY', (year) => (isYear(year) ? { kind: 'year', year } : undefined)],
]);

function symbolOf(token: string): string {
  if (/^\d/.test(token)) return token.length === 4 ? 'Y' : token.length <= 2 ? 'n' : '?';
  if (MONTHS.has(token)) return 'M';
  if (/^([fc]?q|t|quarter|quartal)$/.test(token)) return 'Q';
  return token === 'm' ? 'm' : /^[fc]y$/.test(token) ? 'F' : '?';
}

/** A cell that could be nothing but a date. */
export function writtenDate(cell: Cell): WrittenDate | undefined {
  if (typeof cell !== 'string' || cell.length > 50 || /^[-+(]?[\d ]*[.,]?\d*\)?$/.test(cell)) return undefined;
  const iso = /^(\d{4})-(\d\d)-(\d\d)$/.exec(cell);
  return iso ? exactDay(Number(iso[1]), Number(iso[2]), Number(iso[3])) : freeFormDate(cell);
}

function freeFormDate(cell: string): WrittenDate | undefined {
  const plain = cell.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replace(/\s+/g, ' ');
  const text = plain.replace(TIME, '').replace(WEEKDAY, '');
  if (/^\d{8}$/.test(text)) return numberAsDate(text);
  if (/^[-(]|[^-–/.,' \p{L}\d]|\d,\d{1,3}$/u.test(text)) return undefined;
  const tokens = (text.match(/\d+|\p{L}+/gu) ?? []).filter((token) => !FILLERS.has(token));
  const [a, b, c] = tokens.filter((token) => /^\d/.test(token)).map(Number);
  const month = tokens.map((token) => MONTHS.get(token)).find(Boolean) ?? 0;
  return FORMS.get(tokens.map(symbolOf).join(''))?.(a, b, c, month);
}

/** A number that is a date if its column is one of dates: 2020, 202001, 20200131, 31012020 or the serial 43861. */
export function numberAsDate(cell: Cell): WrittenDate | undefined {
  if (typeof cell === 'number' && cell < 1000) return undefined;
  const match = /^(\d{4,8})(?:[.,](\d+))?$/.exec(String(cell));
  if (!match) return undefined;
  const [number, digits] = [Number(match[1]), match[1].length];
  if (digits === 5)
    return number < 80_000 ? { kind: 'serial', serial: Number(`${number}.${match[2] ?? 0}`) } : undefined;
  if (Number(match[2] ?? 0) !== 0) return undefined;
  if (digits === 4) return number >= 1900 && number <= 2100 ? { kind: 'year', year: number } : undefined;
  const split = (divisor: number): number => Math.floor(number / divisor);
  if (digits === 6) return periodEnd(split(100), number % 100);
  const yearFirst = exactDay(split(1e4), split(100) % 100, number % 100);
  return yearFirst ?? (isYear(number % 1e4) ? unordered(split(1e6), split(1e4) % 100, number % 1e4) : undefined);
}
