/** A smooth function by its value and its rise per step at evenly spaced knots. The error falls as step⁴. */
export interface HermiteTable {
  from: number;
  /** Knots per unit. */
  density: number;
  /** Value and rise, knot by knot. */
  knots: Float64Array;
}

export function hermiteTable(
  from: number,
  to: number,
  density: number,
  at: (x: number) => [value: number, slope: number],
): HermiteTable {
  const knots = new Float64Array(2 * (Math.ceil((to - from) * density) + 1));
  for (let k = 0; 2 * k < knots.length; k++) {
    const [value, slope] = at(from + k / density);
    knots[2 * k] = value;
    knots[2 * k + 1] = slope / density;
  }
  return { from, density, knots };
}

/** Writes the function of `sign` times each value to `out`, which may be `values`. Flat outside the table. */
export function lookUp(
  { from, density, knots }: HermiteTable,
  values: Float64Array,
  out: Float64Array,
  sign = 1,
): Float64Array {
  const end = knots.length / 2 - 1 - 1e-9;
  for (let t = 0; t < values.length; t++) {
    const raw = (sign * values[t] - from) * density;
    // biome-ignore lint/complexity/useMathMinMax: a branch that is never taken is quicker
    const position = raw > 0 ? (raw < end ? raw : end) : 0;
    const knot = position | 0;
    const s = position - knot;
    const value = knots[2 * knot];
    const rise = knots[2 * knot + 1];
    const bend = knots[2 * knot + 2] - value - rise;
    const twist = knots[2 * knot + 3] - rise - 2 * bend;
    out[t] = value + s * (rise + s * (bend + (s - 1) * twist));
  }
  return out;
}
