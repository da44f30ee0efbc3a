import { factorInPlace } from '../../numerics/small-cholesky';
import { addScaled } from '../../numerics/vectors';
import { type DccFit, filterDcc, fitDcc } from '../volatility/dcc';
import type { PairFit } from './pair-fit';
import { filterVine, selectVine, type Vine } from './vine';
import { vineSampler } from './vine-sampler';

export const DEPENDENCE_MODELS = ['dynamic-vine', 'static-vine', 'dcc'] as const;
export type DependenceModel = (typeof DEPENDENCE_MODELS)[number];

/** How series move together, fitted once and then used on later windows of their normal scores. */
export interface Dependence {
  vine?: Vine<PairFit>;
  dcc?: DccFit;
  /** Joint draws of the scores on the day after the window; undefined if the model has broken down. */
  drawNext(scores: Float64Array[]): Float64Array[] | undefined;
}

function vineDependence(fitted: Float64Array[], draws: Float64Array[], dynamic: boolean): Dependence {
  const vine = selectVine(fitted, dynamic);
  const sample = vineSampler(vine);
  function drawNext(scores: Float64Array[]): Float64Array[] {
    const thetas = filterVine(vine, scores).map((path) => path[path.length - 1]);
    return sample(draws, thetas);
  }
  if (dynamic) return { vine, drawNext };
  const constant = drawNext(fitted);
  return { vine, drawNext: () => constant };
}

/** A normal copula whose correlations follow Engle's (2002) DCC. */
function dccDependence(fitted: Float64Array[], draws: Float64Array[]): Dependence {
  const dcc = fitDcc(fitted);
  const size = fitted.length;
  function drawNext(scores: Float64Array[]): Float64Array[] | undefined {
    const { nextQ } = filterDcc(scores, dcc.parameters);
    const root = nextQ.slice();
    if (!dcc.converged || !factorInPlace(root, size)) return undefined;
    return draws.map((own, i) => {
      const mixed = new Float64Array(own.length);
      for (let j = 0; j <= i; j++) addScaled(mixed, root[i * size + j] / Math.sqrt(nextQ[i * size + i]), draws[j]);
      return mixed;
    });
  }
  return { dcc, drawNext };
}

/** `draws` are independent standard normal, for each series, and serve every forecast. */
export function fitDependence(model: DependenceModel, scores: Float64Array[], draws: Float64Array[]): Dependence {
  if (scores.length < 2) return { drawNext: () => draws };
  return model === 'dcc' ? dccDependence(scores, draws) : vineDependence(scores, draws, model === 'dynamic-vine');
}
