import { BATCH } from '../../kernels/layout';
import { latticeGenerator } from '../../numerics/lattice';
import { normalQuantile } from '../../numerics/normal';
import { randomStream, scramble, streamKey, WEYL_STEP } from '../../numerics/random';

/** One randomly shifted lattice. Batches are independent of each other, which is what gives honest errors. */
export interface PointBatch {
  /** The first coordinate. */
  uniforms: Float64Array;
  /** One row of BATCH standard normal values for each further factor. */
  normals: Float64Array;
  counters: Int32Array;
}

export type PointSource = (batch: number) => PointBatch;

/** Every week draws on the same points, and most need no more than these. */
const KEPT_BATCHES = 1024;
const KEPT_SOURCES = 4;
const sources = new Map<string, PointSource>();

/** The tent transform, which makes a smooth integrand periodic, as a lattice likes it. */
const folded = (x: number): number => Math.min(1 - Number.EPSILON, 1 - Math.abs(2 * x - 1));

function createSource(seed: number, purpose: string, factors: number): PointSource {
  const generator = latticeGenerator(BATCH, factors);
  const key = streamKey(seed, 'scenarios', purpose);
  const kept: PointBatch[] = [];

  function create(batch: number): PointBatch {
    const shifts = randomStream(seed, 'lattice', purpose, batch);
    const coordinate = (multiplier: number): Float64Array => {
      const shift = shifts.uniform();
      return new Float64Array(BATCH).map((_, point) => (((point * multiplier) % BATCH) / BATCH + shift) % 1);
    };
    const [uniforms, ...others] = generator.map(coordinate);
    const normals = new Float64Array(others.length * BATCH);
    for (const [k, row] of others.entries()) normals.set(row.map(folded).map(normalQuantile), k * BATCH);
    const counters = new Int32Array(BATCH).map((_, point) =>
      scramble(key + Math.imul(batch * BATCH + point, WEYL_STEP)),
    );
    return { normals, uniforms, counters };
  }

  return (batch) => {
    if (batch >= KEPT_BATCHES) return create(batch);
    kept[batch] ??= create(batch);
    return kept[batch];
  };
}

export function scenarioPoints(seed: number, purpose: 'pilot' | 'estimate', factors: number): PointSource {
  const name = `${seed} ${purpose} ${factors}`;
  const source = sources.get(name) ?? createSource(seed, purpose, factors);
  if (!sources.has(name) && sources.size >= KEPT_SOURCES) sources.clear();
  sources.set(name, source);
  return source;
}
