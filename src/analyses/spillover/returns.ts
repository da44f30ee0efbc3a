import type { Dataset, Firm } from '../../dataset/dataset';
import { consolidatingParent } from '../../dataset/ownership';
import { expm1, ln } from '../../numerics/elementary';
import { type Market, returnsOf } from '../market/market';
import { hasTable } from '../market/needs';
import { named } from '../srisk/cautions';
import { marketCaps } from '../srisk/histories';
import type { Basket } from './members';
import type { SpilloverSettings } from './settings';

export interface BasketReturns {
  /** Daily log returns on the market's days; NaN where no firm has one. */
  returns: Float64Array;
  /** How it was weighted, where that is not as asked. */
  caution?: string;
}

export const NO_CAPS = 'The dataset has no market caps, so each group’s firms are weighted equally.';

/** Gives a firm's log returns on the days on which it is in the sample. */
function sampledReturns(market: Market, sample: Firm[]): (firm: Firm) => Float64Array {
  const { days, dataset } = market;
  const byId = new Map(dataset.firms.map((firm) => [firm.id, firm]));
  function beforeExit({ id, exit = Number.POSITIVE_INFINITY }: Firm): Float64Array {
    const first = days.findIndex((day) => day >= exit);
    return returnsOf(market, id).fill(Number.NaN, first < 0 ? days.length : first);
  }
  const parentIds = new Set(dataset.firms.map(({ parent }) => parent));
  const parents = sample
    .filter(({ id }) => parentIds.has(id))
    .map((firm) => ({ id: firm.id, returns: beforeExit(firm) }));
  const ownersOn = (t: number): Set<string> =>
    new Set(parents.filter(({ returns }) => !Number.isNaN(returns[t])).map(({ id }) => id));
  return (firm) =>
    firm.parent === undefined
      ? beforeExit(firm)
      : beforeExit(firm).map((value, t) =>
          consolidatingParent(firm, days[t], byId, ownersOn(t)) ? Number.NaN : value,
        );
}

/** The log of one plus the mean simple return, weighted by the previous day's caps if there are any. */
function pooled(returns: Float64Array[], caps?: Float64Array[]): Float64Array {
  const [gains, weights] = [new Float64Array(returns[0].length), new Float64Array(returns[0].length)];
  returns.forEach((own, i) => {
    for (let t = 1; t < own.length; t++) {
      const weight = caps ? caps[i][t - 1] : 1;
      if (Number.isNaN(weight + own[t])) continue;
      gains[t] += weight * expm1(own[t]);
      weights[t] += weight;
    }
  });
  return gains.map((gain, t) => ln(1 + gain / weights[t]));
}

const knownDays = (returns: Float64Array): number =>
  returns.reduce((days, value) => days + Number(!Number.isNaN(value)), 0);

export const lacksCaps = (dataset: Dataset, { between, weights }: SpilloverSettings): boolean =>
  between !== 'firm' && weights === 'caps' && !hasTable(dataset, 'market_caps');

export function basketReturns(
  market: Market,
  sample: Firm[],
  settings: SpilloverSettings,
): (basket: Basket) => BasketReturns {
  const returnsOfFirm = sampledReturns(market, sample);
  const equal = settings.weights === 'equal' || lacksCaps(market.dataset, settings);
  return ({ label, firms }) => {
    const returns = firms.map(returnsOfFirm);
    if (firms.length === 1) return { returns: returns[0] };
    if (equal) return { returns: pooled(returns) };
    const caps = firms.map(({ id }) => marketCaps(market, id));
    const weighted = pooled(returns, caps);
    if (2 * knownDays(weighted) < Math.max(...returns.map(knownDays))) {
      const caution = `The firms of ${label} have no market caps on most days, so they are weighted equally.`;
      return { returns: pooled(returns), caution };
    }
    const uncapped = firms.filter((_, i) => 2 * knownDays(caps[i]) < knownDays(returns[i])).map(({ name }) => name);
    const caution = `A firm counts in ${label} only on days with a market cap, which is mostly missing for ${named(uncapped)}.`;
    return { returns: weighted, ...(uncapped.length > 0 && { caution }) };
  };
}
