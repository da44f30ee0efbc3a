// Elementary functions on four single-precision lanes. The polynomials are minimax fits of the relative error.

// V8 rebuilds a vector literal from scalars at every use, whereas a broadcast from memory is one instruction.
const CONSTANTS = memory.data<f32>([
  1, 12582912, 0.693146978, 0.24022242, 0.0555073376, 0.00967151798, 0.00132647423, 2.88539008, 0.961796694,
  0.577078016, 0.412198583, 0.320598898, 0.262308189, 0.221953083,
]);
const ONE = 0;
const ROUNDER = 1;
const EXP2_POLYNOMIAL = 2;
const LOG2_SERIES = 7;

function constant(index: i32): v128 {
  return v128.load32_splat(CONSTANTS + <usize>index * 4);
}

export function one(): v128 {
  return constant(ONE);
}

function horner(sum: v128, x: v128, coefficient: i32): v128 {
  return f32x4.add(f32x4.mul(sum, x), constant(coefficient));
}

/** Within 2e-7, for |x| up to 125. */
export function exp2(x: v128): v128 {
  // Adding 1.5·2^23 leaves the nearest integer in the low bits.
  const rounded = f32x4.add(x, constant(ROUNDER));
  const fraction = f32x4.sub(x, f32x4.sub(rounded, constant(ROUNDER)));
  let sum = constant(EXP2_POLYNOMIAL + 4);
  sum = horner(sum, fraction, EXP2_POLYNOMIAL + 3);
  sum = horner(sum, fraction, EXP2_POLYNOMIAL + 2);
  sum = horner(sum, fraction, EXP2_POLYNOMIAL + 1);
  sum = horner(sum, fraction, EXP2_POLYNOMIAL);
  return i32x4.add(horner(sum, fraction, ONE), i32x4.shl(rounded, 23));
}

export function exponentOf(x: v128): v128 {
  return i32x4.shr_s(i32x4.sub(x, one()), 23);
}

export function mantissaOf(x: v128): v128 {
  return v128.or(i32x4.shr_u(i32x4.shl(x, 9), 9), one());
}

/** For positive x, by the series of the inverse hyperbolic tangent. */
export function log2(x: v128): v128 {
  const mantissa = mantissaOf(x);
  const z = f32x4.div(f32x4.sub(mantissa, one()), f32x4.add(mantissa, one()));
  const square = f32x4.mul(z, z);
  let sum = constant(LOG2_SERIES + 6);
  for (let term = 5; term >= 0; term--) sum = horner(sum, square, LOG2_SERIES + term);
  return f32x4.add(f32x4.convert_i32x4_s(exponentOf(x)), f32x4.mul(sum, z));
}

/** The sums of the lanes of four vectors. */
export function sumsOfLanes(a: v128, b: v128, c: v128, d: v128): v128 {
  const first = f32x4.add(f32x4.shuffle(a, b, 0, 4, 1, 5), f32x4.shuffle(a, b, 2, 6, 3, 7));
  const second = f32x4.add(f32x4.shuffle(c, d, 0, 4, 1, 5), f32x4.shuffle(c, d, 2, 6, 3, 7));
  return f32x4.add(f64x2.shuffle(first, second, 0, 2), f64x2.shuffle(first, second, 1, 3));
}
