import { BatchMeans, type Estimate } from './batch-means';
import type { BatchOutcome } from './default-sampler';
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

// The first two quantities of a batch, which are also the denominators. The firms' two rows and the groups follow.
const DISTRESS = 0;
const TAIL_LOSS = 1;
const DEFAULTED = 2;

const atMostOne = ({ value, error }: Estimate): Estimate => ({ value: Math.min(1, value), error });

/** Turns batches into estimates. The system's loss is the sum of the firms' in each one, so contributions add up. */
export class DistressTally {
  private readonly means: BatchMeans;
  private readonly batch: Float64Array;
  private readonly losses: Float64Array;
  private readonly ownLosses: Float64Array;
  private readonly firstGroup: number;

  /** `groups` list firms by position; `weightScale` turns a batch's sums of weights into probabilities. */
  constructor(
    private readonly portfolio: Portfolio,
    private readonly groups: number[][],
    private readonly weightScale: number,
  ) {
    this.losses = new Float64Array(portfolio.obligors.map(({ loss }) => loss));
    this.ownLosses = new Float64Array(this.losses.length);
    this.firstGroup = DEFAULTED + 2 * this.losses.length;
    this.batch = new Float64Array(this.firstGroup + groups.length);
    this.means = new BatchMeans(this.batch.length);
  }

  get batches(): number {
    return this.means.count;
  }

  add({ distress, defaulted, stressed }: BatchOutcome): void {
    const { batch, groups, losses, ownLosses, firstGroup } = this;
    let weight = 0;
    let total = 0;
    for (let s = 0; s < distress.length; s++) weight += distress[s];
    for (let i = 0; i < losses.length; i++) {
      ownLosses[i] = losses[i] * defaulted[i];
      total += ownLosses[i];
    }
    batch[DISTRESS] = weight;
    batch[TAIL_LOSS] = total;
    batch.set(defaulted, DEFAULTED);
    batch.set(stressed, DEFAULTED + losses.length);
    for (let g = 0; g < groups.length; g++) {
      const members = groups[g];
      let loss = 0;
      for (let m = 0; m < members.length; m++) loss += ownLosses[members[m]];
      batch[firstGroup + g] = loss;
    }
    this.means.add(batch, weight, total);
  }

  estimates(): DistressRisk {
    const { means, weightScale, portfolio, losses, firstGroup } = this;
    return {
      tailLoss: means.mean(TAIL_LOSS, weightScale),
      psd: atMostOne(means.mean(DISTRESS, weightScale)),
      etl: means.ratio(TAIL_LOSS, DISTRESS),
      firms: portfolio.obligors.map(({ loss }, i) => ({
        tailLoss: means.mean(DEFAULTED + i, weightScale * loss),
        share: means.ratio(DEFAULTED + i, TAIL_LOSS, loss),
        copd: atMostOne(means.ratio(DEFAULTED + i, DISTRESS)),
        copsd: atMostOne(means.mean(DEFAULTED + losses.length + i, weightScale / portfolio.quantile)),
      })),
      groups: this.groups.map((_, g) => ({
        tailLoss: means.mean(firstGroup + g, weightScale),
        share: means.ratio(firstGroup + g, TAIL_LOSS),
      })),
    };
  }
}
