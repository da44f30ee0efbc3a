import { exp, ln } from '../../numerics/elementary';
import { randomStream } from '../../numerics/random';
import { addScaled } from '../../numerics/vectors';
import { day, indexOnOrBefore } from '../calendar';
import type { Table } from '../dataset';
import { WORLD_VOLATILITY } from './history';
import type { Market } from './market';
import { cluster, fatTailedShocks, throughKnots } from './paths';
import { whileQuoted } from './quotes';
import type { Profile, Region, Sector } from './roster';
import { blowOut, curveOf, PERIPHERY_EXPOSURE } from './spreads';
import type { StockMarkets } from './stock-markets';

/** What share prices follow. */
interface Drivers {
  market: Market;
  stockMarkets: StockMarkets;
  /** Each firm's `creditNews`. */
  news: readonly Float64Array[];
  liabilities: Table;
}

interface Traits {
  /** To the home index. */
  beta: number;
  /** The fall of the log price as the log spread of the firm's group rises by one. */
  credit: number;
  /** Market cap over liabilities on `ANCHOR`, for a mid-sized firm in Europe. */
  capital: number;
  /** New shares sold after the crisis, as a part of the old. */
  dilution: number;
}

const TRAITS: Record<Sector, Traits> = {
  bank: { beta: 0.95, credit: 0.22, capital: 0.095, dilution: 0.6 },
  'multi-line': { beta: 0.95, credit: 0.18, capital: 0.13, dilution: 0.2 },
  life: { beta: 1.05, credit: 0.2, capital: 0.08, dilution: 0.2 },
  'property-casualty': { beta: 0.7, credit: 0.06, capital: 0.3, dilution: 0 },
  'financial-guarantee': { beta: 1.1, credit: 0.5, capital: 0.35, dilution: 0.8 },
  reinsurance: { beta: 0.75, credit: 0.08, capital: 0.2, dilution: 0.05 },
};

/** Multiples of `Traits.capital` and `Traits.credit`. */
const REGIONS: Record<Region, { capital: number; credit: number }> = {
  'Northern America': { capital: 1.7, credit: 1.1 },
  Europe: { capital: 1, credit: 1 },
  'Other regions': { capital: 1.45, credit: 0.5 },
};

const ANCHOR = day('2006-12-31');
/** In USD billion. */
const MID_SIZE = 200;
/** The fall of the log price as the firm's own log spread rises by one. */
const OWN_CREDIT = 0.14;
/** A failing firm's shares lose nine tenths, and their volatility triples. */
const FAILURE = { fall: 2.3, volatility: 2 };
/** Betas rise in a crisis, with the log of the market's volatility over `usual`. */
const STRAIN = { usual: 0.0105, slope: 0.62 };
/** A half-life of about a year. */
const PERSISTENCE = 0.997;

/** Turns a firm's own returns into its log prices, in place. */
function combine(
  path: Float64Array,
  { home, curve, periphery, news, strain }: Record<'home' | 'curve' | 'periphery' | 'news' | 'strain', Float64Array>,
  { noise, beta, credit, sovereign }: Record<'noise' | 'beta' | 'credit' | 'sovereign', number>,
): void {
  let own = 0;
  for (let t = 0; t < path.length; t++) {
    own = PERSISTENCE * own + noise * path[t] + (t > 0 ? strain[t] * (home[t] - home[t - 1]) : 0);
    path[t] = own + beta * home[t] - credit * curve[t] - sovereign * periphery[t] - OWN_CREDIT * news[t];
  }
}

function logPrices(
  seed: number,
  profile: Profile,
  { market, stockMarkets }: Drivers,
  news: Float64Array,
  { usual, strain }: Record<'usual' | 'strain', Float64Array>,
): Float64Array {
  const { firm, size } = profile;
  const { dates, curves } = market;
  const { indices } = stockMarkets;
  const random = randomStream(seed, 'share', firm.id);
  const beta = TRAITS[firm.sector].beta * exp(0.05 * ln(size / MID_SIZE) + 0.1 * random.normal());
  const credit = TRAITS[firm.sector].credit * REGIONS[firm.region].credit * exp(0.2 * random.normal());
  const noise = exp(0.15 * random.normal()) * (firm.sector === 'financial-guarantee' ? 1.7 : 1);
  const failure = firm.exit === undefined ? undefined : blowOut(dates, firm.exit);
  const volatility = failure?.map((nearness, t) => usual[t] * (1 + FAILURE.volatility * nearness)) ?? usual;
  const home = indices.get(firm.country) ?? indices.get(firm.region === 'Europe' ? 'europe' : 'world');

  const path = cluster(fatTailedShocks(random, dates.length), volatility);
  const sovereign = credit * (PERIPHERY_EXPOSURE[firm.country] ?? 0);
  const drivers = {
    home: home as Float64Array,
    curve: curves[curveOf(profile)],
    periphery: curves.periphery,
    news,
    strain,
  };
  combine(path, drivers, { noise, beta, credit, sovereign });
  if (failure) addScaled(path, -FAILURE.fall, failure);
  return path;
}

/** Prices in USD, to a tenth of a cent, and market caps in USD million. */
export function simulateShares(
  seed: number,
  profiles: readonly Profile[],
  drivers: Drivers,
): { prices: Table; market_caps: Table } {
  const {
    market: { dates },
    stockMarkets,
    news,
    liabilities,
  } = drivers;
  const usual = stockMarkets.volatility.map((volatility) => 0.005 + 0.7 * volatility);
  const strain = throughKnots(dates, WORLD_VOLATILITY).map((each) => STRAIN.slope * ln(each / STRAIN.usual));
  const issued = throughKnots(dates, [
    ['2008-10-01', 0],
    ['2009-12-31', 0.6],
    ['2013-12-31', 1],
  ]);
  const anchor = indexOnOrBefore(dates, ANCHOR);
  const prices: Table = { dates: dates.slice(), columns: new Map() };
  const caps: Table = { dates: dates.slice(), columns: new Map() };
  profiles.forEach((profile, i) => {
    const { firm, size } = profile;
    const { capital, dilution } = TRAITS[firm.sector];
    const random = randomStream(seed, 'share-count', firm.id);
    const debt = (liabilities.columns.get(firm.id) as Float64Array)[indexOnOrBefore(liabilities.dates, ANCHOR)];
    const cap = debt * capital * REGIONS[firm.region].capital * exp(0.2 * random.normal() - 0.15 * ln(size / MID_SIZE));
    const price = 25 + 75 * random.uniform();
    const path = logPrices(seed, profile, drivers, news[i], { usual, strain });
    const values = quote(path, path[anchor] - ln(price), cap / price, dilution * (0.5 + random.uniform()), issued);
    prices.columns.set(firm.id, whileQuoted(profile, dates, path));
    caps.columns.set(firm.id, whileQuoted(profile, dates, values));
  });
  return { prices, market_caps: caps };
}

/** Turns log prices above `base` into prices, in place, and returns the market caps. */
function quote(path: Float64Array, base: number, shares: number, dilution: number, issued: Float64Array): Float64Array {
  const caps = new Float64Array(path.length);
  let level = path[0];
  let price = exp(level - base);
  for (let t = 0; t < path.length; t++) {
    // A Padé approximant: close enough for a day's move, and several times as fast as `exp`.
    const move = path[t] - level;
    price *= (12 + move * (6 + move)) / (12 - move * (6 - move));
    level = path[t];
    path[t] = Math.round(1000 * price) / 1000;
    caps[t] = Math.round(10 * path[t] * shares * (1 + dilution * issued[t])) / 10;
  }
  return caps;
}
