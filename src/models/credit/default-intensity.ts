import { expm1 } from '../../numerics/elementary';
import type { CdsQuote } from './default-probability';

/** Between premiums, in years. */
const QUARTER = 0.25;
/** Each gains at least three digits. */
const ROUNDS = 5;

/**
 * The constant default intensity that prices a CDS at par, with quarterly premiums and the accrued premium paid on
 * default (Hull and White 2003). Under a flat rate r every quarter prices alike, so the tenor drops out and
 * h = s·(1 − r·τ)/(1 − recovery), where τ is the discounted mean time to a default within a quarter.
 */
export function defaultIntensity({ spread, rate, recovery }: Omit<CdsQuote, 'tenor'>): number {
  const undiscounted = spread / (1 - recovery);
  let intensity = undiscounted;
  for (let round = 0; round < ROUNDS; round++) {
    const x = (rate + intensity) * QUARTER;
    // The closed form cancels near zero, where its series is exact to rounding.
    const share = Math.abs(x) < 1e-2 ? 1 / 2 - (x / 12) * (1 - (x * x) / 60) : 1 / x - 1 / expm1(x);
    intensity = undiscounted * (1 - rate * QUARTER * share);
  }
  return intensity;
}
