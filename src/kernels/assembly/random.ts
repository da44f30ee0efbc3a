// Twin: `scramble` in numerics/random.ts.

const MULTIPLIERS = memory.data<u32>([0x7feb352d, 0x846ca68b]);

export function scramble(bits: v128): v128 {
  const first = i32x4.mul(v128.xor(bits, i32x4.shr_u(bits, 16)), v128.load32_splat(MULTIPLIERS));
  const second = i32x4.mul(v128.xor(first, i32x4.shr_u(first, 15)), v128.load32_splat(MULTIPLIERS + 4));
  return v128.xor(second, i32x4.shr_u(second, 16));
}
