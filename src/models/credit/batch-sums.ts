import { sum } from '../../numerics/vectors';
import type { BatchOutcome } from './default-sampler';

// The first two quantities of a batch, which are also the denominators. The firms' two rows and the groups follow.
export const DISTRESS = 0;
export const TAIL_LOSS = 1;
export const DEFAULTED = 2;

export const quantityCount = (firms: number, groups: number): number => DEFAULTED + 2 * firms + groups;

export interface BatchSums {
  /** For each quantity: its sum, that of its squares, and those of its products with the two denominators. */
  readonly moments: Float64Array;
  add(outcome: BatchOutcome): void;
}

/**
 * The system's loss is the sum of the firms' in each batch, so contributions add up. `groups` list firms by position.
 * This is the plain twin of kernels/assembly/tally.ts.
 */
export function batchSums(losses: Float64Array, groups: number[][]): BatchSums {
  const moments = new Float64Array(4 * quantityCount(losses.length, groups.length));
  return {
    moments,
    add: ({ distress, defaulted, stressed }) => {
      const own = losses.map((loss, i) => loss * defaulted[i]);
      const byGroup = groups.map((members) => sum(members.map((i) => own[i])));
      const batch = [sum(distress), sum(own), ...Array.from(defaulted), ...Array.from(stressed), ...byGroup];
      batch.forEach((value, i) => {
        moments[4 * i] += value;
        moments[4 * i + 1] += value * value;
        moments[4 * i + 2] += value * batch[DISTRESS];
        moments[4 * i + 3] += value * batch[TAIL_LOSS];
      });
    },
  };
}
