// Φ from a table of cubics, which `normalCubics` in models/credit/simd-sampler.ts fills in.
import { NORMAL_RANGE, NORMAL_STEPS } from '../layout';

const REACH: i32 = NORMAL_RANGE * NORMAL_STEPS;
const ROUNDER: i32 = 0x800000 + REACH;
const TABLE = memory.data((2 * REACH + 1) * 16, 16);
// The ends of the table, and a number whose addition leaves the nearest row in the low bits.
const CONSTANTS = memory.data<f32>([<f32>-REACH, <f32>REACH, <f32>ROUNDER]);

export function normalTable(): usize {
  return TABLE;
}

/** Of x in steps of the table. The lower tail keeps its relative accuracy. */
export function normalCdf(x: v128): v128 {
  const bounded = f32x4.pmin(v128.load32_splat(CONSTANTS + 4), f32x4.pmax(v128.load32_splat(CONSTANTS), x));
  const rounder = v128.load32_splat(CONSTANTS + 8);
  const rounded = f32x4.add(bounded, rounder);
  const offset = f32x4.sub(bounded, f32x4.sub(rounded, rounder));
  const rows = i32x4.shl(rounded, 4);
  const a = v128.load(i16x8.extract_lane_u(rows, 0), TABLE);
  const b = v128.load(i16x8.extract_lane_u(rows, 2), TABLE);
  const c = v128.load(i16x8.extract_lane_u(rows, 4), TABLE);
  const d = v128.load(i16x8.extract_lane_u(rows, 6), TABLE);
  const lowAB = f32x4.shuffle(a, b, 0, 4, 1, 5);
  const lowCD = f32x4.shuffle(c, d, 0, 4, 1, 5);
  const highAB = f32x4.shuffle(a, b, 2, 6, 3, 7);
  const highCD = f32x4.shuffle(c, d, 2, 6, 3, 7);
  let sum = f32x4.add(f32x4.mul(f64x2.shuffle(highAB, highCD, 1, 3), offset), f64x2.shuffle(highAB, highCD, 0, 2));
  sum = f32x4.add(f32x4.mul(sum, offset), f64x2.shuffle(lowAB, lowCD, 1, 3));
  return f32x4.add(f32x4.mul(sum, offset), f64x2.shuffle(lowAB, lowCD, 0, 2));
}
