import { ln } from '../../numerics/elementary';
import { randomStream } from '../../numerics/random';
import { addScaled } from '../../numerics/vectors';
import { day, indexOnOrBefore } from '../calendar';
import type { Table } from '../dataset';
import { COMMON_VOLATILITY, CURVES, type Curve, MILESTONES, OWN_VOLATILITY, RISK_FREE_RATE } from './history';
import { brownianBridges, meanReverting, throughKnots } from './paths';

/** What the firms' spreads have in common, day by day. */
export interface Market {
  dates: Int32Array;
  /** In logs. */
  curves: Record<Curve, Float64Array>;
  ownVolatility: Float64Array;
}

/** Each curve's volatility on top of the common one, as a multiple of it. */
const CURVE_NOISE: Record<Curve, number> = {
  americanBanks: 0.55,
  europeanBanks: 0.45,
  periphery: 0.45,
  otherRegions: 0.55,
  americanInsurers: 0.5,
  europeanInsurers: 0.5,
  guarantors: 0.7,
};

export function simulateMarket(seed: number, dates: Int32Array): Market {
  const volatility = throughKnots(dates, COMMON_VOLATILITY);
  const pins = MILESTONES.map(([date]) => indexOnOrBefore(dates, day(date)));
  const noise = (name: string): Float64Array => brownianBridges(randomStream(seed, 'market', name), volatility, pins);
  const common = noise('common');
  const curves = CURVES.map((curve, column) => {
    const path = throughKnots(
      dates,
      MILESTONES.map(([date, ...levels]) => [date, ln(levels[column])]),
    );
    if (curve !== 'periphery') addScaled(path, 1, common);
    addScaled(path, CURVE_NOISE[curve], noise(curve));
    return [curve, path];
  });
  return { dates, curves: Object.fromEntries(curves), ownVolatility: throughKnots(dates, OWN_VOLATILITY) };
}

export function simulateRates(seed: number, dates: Int32Array): Table {
  const noise = meanReverting(randomStream(seed, 'rates'), new Float64Array(dates.length).fill(0.012), 0.97);
  const rates = throughKnots(dates, RISK_FREE_RATE).map((rate, t) => Math.round(rate * (1 + noise[t]) * 1e5) / 1e5);
  return { dates: dates.slice(), columns: new Map([['risk_free', rates]]) };
}
