import { civilDate, type Day, indexOnOrBefore, isoDay, monthEnd } from '../../dataset/calendar';
import type { Firm } from '../../dataset/dataset';
import { InputError } from '../../dataset/input-error';
import { daySetting } from '../day-setting';
import { absenceOn, anchorOf, type Book, firstPossible, sampleAt } from './book';
import { AUTO, LAST } from './settings';

/** Positions among the book's days; both ends are included. */
export interface Range {
  first: number;
  last: number;
}

/** The first day of the twelve calendar months that end with a day's. */
export function yearBefore(end: Day): Day {
  const { year, month } = civilDate(end);
  return monthEnd(year - 1, month) + 1;
}

/** From the first day that can be forecast to the day after the last price, or after the last exit. */
export function possibleRange(book: Book): Range {
  const { days, dataset, settings } = book;
  const anchors = [...days.keys()].filter((day) => day >= firstPossible(book) && anchorOf(book, day) === day);
  const heldAt = (anchor: number): Firm[] => sampleAt(book, anchor).held.map(({ firm }) => firm);
  const first = anchors.find((anchor) => heldAt(anchor).length > 0);
  if (first === undefined) {
    throw new InputError({
      place: book.holdings ? `${dataset.name}, ${book.firms.map(({ id }) => id).join(', ')}` : dataset.name,
      cause: `A forecast needs a window of ${settings.window} daily returns before it, and no firm of the portfolio has them.`,
      remedy: 'Add a longer history of daily prices, choose other firms, or shorten the setting "window".',
    });
  }
  const isHeld = (firm: Firm, day: number): boolean =>
    day <= book.seriesOf(firm).lastPriced + 1 && !absenceOn(book, firm, day);
  for (let [i, day] = [anchors.length - 1, days.length - 1]; anchors[i] >= first; i--) {
    for (const firms = heldAt(anchors[i]); day >= anchors[i]; day--)
      if (firms.some((firm) => isHeld(firm, day))) return { first, last: day };
  }
  return { first, last: first };
}

/** The days that `start` and `end` ask for. Without an end, the last is the last whose outcome is known. */
export function reportedRange(book: Book): Range {
  const { days, settings } = book;
  const possible = possibleRange(book);
  const [start, end] = [daySetting('start', settings.start, AUTO), daySetting('end', settings.end, LAST)];
  const known = Math.max(possible.first, possible.last - 1);
  const last = end === undefined ? known : Math.min(possible.last, indexOnOrBefore(days, end));
  const from = start ?? yearBefore(days[Math.max(0, Math.min(last, known))]);
  const first = Math.max(possible.first, indexOnOrBefore(days, from - 1) + 1);
  if (first <= last) return { first, last };
  if (end === undefined && first === possible.last) return { first, last: first };
  throw new InputError({
    place: 'The dates to forecast',
    cause:
      start !== undefined && end !== undefined && start > end
        ? 'The start is after the end.'
        : 'No trading day among them can be forecast for this portfolio.',
    remedy: `Choose days from ${isoDay(days[possible.first])} to ${isoDay(days[possible.last])}.`,
  });
}
