import { indexOnOrBefore } from '../../dataset/calendar';
import type { Piece } from './finding';
import { moveBetween, neighbour, neighbours, rowOn, type Series, type Step, valueOn } from './series';
import { apart } from './stretches';
import type { Survey } from './survey';

/** How many quotes a new level must hold for. */
export const LASTING = 5;
/** Tables differ in their holidays. */
const REACH = 4;

/** The rows of the quotes before a step and after it, the nearest first. */
export function sidesOf(prices: Series, { before, at }: Step): [number[], number[]] {
  return [
    [before, ...neighbours(prices, before, -1, LASTING - 1)],
    [at, ...neighbours(prices, at, 1, LASTING - 1)],
  ];
}

/** How the cap moved over a step; NaN if it has no quotes of its own there, or stands still because it is stale. */
export function capMove(survey: Survey, prices: Series, step: Step): number {
  const caps = survey.series('market_caps', prices.column);
  const move = moveBetween(caps, prices.dates[step.before], prices.dates[step.at], REACH);
  if (move !== 1) return move;
  const around = sidesOf(prices, step).flat();
  const levels = new Set(around.map((t) => valueOn(caps, prices.dates[t], REACH)));
  return levels.size > 3 || new Set(around.map((t) => prices.values[t])).size <= 3 ? move : Number.NaN;
}

/** Whether the quotes on both sides of a step keep to their side, so that it is no spike and no way back from one. */
export function lasts(prices: Series, step: Step, factor: number): boolean {
  const isWayBack = ({ at, ratio }: Step): boolean =>
    at !== step.at && apart(ratio * factor) < Math.sqrt(apart(factor)) && apart(ratio) > apart(factor) / 1.5;
  const [before, after] = sidesOf(prices, step);
  const [start, end] = [before[before.length - 1], after[after.length - 1]];
  return !prices.jumps.some((jump) => jump.at > start && jump.at <= end && isWayBack(jump));
}

/** The same dates of the bid and ask prices, if these step as the prices do at the piece's end. */
export function withBidAndAsk(survey: Survey, piece: Piece, factor: number): Piece[] {
  const { series: prices, first, last } = piece;
  const [from, to, next] = [first, last, neighbour(prices, last, 1)].map((t) => prices.dates[t]);
  const sides = survey.ofFirm(prices.column, ['bid', 'ask']).flatMap((series) => {
    const end = rowOn(series, next - 1, next - to + REACH);
    const step = series.jumps.find(({ before }) => before === end);
    const priceStep = valueOn(prices, next) / prices.values[last];
    if (!step || apart(step.ratio, priceStep) > Math.min(1.5, Math.sqrt(apart(factor)))) return [];
    const start = first === prices.first ? series.first : indexOnOrBefore(series.dates, from - 1) + 1;
    return [{ series, first: start, last: end }];
  });
  return [piece, ...sides];
}
