import { exp, ln } from '../../numerics/elementary';
import { randomStream } from '../../numerics/random';
import type { Table } from '../dataset';
import type { Market } from './market';
import { accumulate, fatTailedShocks } from './paths';
import type { Profile } from './roster';
import { curveOf } from './spreads';

/** Quotes for every firm would add half to the example's size, so only each sector's largest have them. */
const QUOTED_PER_SECTOR = { bank: 16, insurer: 5 };
/** The relative spread of a firm of USD 200 billion when CDS spreads stand at 100 bp, and its elasticities. */
const USUAL = { spread: 0.0009, size: 200, bySize: -0.25, credit: 100, byCredit: 0.45 };
/** What a day adds to the log spread: a market-wide shock, the firm's own, and per unit of its price's fall and move. */
const SHOCK = { common: 0.07, own: 0.14, fall: 2.5, move: 2.5, persistence: 0.6 };
/** In a price's last place, which is a tenth of a cent. */
const TICKS = 1000;

function largest(profiles: readonly Profile[]): Profile[] {
  return profiles.filter(({ firm, size }) => {
    const larger = profiles.filter((other) => other.firm.sector === firm.sector && other.size > size);
    return larger.length < QUOTED_PER_SECTOR[firm.sector === 'bank' ? 'bank' : 'insurer'];
  });
}

/** Turns a firm's own shocks into those of its log spread, in place. */
function addNews(shocks: Float64Array, common: Float64Array, prices: Float64Array): Float64Array {
  for (let t = 1; t < shocks.length; t++) {
    const change = Math.max(-0.2, Math.min(0.2, prices[t] / prices[t - 1] - 1 || 0));
    shocks[t] = SHOCK.own * shocks[t] + SHOCK.common * common[t] - SHOCK.fall * change + SHOCK.move * Math.abs(change);
  }
  return shocks;
}

/** Closing quotes around the prices. Spreads are wider for small firms, in credit crises, and on days of large falls. */
export function simulateBidAsk(
  seed: number,
  profiles: readonly Profile[],
  { dates, curves }: Market,
  prices: Table,
): { bid: Table; ask: Table } {
  const [bid, ask] = [0, 1].map((): Table => ({ dates: dates.slice(), columns: new Map() }));
  const common = fatTailedShocks(randomStream(seed, 'liquidity'), dates.length);
  for (const profile of largest(profiles)) {
    const { firm, size } = profile;
    const [mids, curve] = [prices.columns.get(firm.id) as Float64Array, curves[curveOf(profile)]];
    const random = randomStream(seed, 'bid-ask', firm.id);
    const level = ln(USUAL.spread) + USUAL.bySize * ln(size / USUAL.size) - USUAL.byCredit * ln(USUAL.credit);
    const asks = accumulate(addNews(fatTailedShocks(random, dates.length), common, mids), SHOCK.persistence);
    const bids = new Float64Array(dates.length);
    for (let t = 0; t < dates.length; t++) {
      const mid = Math.round(TICKS * mids[t]);
      const half = Math.ceil((mid * exp(level + USUAL.byCredit * curve[t] + asks[t])) / 2);
      bids[t] = (mid - half) / TICKS;
      asks[t] = (mid + half) / TICKS;
    }
    bid.columns.set(firm.id, bids);
    ask.columns.set(firm.id, asks);
  }
  return { bid, ask };
}
