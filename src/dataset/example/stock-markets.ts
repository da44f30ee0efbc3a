import { exp, ln } from '../../numerics/elementary';
import { randomStream } from '../../numerics/random';
import { addScaled } from '../../numerics/vectors';
import { day, indexOnOrBefore } from '../calendar';
import type { Table } from '../dataset';
import { COMMON_VOLATILITY, EUROPEAN_LEAD, WORLD_INDEX, WORLD_VOLATILITY } from './history';
import type { Market } from './market';
import { accumulate, cluster, fatTailedShocks, pinDown, throughKnots } from './paths';
import type { Profile, Region } from './roster';
import { PERIPHERY_EXPOSURE } from './spreads';

export interface StockMarkets {
  /** In logs, from zero: `world`, `europe`, then countries. */
  indices: Map<string, Float64Array>;
  /** The world index's daily volatility. */
  volatility: Float64Array;
}

/** The fewest firms for which a country gets an index. */
const LEAST_FIRMS = 3;
/** Of the world's daily shocks with those of bank spreads. */
const CREDIT_CORRELATION = -0.45;
/** The fall of a country's log index as its firms' log spreads rise with the `periphery` curve. */
const SOVEREIGN_DRAG = 0.35;
/** A half-life of about eight months. */
const PERSISTENCE = 0.996;

/** A country's beta to the European index or, outside Europe, the world's, and its own volatility over the world's. */
const COUNTRIES: Record<Region, { beta: number; noise: number }> = {
  'Northern America': { beta: 1, noise: 0.35 },
  Europe: { beta: 1, noise: 0.5 },
  'Other regions': { beta: 0.85, noise: 0.9 },
};

function worldShocks(seed: number, { dates, curves: { americanBanks, europeanBanks } }: Market): Float64Array {
  const usual = throughKnots(dates, COMMON_VOLATILITY);
  const own = Math.sqrt(1 - CREDIT_CORRELATION * CREDIT_CORRELATION);
  return fatTailedShocks(randomStream(seed, 'index', 'world'), dates.length).map((shock, t) => {
    if (t === 0) return 0;
    const widening = (americanBanks[t] - americanBanks[t - 1] + europeanBanks[t] - europeanBanks[t - 1]) / 2;
    return (CREDIT_CORRELATION * widening) / usual[t] + own * shock;
  });
}

export function simulateStockMarkets(seed: number, profiles: readonly Profile[], market: Market): StockMarkets {
  const { dates, curves } = market;
  const volatility = new Float64Array(dates.length);
  const returns = cluster(worldShocks(seed, market), throughKnots(dates, WORLD_VOLATILITY), volatility);
  const pins = WORLD_INDEX.map(([date]) => indexOnOrBefore(dates, day(date)));
  const world = throughKnots(
    dates,
    WORLD_INDEX.map(([date, level]) => [date, ln(level / 100)]),
  );
  addScaled(world, 1, pinDown(returns, pins));

  const follower = (name: string, leader: Float64Array, beta: number, noise: number): Float64Array => {
    const shocks = fatTailedShocks(randomStream(seed, 'index', name), dates.length);
    for (let t = 0; t < shocks.length; t++) shocks[t] *= noise * volatility[t];
    const path = accumulate(shocks, PERSISTENCE);
    addScaled(path, beta, leader);
    return path;
  };
  const europe = follower('europe', world, 1.05, 0.5);
  addScaled(europe, 1, throughKnots(dates, EUROPEAN_LEAD));

  const indices = new Map([
    ['world', world],
    ['europe', europe],
  ]);
  for (const country of [...new Set(profiles.map(({ firm }) => firm.country))].sort()) {
    const residents = profiles.filter(({ firm }) => firm.country === country);
    if (residents.length < LEAST_FIRMS) continue;
    const { region } = residents[0].firm;
    const { beta, noise } = COUNTRIES[region];
    const path = follower(country, region === 'Europe' ? europe : world, beta, noise);
    addScaled(path, -SOVEREIGN_DRAG * (PERIPHERY_EXPOSURE[country] ?? 0), curves.periphery);
    indices.set(country, path);
  }
  return { indices, volatility };
}

/** Each index starts at 1,000. */
export function indexTable(dates: Int32Array, { indices }: StockMarkets): Table {
  const levels = (path: Float64Array): Float64Array => path.map((level) => Math.round(1e5 * exp(level)) / 100);
  return { dates: dates.slice(), columns: new Map([...indices].map(([name, path]) => [name, levels(path)])) };
}
