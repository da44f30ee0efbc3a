import { normalQuantile } from '../../numerics/normal';
import { streamKey } from '../../numerics/random';
import { addScaled, chunksOf, dot, norm, scale } from '../../numerics/vectors';
import type { ConditionalPortfolio } from './default-sampler';

export interface Obligor {
  /** Names the firm's random stream, so that it meets the same shocks in every week and what-if. */
  id: string;
  defaultProbability: number;
  /** What its default costs, as a share of the system's liabilities. */
  loss: number;
  loadings: Float64Array;
  /** Distress counts only where this firm defaults, so that a figure over the chance of that is conditional on it. */
  mustDefault?: boolean;
}

export interface Portfolio {
  obligors: Obligor[];
  /** Distress is a total loss above this share of the system's liabilities. */
  threshold: number;
  /** A firm is in stress, for CoPSD, below this quantile of its asset return. */
  quantile: number;
}

const TOTAL_UNITS = 0x4000_0000;
/** Odds rise by 2^100 at most, which single precision holds. */
const MAX_LOG_ODDS = 100;

/**
 * Reflects the factors so that the first is the one that moves the loss. That leaves the model as it is, gives the
 * best-stratified coordinate the most variance, and makes a scenario mean the same from one week to the next.
 */
function alignedLoadings(obligors: Obligor[]): Float64Array[] {
  const factors = obligors[0].loadings.length;
  const mirror = new Float64Array(factors);
  for (const { loss, loadings } of obligors) addScaled(mirror, loss, loadings);
  mirror[0] -= norm(mirror);
  const squaredLength = dot(mirror, mirror);
  return chunksOf(new Float64Array(obligors.length * factors), factors).map((reflected, i) => {
    const { loadings } = obligors[i];
    const across = squaredLength > 0 ? (2 * dot(mirror, loadings)) / squaredLength : 0;
    for (let k = 0; k < factors; k++) reflected[k] = loadings[k] - across * mirror[k];
    return reflected;
  });
}

/** Adds to the loss of each firm that must default, and to the threshold, more than all others could make up for. */
function withRequiredDefaults(portfolio: Portfolio): Portfolio {
  const { obligors, threshold } = portfolio;
  const required = obligors.filter(({ mustDefault }) => mustDefault).length;
  const weight = obligors.reduce((total, { loss }) => total + loss, 0);
  return {
    ...portfolio,
    obligors: obligors.map((firm) => (firm.mustDefault ? { ...firm, loss: firm.loss + weight } : firm)),
    threshold: threshold + required * weight,
  };
}

/** Undefined if the default of every firm would not be distress. */
export function conditionalPortfolio(portfolio: Portfolio, seed: number): ConditionalPortfolio | undefined {
  const { obligors, threshold, quantile } = withRequiredDefaults(portfolio);
  const unit = obligors.reduce((total, { loss }) => total + loss, 0) / TOTAL_UNITS;
  const loadings = alignedLoadings(obligors);
  const stressCutoff = normalQuantile(quantile);
  const shocks = streamKey(seed, 'own shocks');
  const firms = obligors.map(({ id, defaultProbability, loss }, i) => {
    const own = Math.sqrt(1 - dot(loadings[i], loadings[i]));
    const cutoff = normalQuantile(defaultProbability);
    scale(loadings[i], 1 / own);
    return {
      cutoff: cutoff / own,
      stressGap: (stressCutoff - cutoff) / own,
      loadings: loadings[i],
      // Rounded down, so that a loss exactly at the threshold is not distress.
      lossUnits: Math.floor(loss / unit),
      key: streamKey(shocks, id),
    };
  });
  const thresholdUnits = Math.ceil(threshold / unit);
  if (!(firms.reduce((total, firm) => total + firm.lossUnits, 0) > thresholdUnits)) return undefined;
  const lossPerUnit = unit / threshold;
  const largestLoss = firms.reduce((largest, firm) => Math.max(largest, firm.lossUnits), 0) * lossPerUnit;
  return { firms, factors: loadings[0].length, thresholdUnits, lossPerUnit, maxTwist: MAX_LOG_ODDS / largestLoss };
}
