// Twin: numerics/symmetric-eigen.ts. Rows have `count` cells, a multiple of four, of which `width` are in use.
import { MAX_SWEEPS } from '../layout';

function rotateRows(first: usize, second: usize, bytes: usize, cos: v128, sin: v128): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const x = v128.load(first + at);
    const y = v128.load(second + at);
    v128.store(first + at, f64x2.sub(f64x2.mul(cos, x), f64x2.mul(sin, y)));
    v128.store(second + at, f64x2.add(f64x2.mul(sin, x), f64x2.mul(cos, y)));
  }
}

/** Clears the cell in row p and column q. */
function rotate(matrix: usize, basis: usize, count: usize, p: usize, q: usize): void {
  const bytes = count * 8;
  const rowP = matrix + p * bytes;
  const rowQ = matrix + q * bytes;
  const cell = load<f64>(rowP + q * 8);
  const first = load<f64>(rowP + p * 8);
  const second = load<f64>(rowQ + q * 8);
  const gap = (second - first) / 2;
  const tan = cell / (gap + copysign(sqrt(gap * gap + cell * cell), gap));
  const cos = 1 / sqrt(tan * tan + 1);
  inline.always(rotateRows(rowP, rowQ, bytes, f64x2.splat(cos), f64x2.splat(tan * cos)));
  inline.always(rotateRows(basis + p * bytes, basis + q * bytes, bytes, f64x2.splat(cos), f64x2.splat(tan * cos)));
  store<f64>(rowP + p * 8, first - tan * cell);
  store<f64>(rowQ + q * 8, second + tan * cell);
  store<f64>(rowP + q * 8, 0);
  store<f64>(rowQ + p * 8, 0);
  for (let at: usize = 0, row = matrix; at < bytes; at += 8, row += bytes) {
    store<f64>(row + p * 8, load<f64>(rowP + at));
    store<f64>(row + q * 8, load<f64>(rowQ + at));
  }
}

function swap(first: usize, second: usize): void {
  const value = load<f64>(first);
  store<f64>(first, load<f64>(second));
  store<f64>(second, value);
}

function sortFalling(values: usize, basis: usize, width: usize, bytes: usize): void {
  for (let i: usize = 1; i < width; i++) {
    for (let j = i; j > 0 && load<f64>(values + j * 8) > load<f64>(values + (j - 1) * 8); j--) {
      swap(values + j * 8, values + (j - 1) * 8);
      for (let at = basis + j * bytes; at < basis + (j + 1) * bytes; at += 8) swap(at, at - bytes);
    }
  }
}

/** Leaves the eigenvalues in `values` and their vectors in the rows of `basis`. It uses `matrix` up. */
export function jacobi(matrix: usize, width: usize, count: usize, negligible: f64, values: usize, basis: usize): void {
  const bytes = count * 8;
  memory.fill(basis, 0, count * bytes);
  for (let i: usize = 0; i < width; i++) store<f64>(basis + i * (bytes + 8), 1);
  for (let sweep = 0, rotated = true; rotated && sweep < MAX_SWEEPS; sweep++) {
    rotated = false;
    for (let p: usize = 0; p < width; p++) {
      for (let q = p + 1; q < width; q++) {
        if (abs(load<f64>(matrix + p * bytes + q * 8)) <= negligible) continue;
        rotated = true;
        rotate(matrix, basis, count, p, q);
      }
    }
  }
  for (let i: usize = 0; i < width; i++) store<f64>(values + i * 8, load<f64>(matrix + i * (bytes + 8)));
  sortFalling(values, basis, width, bytes);
}
