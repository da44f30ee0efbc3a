import { quantileOfSorted } from '../../numerics/order-statistics';
import { addScaled, dot, sum } from '../../numerics/vectors';

export interface Estimate {
  value: number;
  error: number;
}

/** The density at a quantile is taken over this many of its standard errors on each side. */
const BANDWIDTH = 3;

function errorOf(influences: Float64Array): number {
  const count = influences.length;
  const mean = sum(influences) / count;
  return Math.sqrt(Math.max(0, dot(influences, influences) / count - mean * mean) / count);
}

/**
 * The quantile of each of several losses over the same independent draws, and the sum of those quantiles. Standard
 * errors come from each draw's influence (Bahadur 1966), so the sum's allows for the losses' dependence.
 */
export function quantileSum(losses: Float64Array[], probability: number): { parts: Estimate[]; total: Estimate } {
  const count = losses[0].length;
  const reach = BANDWIDTH * Math.sqrt((probability * (1 - probability)) / count);
  const [low, high] = [Math.max(0, probability - reach), Math.min(1, probability + reach)];
  const all = new Float64Array(count);
  const parts = losses.map((draws) => {
    const sorted = draws.toSorted();
    const value = quantileOfSorted(sorted, probability);
    const sparsity = (quantileOfSorted(sorted, high) - quantileOfSorted(sorted, low)) / (high - low);
    const influences = new Float64Array(count);
    for (let k = 0; k < count; k++) if (draws[k] > value) influences[k] = sparsity;
    addScaled(all, 1, influences);
    return { value, error: errorOf(influences) };
  });
  return { parts, total: { value: sum(parts.map(({ value }) => value)), error: errorOf(all) } };
}
