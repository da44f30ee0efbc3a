// Twin: models/correlation.ts.
import { dot, multiply, total } from './matrices';

function pearson(n: f64, sumX: f64, sumY: f64, sumXX: f64, sumYY: f64, sumXY: f64, minimumOverlap: f64): f64 {
  const spreadX = sumXX - (sumX * sumX) / n;
  const spreadY = sumYY - (sumY * sumY) / n;
  if (!(n >= minimumOverlap && spreadX > 1e-12 * sumXX && spreadY > 1e-12 * sumYY)) return f64.NaN;
  return max<f64>(-1, min<f64>(1, (sumXY - (sumX * sumY) / n) / sqrt(spreadX * spreadY)));
}

function pearsonWithGaps(first: usize, second: usize, rowBytes: usize, padding: i32, minimumOverlap: f64): f64 {
  let common = i64x2.splat(0);
  let sumX = common;
  let sumY = common;
  let sumXX = common;
  let sumYY = common;
  let sumXY = common;
  for (let at: usize = 0; at < rowBytes; at += 16) {
    let x = v128.load(first + at);
    let y = v128.load(second + at);
    const both = v128.and(f64x2.eq(x, x), f64x2.eq(y, y));
    x = v128.and(x, both);
    y = v128.and(y, both);
    common = i64x2.sub(common, both);
    sumX = f64x2.add(sumX, x);
    sumY = f64x2.add(sumY, y);
    sumXX = f64x2.add(sumXX, f64x2.mul(x, x));
    sumYY = f64x2.add(sumYY, f64x2.mul(y, y));
    sumXY = f64x2.add(sumXY, f64x2.mul(x, y));
  }
  const n = <f64>(i64x2.extract_lane(common, 0) + i64x2.extract_lane(common, 1) - padding);
  return pearson(n, total(sumX), total(sumY), total(sumXX), total(sumYY), total(sumXY), minimumOverlap);
}

/** To a mean of zero and a length of one. A series with gaps stays as it is, and a flat one becomes all gaps. */
function standardise(row: usize, length: i32, size: i32): void {
  const end = row + <usize>length * 8;
  let sum: f64 = 0;
  for (let at = row; at < end; at += 8) sum += load<f64>(at);
  if (Number.isNaN(sum)) return;
  const squares = dot(row, row, size);
  const mean = sum / <f64>length;
  for (let at = row; at < end; at += 8) store<f64>(at, load<f64>(at) - mean);
  const spread = dot(row, row, size);
  const factor = spread > 1e-12 * squares ? 1 / sqrt(spread) : f64.NaN;
  for (let at = row; at < end; at += 8) store<f64>(at, load<f64>(at) * factor);
}

/**
 * `series` holds `count` rows of `length` values, with NaN for missing. It is padded with zeros to multiples of four
 * each way, and `work` takes four padded rows of the result. A pair without gaps is one product of standardised series.
 */
export function pairwiseCorrelations(
  series: usize,
  count: i32,
  length: i32,
  minimumOverlap: f64,
  work: usize,
  out: usize,
): void {
  const size = (length + 3) & ~3;
  const padded = (count + 3) & ~3;
  const rowBytes = <usize>size * 8;
  for (let i = 0; i < count; i++) standardise(series + <usize>i * rowBytes, length, size);
  const most = <f64>length >= minimumOverlap ? 1 : f64.NaN;
  for (let first = 0; first < count; first += 4) {
    multiply(series, first + 4, size, series + <usize>first * rowBytes, 4, work, padded);
    for (let i = first; i < min(first + 4, count); i++) {
      const products = work + <usize>((i - first) * padded) * 8;
      const row = out + <usize>(i * count) * 8;
      for (let at: usize = 0, mirror = out + <usize>i * 8; at <= <usize>i * 8; at += 8, mirror += <usize>count * 8) {
        const product = load<f64>(products + at) * most;
        const correlation = abs(product) > 1 ? copysign(most, product) : product;
        store<f64>(row + at, correlation);
        store<f64>(mirror, correlation);
      }
    }
  }
  for (let i = 0; i < count; i++) {
    const first = series + <usize>i * rowBytes;
    const diagonal = out + <usize>(i * count + i) * 8;
    const hasGaps = Number.isNaN(load<f64>(diagonal));
    store<f64>(diagonal, 1);
    for (let j = 0; hasGaps && j < count; j++) {
      if (j === i) continue;
      const correlation = pearsonWithGaps(first, series + <usize>j * rowBytes, rowBytes, size - length, minimumOverlap);
      store<f64>(out + <usize>(i * count + j) * 8, correlation);
      store<f64>(out + <usize>(j * count + i) * 8, correlation);
    }
  }
}
