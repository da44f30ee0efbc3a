import { counted, shortlist } from '../../../basics/words';
import { refuse } from '../../../dataset/input-error';
import { deviation } from '../../../models/regression/covariance';
import { atRows, groupMembers, groupsOf } from '../../../models/regression/groups';
import { linearRegression } from '../../../models/regression/linear';
import { type Comparison, compareSamples, nearestControls } from '../../../models/regression/matching';
import { NORMAL } from '../../../models/regression/significance';
import { sortedKnown } from '../../../numerics/order-statistics';
import { meanOfKnown } from '../../../numerics/vectors';
import { labelIn, numbersOf, rowsWhere } from '../data-table';
import type { Balance, Findings, Inference } from '../estimate';
import type { Model } from '../model';
import type { Regressor, Sample } from '../sample';
import type { Term } from '../terms';
import { fitBinary } from './binary';
import { type ChosenErrors, coefficientsOf, errorsOf, groupsIn, inference } from './parts';

/** In standard deviations of the treated. */
const IMBALANCE = 0.25;

interface Pairs {
  treated: number[];
  matches: number[];
}

function pairsOf(strata: number[][], status: Float64Array, scores: Float64Array): Pairs {
  const pairs = strata.flatMap((rows) => {
    const [controls, treated] = [0, 1].map((side) => rows.filter((row) => status[row] === side));
    return controls.length > 0 ? nearestControls(scores, treated, controls).map((row, i) => [treated[i], row]) : [];
  });
  pairs.sort(([a], [b]) => a - b);
  return { treated: pairs.map(([row]) => row), matches: pairs.map(([, row]) => row) };
}

function balanceOf({ name, label, values }: Regressor, pairs: Pairs, controlRows: number[]): Balance {
  const [treated, controls, matched] = [pairs.treated, controlRows, pairs.matches].map((rows) =>
    meanOfKnown(atRows(values, rows)),
  );
  const spread = deviation(atRows(values, pairs.treated)) || Number.NaN;
  const [before, after] = [(treated - controls) / spread, (treated - matched) / spread];
  return { name, label, treated, controls, matched, before, after };
}

/** The difference as a regression on the matched rows, whose clusters take in the reuse of controls. */
function clusteredEffect(sample: Sample, model: Model, { treated, matches }: Pairs): [Inference, ChosenErrors] {
  const both = [...treated, ...matches];
  const chosen = errorsOf({ ...sample, rows: both.map((row) => sample.rows[row]) }, model);
  const ones = new Float64Array(both.length).fill(1);
  const regressors = [ones, ones.slice().fill(0, treated.length)];
  const { coefficients, covariance, df } = linearRegression({
    response: atRows(sample.y, both),
    regressors,
    errors: chosen.errors,
  });
  return [inference(coefficients[1], Math.sqrt(covariance[1][1]), df), chosen];
}

export function match(sample: Sample, model: Model): Findings {
  const { table, rows, earlier, y } = sample;
  const term = model.treatment as Term;
  const [treatment, status] = [labelIn(table, term), atRows(numbersOf(table, term, earlier), rows)];
  const scoring = model.cluster === undefined ? 'classical' : errorsOf(sample, model).errors;
  const logit = fitBinary({ ...sample, y: status, outcome: treatment }, 'logit', scoring);
  const { kept, fit, collinear, warnings } = logit;
  if (kept.length === 1)
    refuse({ place: treatment, cause: 'There is nothing to match on.', remedy: 'Add a covariate that varies.' });
  const scores = fit.index.map(logit.model.link.cdf);
  const strata = model.within === undefined ? groupsOf(new Int32Array(rows.length)) : groupsIn(sample, model.within);
  const pairs = pairsOf(groupMembers(strata), status, scores);
  const { treated, matches } = pairs;
  if (treated.length < 2) {
    refuse({
      place: treatment,
      cause: `${counted(treated.length, 'treated row')} can be matched, and the tests need two.`,
      remedy: 'Widen the sample, or match across all rows.',
    });
  }
  const controls = rowsWhere(rows.length, (row) => status[row] === 0);
  const against = (others: number[]): Comparison => compareSamples(atRows(y, treated), atRows(y, others));
  const [withRepeats, uniqueControls, unmatched] = [matches, [...new Set(matches)], controls].map(against);
  const { difference, welch, wilcoxon, means } = withRepeats;
  const [effect, chosen] =
    model.cluster === undefined ? [inference(difference, welch.se, welch.df)] : clusteredEffect(sample, model, pairs);
  const balance = kept.slice(1).map((regressor) => balanceOf(regressor, pairs, controls));

  const alone = rows.length - controls.length - treated.length;
  if (alone > 0)
    warnings.push(`Unmatched: ${counted(alone, 'treated row')} with no control of the same ${model.within}.`);
  const uneven = balance.flatMap(({ label, after }) => (Math.abs(after) > IMBALANCE ? label : []));
  if (uneven.length > 0)
    warnings.push(`Poor balance: the matches differ by over ${IMBALANCE} standard deviations in ${shortlist(uneven)}.`);
  const range = sortedKnown(atRows(scores, controls));
  const outside = treated.filter((row) => scores[row] < range[0] || scores[row] > range[range.length - 1]).length;
  const notes = [
    'The Welch and Wilcoxon tests ignore the reuse of controls, and all ignore that the score is estimated.',
  ];
  if (outside > 0) notes.push(`Kept, though scored outside the controls’ range: ${counted(outside, 'treated row')}.`);
  const lines = table.lines && atRows(table.lines, rows);
  return {
    coefficients: coefficientsOf(kept, fit, NORMAL),
    statistics: {
      difference,
      difference_se: effect.se,
      difference_p: effect.p,
      mean_treated: means[0],
      mean_control: means[1],
      n_treated: treated.length,
      n_control: matches.length,
      unique_controls: uniqueControls.counts[1],
      welch_t: welch.t,
      welch_df: welch.df,
      welch_p: welch.p,
      wilcoxon_w: wilcoxon.w,
      wilcoxon_p: wilcoxon.p,
      loglik: fit.logLikelihood,
      ...chosen?.statistics,
    },
    errors: chosen?.words ?? 'Welch',
    collinear,
    warnings: [...warnings, ...(chosen?.warnings ?? [])],
    notes,
    matching: {
      treatment,
      effect: { ...effect, estimate: difference },
      withRepeats,
      uniqueControls,
      unmatched,
      balance,
      pairs: lines && treated.map((row, i) => [lines[row], lines[matches[i]]]),
      scores: lines && Array.from(scores, (score, row) => [lines[row], score]),
    },
  };
}
