import { dot, sum } from '../../numerics/vectors';
import { type Basis, leastSquares, noiseFloor, orthonormalBasis } from './basis';
import { crossProducts, type Errors, sandwich } from './covariance';
import { shifted } from './design';
import { type Groups, isNested } from './groups';
import { absorbedCount, withinTransform } from './within';

export interface LinearModel {
  response: Float64Array;
  /** With a column of ones, unless there are effects. */
  regressors: Float64Array[];
  /** Up to two sets of fixed effects. */
  effects?: Groups[];
  errors: Errors;
}

export interface LinearFit {
  basis: Basis;
  /** Of the regressors that the basis kept. */
  coefficients: Float64Array;
  covariance: Float64Array[];
  /** Of the t statistics: the clusters less one, or those of the residuals. */
  df: number;
  residualDf: number;
  ssr: number;
  /** The response's sum of squares about its mean, and net of the effects. */
  total: number;
  within: number;
}

/** As Stata's `xtreg`, the correction of clustered errors does not count effects that are nested in the clusters. */
function countedEffects(effects: Groups[], absorbed: number, clusters: Groups): number {
  const nested = effects.filter((groups) => isNested(groups, clusters));
  if (nested.length === 0) return absorbed;
  return nested.length === effects.length ? 1 : absorbed - nested[0].count + 1;
}

/** Least squares, with the results that a dummy for each fixed effect would give. Robust errors are HC1. */
export function linearRegression({ response, regressors, effects = [], errors }: LinearModel): LinearFit {
  const rows = response.length;
  const net = effects.length > 0 ? withinTransform(effects) : (column: Float64Array): Float64Array => column;
  const absorbed = effects.length > 0 ? absorbedCount(effects) : 0;
  const basis = orthonormalBasis(regressors.map(net), regressors.map(noiseFloor));
  const [netResponse, centred] = [net(response), shifted(response, -sum(response) / rows)];
  const { coefficients, residuals } = leastSquares(basis, netResponse);
  const [ssr, total] = [dot(residuals, residuals), dot(centred, centred)];
  const residualDf = rows - coefficients.length - absorbed;
  const within = effects.length > 0 ? dot(netResponse, netResponse) : total;
  const fit = { basis, coefficients, residualDf, df: residualDf, ssr, total, within };
  if (errors === 'classical') return { ...fit, covariance: crossProducts(basis.inverse, ssr / residualDf) };
  if (errors === 'robust') return { ...fit, covariance: sandwich(basis, residuals, rows / residualDf) };
  const counted = coefficients.length + countedEffects(effects, absorbed, errors);
  const factor = (errors.count / (errors.count - 1)) * ((rows - 1) / (rows - counted));
  return { ...fit, df: errors.count - 1, covariance: sandwich(basis, residuals, factor, errors) };
}
