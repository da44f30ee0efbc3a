import { exp } from '../../numerics/elementary';
import { normalCdf } from '../../numerics/normal';

// Implied assets take tens of millions of normal probabilities, and a Taylor series about the nearest node is about
// five times quicker than the error function. Its relative error is below 1e-13.
const NODES_PER_UNIT = 128;
const REACH = 9;
const DENSITY_AT_ZERO = 1 / Math.sqrt(2 * Math.PI);

const density = (x: number): number => DENSITY_AT_ZERO * exp((-x * x) / 2);

/** The probability and then the density, node by node. */
let table: Float64Array | undefined;

function tabulate(): Float64Array {
  return Float64Array.from({ length: 2 * (2 * REACH * NODES_PER_UNIT + 1) }, (_, at) =>
    (at % 2 === 0 ? normalCdf : density)((at >> 1) / NODES_PER_UNIT - REACH),
  );
}

export function tabulatedCdf(x: number): number {
  if (!(Math.abs(x) < REACH)) return x > 0 ? 1 : normalCdf(x);
  table ??= tabulate();
  const at = ((x + REACH) * NODES_PER_UNIT + 0.5) | 0;
  const node = at / NODES_PER_UNIT - REACH;
  const h = x - node;
  const square = node * node;
  // The density's derivatives are Hermite polynomials times the density.
  const fifth = (square * (square - 6) + 3 - h * node * (square * (square - 10) + 15) * (1 / 6)) * (1 / 120);
  const third = (square - 1) * (1 / 6) + h * (node * (3 - square) * (1 / 24) + h * fifth);
  return table[2 * at] + table[2 * at + 1] * h * (1 + h * (h * third - node / 2));
}

/** To a relative error of 1e-7, which is ample for the slope in a Newton step. */
export function tabulatedDensity(x: number): number {
  if (!(Math.abs(x) < REACH)) return density(x);
  table ??= tabulate();
  const at = ((x + REACH) * NODES_PER_UNIT + 0.5) | 0;
  const node = at / NODES_PER_UNIT - REACH;
  const power = ((node - x) * (node + x)) / 2;
  return table[2 * at + 1] * (1 + power * (1 + power * (0.5 + power * (1 / 6))));
}
