import { KernelHeap } from '../kernels/heap';
import { loadKernels } from '../kernels/instance';
import { type SubspaceOf, subspace } from '../numerics/subspace';
import { pairwiseCorrelations } from './correlation';
import { crashPaths, type PathLoop } from './crash/paths';
import { type BatchSums, batchSums } from './credit/batch-sums';
import { type ConditionalPortfolio, type DefaultSampler, defaultSampler } from './credit/default-sampler';
import { type Mixture, type MixtureSampler, mixtureSampler } from './credit/normal-mixture';
import { simdLoops } from './simd-loops';

/**
 * The loops where the time goes. A sampler or set of sums lasts until the next of its kind is made. A subspace, and
 * the arrays that a sampler returns, last until any of these functions is called again.
 */
export interface HotLoops {
  simd: boolean;
  pairwiseCorrelations(series: Float64Array[], minimumOverlap: number): Float64Array;
  subspace: SubspaceOf;
  mixtureSampler(mixture: Mixture): MixtureSampler;
  defaultSampler(portfolio: ConditionalPortfolio): DefaultSampler;
  batchSums(losses: Float64Array, groups: number[][]): BatchSums;
  crashPaths: PathLoop;
}

export const plainLoops: HotLoops = {
  simd: false,
  pairwiseCorrelations,
  subspace,
  mixtureSampler,
  defaultSampler,
  batchSums,
  crashPaths,
};

export async function loadHotLoops(): Promise<HotLoops> {
  const kernels = await loadKernels();
  return kernels ? simdLoops(new KernelHeap(kernels)) : plainLoops;
}
