export { pairwiseCorrelations } from './correlations';
export { runLevel } from './crash-paths';
export { drawBatch } from './defaults';
export { setPortfolio, setThreshold } from './firms';
export { blend, combine, dot, multiply } from './matrices';
export { mixtureDensity } from './mixture';
export { normalTable } from './normal';
export { logBounds } from './twist';

export function heapStart(): usize {
  return __heap_base;
}
