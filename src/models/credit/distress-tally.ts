import type { BatchMeans, Estimate } from './batch-means';
import { DEFAULTED, DISTRESS, TAIL_LOSS } from './batch-sums';
import type { Portfolio } from './portfolio';

export interface Contribution {
  /** E[own loss · 1(distress)], as a share of the system's liabilities, not discounted. */
  tailLoss: Estimate;
  share: Estimate;
}

export interface FirmRisk extends Contribution {
  copd: Estimate;
  copsd: Estimate;
}

/** Figures that are conditional on distress are NaN where distress cannot happen. */
export interface DistressRisk {
  tailLoss: Estimate;
  psd: Estimate;
  etl: Estimate;
  firms: FirmRisk[];
  groups: Contribution[];
}

const atMostOne = ({ value, error }: Estimate): Estimate => ({ value: Math.min(1, value), error });

/** `weightScale` turns a batch's sums of weights into probabilities. */
export function distressRisk(
  means: BatchMeans,
  { obligors, quantile }: Portfolio,
  groups: number[][],
  weightScale: number,
): DistressRisk {
  const firstGroup = DEFAULTED + 2 * obligors.length;
  return {
    tailLoss: means.mean(TAIL_LOSS, weightScale),
    psd: atMostOne(means.mean(DISTRESS, weightScale)),
    etl: means.ratio(TAIL_LOSS, DISTRESS),
    firms: obligors.map(({ loss }, i) => ({
      tailLoss: means.mean(DEFAULTED + i, weightScale * loss),
      share: means.ratio(DEFAULTED + i, TAIL_LOSS, loss),
      copd: atMostOne(means.ratio(DEFAULTED + i, DISTRESS)),
      copsd: atMostOne(means.mean(DEFAULTED + obligors.length + i, weightScale / quantile)),
    })),
    groups: groups.map((_, g) => ({
      tailLoss: means.mean(firstGroup + g, weightScale),
      share: means.ratio(firstGroup + g, TAIL_LOSS),
    })),
  };
}
