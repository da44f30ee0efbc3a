import { exp, expm1 } from '../../numerics/elementary';

export interface CdsQuote {
  /** A fraction a year. */
  spread: number;
  rate: number;
  recovery: number;
  /** In years. */
  tenor: number;
}

/** Keeps the normal quantile finite for a firm that is quoted as all but defaulted. */
const MAX_PROBABILITY = 0.9999;

/** The integrals of e^(-rt) and of t·e^(-rt) up to the tenor. */
function discountIntegrals(rate: number, tenor: number): { annuity: number; timeWeighted: number } {
  const x = rate * tenor;
  // The closed forms cancel near a zero rate, where their series are exact to rounding.
  if (Math.abs(x) < 1e-3) {
    return {
      annuity: tenor * (1 - x * (1 / 2 - x * (1 / 6 - x / 24))),
      timeWeighted: tenor * tenor * (1 / 2 - x * (1 / 3 - x * (1 / 8 - x / 30))),
    };
  }
  const annuity = -expm1(-x) / rate;
  return { annuity, timeWeighted: (annuity - tenor * exp(-x)) / rate };
}

/** One-year risk-neutral default probability under flat intensity and rates (Duffie 1999), as a function of the spread. */
export function probabilityCurve({ rate, recovery, tenor }: Omit<CdsQuote, 'spread'>): (spread: number) => number {
  const { annuity, timeWeighted } = discountIntegrals(rate, tenor);
  return (spread) => Math.min(MAX_PROBABILITY, (annuity * spread) / (annuity * (1 - recovery) + timeWeighted * spread));
}

export const defaultProbability = (quote: CdsQuote): number => probabilityCurve(quote)(quote.spread);
