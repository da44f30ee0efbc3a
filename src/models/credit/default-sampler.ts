import {
  BATCH,
  MAX_TWIST_STEPS,
  NORMAL_RANGE,
  OWN_DRAW_BITS,
  OWN_DRAWS,
  STRIDES,
  TWIST_SLACK,
  TWIST_TOLERANCE,
} from '../../kernels/layout';
import { exp, ln } from '../../numerics/elementary';
import { normalCdf } from '../../numerics/normal';
import { scramble } from '../../numerics/random';

/** A firm in units of its own shock: given factors y, it defaults with probability Φ(cutoff − loadings·y). */
export interface ConditionalFirm {
  cutoff: number;
  /** From the default cutoff to the one that defines the firm's stress for CoPSD. */
  stressGap: number;
  loadings: Float64Array;
  /** Whole numbers add exactly, so rounding never decides whether the threshold is passed. */
  lossUnits: number;
  /** The firm's random stream. */
  key: number;
}

export interface ConditionalPortfolio {
  firms: ConditionalFirm[];
  factors: number;
  /** Distress is a loss of more units than this. */
  thresholdUnits: number;
  /** Scales the threshold to one. */
  lossPerUnit: number;
  maxTwist: number;
}

export interface ScenarioBatch {
  /** One row of BATCH scenarios per factor. */
  factors: ArrayLike<number>;
  /** Binary logarithms of the factors' likelihood ratios. */
  logWeights: ArrayLike<number>;
  /** Taken off every log weight, so that the weights of even the rarest distress fit single precision. */
  logScale: number;
  /** Each scenario's place in the firms' random streams. */
  counters: Int32Array;
}

/** Weighted means over the draws of own shocks. The next call overwrites them. */
export interface BatchOutcome {
  /** By scenario: the indicator of distress, and the loss in distress as a multiple of the threshold. */
  distress: ArrayLike<number>;
  tailLoss: ArrayLike<number>;
  /** By firm, summed over scenarios: distress with the firm in default, and with the firm in stress. */
  defaulted: ArrayLike<number>;
  stressed: ArrayLike<number>;
}

export interface DefaultSampler {
  /** By scenario: the binary logarithm of Chernoff's bound on the probability of distress. */
  logBounds(factors: ArrayLike<number>): ArrayLike<number>;
  draw(batch: ScenarioBatch, detail: 'system' | 'firms'): BatchOutcome;
}

interface Twist {
  twist: number;
  twisted: Float64Array;
  logNormaliser: number;
  meanLoss: number;
  lossVariance: number;
}

const exp2 = (x: number): number => exp(x * Math.LN2);
const log2 = (x: number): number => ln(x) * Math.LOG2E;
const boundedCdf = (x: number): number => normalCdf(Math.max(-NORMAL_RANGE, Math.min(NORMAL_RANGE, x)));

/** Multiplies each firm's odds of default by 2^(twist·loss). */
function applyTwist(twist: number, probabilities: Float64Array, losses: Float64Array): Twist {
  const result = { twist, twisted: probabilities.slice(), logNormaliser: 0, meanLoss: 0, lossVariance: 0 };
  for (let i = 0; i < losses.length; i++) {
    const raised = probabilities[i] * exp2(twist * losses[i]);
    const normaliser = 1 - probabilities[i] + raised;
    result.twisted[i] = raised / normaliser;
    result.logNormaliser += log2(normaliser);
    const expected = losses[i] * result.twisted[i];
    result.meanLoss += expected;
    result.lossVariance += expected * (losses[i] - expected);
  }
  return result;
}

/** Raises the mean loss to the threshold (Glasserman and Li 2005), by Newton's method on its logarithm. */
function solveTwist(probabilities: Float64Array, losses: Float64Array, maxTwist: number): Twist {
  let current = applyTwist(0, probabilities, losses);
  if (current.meanLoss >= 1) return current;
  let [low, high] = [0, maxTwist];
  for (let step = 0; step < MAX_TWIST_STEPS; step++) {
    const { twist, meanLoss, lossVariance } = current;
    if (Math.abs(meanLoss - 1) <= Math.sqrt(lossVariance) * TWIST_TOLERANCE + TWIST_SLACK) break;
    if (meanLoss < 1) low = twist;
    else high = twist;
    const newton = twist - (log2(meanLoss) * meanLoss) / lossVariance;
    current = applyTwist(newton > low && newton < high ? newton : (low + high) / 2, probabilities, losses);
  }
  return current;
}

