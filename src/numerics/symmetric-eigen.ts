import { MAX_SWEEPS } from '../kernels/layout';

export interface Eigenpairs {
  /** Falling. */
  values: number[];
  vectors: Float64Array[];
}

function rotate(
  matrix: Float64Array,
  first: number,
  second: number,
  stride: number,
  count: number,
  cos: number,
  sin: number,
): void {
  for (let at = 0; at < count * stride; at += stride) {
    const x = matrix[first + at];
    const y = matrix[second + at];
    matrix[first + at] = cos * x - sin * y;
    matrix[second + at] = sin * x + cos * y;
  }
}

/** Cyclic Jacobi rotations, which suit the small and nearly diagonal matrices of a Rayleigh-Ritz step. */
export function symmetricEigen(matrix: Float64Array, size: number): Eigenpairs {
  const work = matrix.slice();
  const basis = new Float64Array(size * size);
  let largest = 0;
  for (let i = 0; i < size; i++) basis[i * size + i] = 1;
  for (let i = 0; i < work.length; i++) largest = Math.max(largest, Math.abs(work[i]));

  for (let sweep = 0, rotated = true; rotated && sweep < MAX_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const cell = work[p * size + q];
        if (Math.abs(cell) <= 1e-14 * largest) continue;
        rotated = true;
        const ratio = (work[q * size + q] - work[p * size + p]) / (2 * cell);
        const tan = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(ratio * ratio + 1));
        const cos = 1 / Math.sqrt(tan * tan + 1);
        rotate(work, p * size, q * size, 1, size, cos, tan * cos);
        rotate(work, p, q, size, size, cos, tan * cos);
        rotate(basis, p * size, q * size, 1, size, cos, tan * cos);
      }
    }
  }
  const order = Array.from({ length: size }, (_, i) => i).sort((a, b) => work[b * size + b] - work[a * size + a]);
  return {
    values: order.map((i) => work[i * size + i]),
    vectors: order.map((i) => basis.subarray(i * size, (i + 1) * size)),
  };
}
