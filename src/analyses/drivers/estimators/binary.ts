import { shortlist } from '../../../basics/words';
import { refuse } from '../../../dataset/input-error';
import {
  type BinaryFit,
  type BinaryModel,
  binaryRegression,
  LINKS,
  marginalEffect,
} from '../../../models/regression/binary';
import type { Errors } from '../../../models/regression/covariance';
import { chiSquaredTail, NORMAL } from '../../../models/regression/significance';
import { ln } from '../../../numerics/elementary';
import { sum } from '../../../numerics/vectors';
import { labelIn } from '../data-table';
import type { Findings } from '../estimate';
import type { Model } from '../model';
import type { Regressor, Sample } from '../sample';
import {
  coefficientsOf,
  constantOf,
  errorsOf,
  type Independent,
  independent,
  inference,
  needRows,
  valuesOf,
} from './parts';

/** Of the rarer outcome, for each slope. With fewer, the estimates lean away from zero. */
const FEW_EVENTS = 5;

/** Whether some threshold has all the ones on one side and all the zeros on the other, or on it. */
function separates(values: Float64Array, response: Float64Array): boolean {
  const [lows, highs] = [new Float64Array(2).fill(Infinity), new Float64Array(2).fill(-Infinity)];
  response.forEach((outcome, i) => {
    lows[outcome] = Math.min(lows[outcome], values[i]);
    highs[outcome] = Math.max(highs[outcome], values[i]);
  });
  return highs[0] <= lows[1] || highs[1] <= lows[0];
}

function refuseSeparation({ outcome }: Sample, culprits: string[], together: boolean): never {
  const verb = together ? 'together predict' : culprits.length > 1 ? 'each predict' : 'predicts';
  return refuse({
    place: outcome,
    cause: `Perfect separation: ${shortlist(culprits)} ${verb} it without error, in all rows or in some, so no finite estimate exists.`,
    remedy: `Leave out ${together ? 'one of them' : culprits.length > 1 ? 'those' : 'that regressor'}, or widen the sample.`,
  });
}

/** Terms that separate the outcomes, of which none can be spared. */
function separatingTerms({ table }: Sample, kept: Regressor[], model: BinaryModel): string[] {
  let terms = [...new Set(kept.flatMap(({ term }) => term ?? []))];
  for (const spared of terms.toReversed()) {
    const others = terms.filter((term) => term !== spared);
    const regressors = valuesOf(kept.filter(({ term }) => !term || others.includes(term)));
    if (!binaryRegression({ ...model, regressors, errors: 'classical' })) terms = others;
  }
  return terms.map((term) => labelIn(table, term));
}

/** A probit or logit of the sample's outcome, or a refusal that names what prevents one. */
export function fitBinary(
  sample: Sample,
  link: keyof typeof LINKS,
  errors: Errors,
): Independent & { model: BinaryModel; fit: BinaryFit } {
  const { y: response, outcome } = sample;
  const other = response.find((value) => value !== 0 && value !== 1);
  if (other !== undefined || response.every((value) => value === response[0])) {
    refuse({
      place: outcome,
      cause:
        other === undefined
          ? `It is ${response[0]} in every row used.`
          : `It holds values other than 0 and 1, such as ${Number(other.toPrecision(4))}.`,
      remedy: 'Choose a variable that is 0 in some rows and 1 in all the others.',
    });
  }
  const { kept, ...rest } = independent([constantOf(sample), ...sample.x]);
  needRows(sample, kept.length);
  const alone = kept.slice(1).flatMap(({ values, label }) => (separates(values, response) ? label : []));
  if (alone.length > 0) refuseSeparation(sample, alone, false);
  const model = { response, regressors: valuesOf(kept), link: LINKS[link], errors };
  const fit = binaryRegression(model);
  if (fit) return { kept, model, fit, ...rest };
  const culprits = separatingTerms(sample, kept, model);
  return refuseSeparation(sample, culprits, culprits.length > 1);
}

export function binary(sample: Sample, options: Model): Findings {
  const [n, events, chosen] = [sample.rows.length, sum(sample.y), errorsOf(sample, options)];
  const link = options.estimator === 'probit' ? 'probit' : 'logit';
  const { kept, model, fit, collinear, warnings } = fitBinary(sample, link, chosen.errors);
  const coefficients = coefficientsOf(kept, fit, NORMAL).map((coefficient, k) => {
    if (coefficient.role === 'constant') return coefficient;
    const family = kept.flatMap(({ term }, j) => (term === coefficient.term ? j : []));
    const { estimate, se } = marginalEffect(model, fit, k, coefficient.dummy ? family : undefined);
    return { ...coefficient, marginal: inference(estimate, se, NORMAL) };
  });
  const [rarer, slopes] = [Math.min(events, n - events), kept.length - 1];
  if (rarer < FEW_EVENTS * slopes)
    warnings.push(`Few events: the rarer outcome has ${rarer} of ${n} rows, so the estimates tend to be too large.`);
  const { logLikelihood, nullLogLikelihood } = fit;
  const ratio = slopes > 0 && chosen.errors === 'classical' ? 2 * (logLikelihood - nullLogLikelihood) : Number.NaN;
  const interacts = kept.some(({ term }) => term?.kind === 'interact');
  return {
    coefficients,
    statistics: {
      events,
      loglik: logLikelihood,
      loglik_null: nullLogLikelihood,
      aic: 2 * kept.length - 2 * logLikelihood,
      bic: kept.length * ln(n) - 2 * logLikelihood,
      mcfadden_r2: 1 - logLikelihood / nullLogLikelihood,
      lr: ratio,
      lr_p: chiSquaredTail(ratio, slopes),
      ...chosen.statistics,
    },
    errors: chosen.errors === 'classical' ? 'observed information' : chosen.words,
    collinear,
    warnings: [...warnings, ...chosen.warnings],
    notes: interacts ? ['Marginal effects take an interaction as a regressor of its own.'] : [],
  };
}
