// Twin: models/credit/normal-mixture.ts. Each lane is one scenario.
import { BATCH, MIXTURE_EDGE } from '../layout';
import { exp2, log2 } from './lanes';
import { normalQuantile } from './quantile';

const ROW: usize = BATCH * 4;

/**
 * A component is its log constant, its mean, and its Cholesky root with the diagonal inverted.
 * `factors` is followed by room for `size` vectors.
 */
export function mixtureDensity(
  components: usize,
  count: i32,
  size: i32,
  factors: usize,
  shares: usize,
  out: usize,
): void {
  const width = <usize>size;
  const standardised = factors + width * ROW;
  const sharesEnd = shares + <usize>count * ROW;
  const halfLog2E = f32x4.splat(0.72134752);
  for (let lane: usize = 0; lane < ROW; lane += 16) {
    let largest = f32x4.splat(-f32.MAX_VALUE);
    for (let record = components, share = shares + lane; share < sharesEnd; share += ROW) {
      let root = record + 4 + width * 4;
      let squares = f32x4.splat(0);
      for (let i: usize = 0; i < width; i++, root += width * 4) {
        const factor = v128.load(factors + i * ROW + lane);
        let z = f32x4.sub(factor, v128.load32_splat(record + 4 + i * 4));
        for (let j: usize = 0; j < i; j++) {
          z = f32x4.sub(z, f32x4.mul(v128.load32_splat(root + j * 4), v128.load(standardised + j * 16)));
        }
        z = f32x4.mul(z, v128.load32_splat(root + i * 4));
        v128.store(standardised + i * 16, z);
        squares = f32x4.add(squares, f32x4.mul(f32x4.sub(factor, z), f32x4.add(factor, z)));
      }
      const term = f32x4.add(v128.load32_splat(record), f32x4.mul(squares, halfLog2E));
      v128.store(share, term);
      largest = f32x4.pmax(largest, term);
      record = root;
    }
    let total = f32x4.splat(0);
    for (let share = shares + lane; share < sharesEnd; share += ROW) {
      const term = inline.always(exp2(f32x4.pmax(f32x4.sub(v128.load(share), largest), f32x4.splat(-100))));
      v128.store(share, term);
      total = f32x4.add(total, term);
    }
    for (let share = shares + lane; share < sharesEnd; share += ROW)
      v128.store(share, f32x4.div(v128.load(share), total));
    v128.store(out + lane, f32x4.neg(f32x4.add(largest, log2(total))));
  }
}

/** `points` has the uniforms and then a row of normals for each further factor; it and `weights` are in double precision. */
export function drawFactors(
  components: usize,
  weights: usize,
  count: usize,
  size: usize,
  points: usize,
  factors: usize,
): void {
  for (let s: usize = 0; s < <usize>BATCH; s++) {
    const point = points + s * 8;
    let chosen: usize = 0;
    let rest = load<f64>(point);
    for (; chosen < count - 1 && rest >= load<f64>(weights + chosen * 8); chosen++)
      rest -= load<f64>(weights + chosen * 8);
    store<f64>(point, normalQuantile(min(1 - MIXTURE_EDGE, max(MIXTURE_EDGE, rest / load<f64>(weights + chosen * 8)))));
    const mean = components + chosen * (1 + size + size * size) * 4 + 4;
    for (let i: usize = 0, root = mean + size * 4; i < size; i++, root += size * 4) {
      let value = <f64>load<f32>(mean + i * 4) + load<f64>(point + i * 2 * ROW) / <f64>load<f32>(root + i * 4);
      for (let j: usize = 0; j < i; j++) value += <f64>load<f32>(root + j * 4) * load<f64>(point + j * 2 * ROW);
      store<f32>(factors + i * ROW + s * 4, <f32>value);
    }
  }
}
