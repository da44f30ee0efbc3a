// Student's t against normal scores, for any degrees of freedom ν from 2 up. With s = t/√ν, Wallace's (1959)
// y = ±√(ν·ln(1 + s²)) is almost the normal score itself, so short tables at a few values of 1/ν hold the rest.
import gammaln from '@stdlib/math-base-special-gammaln';
import { lazily } from '../basics/lazily';
import { exp, expm1, ln } from './elementary';
import { fastExpm1, fastLog1p } from './fast-elementary';
import { type HermiteTable, hermiteTable, lookUp } from './hermite';
import { normalDensity, normalQuantile } from './normal';
import { studentCdf } from './student-t';
import { addScaled } from './vectors';

/** Both write to `out`, which may be their input, and agree with the exact functions to about 1e-8. */
export interface StudentScores {
  /** From normal scores to s. */
  toRatios(scores: Float64Array, out: Float64Array): Float64Array;
  toScores(ratios: Float64Array, out: Float64Array): Float64Array;
}

const REACH = 7.5;
const DENSITY = 16;
const DEGREE = 16;
const NEWTON_STEPS = 4;

/** cos x by its series, since Math.cos may differ between engines. */
function cosine(x: number): number {
  let total = 1;
  for (let k = 30; k > 0; k -= 2) total = 1 - (total * x * x) / (k * (k - 1));
  return total;
}

/** Chebyshev's points for 1/ν from 0 to 1/2. */
const NODES = Array.from({ length: DEGREE + 1 }, (_, k) => (k ? (1 - cosine((k * Math.PI) / DEGREE)) / 4 : 0));

/** The normal score at y ≥ 0, and its slope. */
function scoreAt(y: number, nu: number): [number, number] {
  if (!Number.isFinite(nu)) return [y, 1];
  const square = expm1((y * y) / nu);
  const z = -normalQuantile(studentCdf(-Math.sqrt(nu * square), nu));
  const density = exp(gammaln((nu + 1) / 2) - gammaln(nu / 2) - ln(Math.PI) / 2 - ((nu - 1) * y * y) / (2 * nu));
  return [z, (density * (y ? y / (nu * Math.sqrt(square)) : 1 / Math.sqrt(nu))) / normalDensity(z)];
}

function wallaceAt(z: number, nu: number): [number, number] {
  let [y, slope] = [z, 1];
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const [reached, rise] = scoreAt(y, nu);
    [y, slope] = [y - (reached - z) / rise, 1 / rise];
  }
  return [y, slope];
}

/** The table for any ν, by barycentric interpolation between those at the nodes. */
function blender(at: typeof scoreAt): (nu: number) => HermiteTable {
  const tables = lazily(() => NODES.map((node) => hermiteTable(0, REACH, DENSITY, (x) => at(x, 1 / node))));
  return (nu) => {
    const exact = NODES.indexOf(1 / nu);
    if (exact >= 0) return tables()[exact];
    const weights = NODES.map((node, k) => ((k % 2 ? -1 : 1) * (k % DEGREE ? 1 : 0.5)) / (1 / nu - node));
    const total = weights.reduce((a, b) => a + b);
    const knots = new Float64Array(tables()[0].knots.length);
    for (const [k, table] of tables().entries()) addScaled(knots, weights[k] / total, table.knots);
    return { from: 0, density: DENSITY, knots };
  };
}

const [wallaceTable, scoreTable] = [blender(wallaceAt), blender(scoreAt)];

let sizes = new Float64Array(0);
function sizesFor({ length }: Float64Array): Float64Array {
  if (sizes.length !== length) sizes = new Float64Array(length);
  return sizes;
}

function toRatios(table: HermiteTable, nu: number, scores: Float64Array, out: Float64Array): Float64Array {
  const y = sizesFor(scores);
  for (let t = 0; t < y.length; t++) y[t] = Math.abs(scores[t]);
  lookUp(table, y, y);
  // The sign as arithmetic, because a branch on it is mispredicted half the time.
  for (let t = 0; t < y.length; t++) out[t] = (1 - 2 * +(scores[t] < 0)) * Math.sqrt(fastExpm1((y[t] * y[t]) / nu));
  return out;
}

function toScores(table: HermiteTable, nu: number, ratios: Float64Array, out: Float64Array): Float64Array {
  const z = sizesFor(ratios);
  for (let t = 0; t < z.length; t++) z[t] = Math.sqrt(nu * fastLog1p(ratios[t] * ratios[t]));
  lookUp(table, z, z);
  for (let t = 0; t < z.length; t++) out[t] = (1 - 2 * +(ratios[t] < 0)) * z[t];
  return out;
}

export function studentScores(nu: number): StudentScores {
  const [forth, back] = [lazily(() => wallaceTable(nu)), lazily(() => scoreTable(nu))];
  return {
    toRatios: (scores, out) => toRatios(forth(), nu, scores, out),
    toScores: (ratios, out) => toScores(back(), nu, ratios, out),
  };
}
