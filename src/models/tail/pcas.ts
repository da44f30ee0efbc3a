import { leadingEigenpairs, subspaceWidth } from '../../numerics/leading-eigenpairs';
import { subspace } from '../../numerics/subspace';
import type { Eigenpairs } from '../../numerics/symmetric-eigen';
import { addScaled, dot, norm, scale, sum } from '../../numerics/vectors';

export interface Interconnectedness {
  /** One per series. */
  pcas: Float64Array;
  components: number;
  /** The part of the standardised variance that the components explain. */
  explained: number;
}

/** Of an eigenvector's residual, relative to the trace. */
const TOLERANCE = 1e-12;
/** Returns that cancel leave a system variance of this relative size, by rounding. */
const CANCELLED = 1e-20;

/** The fewest leading eigenpairs of the vectors' inner products whose values add up to more than `share` of `trace`. */
function leadingComponents(vectors: Float64Array[], trace: number, share: number): Eigenpairs {
  const size = vectors.length;
  const products = new Float64Array(size * size);
  for (let i = 0; i < size; i++)
    for (let j = 0; j <= i; j++) products[i * size + j] = products[j * size + i] = dot(vectors[i], vectors[j]);
  for (let count = 1; ; count = Math.min(size, 4 * count + 1)) {
    const found = leadingEigenpairs(subspace(products, size, subspaceWidth(size, count)), count)(TOLERANCE * trace);
    let [total, needed] = [0, 0];
    while (needed < count && total <= share * trace) total += found.values[needed++];
    if (total > share * trace || count === size)
      return { values: found.values.slice(0, needed), vectors: found.vectors.slice(0, needed) };
  }
}

/** The measure of Billio et al. (2012), for series that each vary. Undefined if their sum does not. */
export function interconnectedness(returns: readonly Float64Array[], share: number): Interconnectedness | undefined {
  const [firms, days] = [returns.length, returns[0].length];
  const system = new Float64Array(days);
  const variances = new Float64Array(firms);
  const standardised = returns.map((series, i) => {
    const mean = sum(series) / days;
    const centred = series.map((value) => value - mean);
    addScaled(system, 1, centred);
    variances[i] = dot(centred, centred);
    scale(centred, 1 / norm(centred));
    return centred;
  });
  const systemVariance = dot(system, system);
  if (systemVariance <= CANCELLED * sum(variances)) return undefined;

  // The days' inner products have the same eigenvalues as the firms', and may be far fewer.
  const byDay = days < firms;
  const sides = byDay
    ? Array.from({ length: days }, (_, t) => Float64Array.from(standardised, (series) => series[t]))
    : standardised;
  const { values, vectors } = leadingComponents(sides, firms, share);
  const pcas = variances.map((variance, i) => {
    const parts = vectors.map((vector, k) => {
      const loading = byDay ? dot(standardised[i], vector) : vector[i] * Math.sqrt(values[k]);
      return loading * loading;
    });
    return (variance / systemVariance) * sum(parts);
  });
  return { pcas, components: values.length, explained: sum(values) / firms };
}
