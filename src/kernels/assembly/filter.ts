// Twin: `filter` in numerics/subspace.ts.
//
// For a Ritz vector x with value λ and residual r, the filtered vector is T(λ)·x plus a correction that is linear in r
// and obeys the same three-term recurrence, driven by T(λ)·r. Single precision is then enough for the products, at
// twice the speed: their rounding is relative to the residual, and shrinks with it.
import { FILTER_DEGREE } from '../layout';
import { sumsOfLanes } from './lanes';

/** Four rows against two vectors at a time. */
function multiplySingle(matrix: usize, stride: usize, vectors: usize, count: usize, out: usize): void {
  for (let row: usize = 0; row < stride; row += 16) {
    const rows = matrix + (row >> 2) * stride;
    for (let block: usize = 0; block < count * stride; block += 2 * stride) {
      let first0 = f32x4.splat(0);
      let first1 = first0;
      let first2 = first0;
      let first3 = first0;
      let second0 = first0;
      let second1 = first0;
      let second2 = first0;
      let second3 = first0;
      for (let at = rows, from = vectors + block; at < rows + stride; at += 16, from += 16) {
        const x = v128.load(from);
        const y = v128.load(from + stride);
        let a = v128.load(at);
        first0 = f32x4.add(first0, f32x4.mul(a, x));
        second0 = f32x4.add(second0, f32x4.mul(a, y));
        a = v128.load(at + stride);
        first1 = f32x4.add(first1, f32x4.mul(a, x));
        second1 = f32x4.add(second1, f32x4.mul(a, y));
        a = v128.load(at + 2 * stride);
        first2 = f32x4.add(first2, f32x4.mul(a, x));
        second2 = f32x4.add(second2, f32x4.mul(a, y));
        a = v128.load(at + 3 * stride);
        first3 = f32x4.add(first3, f32x4.mul(a, x));
        second3 = f32x4.add(second3, f32x4.mul(a, y));
      }
      v128.store(out + block + row, inline.always(sumsOfLanes(first0, first1, first2, first3)));
      v128.store(out + block + stride + row, inline.always(sumsOfLanes(second0, second1, second2, second3)));
    }
  }
}

export function narrow(from: usize, cells: usize, to: usize): void {
  for (const end = to + cells * 4; to < end; to += 16, from += 32) {
    const low = f32x4.demote_f64x2_zero(v128.load(from));
    v128.store(to, f64x2.shuffle(low, f32x4.demote_f64x2_zero(v128.load(from, 16)), 0, 2));
  }
}

function chebyshev(degree: i32, x: f64): f64 {
  let previous: f64 = 1;
  let current = x;
  for (let k = 1; k < degree; k++) {
    const next = 2 * x * current - previous;
    previous = current;
    current = next;
  }
  return current;
}

/**
 * Overwrites `vectors`. `matrix` is in single precision, `residuals` are already divided by the radius, and `work`
 * takes four blocks in single precision.
 */
export function applyFilter(
  matrix: usize,
  size: usize,
  vectors: usize,
  residuals: usize,
  values: usize,
  count: usize,
  centre: f64,
  radius: f64,
  work: usize,
): void {
  const stride = size * 4;
  const bytes = count * stride;
  const drive = work;
  const product = work + bytes;
  let previous = work + 2 * bytes;
  let current = work + 3 * bytes;
  narrow(residuals, count * size, drive);
  memory.fill(previous, 0, bytes);
  memory.copy(current, drive, bytes);
  const gain = f32x4.splat(<f32>(2 / radius));
  const shift = f32x4.splat(<f32>centre);
  for (let degree = 1; degree < FILTER_DEGREE; degree++) {
    multiplySingle(matrix, stride, current, count, product);
    for (let j: usize = 0; j < count; j++) {
      const push = f32x4.splat(<f32>(2 * chebyshev(degree, (load<f64>(values + j * 8) - centre) / radius)));
      for (let at = j * stride; at < (j + 1) * stride; at += 16) {
        const shifted = f32x4.sub(v128.load(product + at), f32x4.mul(shift, v128.load(current + at)));
        const driven = f32x4.add(f32x4.mul(gain, shifted), f32x4.mul(push, v128.load(drive + at)));
        v128.store(previous + at, f32x4.sub(driven, v128.load(previous + at)));
      }
    }
    const next = previous;
    previous = current;
    current = next;
  }
  for (let j: usize = 0; j < count; j++) {
    const own = f64x2.splat(chebyshev(FILTER_DEGREE, (load<f64>(values + j * 8) - centre) / radius));
    for (let at = j * stride; at < (j + 1) * stride; at += 8) {
      const correction = f64x2.promote_low_f32x4(v128.load64_zero(current + at));
      v128.store(vectors + 2 * at, f64x2.add(f64x2.mul(own, v128.load(vectors + 2 * at)), correction));
    }
  }
}
