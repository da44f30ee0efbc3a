// A probability u is carried as its normal score Φ⁻¹(u), which is equally exact in both tails and turns 1 − u into a
// change of sign. These tables take scores to the forms that formulas need, and back, to about 1e-9.

import { lazily } from '../basics/lazily';
import { exp, expm1, ln } from './elementary';
import { fastLn } from './fast-elementary';
import { hermiteTable, lookUp } from './hermite';
import { normalCdf, normalDensity, normalQuantile } from './normal';

/** The score of 1 − 1e-12, at which VineCopula clamps too. */
export const MOST_SCORE = 7.034_483_825_301_132;

/** −ln Φ(z) and its slope. */
function surprisalAt(z: number): [number, number] {
  const rest = normalCdf(-z);
  const value = rest < 1e-4 ? rest * (1 + rest * (1 / 2 + rest * (1 / 3 + rest / 4))) : -ln(normalCdf(z));
  return [value, -normalDensity(z) / normalCdf(z)];
}

const overScores = (density: number, at: (z: number) => [number, number]): (() => ReturnType<typeof hermiteTable>) =>
  lazily(() => hermiteTable(-MOST_SCORE, MOST_SCORE, density, at));

const probabilities = overScores(128, (z) => [normalCdf(z), normalDensity(z)]);
const surprisals = overScores(128, surprisalAt);
const logSurprisals = overScores(32, (z) => {
  const [value, slope] = surprisalAt(z);
  return [ln(value), slope / value];
});
const scores = lazily(() =>
  hermiteTable(ln(1e-12), ln(-ln(1e-12)), 64, (logSurprisal) => {
    const surprisal = exp(logSurprisal);
    const z = surprisal > 1 ? normalQuantile(exp(-surprisal)) : -normalQuantile(-expm1(-surprisal));
    return [z, (-surprisal * exp(-surprisal)) / normalDensity(z)];
  }),
);

type Conversion = (values: Float64Array, out: Float64Array, sign?: number) => Float64Array;

/** u, or with a sign of −1, 1 − u; and so for the next two. */
export const toProbabilities: Conversion = (z, out, sign) => lookUp(probabilities(), z, out, sign);
/** −ln u. */
export const toSurprisals: Conversion = (z, out, sign) => lookUp(surprisals(), z, out, sign);
/** ln(−ln u). */
export const toLogSurprisals: Conversion = (z, out, sign) => lookUp(logSurprisals(), z, out, sign);

/** In place. */
export function fromLogSurprisals(values: Float64Array): Float64Array {
  return lookUp(scores(), values, values);
}

/** In place. Rounding may leave a surprisal just below zero. */
export function fromSurprisals(values: Float64Array): Float64Array {
  for (let t = 0; t < values.length; t++) values[t] = fastLn(Math.max(0, values[t]));
  return fromLogSurprisals(values);
}
