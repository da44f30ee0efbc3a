import { instantiate, type KernelExports, layOut, roundUp } from '../kernels/instance';
import type { Block, MatrixSpace } from '../numerics/matrix-space';
import { simdCrashPaths } from './crash/simd-paths';
import { simdDefaultSampler, simdMixtureDensity } from './credit/simd-sampler';
import type { HotLoops } from './hot-loops';

function pairwiseCorrelations(kernels: KernelExports, series: Float64Array[], minimumOverlap: number): Float64Array {
  const size = series.length;
  const length = series[0]?.length ?? 0;
  const [count, stride] = [roundUp(size, 4), roundUp(length, 4)];
  const at = layOut(kernels, { series: count * stride * 8, out: count * count * 8 });
  const rows = new Float64Array(kernels.memory.buffer, at.series, size * stride);
  for (let i = 0; i < size; i++) rows.set(series[i], i * stride);
  kernels.pairwiseCorrelations(at.series, size, length, minimumOverlap, at.out);
  return new Float64Array(kernels.memory.buffer, at.out, size * size).slice();
}

function matrixSpace(kernels: KernelExports, size: number, width: number): MatrixSpace {
  const stride = roundUp(size, 4);
  const count = roundUp(width, 4);
  const blockBytes = count * stride * 8;
  const at = layOut(kernels, {
    matrix: stride * stride * 8,
    first: blockBytes,
    second: blockBytes,
    third: blockBytes,
    weights: count * count * 8,
  });
  const { buffer } = kernels.memory;
  const rowsAt = (start: number, length: number): Block =>
    Array.from({ length }, (_, row) => new Float64Array(buffer, start + row * stride * 8, size));
  const table = new Float64Array(buffer, at.weights, count * count);
  return {
    rows: rowsAt(at.matrix, size),
    blocks: [rowsAt(at.first, width), rowsAt(at.second, width), rowsAt(at.third, width)],
    multiply: (block, out) =>
      kernels.multiply(at.matrix, stride, stride, block[0].byteOffset, count, out[0].byteOffset),
    dot: (a, b) => kernels.dot(a.byteOffset, b.byteOffset, stride),
    blend: (target, own, source, other) => kernels.blend(target.byteOffset, own, source.byteOffset, other, stride),
    blendAll: ([target], own, [source], other) =>
      kernels.blend(target.byteOffset, own, source.byteOffset, other, count * stride),
    combine: (block, weights, out) => {
      for (let j = 0; j < width; j++) table.set(weights[j], j * count);
      kernels.combine(block[0].byteOffset, count, stride, at.weights, out[0].byteOffset);
    },
  };
}

/** Copies arrays in and out of the WebAssembly kernels. */
export function simdLoops(module: WebAssembly.Module): HotLoops {
  const [matrices, mixtures, defaults] = [instantiate(module), instantiate(module), instantiate(module)];
  return {
    simd: true,
    pairwiseCorrelations: (series, minimumOverlap) => pairwiseCorrelations(matrices, series, minimumOverlap),
    matrixSpace: (size, width) => matrixSpace(matrices, size, width),
    mixtureDensity: (mixture) => simdMixtureDensity(mixtures, mixture),
    defaultSampler: simdDefaultSampler(defaults),
    crashPaths: simdCrashPaths(instantiate(module)),
  };
}
