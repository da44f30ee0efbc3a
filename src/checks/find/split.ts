import { lowest } from '../../basics/collections';
import { median } from '../../numerics/order-statistics';
import { type Finding, placeOf } from './finding';
import { capMove, LASTING, lasts, sidesOf, withBidAndAsk } from './price-steps';
import { daysOver, meanMove, moveBetween, neighbours, type Series, type Step, valueOn } from './series';
import { apart } from './stretches';
import type { Survey } from './survey';
import { percent, rescaling, stepWords } from './wording';

const COMMON = [2, 3, 4, 5, 10, 20];
/** The cap shows the ratio exactly, so rarer ones can be told apart too. */
const RARE = [1.5, 2.5, 6, 7, 8, 12, 15, 25, 30, 40, 50];
/** How far from a simple ratio a step may be. Without a cap, the day's own move is part of it. */
const BLUR = { none: 1.002, rare: 1.015, common: 1.05, withoutCap: 1.1 };
/** The most that an issue of shares beside a split is taken to add. */
const ISSUE = 1.25;
const STILL_CAP = 1.15;
/** The mean daily move of the week after a real crash. It was 11% for RBS in January 2009. */
const TURMOIL = 0.08;
const WEEK = 7;

/** The simple ratio, or its inverse, that a step is near. */
function simpleRatio(ratio: number, candidates: number[], blur: number): number | undefined {
  const nearest = lowest(candidates, (each) => apart(apart(ratio), each)) ?? Number.NaN;
  if (!(apart(apart(ratio), nearest) <= blur)) return undefined;
  return ratio > 1 ? nearest : 1 / nearest;
}

/** The price over the cap on some rows, if all but one agree. Vendors fill a holiday differently in each table. */
function steadyRatio(prices: Series, caps: Series | undefined, rows: number[]): number {
  const ratios = rows.map((t) => prices.values[t] / valueOn(caps, prices.dates[t], WEEK));
  const usual = median(ratios);
  const strays = ratios.filter((ratio) => apart(ratio, usual) > BLUR.common);
  return strays.length <= (rows.length > 2 ? 1 : 0) ? usual : Number.NaN;
}

/** The cap over the price is the number of shares, which a split changes at once and for good. */
function byCap(survey: Survey, prices: Series, step: Step, cap: number): number | undefined {
  const caps = survey.series('market_caps', prices.column);
  const sides = sidesOf(prices, step);
  const [before, after] = sides.map((rows) => steadyRatio(prices, caps, rows));
  const [net, isDaily] = [after / before, daysOver(prices, step) < WEEK];
  // Shares that are issued within days of a split unsettle one side of it. The step then has to fit to the digit, and
  // must still show between the farthest quotes, which it does not if the cap only follows a fall a day late.
  const across = (position: number): number =>
    sides.map((rows) => steadyRatio(prices, caps, [rows.at(position) as number])).reduce((early, late) => late / early);
  const onTheDay = isDaily && apart(cap) < STILL_CAP ? simpleRatio(across(0), COMMON, BLUR.none) : undefined;
  if (onTheDay && apart(across(-1), onTheDay) < ISSUE && lasts(prices, step, onTheDay)) return onTheDay;
  if (!(apart(step.ratio / cap, net) < Math.sqrt(apart(net)))) return undefined;
  const exact = simpleRatio(net, isDaily ? [...COMMON, ...RARE] : COMMON, BLUR.rare);
  // When the cap moves too, new shares sold in a crisis may come near a simple ratio, though not to the digit.
  const factor = apart(cap) < STILL_CAP && isDaily ? (exact ?? simpleRatio(net, COMMON, BLUR.common)) : exact;
  return factor && (apart(cap) < apart(step.ratio) || apart(net, factor) < BLUR.none) ? factor : undefined;
}

function byPriceAlone(survey: Survey, prices: Series, step: Step): number | undefined {
  const after = neighbours(prices, step.at, 1, LASTING);
  if (daysOver(prices, step) > WEEK || after.length < LASTING - 1 || meanMove(prices, after) > TURMOIL)
    return undefined;
  const market = moveBetween(survey.market(), prices.dates[step.before], prices.dates[step.at]) || 1;
  const factor =
    simpleRatio(step.ratio / market, COMMON, BLUR.withoutCap) ?? simpleRatio(step.ratio, COMMON, BLUR.common);
  return factor && lasts(prices, step, factor) ? factor : undefined;
}

/** A price that is filled forward makes the moves of many days in one step, while its cap has made them already. */
function isFilled({ values, slows }: Series, { before, at }: Step): boolean {
  return values[before] === values[before - 1] && slows.some(({ first, last }) => first < at && at <= last);
}

function splitWords(factor: number): string {
  const size = Number(apart(factor).toPrecision(6));
  const [more, fewer] = Number.isInteger(size) ? [size, 1] : [2 * size, 2];
  return factor < 1 ? `a split of ${more} for ${fewer}` : `a reverse split of ${fewer} for ${more}`;
}

function splitAt(survey: Survey, prices: Series, step: Step): Finding[] {
  const cap = capMove(survey, prices, step);
  const factor = cap ? byCap(survey, prices, step, cap) : byPriceAlone(survey, prices, step);
  if (!factor || isFilled(prices, step)) return [];
  const jump = `The price of ${prices.column} goes ${stepWords(prices, step)}`;
  return [
    {
      code: 'split',
      severity: cap ? 'repaired' : 'suspect',
      firm: prices.column,
      ...placeOf(withBidAndAsk(survey, { series: prices, first: prices.first, last: step.before }, factor)),
      message: cap
        ? `${jump}, while its market cap moves by ${percent(Math.abs(cap - 1))}. That is ${splitWords(factor)}, for which the earlier prices were not adjusted.`
        : `${jump} and stays there. That may be ${splitWords(factor)}, but there is no market cap to tell it from a real move.`,
      repair: rescaling(factor, 'the earlier prices '),
    },
  ];
}

/** Prices that were not adjusted for a share split. */
export function split(survey: Survey): Finding[] {
  return survey.all('prices').flatMap((prices) => prices.jumps.flatMap((step) => splitAt(survey, prices, step)));
}
