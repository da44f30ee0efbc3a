// Twin: models/credit/default-sampler.ts, which explains the steps. Each lane is one factor scenario.
//
// A firm defaults in a run of consecutive cells on a circle. So it adds its loss where the run starts and takes it off
// where it ends, and running totals give every draw's loss. Running totals of the weights then give the firm's part
// as one difference. A firm thus costs the same however many draws there are.
import {
  BATCH,
  FIRM_BYTES,
  FIRM_KEY,
  FIRM_LOSS_UNITS,
  FIRM_STRESS_GAP,
  OWN_DRAW_BITS,
  OWN_DRAWS,
  STRIDES,
} from '../layout';
import {
  CUTOFF,
  DEFAULTED,
  END_CELL,
  FIRST_CELL,
  firms,
  firmsEnd,
  lossPerUnit,
  PROBABILITY,
  STRESSED,
  TWISTED,
  thresholdUnits,
  WRAPS,
} from './firms';
import { exp2, one, sumsOfLanes } from './lanes';
import { normalCdf } from './normal';
import { scramble } from './random';
import { conditionOn, logNormaliser, solveTwist } from './twist';

const CIRCLE_BYTES = OWN_DRAWS * 16;
/** One circle of cells for each stride: first the steps in the loss, then the running totals of the weights. */
const CIRCLES = memory.data(STRIDES * CIRCLE_BYTES, 16);
/** Each draw's loss, and then its weight. */
const PER_DRAW = memory.data(CIRCLE_BYTES, 16);
const LANE_OFFSETS = memory.data<i32>([0, 4, 8, 12]);
const CONSTANTS = memory.data<f32>([1.99999988, 1e-7, -90, 90]);

/** Finds each firm's run, and returns the loss of those whose run passes the end of the circle. */
function placeRuns(counters: v128): v128 {
  const end = firmsEnd;
  const unit = one();
  const belowTwo = v128.load32_splat(CONSTANTS);
  const strideBits = i32x4.splat(STRIDES - 1);
  const lanes = v128.load(LANE_OFFSETS);
  let wrapped = i32x4.splat(0);
  for (let firm = firms; firm < end; firm += FIRM_BYTES) {
    const start = scramble(v128.xor(counters, v128.load32_splat(firm, FIRM_KEY * 4)));
    // The mantissa of 1 + p is p as a binary fraction.
    const stop = i32x4.add(start, i32x4.shl(f32x4.pmin(belowTwo, f32x4.add(v128.load(firm, TWISTED), unit)), 9));
    const circle = v128.or(i32x4.shl(v128.and(start, strideBits), OWN_DRAW_BITS + 4), lanes);
    v128.store(firm, v128.or(i32x4.shl(i32x4.shr_u(start, 32 - OWN_DRAW_BITS), 4), circle), FIRST_CELL);
    v128.store(firm, v128.or(i32x4.shl(i32x4.shr_u(stop, 32 - OWN_DRAW_BITS), 4), circle), END_CELL);
    const wraps = i32x4.lt_u(stop, start);
    v128.store(firm, wraps, WRAPS);
    wrapped = i32x4.add(wrapped, v128.and(wraps, v128.load32_splat(firm, FIRM_LOSS_UNITS * 4)));
  }
  return wrapped;
}

function step(cell: usize, units: i32): void {
  store<i32>(cell, load<i32>(cell, CIRCLES) + units, CIRCLES);
}

function markRuns(): void {
  const end = firmsEnd;
  memory.fill(CIRCLES, 0, STRIDES * CIRCLE_BYTES);
  for (let firm = firms; firm < end; firm += FIRM_BYTES) {
    const units = load<i32>(firm, FIRM_LOSS_UNITS * 4);
    step(load<usize>(firm, FIRST_CELL), units);
    step(load<usize>(firm, FIRST_CELL + 4), units);
    step(load<usize>(firm, FIRST_CELL + 8), units);
    step(load<usize>(firm, FIRST_CELL + 12), units);
    step(load<usize>(firm, END_CELL), -units);
    step(load<usize>(firm, END_CELL + 4), -units);
    step(load<usize>(firm, END_CELL + 8), -units);
    step(load<usize>(firm, END_CELL + 12), -units);
  }
}

function addUpLosses(wrapped: v128): void {
  for (let draw: usize = 0; draw < <usize>CIRCLE_BYTES; draw += 16) v128.store(draw, wrapped, PER_DRAW);
  for (let cell: usize = 0, stride: usize = 16; stride < <usize>STRIDES * 32; stride += 32) {
    let total = i32x4.splat(0);
    for (let end = cell + CIRCLE_BYTES, draw: usize = 0; cell < end; cell += 16) {
      total = i32x4.add(total, v128.load(cell, CIRCLES));
      v128.store(draw, i32x4.add(v128.load(draw, PER_DRAW), total), PER_DRAW);
      draw = (draw + stride) & (CIRCLE_BYTES - 1);
    }
  }
}

