import type { HotLoops } from '../hot-loops';
import type { BatchOutcome, DefaultSampler } from './default-sampler';
import type { FactorDraw, Mixture } from './normal-mixture';
import type { PointBatch } from './scenario-points';

/** The next draw overwrites it. */
export interface Draw extends FactorDraw {
  outcome: BatchOutcome;
}

export type ScenarioDrawer = (proposal: Mixture, detail: 'system' | 'firms') => (points: PointBatch) => Draw;

/** Joins the two steps of sampling: factors from a proposal, then defaults given the factors. */
export function scenarioDrawer(sampler: DefaultSampler, loops: HotLoops, logScale: number): ScenarioDrawer {
  return (proposal, detail) => {
    const drawFactors = loops.mixtureSampler(proposal);
    return (points) => {
      const { factors, logRatios, shares } = drawFactors(points);
      const outcome = sampler.draw({ factors, logWeights: logRatios, logScale, counters: points.counters }, detail);
      return { factors, logRatios, shares, outcome };
    };
  };
}
