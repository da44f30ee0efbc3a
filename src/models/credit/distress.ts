import { BATCH } from '../../kernels/layout';
import { exp } from '../../numerics/elementary';
import type { HotLoops } from '../hot-loops';
import { BatchMeans, type Estimate } from './batch-means';
import { distressModes } from './distress-modes';
import { type DistressRisk, distressRisk } from './distress-tally';
import { adaptProposal } from './factor-proposal';
import { conditionalPortfolio, type Portfolio } from './portfolio';
import { scenarioDrawer } from './scenario-drawer';
import { scenarioPoints } from './scenario-points';

export interface SimulationPlan {
  precision: number;
  maxScenarios: number;
  seed: number;
  /** Lists of firms, by position, whose joint contribution is wanted. */
  groups: number[][];
}

export interface SimulatedRisk extends DistressRisk {
  scenarios: number;
  /** False if `maxScenarios` came before the precision. */
  precise: boolean;
}

/** With fewer, the standard errors are too uncertain for two of them to cover 95%. */
const MIN_BATCHES = 32;
/** Aiming past the precision makes it rare that a run ends only because its error came out low. */
const OVERSHOOT = 1.15;
const MAX_GROWTH = 4;

function rootMeanSquareError(estimates: Estimate[]): number {
  return Math.sqrt(estimates.reduce((total, { error }) => total + error * error, 0) / estimates.length);
}

const ZERO: Estimate = { value: 0, error: 0 };
const NONE: Estimate = { value: Number.NaN, error: Number.NaN };

/** Every figure at `estimate`, except those that are conditional on distress. */
function uniformRisk({ obligors }: Portfolio, groups: number[][], estimate: Estimate): DistressRisk {
  return {
    tailLoss: estimate,
    psd: estimate,
    etl: NONE,
    firms: obligors.map(() => ({ tailLoss: estimate, share: NONE, copd: NONE, copsd: estimate })),
    groups: groups.map(() => ({ tailLoss: estimate, share: NONE })),
  };
}

/**
 * The distress measures of Kaserer and Klein (2016), by importance sampling in two steps: the factors come from a
 * mixture fitted on a pilot, and the defaults given the factors from twisted probabilities. The pilot's draws are
 * not used in the estimate, which keeps it unbiased.
 */
export function simulateDistress(portfolio: Portfolio, plan: SimulationPlan, loops: HotLoops): SimulatedRisk {
  const { precision, seed, groups } = plan;
  const conditional = conditionalPortfolio(portfolio, seed);
  if (!conditional) return { ...uniformRisk(portfolio, groups, ZERO), scenarios: 0, precise: true };
  const maxBatches = Math.floor(plan.maxScenarios / BATCH);
  const sampler = loops.defaultSampler(conditional);
  const { mixture: modes, logScale } = distressModes(conditional, sampler);
  const drawer = scenarioDrawer(sampler, loops, logScale);
  const pilot = { points: scenarioPoints(seed, 'pilot', conditional.factors), precision, maxBatches };
  const draw = drawer(adaptProposal(modes, drawer, pilot), 'firms');
  const points = scenarioPoints(seed, 'estimate', conditional.factors);
  const sums = loops.batchSums(new Float64Array(portfolio.obligors.map(({ loss }) => loss)), groups);
  const weightScale = exp(logScale * Math.LN2) / BATCH;

  for (let drawn = 0, batches = Math.min(MIN_BATCHES, maxBatches); ; ) {
    for (; drawn < batches; drawn++) sums.add(draw(points(drawn)).outcome);
    const risk = distressRisk(new BatchMeans(sums.moments, drawn), portfolio, groups, weightScale);
    const error = Math.max(
      risk.tailLoss.error / risk.tailLoss.value,
      rootMeanSquareError(risk.firms.map((firm) => firm.copd)),
      rootMeanSquareError(risk.firms.map((firm) => firm.copsd)),
    );
    const excess = error / precision;
    if (excess <= 1 || batches === maxBatches) {
      const scenarios = batches * BATCH;
      // A run that never met distress has found no figure, not a figure of zero.
      if (Number.isNaN(error)) return { ...uniformRisk(portfolio, groups, NONE), scenarios, precise: false };
      return { ...risk, scenarios, precise: excess <= 1 && batches >= MIN_BATCHES };
    }
    const growth = Number.isNaN(excess) ? MAX_GROWTH : Math.min(MAX_GROWTH, excess * excess * OVERSHOOT);
    batches = Math.min(maxBatches, Math.ceil(batches * growth));
  }
}
