import { type Day, indexOnOrBefore } from '../../dataset/calendar';
import type { Firm } from '../../dataset/dataset';
import { asSubsidiary, consolidatingParent } from '../../dataset/ownership';
import { pairwiseCorrelations } from '../../models/correlation';
import { clusterByCorrelation } from '../../models/spillover/clustering';
import { type Market, returnsOf } from '../market/market';
import type { Note } from '../results';
import { varies } from './sample';

/** What the part `correlations` is asked. */
export interface CorrelationQuestion {
  date: Day;
  /** The trading days up to the date that are used. */
  days: number;
  /** In the order that the clustering keeps where it has a choice. */
  firms: string[];
}

export interface CorrelationMap {
  question: CorrelationQuestion;
  /** The firms that are in it, in the clustered order. */
  firms: string[];
  /** Row by row; NaN where two firms have too few days in common. */
  correlations: Float64Array;
  /** The clusters' sizes, along the firms. */
  clusters: number[];
  leftOut: Required<Note>[];
}

const MOST_CLUSTERS = 8;
/** A date further than this past the market's last day has no window. */
const HOLIDAYS = 9;

/** Correlations of daily share returns, pair by pair over common days, with like firms side by side. */
export function correlationMapper(market: Market): (question: CorrelationQuestion) => CorrelationMap {
  const byId = new Map(market.dataset.firms.map((firm) => [firm.id, firm]));
  const histories = new Map(market.dataset.firms.map(({ id }) => [id, returnsOf(market, id)]));

  return (question) => {
    const { date, days } = question;
    const last = indexOnOrBefore(market.days, date);
    const end = date - market.days[last] <= HOLIDAYS ? last + 1 : 0;
    const windowOf = (id: string): Float64Array =>
      (histories.get(id) as Float64Array).subarray(Math.max(0, end - days), end);
    function ownReason({ id, exit = Number.POSITIVE_INFINITY }: Firm): string | undefined {
      if (date >= exit) return 'It has passed its exit date.';
      const returns = windowOf(id);
      if (!Number.isFinite(returns.at(-1))) return 'It has no share return.';
      const known = returns.filter(Number.isFinite);
      if (2 * known.length < days) return 'It has returns on less than half of the days.';
      return varies(known) ? undefined : 'Its price is stale throughout.';
    }
    const asked = question.firms.flatMap((id) => byId.get(id) ?? []).map((firm) => ({ firm, reason: ownReason(firm) }));
    const eligible = new Set(asked.filter(({ reason }) => !reason).map(({ firm }) => firm.id));
    const leftOut: CorrelationMap['leftOut'] = [];
    const ids = asked.flatMap(({ firm, reason }) => {
      const parent = consolidatingParent(firm, date, byId, eligible);
      const text = reason ?? (parent && asSubsidiary(parent));
      if (text) leftOut.push({ firm: firm.id, text });
      return text ? [] : firm.id;
    });
    const size = ids.length;
    const unordered = pairwiseCorrelations(ids.map(windowOf), days / 4);
    const { order, sizes } = clusterByCorrelation(
      unordered,
      size,
      Math.min(MOST_CLUSTERS, Math.round(Math.sqrt(size))),
    );
    const correlations = unordered.map((_, at) => unordered[order[Math.floor(at / size)] * size + order[at % size]]);
    return { question, firms: order.map((i) => ids[i]), correlations, clusters: sizes, leftOut };
  };
}
