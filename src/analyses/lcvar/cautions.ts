import { isoDay } from '../../dataset/calendar';
import type { Firm } from '../../dataset/dataset';
import { NO_RATE } from '../../dataset/rates';
import { hasTable } from '../market/needs';
import { anchorOf, type Book, LARGEST, sampleAt } from './book';
import { possibleRange, type Range } from './dates';
import type { Fault } from './series';
import { AUTO } from './settings';

const FAULTS: Record<Fault, [what: string, treatment: string]> = {
  zero: ['Zero bid-ask spreads', 'They count as missing, and the last positive spread stands in for up to five days.'],
  crossed: [
    'Crossed quotes, with the bid above the ask,',
    'They are dropped: the price stands for the mid, and the last sound spread stands in for up to five days.',
  ],
  astray: [
    'Quotes that part from the price by over a fifth in a day, as after a split,',
    'The price’s move is used on those days.',
  ],
  unchanged: [
    'Unchanged CDS quotes',
    'The quote stands; such days give the chance of no change, and volatility is fitted on the moves.',
  ],
};

export const ABSENT = {
  lvar: 'The liquidity part is absent, as the dataset has no bid and ask quotes: LC-VaR leaves it out, and profit and loss are from price to price.',
  cvar: 'The credit part is absent, as the dataset has no CDS spreads: LC-VaR leaves it out.',
};

function firmsHeld(book: Book, { first, last }: Range): Firm[] {
  const anchors = new Set(Array.from({ length: last - first + 1 }, (_, i) => anchorOf(book, first + i)));
  const held = new Set([...anchors].flatMap((anchor) => sampleAt(book, anchor).held.map(({ firm }) => firm)));
  return book.firms.filter((firm) => held.has(firm));
}

function faultWarnings(book: Book, firms: Firm[], range: Range): string[] {
  const from = anchorOf(book, range.first) - book.settings.window;
  const to = Math.min(range.last, book.days.length - 2);
  return Object.entries(FAULTS).flatMap(([fault, [what, treatment]]) => {
    const counts = firms.flatMap((firm) => {
      const { length } = book.seriesOf(firm).faults[fault as Fault].filter((day) => day >= from && day <= to);
      return length > 0 ? `${firm.id} on ${length}` : [];
    });
    return counts.length > 0 ? `${what} among the ${to - from + 1} days used: ${counts.join(', ')}. ${treatment}` : [];
  });
}

/** What holds of the whole run. What holds of some days is in their notes. */
export function cautions(book: Book, range: Range): string[] {
  const { dataset, settings, days, rates } = book;
  const firms = firmsHeld(book, range);
  const earliest = possibleRange(book).first;
  const hasCds = book.kinds.includes('credit');
  const warnings = [
    !book.holdings &&
      `No scope was given, so each month’s portfolio is, in equal amounts, the ${LARGEST} firms with a window of prices that ${hasTable(dataset, 'market_caps') ? 'were largest the day before' : 'come first by id'}. These were held: ${firms.map(({ id }) => id).join(', ')}.`,
    settings.start === AUTO &&
      earliest < range.first &&
      `No start was given, so the forecasts cover the last twelve months, from ${isoDay(days[range.first])}. They can start on ${isoDay(days[earliest])}.`,
    !book.kinds.includes('liquidity') && ABSENT.lvar,
    !hasCds && ABSENT.cvar,
    hasCds &&
      Number.isNaN(rates[anchorOf(book, range.first) - settings.window]) &&
      (rates.every(Number.isNaN) ? NO_RATE : 'The risk-free rate starts late, and 2% is used before it.'),
    settings.span > 1 &&
      `Changes over ${settings.span} days overlap, so each forecast knows all but the last day of its span. It is no forecast ${settings.span} days ahead, and is negative when the span has so far made a gain.`,
    settings.draws * (1 - settings.confidence) < 10 &&
      'Fewer than ten draws lie beyond the confidence level, so the forecasts and their errors are rough. Raise "draws".',
  ];
  return [...warnings.filter((warning) => warning !== false), ...faultWarnings(book, firms, range)];
}