/** Replaces each draw's loss by its weight (zero without distress) and stores the scenario's two means. */
function weighDraws(twist: v128, logWeight: v128, distressAt: usize, tailLossAt: usize): void {
  const unit = f32x4.splat(lossPerUnit);
  const threshold = i32x4.splat(thresholdUnits);
  const part = f32x4.splat(<f32>1 / <f32>OWN_DRAWS);
  let distress = f32x4.splat(0);
  let tailLoss = distress;
  for (let draw: usize = 0; draw < <usize>CIRCLE_BYTES; draw += 16) {
    const units = v128.load(draw, PER_DRAW);
    const loss = f32x4.mul(f32x4.convert_i32x4_s(units), unit);
    const exponent = f32x4.pmax(v128.load32_splat(CONSTANTS + 8), f32x4.sub(logWeight, f32x4.mul(twist, loss)));
    const ratio = inline.always(exp2(f32x4.pmin(v128.load32_splat(CONSTANTS + 12), exponent)));
    const weight = v128.and(f32x4.mul(ratio, part), i32x4.gt_s(units, threshold));
    v128.store(draw, weight, PER_DRAW);
    distress = f32x4.add(distress, weight);
    tailLoss = f32x4.add(tailLoss, f32x4.mul(weight, loss));
  }
  v128.store(distressAt, distress);
  v128.store(tailLossAt, tailLoss);
}

function addUpWeights(): void {
  for (let cell: usize = 0, stride: usize = 16; stride < <usize>STRIDES * 32; stride += 32) {
    let total = f32x4.splat(0);
    for (let end = cell + CIRCLE_BYTES, draw: usize = 0; cell < end; cell += 16) {
      v128.store(cell, total, CIRCLES);
      total = f32x4.add(total, v128.load(draw, PER_DRAW));
      draw = (draw + stride) & (CIRCLE_BYTES - 1);
    }
  }
}

function totalsAt(cells: usize): v128 {
  let totals = v128.load32_zero(load<usize>(cells), CIRCLES);
  totals = v128.load32_lane(load<usize>(cells, 4), totals, 1, CIRCLES);
  totals = v128.load32_lane(load<usize>(cells, 8), totals, 2, CIRCLES);
  return v128.load32_lane(load<usize>(cells, 12), totals, 3, CIRCLES);
}

function tallyFirms(distress: v128): void {
  const end = firmsEnd;
  const unit = one();
  const zero = f32x4.splat(0);
  const floor = v128.load32_splat(CONSTANTS + 4);
  for (let firm = firms; firm < end; firm += FIRM_BYTES) {
    const cutoff = f32x4.add(v128.load(firm, CUTOFF), v128.load32_splat(firm, FIRM_STRESS_GAP * 4));
    v128.store(firm, inline.always(normalCdf(cutoff)), CUTOFF);
  }
  for (let firm = firms; firm < end; firm += FIRM_BYTES) {
    const between = f32x4.sub(inline.always(totalsAt(firm + END_CELL)), inline.always(totalsAt(firm + FIRST_CELL)));
    const defaulted = f32x4.pmax(zero, f32x4.add(between, v128.and(v128.load(firm, WRAPS), distress)));
    const probability = v128.load(firm, PROBABILITY);
    const stress = v128.load(firm, CUTOFF);
    let stressed = defaulted;
    if (load<f32>(firm, FIRM_STRESS_GAP * 4) <= 0) {
      stressed = f32x4.mul(defaulted, f32x4.div(stress, probability));
    } else {
      const ifSurvives = f32x4.div(f32x4.sub(stress, probability), f32x4.pmax(floor, f32x4.sub(unit, probability)));
      stressed = f32x4.add(defaulted, f32x4.mul(f32x4.sub(distress, defaulted), ifSurvives));
    }
    v128.store(firm, f32x4.add(v128.load(firm, DEFAULTED), defaulted), DEFAULTED);
    v128.store(firm, f32x4.add(v128.load(firm, STRESSED), stressed), STRESSED);
  }
}

/** Moves the sums over lanes of one of the firms' vectors to a row, and clears the vectors. */
function collect(vector: usize, out: usize): usize {
  const zero = f32x4.splat(0);
  for (let at = firms + vector; at < firmsEnd; at += 4 * FIRM_BYTES, out += 16) {
    const first = v128.load(at);
    const second = v128.load(at, FIRM_BYTES);
    v128.store(
      out,
      inline.always(sumsOfLanes(first, second, v128.load(at, 2 * FIRM_BYTES), v128.load(at, 3 * FIRM_BYTES))),
    );
    v128.store(at, zero);
    v128.store(at, zero, FIRM_BYTES);
    v128.store(at, zero, 2 * FIRM_BYTES);
    v128.store(at, zero, 3 * FIRM_BYTES);
  }
  return out;
}

/** `scenarioOut` takes two rows, and so does `firmOut` unless it is zero. */
export function drawBatch(
  factors: usize,
  logWeights: usize,
  counters: usize,
  scenarioOut: usize,
  firmOut: usize,
): void {
  for (let lane: usize = 0; lane < <usize>BATCH * 4; lane += 16) {
    conditionOn(factors + lane);
    const twist = solveTwist();
    const wrapped = placeRuns(v128.load(counters + lane));
    markRuns();
    addUpLosses(wrapped);
    const out = scenarioOut + lane;
    weighDraws(twist, f32x4.add(v128.load(logWeights + lane), logNormaliser()), out, out + BATCH * 4);
    if (firmOut === 0 || !v128.any_true(v128.load(out))) continue;
    addUpWeights();
    tallyFirms(v128.load(out));
  }
  if (firmOut !== 0) collect(STRESSED, collect(DEFAULTED, firmOut));
}
