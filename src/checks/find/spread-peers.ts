import { lowest } from '../../basics/collections';
import type { Day } from '../../dataset/calendar';
import { median, upperMedian } from '../../numerics/order-statistics';
import { type Series, sampledRows, valueOn } from './series';
import { apart } from './stretches';

/** In basis points: a round figure for a large financial firm over a cycle. It stands in where there are no peers. */
export const USUAL_SPREAD = 100;
/** Firms with a median outside this range cannot vouch for others. */
const ORDINARY = { least: 5, most: 1500 };
/** Firms this near the middle one are taken to be in the right unit. */
export const NEAR_PEERS = 8;
/** Firms this near each other are in one unit, right or wrong. */
export const SAME_UNIT = 20;
const MOST_PEERS = 25;
const MONTH = 31;

export const levelOf = (series: Series): number => upperMedian(sampledRows(series, 33).map((t) => series.values[t]));

export interface Peers {
  /** The median spread of the middle firm. */
  level: number;
  series: Series[];
}

/** The firms whose spreads are in basis points, even if most firms' are not. */
export function peersAmong(levels: Map<Series, number>): Peers {
  const isOrdinary = (level: number): boolean => level >= ORDINARY.least && level <= ORDINARY.most;
  // In a table that is all in percent, the riskiest firms look like safe ones in basis points.
  const most = median([...levels.values()]);
  const isWithFaulty = (level: number): boolean =>
    levels.size > 2 && !isOrdinary(most) && apart(level, most) < SAME_UNIT;
  const ordinary = [...levels].filter(([, level]) => isOrdinary(level) && !isWithFaulty(level));
  const sorted = ordinary.map(([, level]) => level).sort((a, b) => a - b);
  const middle = sorted.slice((sorted.length - 1) >> 1, (sorted.length >> 1) + 1);
  const level = lowest(middle, (each) => apart(each, USUAL_SPREAD)) ?? USUAL_SPREAD;
  const near = ordinary.filter(([, each]) => apart(each, level) < NEAR_PEERS).map(([series]) => series);
  const stride = Math.ceil(near.length / MOST_PEERS);
  return { level, series: near.filter((_, at) => at % stride === 0) };
}

export function peerSpreadOn({ level, series }: Peers, day: Day): number {
  return median(series.map((each) => valueOn(each, day, MONTH))) || level;
}

/** How many decimals the quotes are written with, negative for trailing zeros; NaN if they are not rounded. */
export function decimalsOf(series: Series): number {
  const counts = sampledRows(series, 33).map((t) => {
    const [digits, power] = Number(series.values[t].toPrecision(14)).toExponential().split('e');
    const length = digits.replace('.', '').length;
    return length > 11 ? Number.NaN : length - 1 - Number(power);
  });
  return median(counts);
}
