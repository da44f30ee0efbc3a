import { symmetricEigen } from '../../numerics/symmetric-eigen';
import { dot, norm, scale, sum } from '../../numerics/vectors';

export interface Component {
  /** Its share of the standardised variance. */
  explained: number;
  /** Of unit length, and signed so that their sum is not negative. */
  weights: Float64Array;
  /** Of mean 0 and standard deviation 1. */
  scores: Float64Array;
}

/** Weights whose sum is this near zero are signed by the first of them. */
const BALANCED = 1e-9;

/** Of the correlation matrix, largest first. Every series varies and has no gap. */
export function principalComponents(series: readonly Float64Array[]): Component[] {
  const [count, length] = [series.length, series[0].length];
  const standardised = series.map((own) => {
    const mean = sum(own) / length;
    const deviations = own.map((value) => value - mean);
    scale(deviations, 1 / norm(deviations));
    return deviations;
  });
  const correlations = standardised.flatMap((own) => standardised.map((other) => dot(own, other)));
  const { values, vectors } = symmetricEigen(Float64Array.from(correlations), count);
  return vectors.map((weights, k) => {
    if ((Math.abs(sum(weights)) > BALANCED ? sum(weights) : weights[0]) < 0) scale(weights, -1);
    const unit = Math.sqrt((length - 1) / values[k]);
    const scores = Float64Array.from(
      { length },
      (_, t) => unit * sum(standardised.map((own, i) => weights[i] * own[t])),
    );
    return { explained: Math.max(0, values[k]) / count, weights, scores };
  });
}
