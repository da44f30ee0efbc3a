import { counted } from '../../../basics/words';
import { refuse } from '../../../dataset/input-error';
import { crossProducts } from '../../../models/regression/covariance';
import { atRows, type Groups, groupSizes, groupsOf } from '../../../models/regression/groups';
import { type LinearFit, linearRegression } from '../../../models/regression/linear';
import { fTail, waldStatistic } from '../../../models/regression/significance';
import { sum } from '../../../numerics/vectors';
import { labelIn } from '../data-table';
import type { Findings } from '../estimate';
import type { Model } from '../model';
import type { Regressor, Sample, Specification } from '../sample';
import { termName } from '../terms';
import {
  coefficientsOf,
  constantOf,
  errorsOf,
  groupsIn,
  independent,
  isTestable,
  needRows,
  slopesAmong,
  valuesOf,
} from './parts';

/** Residuals below this part of the outcome's sum of squares are rounding error. */
const EXACT = 1e-22;

/** The analysis of covariance: what the residual sum of squares would gain if each term alone were left out. */
function partialShares({ table }: Sample, kept: Regressor[], { basis, coefficients }: LinearFit): Findings['shares'] {
  if (!kept.some(({ role }) => role === 'level')) return undefined;
  const unscaled = crossProducts(basis.inverse);
  const terms = [...new Set(kept.flatMap(({ term }) => term ?? []))];
  const squares = terms.map((term) =>
    waldStatistic(
      coefficients,
      unscaled,
      kept.flatMap((each, k) => (each.term === term ? k : [])),
    ),
  );
  return terms.map((term, i) => ({
    name: termName(term),
    label: labelIn(table, term),
    share: squares[i] / sum(squares),
  }));
}

function linear(sample: Sample, model: Model, effects: Groups[], words?: string): Findings {
  const [n, chosen] = [sample.rows.length, errorsOf(sample, model)];
  const regressors = effects.length > 0 ? sample.x : [constantOf(sample), ...sample.x];
  const fit = linearRegression({
    response: sample.y,
    regressors: valuesOf(regressors),
    effects,
    errors: chosen.errors,
  });
  const { ssr, total, within, residualDf, df } = fit;
  needRows(sample, n - residualDf);
  const { kept, collinear, warnings } = independent(regressors, fit.basis, words);
  if (kept.length === 0)
    refuse({
      place: sample.table.place,
      cause: warnings.join(' '),
      remedy: 'Add a regressor that varies, or use OLS.',
    });
  if (ssr <= EXACT * total) {
    warnings.push(`Exact fit: the model leaves nothing of ${sample.outcome} unexplained, so there are no errors.`);
    for (const row of fit.covariance) row.fill(Number.NaN);
  }
  const slopes = slopesAmong(kept);
  const wald = isTestable(chosen.errors, slopes.length) && waldStatistic(fit.coefficients, fit.covariance, slopes);
  const f = wald === false ? Number.NaN : wald / slopes.length;
  return {
    coefficients: coefficientsOf(kept, fit, df),
    statistics: {
      r2: 1 - ssr / total,
      adj_r2: 1 - (ssr / total) * ((n - 1) / residualDf),
      ...(effects.length > 0 && { r2_within: within > EXACT * total ? 1 - ssr / within : Number.NaN }),
      ssr,
      sigma: Math.sqrt(ssr / residualDf),
      df_resid: residualDf,
      f,
      f_p: fTail(f, slopes.length, df),
      ...chosen.statistics,
    },
    errors: chosen.errors === 'robust' ? 'robust (HC1)' : chosen.words,
    effects: words,
    collinear,
    warnings: [...warnings, ...chosen.warnings],
    notes: [],
    shares: partialShares(sample, kept, fit),
  };
}

export const ols = (sample: Sample, model: Model): Findings => linear(sample, model, []);

export function fixedEffects(sample: Sample, model: Specification): Findings {
  const { unit, time } = sample.table;
  const firms = unit !== undefined && model.effects !== 'time' ? groupsIn(sample, unit) : undefined;
  const periods = time && model.effects !== 'unit' ? groupsOf(atRows(time.values, sample.rows)) : undefined;
  const words = [firms && unit, periods && time?.name].filter(Boolean).join(' and ');
  const effects = [firms, periods].filter((groups) => groups !== undefined);
  const findings = linear(sample, model, effects, words);
  const singletons = firms ? groupSizes(firms).filter((size) => size === 1).length : 0;
  if (singletons > 0) findings.notes.push(`Counted, though one row tells nothing: ${counted(singletons, 'firm')}.`);
  if (firms && model.robust && model.cluster === undefined)
    findings.warnings.push('Robust errors ignore correlation within a firm, and are biased in short panels. Cluster.');
  if (firms && sample.x.some(({ term }) => term?.kind === 'lag' && termName(term.of) === termName(model.y)))
    findings.warnings.push('Fixed effects bias the slope of a lagged outcome in short panels. System GMM does not.');
  const counts = { ...(firms && { firms: firms.count, singletons }), ...(periods && { periods: periods.count }) };
  return { ...findings, statistics: { ...findings.statistics, ...counts } };
}
