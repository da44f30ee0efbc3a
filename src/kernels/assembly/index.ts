export { pairwiseCorrelations } from './correlations';
export { runLevel } from './crash-paths';
export { drawBatch } from './defaults';
export { setPortfolio, setThreshold } from './firms';
export { drawFactors, mixtureDensity } from './mixture';
export { normalTable } from './normal';
export {
  filter,
  largestResidual,
  rayleighRitz,
  setCell,
  setDiagonal,
  squaredDistance,
  startSubspace,
} from './subspace';
export { tallyBatch } from './tally';
export { logBounds } from './twist';

export function heapStart(): usize {
  return __heap_base;
}
