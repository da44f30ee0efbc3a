import { exp, ln } from '../../numerics/elementary';
import { randomStream } from '../../numerics/random';
import { addScaled } from '../../numerics/vectors';
import type { Day } from '../calendar';
import type { Table } from '../dataset';
import type { Curve } from './history';
import type { Market } from './market';
import { meanReverting } from './paths';
import { matchPeriodMeans } from './period-means';
import { addQuoteFaults, roundQuotes, whileQuoted } from './quotes';
import type { Profile } from './roster';

/** A half-life of about four months. */
const PERSISTENCE = 0.992;
/** In USD billion. */
const MID_SIZE = 200;

/** How far a country's firms follow the `periphery` curve. */
export const PERIPHERY_EXPOSURE: Record<string, number> = {
  GR: 1.75,
  IE: 1.35,
  PT: 1.3,
  ES: 0.8,
  IT: 0.65,
  BE: 0.35,
  AT: 0.1,
};

/** A country's spreads as a multiple of its region's. */
const COUNTRY_PREMIUM: Record<string, number> = {
  AE: 1.5,
  AU: 0.7,
  BR: 1.5,
  CH: 0.85,
  IN: 1.5,
  IS: 2.6,
  JP: 0.6,
  KZ: 3.5,
  NO: 0.7,
  RU: 2.4,
  SE: 0.7,
  SG: 0.55,
  TR: 2.4,
  VE: 4,
};

/** A failing firm's log spread ends this much higher, and gains two thirds of that in its last `days`. */
const BLOW_OUT = { height: 1.3, days: 45 };

export function curveOf({ firm: { sector, region } }: Profile): Curve {
  if (sector === 'financial-guarantee') return 'guarantors';
  if (region === 'Other regions') return 'otherRegions';
  if (region === 'Europe') return sector === 'bank' ? 'europeanBanks' : 'europeanInsurers';
  return sector === 'bank' ? 'americanBanks' : 'americanInsurers';
}

/** Large firms' contracts are liquid and move most closely with the market. */
function ownNoise({ size, firm }: Profile): number {
  const bySize = Math.min(1.15, exp(-0.16 * ln(size / MID_SIZE)));
  return bySize * (firm.region === 'Europe' ? 0.95 : 1.05) * (firm.sector === 'bank' ? 1 : 0.73);
}

/** The log spread above the curve: by country, lower for large banks and higher for large insurers, and by chance. */
function premium({ firm, size }: Profile, chance: number): number {
  const sizeSlope = firm.sector === 'bank' ? -0.11 : 0.04;
  return ln(COUNTRY_PREMIUM[firm.country] ?? 1) + sizeSlope * ln(size / MID_SIZE) + 0.12 * chance;
}

/** Rises to one on the day of the failure. */
export function blowOut(dates: Int32Array, exit: Day): Float64Array {
  const path = new Float64Array(dates.length);
  for (let t = 0; dates[t] < exit; t++) path[t] = exp((dates[t] - exit) / BLOW_OUT.days);
  return path;
}

function exponentiate(path: Float64Array): void {
  for (let t = 0; t < path.length; t++) path[t] = exp(path[t]);
}

/** The news about a firm alone, as a path of its log spread. It moves the firm's shares too. */
export function creditNews(seed: number, { firm }: Profile, { ownVolatility }: Market): Float64Array {
  return meanReverting(randomStream(seed, 'spread', firm.id), ownVolatility, PERSISTENCE);
}

/** Right in shape and relative to the firm's peers, but not yet in level. */
function relativeSpreads(seed: number, profile: Profile, { dates, curves }: Market, own: Float64Array): Float64Array {
  const { firm } = profile;
  const traits = randomStream(seed, 'credit-quality', firm.id);
  const path = new Float64Array(dates.length).fill(premium(profile, traits.normal()));
  addScaled(path, ownNoise(profile) * exp(0.15 * traits.normal()), own);
  addScaled(path, 1, curves[curveOf(profile)]);
  addScaled(path, (PERIPHERY_EXPOSURE[firm.country] ?? 0) * (firm.sector === 'bank' ? 1 : 0.5), curves.periphery);
  if (firm.exit !== undefined) addScaled(path, BLOW_OUT.height, blowOut(dates, firm.exit));
  exponentiate(path);
  return whileQuoted(profile, dates, path);
}

/** Five-year senior CDS quotes in basis points. */
export function simulateSpreads(
  seed: number,
  profiles: readonly Profile[],
  market: Market,
  news: readonly Float64Array[],
): Table {
  const spreads = profiles.map((profile, i) => relativeSpreads(seed, profile, market, news[i]));
  matchPeriodMeans(market.dates, profiles, spreads);
  profiles.forEach((profile, i) => {
    roundQuotes(spreads[i]);
    addQuoteFaults(seed, profile, spreads[i]);
  });
  return { dates: market.dates, columns: new Map(profiles.map(({ firm }, i) => [firm.id, spreads[i]])) };
}
