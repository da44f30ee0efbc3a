// Table-driven versions of `elementary.ts` for hot loops (after Tang 1989 and 1990), several times as fast and as
// portable. They check nothing, so that an engine can inline them.
import { exp, ln } from './elementary';

const STEPS = 256;
const BIAS = 1023;
const ROOTS = Float64Array.from({ length: STEPS }, (_, j) => exp((j * Math.LN2) / STEPS));
const LOGS = Float64Array.from({ length: STEPS }, (_, j) => ln(1 + j / STEPS));
const INVERSES = Float64Array.from({ length: STEPS }, (_, j) => 1 / (1 + j / STEPS));
const POWERS = new Float64Array(2 * BIAS + 1).fill(1);
for (let k = 1; k <= BIAS; k++) {
  POWERS[BIAS + k] = 2 * POWERS[BIAS + k - 1];
  POWERS[BIAS - k] = POWERS[BIAS - k + 1] / 2;
}
const BITS = new DataView(new ArrayBuffer(8));

/** To a few units in the last place of `x`; flat beyond ±700. */
export function fastExp(x: number): number {
  // biome-ignore lint/complexity/useMathMinMax: a branch that is never taken is quicker
  const bounded = x > 700 ? 700 : x < -700 ? -700 : x;
  // 256/ln 2, and an offset that makes truncation round to the nearest and leaves the exponent biased.
  const k = (bounded * 369.3299304675746 + 261_888.5) | 0;
  const r = bounded - (k - 261_888) * 0.0027076061740622863;
  return POWERS[k >> 8] * ROOTS[k & 255] * (1 + r + r * r * (0.5 + r * (1 / 6 + r * (1 / 24))));
}

/** Of a positive number, to about 2e-16 plus its last place; 0 gives −709. */
export function fastLn(x: number): number {
  BITS.setFloat64(0, x, true);
  const high = BITS.getInt32(4, true) + 0x800;
  const exponent = high >> 20;
  const j = (high >> 12) & 255;
  const r = x * POWERS[2046 - exponent] * INVERSES[j] - 1;
  return (exponent - 1023) * Math.LN2 + LOGS[j] + r + r * r * (-0.5 + r * (1 / 3 + r * (-0.25 + r * 0.2)));
}

/** e^x − 1 for x ≥ 0, to 1e-11 of itself. */
export function fastExpm1(x: number): number {
  return x < 1e-5 ? x + 0.5 * x * x : fastExp(x) - 1;
}

/** ln(1 + x) for x ≥ 0, to 1e-10 of itself. */
export function fastLog1p(x: number): number {
  return x < 1e-5 ? x - 0.5 * x * x : fastLn(1 + x);
}
