import { countBelow, descendingRanks, sortedKnown } from '../../numerics/order-statistics';
import type { Results } from '../results';
import { MARGIN, meansOver } from './cross-section';

export interface RankedFirm {
  id: string;
  value: number;
  /** NaN where nothing was simulated. */
  error: number;
  /** 1 is the riskiest; ties share their mean rank. */
  rank: number;
  /** The best and worst ranks that the simulation margins leave open. */
  highest: number;
  lowest: number;
  /** The dates on which the firm has a value. */
  dates: number;
}

/** On one date the shares give the same order, without the error that all firms have in common, which moves no rank. */
const SHARE_OF = new Map([
  ['dip', 'dip_share'],
  ['dip_unit', 'dip_share'],
]);

/** The firms that have a value, riskiest first, by their mean over the results' dates. */
export function rankFirms(results: Results, ids: string[], metric: string): RankedFirm[] {
  const { values, errors, counts } = meansOver(results, { level: 'firm', names: ids, metric });
  const ranks = descendingRanks(values);
  const share = results.dates.length === 1 ? SHARE_OF.get(metric) : undefined;
  const shares = share === undefined ? undefined : meansOver(results, { level: 'firm', names: ids, metric: share });
  // A premium of zero has no shares.
  const order = shares?.counts.some(Boolean) ? shares : { values, errors };
  const margins = order.errors.map((error) => MARGIN * (error || 0));
  const lows = sortedKnown(order.values.map((value, i) => value - margins[i]));
  const highs = sortedKnown(order.values.map((value, i) => value + margins[i]));
  return ids
    .map((id, i) => ({
      id,
      value: values[i],
      error: errors[i],
      rank: ranks[i],
      highest: 1 + lows.length - countBelow(lows, order.values[i] + margins[i], true),
      lowest: highs.length - countBelow(highs, order.values[i] - margins[i]),
      dates: counts[i],
    }))
    .filter(({ dates }) => dates > 0)
    .sort((a, b) => a.rank - b.rank);
}

/** One firm's rank in each cross-section. */
export function rankHistory(sections: Float64Array[], firm: number): Float64Array {
  return Float64Array.from(sections, (section) => {
    const own = section[firm];
    let rank = 0.5;
    for (const value of section) rank += value > own ? 1 : value === own ? 0.5 : 0;
    return Number.isNaN(own) ? own : rank;
  });
}

/** The share of `peers` below `value`, with ties counted half. NaN if either is unknown. */
export function percentileAmong(peers: ArrayLike<number>, value: number): number {
  const sorted = sortedKnown(peers);
  return Number.isNaN(value)
    ? value
    : (countBelow(sorted, value) + countBelow(sorted, value, true)) / 2 / sorted.length;
}
