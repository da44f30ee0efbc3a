import { present } from '../../basics/collections';
import { quoted } from '../../basics/words';
import { civilDate, type Day, dayOf, monthEnd, weekEnding } from '../../dataset/calendar';
import { refuse } from '../../dataset/input-error';
import type { DateOrder } from '../choices';
import type { Cell } from '../decode/grid';
import type { Note } from '../findings';
import type { CellColumn } from './numbers';
import { fullYear, numberAsDate, serialDay, type WrittenDate, writtenDate } from './written-date';

export interface DateRules {
  /** Holds whatever the column suggests. */
  order?: DateOrder;
  /** Holds if the column can be read in more than one way. */
  fallbackOrder?: DateOrder;
  yearDay?: string;
  epoch?: 1900 | 1904;
  note: Note;
}

export interface DateColumn {
  /** Undefined for a cell that is no date. */
  days: (Day | undefined)[];
  order?: DateOrder;
  /** Present if the column has bare years. */
  yearDay?: string;
}

type Parts = [number, number, number];

export const ORDER_WORDS = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

function inOrder([a, b, c]: Parts, order: DateOrder): Day | undefined {
  if (order === 'ymd') return dayOf({ year: fullYear(a), month: b, day: c });
  return dayOf({ year: fullYear(c), month: order === 'dmy' ? b : a, day: order === 'dmy' ? a : b });
}

function spanOf(dates: Parts[], order: DateOrder): number {
  const days = Int32Array.from(dates, (parts) => inOrder(parts, order) ?? 0).sort();
  return days[days.length - 1] - days[0];
}

/** 20/01/31 fits day first too; year first is a rival only if it draws the column much closer together. */
function possibleOrders(dates: Parts[]): DateOrder[] {
  const fits = (order: DateOrder): boolean => dates.every((parts) => inOrder(parts, order) !== undefined);
  const usual = (['dmy', 'mdy'] as const).filter(fits);
  const monthEnds = dates.every(
    ([day, month, year]) => inOrder([day, month, year], 'dmy') === monthEnd(fullYear(year), month),
  );
  const closer = (order: DateOrder): boolean => 5 * spanOf(dates, 'ymd') < spanOf(dates, order);
  const yearFirst = fits('ymd') && !monthEnds && usual.every(closer);
  const orders = usual.length === 2 && dates.every(([a, b]) => a === b) ? [usual[0]] : usual;
  return yearFirst ? [...orders, 'ymd'] : orders;
}

function chooseOrder(unordered: Map<Cell, Parts>, column: CellColumn, rules: DateRules): DateOrder {
  const entries = [...unordered];
  const placeOf = (cell: Cell): string => column.placeOf(column.cells.indexOf(cell));
  const misfit = (order: DateOrder): Cell => entries.find(([, parts]) => inOrder(parts, order) === undefined)?.[0];
  if (rules.order) {
    const cell = misfit(rules.order);
    if (cell === undefined) return rules.order;
    refuse({
      place: placeOf(cell),
      cause: `${quoted(cell)} is not a date with the ${ORDER_WORDS[rules.order]}.`,
      remedy: 'Choose another date order.',
    });
  }
  const orders = possibleOrders([...unordered.values()]);
  if (orders.length === 1) return orders[0];
  if (rules.fallbackOrder && misfit(rules.fallbackOrder) === undefined) return rules.fallbackOrder;
  if (orders.length === 0) {
    const impossible = entries.find(
      ([, parts]) => inOrder(parts, 'dmy') === undefined && inOrder(parts, 'mdy') === undefined,
    )?.[0];
    refuse({
      place: placeOf(impossible ?? misfit('dmy')),
      cause: impossible
        ? `${quoted(impossible)} is not a date.`
        : `${quoted(misfit('dmy'))} has the month first, but ${quoted(misfit('mdy'))} has the day first.`,
      remedy: 'Write all dates in one way, such as 2020-12-31.',
    });
  }
  const [example] = entries.find(([, [a, b]]) => a !== b) ?? entries[0];
  return refuse({
    place: placeOf(example),
    cause: `Dates such as ${quoted(example)} could have the ${orders.map((order) => ORDER_WORDS[order]).join(' or the ')}.`,
    remedy: `Say which (${orders.map((order) => `--dates ${order}`).join(' or ')}).`,
    question: { choice: 'dates', options: orders },
  });
}

