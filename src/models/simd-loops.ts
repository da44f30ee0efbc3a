import { type KernelHeap, roundUp } from '../kernels/heap';
import type { Subspace } from '../numerics/subspace';
import { simdCrashPaths } from './crash/simd-paths';
import { simdBatchSums, simdDefaultSampler, simdMixtureSampler } from './credit/simd-sampler';
import type { HotLoops } from './hot-loops';

function pairwiseCorrelations(heap: KernelHeap, series: Float64Array[], minimumOverlap: number): Float64Array {
  const { kernels } = heap;
  const size = series.length;
  const length = series[0]?.length ?? 0;
  const [count, stride] = [roundUp(size, 4), roundUp(length, 4)];
  const at = heap.layOut({ series: count * stride * 8, work: 4 * count * 8, out: size * size * 8 });
  const rows = new Float64Array(kernels.memory.buffer, at.series, size * stride);
  for (let i = 0; i < size; i++) rows.set(series[i], i * stride);
  kernels.pairwiseCorrelations(at.series, size, length, minimumOverlap, at.work, at.out);
  return new Float64Array(kernels.memory.buffer, at.out, size * size).slice();
}

function subspace(heap: KernelHeap, matrix: Float64Array, size: number, width: number): Subspace {
  const { kernels } = heap;
  const stride = roundUp(size, 4);
  const count = roundUp(width, 4);
  const blockBytes = count * stride * 8;
  const at = heap.layOut({
    matrix: stride * stride * 8,
    single: stride * stride * 4,
    vectors: blockBytes,
    images: blockBytes,
    values: count * 8,
    work: 3 * blockBytes,
  });
  const cells = new Float64Array(kernels.memory.buffer);
  const view = (start: number, length: number): Float64Array => cells.subarray(start / 8, start / 8 + length);
  const values = view(at.values, width);
  cells.set(matrix, at.matrix / 8);
  kernels.startSubspace(size, width, at.matrix, at.single, at.vectors, at.images, at.values, at.work);
  return {
    vectors: Array.from({ length: width }, (_, j) => view(at.vectors + j * stride * 8, size)),
    set: (row, column, value) => {
      kernels.setCell(row, column, value);
      kernels.setCell(column, row, value);
    },
    setDiagonal: (diagonal) => {
      cells.set(diagonal, at.work / 8);
      kernels.setDiagonal();
    },
    rayleighRitz: (negligible) => {
      kernels.rayleighRitz(negligible);
      return values;
    },
    largestResidual: kernels.largestResidual,
    filter: kernels.filter,
    squaredDistance: (factor) => {
      cells.set(factor, at.work / 8);
      return kernels.squaredDistance(factor.length / size);
    },
  };
}

/** Copies arrays in and out of the WebAssembly kernels. */
export function simdLoops(heap: KernelHeap): HotLoops {
  return {
    simd: true,
    pairwiseCorrelations: (series, minimumOverlap) => pairwiseCorrelations(heap, series, minimumOverlap),
    subspace: (matrix, size, width) => subspace(heap, matrix, size, width),
    mixtureSampler: (mixture) => simdMixtureSampler(heap, mixture),
    defaultSampler: simdDefaultSampler(heap),
    batchSums: (losses, groups) => simdBatchSums(heap, losses, groups),
    crashPaths: simdCrashPaths(heap),
  };
}
