import { counted } from '../../../basics/words';
import { refuse } from '../../../dataset/input-error';
import { quantileRegression } from '../../../models/regression/quantile';
import { bootstrapCovariance } from '../../../models/regression/quantile-bootstrap';
import type { Findings } from '../estimate';
import { DEFAULTS, type Model } from '../model';
import type { Sample } from '../sample';
import { coefficientsOf, constantOf, errorsOf, independent, needRows, valuesOf } from './parts';

/** With fewer rows than this beyond the quantile, the bootstrap is a poor guide. */
const THIN_TAIL = 5;

export function quantile(sample: Sample, model: Model): Findings {
  const { tau = DEFAULTS.tau, draws = DEFAULTS.draws, seed = DEFAULTS.seed } = model;
  const [n, chosen] = [sample.rows.length, errorsOf(sample, model)];
  const { kept, collinear, warnings } = independent([constantOf(sample), ...sample.x]);
  needRows(sample, kept.length);
  const regressors = valuesOf(kept.slice(1));
  const { coefficients, residuals, objective, pseudoR2, converged } = quantileRegression(sample.y, regressors, tau);
  if (!converged) {
    refuse({
      place: sample.outcome,
      cause: 'Rounding kept the quantile regression from reaching its optimum.',
      remedy: 'Leave out regressors that nearly repeat each other.',
    });
  }
  const clusters = typeof chosen.errors === 'object' ? chosen.errors : undefined;
  const { covariance, used, failed } = bootstrapCovariance(sample.y, regressors, { tau, draws, seed, clusters });
  if (10 * failed > draws) {
    const result = 2 * used >= draws ? 'they were drawn again' : 'there are no standard errors';
    warnings.push(`Rare values: a regressor was collinear in ${counted(failed, 'bootstrap draw')}, so ${result}.`);
  }
  if (n * Math.min(tau, 1 - tau) < THIN_TAIL)
    warnings.push(`Thin tail: fewer than ${THIN_TAIL} rows lie beyond the ${tau} quantile, so its errors are rough.`);
  return {
    coefficients: coefficientsOf(kept, { coefficients, covariance }, clusters ? clusters.count - 1 : n - kept.length),
    statistics: {
      tau,
      objective,
      objective_const_only: quantileRegression(sample.y, [], tau).objective,
      pseudo_r2: pseudoR2,
      residuals_negative: residuals.filter((residual) => residual < 0).length,
      residuals_zero: residuals.filter((residual) => residual === 0).length,
      draws: used,
      seed,
      ...chosen.statistics,
    },
    errors: clusters ? `bootstrap, ${chosen.words}` : 'bootstrap',
    collinear,
    warnings: [...warnings, ...chosen.warnings],
    notes: [],
  };
}
