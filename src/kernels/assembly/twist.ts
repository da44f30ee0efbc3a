// Twin: `solveTwist` in models/credit/default-sampler.ts. Each lane is one factor scenario.
import { BATCH, FIRM_BYTES, FIRM_LOSS, MAX_TWIST_STEPS, TWIST_SLACK, TWIST_TOLERANCE } from '../layout';
import { CUTOFF, factorCount, firms, firmsEnd, loadings, maxTwist, PROBABILITY, TWISTED } from './firms';
import { exp2, exponentOf, log2, mantissaOf, one } from './lanes';
import { normalCdf } from './normal';

let meanLoss = f32x4.splat(0);
let lossVariance = f32x4.splat(0);
// The product of the normalisers, which would overflow if kept as one number.
let mantissa = f32x4.splat(0);
let exponent = i32x4.splat(0);

function setCutoffs(factors: usize): void {
  const end = firmsEnd;
  const factorsEnd = factors + <usize>factorCount * BATCH * 4;
  for (let firm = firms, block = loadings; firm < end; firm += 4 * FIRM_BYTES) {
    let first = v128.load32_splat(block);
    let second = v128.load32_splat(block, 4);
    let third = v128.load32_splat(block, 8);
    let fourth = v128.load32_splat(block, 12);
    block += 16;
    for (let row = factors; row < factorsEnd; row += BATCH * 4, block += 16) {
      const factor = v128.load(row);
      first = f32x4.sub(first, f32x4.mul(v128.load32_splat(block), factor));
      second = f32x4.sub(second, f32x4.mul(v128.load32_splat(block, 4), factor));
      third = f32x4.sub(third, f32x4.mul(v128.load32_splat(block, 8), factor));
      fourth = f32x4.sub(fourth, f32x4.mul(v128.load32_splat(block, 12), factor));
    }
    v128.store(firm, first, CUTOFF);
    v128.store(firm, second, CUTOFF + FIRM_BYTES);
    v128.store(firm, third, CUTOFF + 2 * FIRM_BYTES);
    v128.store(firm, fourth, CUTOFF + 3 * FIRM_BYTES);
  }
}

export function conditionOn(factors: usize): void {
  setCutoffs(factors);
  const end = firmsEnd;
  let mean = f32x4.splat(0);
  let variance = mean;
  for (let firm = firms; firm < end; firm += FIRM_BYTES) {
    const probability = inline.always(normalCdf(v128.load(firm, CUTOFF)));
    v128.store(firm, probability, PROBABILITY);
    v128.store(firm, probability, TWISTED);
    const loss = v128.load32_splat(firm, FIRM_LOSS * 4);
    const expected = f32x4.mul(loss, probability);
    mean = f32x4.add(mean, expected);
    variance = f32x4.add(variance, f32x4.mul(expected, f32x4.sub(loss, expected)));
  }
  meanLoss = mean;
  lossVariance = variance;
  mantissa = one();
  exponent = i32x4.splat(0);
}

function applyTwist(twist: v128): void {
  const end = firmsEnd;
  // Two short loops run faster than one whose every step waits for the last.
  for (let firm = firms; firm < end; firm += FIRM_BYTES) {
    v128.store(firm, inline.always(exp2(f32x4.mul(twist, v128.load32_splat(firm, FIRM_LOSS * 4)))), TWISTED);
  }
  const unit = one();
  let mean = f32x4.splat(0);
  let variance = mean;
  let power = mean;
  let product = unit;
  for (let firm = firms; firm < end; firm += FIRM_BYTES) {
    const probability = v128.load(firm, PROBABILITY);
    const raised = f32x4.mul(probability, v128.load(firm, TWISTED));
    const normaliser = f32x4.add(f32x4.sub(unit, probability), raised);
    const twisted = f32x4.div(raised, normaliser);
    v128.store(firm, twisted, TWISTED);
    const loss = v128.load32_splat(firm, FIRM_LOSS * 4);
    const expected = f32x4.mul(loss, twisted);
    mean = f32x4.add(mean, expected);
    variance = f32x4.add(variance, f32x4.mul(expected, f32x4.sub(loss, expected)));
    product = f32x4.mul(product, normaliser);
    power = i32x4.add(power, exponentOf(product));
    product = mantissaOf(product);
  }
  meanLoss = mean;
  lossVariance = variance;
  mantissa = product;
  exponent = power;
}

export function solveTwist(): v128 {
  const zero = f32x4.splat(0);
  const limit = f32x4.splat(maxTwist);
  let twist = zero;
  let low = zero;
  let high = limit;
  let settled = f32x4.ge(meanLoss, one());
  for (let step = 0; step < MAX_TWIST_STEPS; step++) {
    const tolerance = f32x4.add(
      f32x4.mul(f32x4.sqrt(lossVariance), f32x4.splat(<f32>TWIST_TOLERANCE)),
      f32x4.splat(<f32>TWIST_SLACK),
    );
    settled = v128.or(settled, f32x4.le(f32x4.abs(f32x4.sub(meanLoss, one())), tolerance));
    if (i32x4.all_true(settled)) break;
    const short = f32x4.lt(meanLoss, one());
    low = v128.bitselect(twist, low, short);
    high = v128.bitselect(high, twist, short);
    const newton = f32x4.sub(twist, f32x4.div(f32x4.mul(log2(meanLoss), meanLoss), lossVariance));
    const inside = v128.and(f32x4.gt(newton, low), f32x4.lt(newton, high));
    const next = v128.bitselect(newton, f32x4.mul(f32x4.add(low, high), f32x4.splat(0.5)), inside);
    twist = v128.bitselect(twist, next, settled);
    applyTwist(twist);
  }
  return twist;
}

/** The binary logarithm of the product of the firms' normalisers, under the last twist. */
export function logNormaliser(): v128 {
  return f32x4.add(f32x4.convert_i32x4_s(exponent), log2(mantissa));
}

export function logBounds(factors: usize, out: usize): void {
  for (let lane: usize = 0; lane < <usize>BATCH * 4; lane += 16) {
    conditionOn(factors + lane);
    const twist = solveTwist();
    v128.store(out + lane, f32x4.sub(logNormaliser(), twist));
  }
}
