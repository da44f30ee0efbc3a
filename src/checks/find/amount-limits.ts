import type { TableName } from '../../dataset/dataset';
import type { Amounts, Range } from './amounts';
import { tenTo } from './stretches';

/** By table, the power of ten by which a firm's amounts are taken to be too large. */
export type Powers = Partial<Record<TableName, number>>;

/** A firm's amounts as they would be with some powers taken out. */
export interface Reading {
  amounts: Amounts;
  powers: Powers;
  /** Whether to deny the firm the benefit of the doubt that it is in deep distress throughout. */
  strict: boolean;
}

/** The US agencies' assets are 1,000 times their caps for years, and 15,600 times at most. */
const LEVERAGE = { distress: 300, highest: 100_000 };
/** Book equity over cap. Asset-light firms trade at 60 times book. */
const BOOK_TO_MARKET = { lowest: 0.005, distress: 10, highest: 100 };
/** Assets or liabilities over cap. A bank's amounts in billions beside its cap in millions give about 0.01. */
const LOW_LEVERAGE = { always: 0.01, withoutEquity: 0.04, withThinEquity: 0.1 };
/** No part is this many times its whole, nor liabilities thirty times the assets. */
const OVER_TOTAL = { part: 3, liabilities: 30 };
/** A thousandth of the whole is the most that a part in the next larger unit can be. */
const UNDER_TOTAL = 0.0011;
/** A thousandth of the equity of the best capitalised insurers, over their assets. */
const THIN_EQUITY = 0.0006;

function scaled(range: Range | undefined, power: number): Range | undefined {
  if (!range || power === 0) return range;
  const by = tenTo(power);
  return { low: range.low * by, middle: range.middle * by, high: range.high * by, negative: range.negative };
}

function overTotal({ amounts: { total, tables }, powers }: Reading, table: TableName): Range | undefined {
  return total && scaled(tables.get(table)?.ratio, (powers[total.series.table] ?? 0) - (powers[table] ?? 0));
}

function bookToMarket({ amounts, powers }: Reading): Range | undefined {
  return scaled(amounts.equityOverCap, (powers.market_caps ?? 0) - (powers.equity ?? 0));
}

function capsAreTooSmall(reading: Reading, caps: Range): boolean {
  if (1 / caps.high <= LEVERAGE.distress) return false;
  if (1 / caps.middle > LEVERAGE.highest) return true;
  const book = bookToMarket(reading);
  if (!book) return reading.strict || !reading.amounts.hasWildShares();
  if (book.negative) return false;
  return book.middle > BOOK_TO_MARKET.highest;
}

function capsAreTooLarge(reading: Reading, caps: Range): boolean {
  const [least, usual, most] = [1 / caps.high, 1 / caps.middle, 1 / caps.low];
  const book = bookToMarket(reading);
  const isLow = (leverage: number, ratio: number | undefined): boolean =>
    ratio === undefined
      ? leverage < LOW_LEVERAGE.withoutEquity
      : leverage < LOW_LEVERAGE.withThinEquity && ratio < BOOK_TO_MARKET.lowest;
  // A firm whose shares collapse shows the fault only in the years before.
  const collapses = most > 20 * least && most < LEVERAGE.highest / 1000;
  return usual < LOW_LEVERAGE.always || isLow(usual, book?.middle) || (collapses && isLow(least, book?.low));
}

function equityIsTooSmall(reading: Reading, equity: Range): boolean {
  if (equity.high > UNDER_TOTAL) return false;
  const liabilities = overTotal(reading, 'liabilities');
  if (liabilities) return Math.abs(1 - liabilities.middle) > 30 * equity.middle;
  const book = bookToMarket(reading);
  return equity.high < THIN_EQUITY && (reading.strict || !book || book.middle < 0.3);
}

/** Whether a table's amounts cannot be true beside the firm's total. */
export function isImpossible(reading: Reading, table: TableName): boolean {
  const ratio = overTotal(reading, table);
  if (!ratio) return false;
  switch (table) {
    case 'market_caps':
      return capsAreTooSmall(reading, ratio) || capsAreTooLarge(reading, ratio);
    case 'equity':
      // Equity can be many times the liabilities, though not the assets.
      return (
        ratio.middle > OVER_TOTAL.part * (reading.amounts.tables.has('assets') ? 1 : 4) ||
        equityIsTooSmall(reading, ratio)
      );
    case 'liabilities':
      return ratio.middle > OVER_TOTAL.liabilities || ratio.middle < 2 * UNDER_TOTAL;
    default:
      return ratio.middle > OVER_TOTAL.part || ratio.high < UNDER_TOTAL;
  }
}

/** Whether a reading is possible only for a firm in deep distress throughout, of which its equity gives no sign. */
export function isFarFetched(reading: Reading): boolean {
  const [caps, book] = [overTotal(reading, 'market_caps'), bookToMarket(reading)];
  return caps !== undefined && 1 / caps.high > LEVERAGE.distress && !(book && book.middle > BOOK_TO_MARKET.distress);
}

export function isPossible(reading: Reading): boolean {
  for (const table of reading.amounts.tables.keys()) if (isImpossible(reading, table)) return false;
  return true;
}
