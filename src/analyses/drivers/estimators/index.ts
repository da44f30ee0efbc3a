import { quoted } from '../../../basics/words';
import { refuse } from '../../../dataset/input-error';
import { columnNamed, type DataTable } from '../data-table';
import type { Estimate, Findings } from '../estimate';
import type { Estimator } from '../model';
import { type Need, type Sample, type Specification, sampleOf } from '../sample';
import { lagged, termName } from '../terms';
import { binary } from './binary';
import { firstPeriod, gmm } from './gmm';
import { fixedEffects, ols } from './least-squares';
import { match } from './match';
import { outlierWarnings } from './outliers';
import { quantile } from './quantile';

const METHODS: Record<Estimator, (sample: Sample, specification: Specification) => Findings> = {
  ols,
  fe: fixedEffects,
  quantile,
  probit: binary,
  logit: binary,
  gmm,
  match,
};

/** What the panel estimators need of a row besides the model's variables. */
function panelNeeds(table: DataTable, { estimator, effects }: Specification): Need[] {
  if (estimator !== 'fe' && estimator !== 'gmm') return [];
  const { unit, time } = table;
  const lacking = (what: string): never =>
    refuse({ place: table.place, cause: `This estimator needs ${what}.`, remedy: 'Use OLS, or a panel of firms.' });
  const needs: Need[] = [];
  if (effects !== 'time') needs.push([`without ${unit}`, columnNamed(table, unit ?? lacking('several firms')).values]);
  if (effects !== 'unit') needs.push([`without ${time?.name}`, time?.values ?? lacking('the rows’ periods')]);
  if (estimator === 'fe' || !time) return needs;
  const first = firstPeriod(table);
  const later = time.values.map((period) => (period > first ? period : Number.NaN));
  return [...needs, ['of the first period, which gives only instruments', later]];
}

function explosion({ coefficients }: Findings, { y, estimator }: Specification): string[] {
  const own = coefficients.find(({ name }) => name === termName(lagged(y, 1)));
  const isLinear = estimator === 'ols' || estimator === 'fe' || estimator === 'gmm';
  return isLinear && own && own.low > 1
    ? [`Explosive: the coefficient of ${own.label} is clearly above 1, which no stable process has.`]
    : [];
}

/** Throws an `InputError` that names what stands in the way. */
export function estimate(table: DataTable, specification: Specification): Estimate {
  const { estimator, x, dynamic, treatment } = specification;
  if (x.length === 0 && !dynamic)
    refuse({ place: table.place, cause: 'The model has no regressor.', remedy: 'Add at least one.' });
  if (estimator === 'match' && !treatment)
    refuse({ place: table.place, cause: 'Matching needs a treatment.', remedy: 'Choose a variable of 0 and 1.' });
  const sample = sampleOf(table, specification, panelNeeds(table, specification));
  const findings = METHODS[estimator](sample, specification);
  const names = findings.coefficients.map(({ name }) => name);
  const twin = names.find((name, k) => names.indexOf(name) < k);
  if (twin !== undefined)
    refuse({
      place: table.place,
      cause: `Two coefficients are called ${quoted(twin)}.`,
      remedy: 'Rename that column.',
    });
  return {
    estimator,
    outcome: sample.outcome,
    n: sample.rows.length,
    dropped: sample.dropped,
    ...findings,
    warnings: [...findings.warnings, ...outlierWarnings(sample), ...explosion(findings, specification)],
  };
}
