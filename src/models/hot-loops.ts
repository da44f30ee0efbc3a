import { compileKernels } from '../kernels/instance';
import { type SubspaceOf, subspace } from '../numerics/subspace';
import { pairwiseCorrelations } from './correlation';
import { crashPaths, type PathLoop } from './crash/paths';
import { type BatchSums, batchSums } from './credit/batch-sums';
import { type ConditionalPortfolio, type DefaultSampler, defaultSampler } from './credit/default-sampler';
import { type Mixture, type MixtureSampler, mixtureSampler } from './credit/normal-mixture';
import { simdLoops } from './simd-loops';

/**
 * The loops where the time goes. A subspace, sampler or set of sums lasts until the next of its kind is made;
 * correlations also end a subspace.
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
  const module = await compileKernels();
  return module ? simdLoops(module) : plainLoops;
}
