import { exp, ln } from '../../numerics/elementary';
import { tabulatedCdf, tabulatedDensity } from './tabulated-normal';

export const DAYS_PER_YEAR = 260;

/** A firm's days, each with equity as a one-year call on its assets (Merton 1974). */
export interface EquityDays {
  equity: Float64Array;
  /** The barrier, discounted over the year. */
  strike: Float64Array;
  logStrike: Float64Array;
  /** ln(equity + strike): the assets if the debt were safe, and the most that they can be. */
  logCeiling: Float64Array;
}

export interface ImpliedAssets {
  logAssets: Float64Array;
  /** Annual. */
  volatility: number;
}

/** With d₂ above this, the put on the assets is worth less than their last digit. */
const SAFE = 8;
const MAX_ROUNDS = 200;
const MAX_STEPS = 800;
/** Of a Newton step, in volatilities. It leaves an error of about its square. */
const TOLERANCE = 1e-6;
/** What rounding leaves of a step in a logarithm. */
const ROUNDING = 1e-14;

export function equityDays(equity: Float64Array, barrier: Float64Array, rates: Float64Array): EquityDays {
  const strike = barrier.map((value, t) => value * exp(-rates[t]));
  return { equity, strike, logStrike: strike.map(ln), logCeiling: equity.map((value, t) => ln(value + strike[t])) };
}

/** The end is excluded. */
export function daysBetween(days: EquityDays, from: number, to: number): EquityDays {
  return {
    equity: days.equity.subarray(from, to),
    strike: days.strike.subarray(from, to),
    logStrike: days.logStrike.subarray(from, to),
    logCeiling: days.logCeiling.subarray(from, to),
  };
}

/** The annual covariance of two series' daily changes. */
export function changeCovariance(x: Float64Array, y: Float64Array): number {
  const count = x.length - 1;
  const meanX = (x[count] - x[0]) / count;
  const meanY = (y[count] - y[0]) / count;
  let total = 0;
  for (let t = 0; t < count; t++) total += (x[t + 1] - x[t] - meanX) * (y[t + 1] - y[t] - meanY);
  return (DAYS_PER_YEAR * total) / (count - 1);
}

/**
 * Moves each day's log assets to where they price its equity, and writes their derivatives by the volatility.
 * A = (E + K·Φ(d₂))/Φ(d₁) is Newton's step on a convex price, so from above the root it falls to it.
 */
function reprice(days: EquityDays, volatility: number, logAssets: Float64Array, slopes: Float64Array): boolean {
  const { equity, strike, logStrike, logCeiling } = days;
  const enough = TOLERANCE * Math.min(1, volatility) + ROUNDING;
  for (let t = 0; t < equity.length; t++) {
    const ceiling = logCeiling[t];
    if ((ceiling - logStrike[t]) / volatility - volatility / 2 > SAFE) {
      logAssets[t] = ceiling;
      slopes[t] = 0;
      continue;
    }
    let x = Math.min(ceiling, logAssets[t]);
    for (let step = 0; ; step++) {
      if (step === MAX_STEPS) return false;
      const d1 = (x - logStrike[t]) / volatility + volatility / 2;
      const delta = tabulatedCdf(d1);
      const next = Math.min(ceiling, ln((equity[t] + strike[t] * tabulatedCdf(d1 - volatility)) / delta));
      const moved = Math.abs(next - x);
      x = next;
      if (!(moved <= enough)) continue;
      logAssets[t] = x;
      slopes[t] = -tabulatedDensity(d1) / delta;
      break;
    }
  }
  return true;
}

/**
 * The assets that price each day's equity at the volatility of their own daily changes (Vassalou and Xing 2004).
 * The fixed point is found by Newton's method on the volatility, within a bracket. Undefined if there is none.
 */
export function impliedAssets(days: EquityDays): ImpliedAssets | undefined {
  const logAssets = days.logCeiling.slice();
  const slopes = new Float64Array(logAssets.length);
  let volatility = Math.sqrt(changeCovariance(logAssets, logAssets));
  let [low, high] = [0, Number.POSITIVE_INFINITY];
  for (let round = 0; round < MAX_ROUNDS && volatility > ROUNDING; round++) {
    if (!reprice(days, volatility, logAssets, slopes)) return undefined;
    const measured = Math.sqrt(changeCovariance(logAssets, logAssets));
    if (measured > volatility) low = volatility;
    else high = volatility;
    const newton = volatility + (measured - volatility) / (1 - changeCovariance(logAssets, slopes) / measured);
    const trusted = newton >= Math.max(low, volatility / 4) && newton <= Math.min(high, 4 * volatility);
    const fallback = low > 0 && Number.isFinite(high) ? (low + high) / 2 : low > 0 ? 2 * low : high / 2;
    const step = (trusted ? newton : fallback) - volatility;
    volatility += step;
    for (let t = 0; t < logAssets.length; t++) logAssets[t] += step * slopes[t];
    if (Math.abs(step) <= TOLERANCE * volatility + ROUNDING) return { logAssets, volatility };
  }
  return undefined;
}

export interface AssetOutlook {
  assets: number;
  barrier: number;
  /** Annual, as is the volatility. */
  drift: number;
  volatility: number;
}

/** How many standard deviations the assets are expected to stand above the barrier in a year. */
export function distanceToDefault({ assets, barrier, drift, volatility }: AssetOutlook): number {
  return (ln(assets / barrier) + drift - (volatility * volatility) / 2) / volatility;
}
