import { civilDate, type Day, indexOnOrBefore, isWeekday, monthEnd } from '../../dataset/calendar';
import type { Dataset, Firm, TableName } from '../../dataset/dataset';
import { dailyPrices } from '../../dataset/returns';
import { modelledDays } from '../../models/volatility/margin';
import { FIRST_INDEX, marketOf } from '../market/market';
import { hasTable } from '../market/needs';
import type { Note } from '../results';
import { type Holding, holdingsOf, pricedFirms } from './holdings';
import { type FirmSeries, firmSeries, KINDS, type Kind, ratesOn } from './series';
import type { LcvarSettings } from './settings';

/** As many as in the study that the method comes from. */
export const LARGEST = 6;
/** Of a window's days, on which a firm must have a return. */
const LEAST_PRICED = 0.9;
/** A market cap older than this many calendar days ranks no firm. */
const OLDEST_CAP = 370;

/** A dataset made ready for forecasts. Days are named by their position among `days`. */
export interface Book {
  dataset: Dataset;
  settings: LcvarSettings;
  /** The trading days, and last the weekday after them. */
  days: Int32Array;
  rates: Float64Array;
  /** Undefined if the largest firms are chosen month by month. */
  holdings?: Holding[];
  /** Those that may be held, sorted by id. */
  firms: Firm[];
  /** Those that the dataset has tables for. */
  kinds: Kind[];
  seriesOf(firm: Firm): FirmSeries;
}

export interface Sample {
  /** Sorted by id, so that the order in which they are written changes no digit. */
  held: Holding[];
  leftOut: Note[];
}

function tradingDays(dataset: Dataset, market: string): Int32Array {
  const { prices, returns, bid } = dataset.tables;
  const days =
    hasTable(dataset, 'indices') || market !== FIRST_INDEX
      ? marketOf(dataset, market).days
      : Int32Array.from(new Set([prices, returns, bid].flatMap((table) => [...(table?.dates ?? [])]))).sort();
  let next = (days.at(-1) ?? 0) + 1;
  while (!isWeekday(next)) next++;
  return Int32Array.from([...days, next]);
}

function kindsIn(dataset: Dataset): Kind[] {
  const tables: Record<Kind, TableName[]> = { price: [], liquidity: ['bid', 'ask'], credit: ['cds'] };
  return KINDS.filter((kind) => tables[kind].every((table) => hasTable(dataset, table)));
}

export function bookOf(dataset: Dataset, settings: LcvarSettings): Book {
  const days = tradingDays(dataset, settings.market);
  const rates = ratesOn(days, dataset);
  const holdings = holdingsOf(dataset, settings)?.sort((a, b) => (a.firm.id < b.firm.id ? -1 : 1));
  const daily = dailyPrices(dataset);
  const cleaned = new Map<Firm, FirmSeries>();
  function seriesOf(firm: Firm): FirmSeries {
    const series = cleaned.get(firm) ?? firmSeries(daily, firm.id, { days, rates }, settings);
    cleaned.set(firm, series);
    return series;
  }
  const firms = holdings?.map(({ firm }) => firm) ?? pricedFirms(dataset);
  return { dataset, settings, days, rates, holdings, firms, kinds: kindsIn(dataset), seriesOf };
}

/** The first day that has a whole window behind it. */
export function firstPossible({ settings }: Book): number {
  return settings.window + settings.span;
}

/** Names a calendar month by the day before it. */
export function monthOf(date: Day): number {
  const { year, month } = civilDate(date);
  return monthEnd(year, month - 1);
}

/** The day on whose window a day's dependence is fitted: the first of its calendar month that can be forecast. */
export function anchorOf(book: Book, day: number): number {
  return Math.max(firstPossible(book), indexOnOrBefore(book.days, monthOf(book.days[day])) + 1);
}

/** A series' changes on the days before `day`. */
export function windowOf(book: Book, firm: Firm, kind: Kind, day: number): Float64Array {
  return book.seriesOf(firm).changes[kind].subarray(day - book.settings.window, day);
}

/** Why a firm cannot be held on a day, for all that is known the evening before. */
export function absenceOn(book: Book, firm: Firm, day: number): string | undefined {
  if (firm.exit !== undefined && book.days[day] >= firm.exit) return 'It has passed its exit date.';
  const { price } = book.seriesOf(firm).levels;
  if (!(price[day - 1] > 0)) return 'It has no recent price.';
  return price[day - book.settings.span] > 0 ? undefined : 'It has no price at the start of the span.';
}

function obstacle(book: Book, firm: Firm, anchor: number): string | undefined {
  const values = windowOf(book, firm, 'price', anchor);
  const [known, moves] = [false, true].map((sticky) => modelledDays({ values, sticky }).length);
  if (known < LEAST_PRICED * values.length)
    return absenceOn(book, firm, anchor) ?? 'It has too few prices in the window before the month.';
  return 2 * moves < known ? 'Its price stands still on most days of the window.' : undefined;
}

/** Falling by the latest market cap before a day; firms without one follow, by id. */
export function bySize({ tables: { market_caps: caps } }: Dataset, firms: Firm[], date: Day): Firm[] {
  const [from, to] = [date - OLDEST_CAP, date - 1].map((day) => indexOnOrBefore(caps?.dates ?? [], day) + 1);
  const capOf = ({ id }: Firm): number | undefined =>
    caps?.columns
      .get(id)
      ?.subarray(from, to)
      .findLast((cap) => cap > 0);
  const sizes = new Map(firms.map((firm) => [firm, capOf(firm) ?? 0]));
  return firms.toSorted((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0));
}

/** The firms modelled in the month that starts on `anchor`. */
export function sampleAt(book: Book, anchor: number): Sample {
  if (book.holdings) {
    const reasons = book.holdings.map(({ firm }) => obstacle(book, firm, anchor));
    return {
      held: book.holdings.filter((_, i) => reasons[i] === undefined),
      leftOut: book.holdings.flatMap(({ firm }, i) => (reasons[i] ? { firm: firm.id, text: reasons[i] } : [])),
    };
  }
  const chosen = new Set<Firm>();
  for (const firm of bySize(book.dataset, book.firms, book.days[anchor])) {
    if (chosen.size < LARGEST && !(absenceOn(book, firm, anchor) ?? obstacle(book, firm, anchor))) chosen.add(firm);
  }
  return { held: book.firms.filter((firm) => chosen.has(firm)).map((firm) => ({ firm, amount: 1 })), leftOut: [] };
}
