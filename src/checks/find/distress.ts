import type { Day } from '../../dataset/calendar';

import {
  firstDay,
  lastDay,
  moveBetween,
  moveInto,
  neighbour,
  type Rows,
  rowOn,
  type Series,
  sampledRows,
  valueNear,
} from './series';
import type { Survey } from './survey';

/** What a firm's shares say about its state. Caps come first, since splits and changes of unit leave them alone. */
export const sharesOf = (survey: Survey, firm: string): Series | undefined =>
  survey.ofFirm(firm, ['market_caps', 'prices', 'returns'])[0];

/** The mean daily move of a bank's shares in the worst months of a crisis. */
const PANIC_MOVE = 0.035;
/** One day's crash, or one fault, must not make the mean. */
const LARGEST_MOVE = 0.2;
/** Shares at a third of an earlier value. */
const FALLEN = 1 / 3;
const HIGH_LEVERAGE = 100;
const WEEK = 7;
const MONTH = 31;
const QUARTER = 92;

/** The mean size of the shares' daily moves. Moves over longer spells than a day are scaled down. */
export function dailyMove(shares: Series, rows: Rows = shares): number {
  const moves = sampledRows(shares, 400, rows).flatMap((t) => {
    const before = neighbour(shares, t, -1);
    if (before < 0) return [];
    const days = shares.dates[t] - shares.dates[before];
    const tradingDays = days < WEEK ? 1 : (days * 5) / WEEK;
    return [Math.min(LARGEST_MOVE, Math.abs(moveInto(shares, t)) / Math.sqrt(tradingDays))];
  });
  return moves.reduce((sum, move) => sum + move, 0) / moves.length;
}

/** By what factor the shares moved over a period, or over as much of it as they cover. */
export function shareMove(shares: Series | undefined, from: Day, to: Day): number {
  if (!shares) return Number.NaN;
  return moveBetween(shares, Math.max(from, firstDay(shares)), Math.min(to, lastDay(shares)), QUARTER);
}

/** Whether the shares have lost two thirds since the start, a year before or a month before. */
function hasFallen(shares: Series | undefined, day: Day): boolean {
  return [Number.NEGATIVE_INFINITY, day - 365, day - MONTH].some((from) => shareMove(shares, from, day) < FALLEN);
}

/** Whether the shares or the leverage show distress on a day; undefined if the firm has no shares then. */
export function inDistress(survey: Survey, firm: string, day: Day): boolean | undefined {
  const shares = sharesOf(survey, firm);
  const row = shares ? rowOn(shares, day, QUARTER) : -1;
  if (!shares || row < 0) return hasFallen(shares, day) || undefined;
  const [size] = survey.ofFirm(firm, ['assets', 'liabilities']);
  const leverage = size && shares.table === 'market_caps' ? valueNear(size, day, 365) / shares.values[row] : 0;
  const around = { first: Math.max(shares.first, row - 30), last: Math.min(shares.last, row + 30) };
  return leverage > HIGH_LEVERAGE || hasFallen(shares, day) || dailyMove(shares, around) > PANIC_MOVE;
}