/** Probabilities are rounded to this many parts, as single precision holds 1 + p. */
const PARTS = 0x80_0000;

/**
 * The draws in which a firm defaults. They are the cells of a circle that an arc of the probability's length passes
 * from a random start, so their number is as near its mean as can be. Each firm's cells stand for the draws in an
 * order of its own. In any one draw, firms default independently and with their probability.
 */
function defaultDraws(bits: number, probability: number): number[] {
  const cellLength = 0x1_0000_0000 / OWN_DRAWS;
  const arc = Math.min(PARTS - 1, Math.round(probability * PARTS)) * (0x1_0000_0000 / PARTS);
  const stride = 2 * (bits & (STRIDES - 1)) + 1;
  const end = Math.floor(((bits >>> 0) + arc) / cellLength);
  const draws: number[] = [];
  for (let cell = bits >>> (32 - OWN_DRAW_BITS); cell < end; cell++) draws.push((cell * stride) % OWN_DRAWS);
  return draws;
}

/** The weight of distress with the firm in stress, given that of distress with the firm in default and overall. */
function stressedWeight(firm: ConditionalFirm, cutoff: number, defaulted: number, distress: number): number {
  const probability = boundedCdf(cutoff);
  const stress = boundedCdf(cutoff + firm.stressGap);
  if (firm.stressGap <= 0) return (defaulted * stress) / probability;
  return defaulted + ((distress - defaulted) * (stress - probability)) / Math.max(1 - probability, 1e-7);
}

/** Draws defaults given the factors, under twisted probabilities. The plain twin of kernels/assembly/defaults.ts. */
export function defaultSampler({ firms, thresholdUnits, lossPerUnit, maxTwist }: ConditionalPortfolio): DefaultSampler {
  const losses = Float64Array.from(firms, (firm) => firm.lossUnits * lossPerUnit);
  const cutoffsIn = (factors: ArrayLike<number>, scenario: number): Float64Array =>
    Float64Array.from(firms, ({ cutoff, loadings }) =>
      loadings.reduce((rest, loading, k) => rest - loading * factors[k * BATCH + scenario], cutoff),
    );

  function logBounds(factors: ArrayLike<number>): Float64Array {
    return Float64Array.from({ length: BATCH }, (_, scenario) => {
      const { logNormaliser, twist } = solveTwist(cutoffsIn(factors, scenario).map(boundedCdf), losses, maxTwist);
      return logNormaliser - twist;
    });
  }

  function draw(batch: ScenarioBatch, detail: 'system' | 'firms'): BatchOutcome {
    const [distress, tailLoss] = [new Float64Array(BATCH), new Float64Array(BATCH)];
    const [defaulted, stressed] = [new Float64Array(firms.length), new Float64Array(firms.length)];
    for (let scenario = 0; scenario < BATCH; scenario++) {
      const cutoffs = cutoffsIn(batch.factors, scenario);
      const { twist, twisted, logNormaliser } = solveTwist(cutoffs.map(boundedCdf), losses, maxTwist);
      const defaults = firms.map(({ key }, i) => defaultDraws(scramble(batch.counters[scenario] ^ key), twisted[i]));
      const lost = new Float64Array(OWN_DRAWS);
      for (let i = 0; i < firms.length; i++) for (const draw of defaults[i]) lost[draw] += firms[i].lossUnits;
      const weights = lost.map((units) => {
        if (units <= thresholdUnits) return 0;
        const weight =
          exp2(batch.logWeights[scenario] - batch.logScale + logNormaliser - twist * units * lossPerUnit) / OWN_DRAWS;
        distress[scenario] += weight;
        tailLoss[scenario] += weight * units * lossPerUnit;
        return weight;
      });
      if (detail === 'system') continue;
      firms.forEach((firm, i) => {
        const inDefault = defaults[i].reduce((total, draw) => total + weights[draw], 0);
        defaulted[i] += inDefault;
        stressed[i] += stressedWeight(firm, cutoffs[i], inDefault, distress[scenario]);
      });
    }
    return { distress, tailLoss, defaulted, stressed };
  }

  return { logBounds, draw };
}