/** Read in the 1900 system, trading days of the 1904 system run from Tuesday to Saturday, and month ends fall a day short. */
function guessEpoch(serials: number[], note: Note): 1900 | 1904 {
  const daysToFriday = new Set(serials.map((serial) => serialDay(serial, 1900)).map((day) => weekEnding(day) - day));
  const tradingDays = serials.length >= 15 && daysToFriday.size === 5 && !daysToFriday.has(4) && !daysToFriday.has(5);
  const monthEnds =
    serials.every((serial) => civilDate(serialDay(serial, 1904) + 1).day === 1) && new Set(serials).size >= 4;
  const epoch = tradingDays || monthEnds ? 1904 : 1900;
  note('assumed', `The dates are serial numbers, counted in Excel's ${epoch} system (--epoch changes that).`);
  return epoch;
}

function dayInYear(year: number, yearDay: string): Day {
  const [month, day] = yearDay.split('-').map(Number);
  return dayOf({ year, month, day }) ?? monthEnd(year, month);
}

function isOrdered(days: Day[]): boolean {
  return [1, -1].some((sign) => days.every((day, at) => at === 0 || sign * (day - days[at - 1]) >= 0));
}

/**
 * Excel, opening dates in a foreign order, converts those that it can (swapping day and month) and leaves the others as
 * text. Returns the converted ones put right, if that is what happened.
 */
function unswapped(
  dates: Map<Cell, WrittenDate>,
  days: Map<Cell, Day | undefined>,
): Map<Cell, Day | undefined> | undefined {
  const mended = new Map(days);
  for (const [cell, date] of dates) {
    if (date.kind === 'unordered' && Math.max(date.parts[0], date.parts[1]) <= 12) return undefined;
    if (date.kind !== 'day') continue;
    const { year, month, day } = civilDate(date.day);
    if (day > 12) return undefined;
    mended.set(cell, dayOf({ year, month: day, day: month }));
  }
  return isOrdered(present([...days.values()])) || !isOrdered(present([...mended.values()])) ? undefined : mended;
}

/** Judges the order of day and month over the whole column. */
export function readDates(column: CellColumn, rules: DateRules): DateColumn {
  const dates = new Map<Cell, WrittenDate>();
  for (const cell of new Set(column.cells)) {
    const date = writtenDate(cell) ?? numberAsDate(cell);
    if (date) dates.set(cell, date);
  }
  const unordered = new Map(
    [...dates].flatMap(([cell, date]) => (date.kind === 'unordered' ? [[cell, date.parts] as const] : [])),
  );
  const serials = [...dates.values()].flatMap((date) => (date.kind === 'serial' ? date.serial : []));
  const hasYears = [...dates.values()].some((date) => date.kind === 'year');

  const order = unordered.size > 0 ? chooseOrder(unordered, column, rules) : undefined;
  const epoch = rules.epoch ?? (serials.length > 0 ? guessEpoch(serials, rules.note) : 1900);
  const yearDay = rules.yearDay ?? '12-31';
  if (hasYears && !rules.yearDay) {
    rules.note(
      'assumed',
      'A bare year names no day: its last, 31 December, was assumed (--year-day MM-DD changes that).',
    );
  }
  const resolve = (date: WrittenDate): Day | undefined => {
    if (date.kind === 'unordered') return inOrder(date.parts, order ?? 'dmy');
    if (date.kind === 'serial') return serialDay(date.serial, epoch);
    return date.kind === 'year' ? dayInYear(date.year, yearDay) : date.day;
  };
  const days = new Map([...dates].map(([cell, date]) => [cell, resolve(date)]));
  const mended = order && unswapped(dates, days);
  if (mended)
    rules.note(
      'changed',
      'A spreadsheet had swapped day and month in the dates up to the 12th; they were swapped back.',
    );
  return {
    days: column.cells.map((cell) => (mended ?? days).get(cell)),
    order,
    yearDay: hasYears ? yearDay : undefined,
  };
}
