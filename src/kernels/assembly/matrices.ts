// Arithmetic in double precision for correlations.ts and subspace.ts. Every size and count is a multiple of four.

export function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

function storeTotals(at: usize, upper: v128, lower: v128): void {
  v128.store(at, f64x2.add(f64x2.shuffle(upper, lower, 0, 2), f64x2.shuffle(upper, lower, 1, 3)));
}

/** Two rows against four vectors at a time, which fills the registers. `out` has a row of `outSize` for each vector. */
export function multiply(
  matrix: usize,
  rows: usize,
  size: usize,
  vectors: usize,
  count: usize,
  out: usize,
  outSize: usize,
): void {
  const stride = size * 8;
  const outStride = outSize * 8;
  for (let row: usize = 0; row < rows; row += 2) {
    const upper = matrix + row * stride;
    for (let first: usize = 0; first < count; first += 4) {
      const block = vectors + first * stride;
      let upper0 = f64x2.splat(0);
      let upper1 = upper0;
      let upper2 = upper0;
      let upper3 = upper0;
      let lower0 = upper0;
      let lower1 = upper0;
      let lower2 = upper0;
      let lower3 = upper0;
      for (let at: usize = 0; at < stride; at += 16) {
        const a = v128.load(upper + at);
        const b = v128.load(upper + stride + at);
        let x = v128.load(block + at);
        upper0 = f64x2.add(upper0, f64x2.mul(a, x));
        lower0 = f64x2.add(lower0, f64x2.mul(b, x));
        x = v128.load(block + stride + at);
        upper1 = f64x2.add(upper1, f64x2.mul(a, x));
        lower1 = f64x2.add(lower1, f64x2.mul(b, x));
        x = v128.load(block + 2 * stride + at);
        upper2 = f64x2.add(upper2, f64x2.mul(a, x));
        lower2 = f64x2.add(lower2, f64x2.mul(b, x));
        x = v128.load(block + 3 * stride + at);
        upper3 = f64x2.add(upper3, f64x2.mul(a, x));
        lower3 = f64x2.add(lower3, f64x2.mul(b, x));
      }
      const target = out + first * outStride + row * 8;
      storeTotals(target, upper0, lower0);
      storeTotals(target + outStride, upper1, lower1);
      storeTotals(target + 2 * outStride, upper2, lower2);
      storeTotals(target + 3 * outStride, upper3, lower3);
    }
  }
}

export function dot(first: usize, second: usize, size: usize): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  for (let at: usize = 0; at < size * 8; at += 32) {
    even = f64x2.add(even, f64x2.mul(v128.load(first + at), v128.load(second + at)));
    odd = f64x2.add(odd, f64x2.mul(v128.load(first + at, 16), v128.load(second + at, 16)));
  }
  return total(f64x2.add(even, odd));
}

export function blend(target: usize, own: f64, source: usize, other: f64, size: usize): void {
  const a = f64x2.splat(own);
  const b = f64x2.splat(other);
  for (let at: usize = 0; at < size * 8; at += 32) {
    const to = target + at;
    v128.store(to, f64x2.add(f64x2.mul(a, v128.load(to)), f64x2.mul(b, v128.load(source + at))));
    v128.store(to, f64x2.add(f64x2.mul(a, v128.load(to, 16)), f64x2.mul(b, v128.load(source + at, 16))), 16);
  }
}

/** `weights` has a row for each vector of `out`, of which four are made at a time. */
export function combine(vectors: usize, count: usize, size: usize, weights: usize, out: usize): void {
  const stride = size * 8;
  const weightStride = count * 8;
  for (let first: usize = 0; first < count; first += 4) {
    const own = weights + first * weightStride;
    for (let at: usize = 0; at < stride; at += 16) {
      let sum0 = f64x2.splat(0);
      let sum1 = sum0;
      let sum2 = sum0;
      let sum3 = sum0;
      for (let weight = own, from = vectors + at; weight < own + weightStride; weight += 8, from += stride) {
        const x = v128.load(from);
        sum0 = f64x2.add(sum0, f64x2.mul(x, v128.load64_splat(weight)));
        sum1 = f64x2.add(sum1, f64x2.mul(x, v128.load64_splat(weight + weightStride)));
        sum2 = f64x2.add(sum2, f64x2.mul(x, v128.load64_splat(weight + 2 * weightStride)));
        sum3 = f64x2.add(sum3, f64x2.mul(x, v128.load64_splat(weight + 3 * weightStride)));
      }
      const to = out + first * stride + at;
      v128.store(to, sum0);
      v128.store(to + stride, sum1);
      v128.store(to + 2 * stride, sum2);
      v128.store(to + 3 * stride, sum3);
    }
  }
}
