import { counted, shortlist } from '../../../basics/words';
import { refuse } from '../../../dataset/input-error';
import { type Basis, orthonormalBasis } from '../../../models/regression/basis';
import { deviation, type Errors } from '../../../models/regression/covariance';
import { atRows, type Groups, groupSizes, groupsOf } from '../../../models/regression/groups';
import { criticalValue, twoSidedP } from '../../../models/regression/significance';
import { columnNamed, isDummy, levelText } from '../data-table';
import type { Coefficient, Findings, Inference } from '../estimate';
import type { Model } from '../model';
import type { Regressor, Sample } from '../sample';

/** Fewer clusters are refused; fewer than `FEW_CLUSTERS` draw a warning. */
const LEAST_CLUSTERS = 5;
const FEW_CLUSTERS = 30;

export function constantOf({ rows }: Sample): Regressor {
  return { name: 'const', label: 'Constant', role: 'constant', values: new Float64Array(rows.length).fill(1) };
}

export const valuesOf = (regressors: Regressor[]): Float64Array[] => regressors.map(({ values }) => values);

export const slopesAmong = (regressors: Regressor[]): number[] =>
  regressors.flatMap(({ role }, k) => (role === 'slope' || role === 'level' ? k : []));

export function groupsIn({ table, rows }: Sample, name: string): Groups {
  return groupsOf(atRows(columnNamed(table, name).values, rows));
}

export interface ChosenErrors {
  errors: Errors;
  words: string;
  statistics: Record<string, number>;
  warnings: string[];
}

export function errorsOf(sample: Sample, { cluster, robust }: Pick<Model, 'cluster' | 'robust'>): ChosenErrors {
  if (cluster === undefined) {
    const errors = robust ? 'robust' : 'classical';
    return { errors, words: errors, statistics: {}, warnings: [] };
  }
  const [errors, variable] = [groupsIn(sample, cluster), columnNamed(sample.table, cluster)];
  const name = variable.label?.toLowerCase() ?? cluster;
  if (errors.count < LEAST_CLUSTERS) {
    const members = shortlist(sample.rows.map((row) => levelText(variable, variable.values[row])));
    refuse({
      place: `Clustering by ${name}`,
      cause: `Too few clusters: the sample has ${errors.count} (${members}), and clustered errors need at least ${LEAST_CLUSTERS}.`,
      remedy: 'Widen the sample, or cluster by something that has more groups.',
    });
  }
  const warnings: string[] = [];
  if (errors.count < FEW_CLUSTERS)
    warnings.push(`Few clusters: with ${errors.count} by ${name}, the standard errors tend to be too small.`);
  else if (groupSizes(errors).some((size) => 2 * size > sample.rows.length))
    warnings.push(`Uneven clusters: one by ${name} holds most rows, so the standard errors tend to be too small.`);
  return { errors, words: `clustered by ${name}`, statistics: { clusters: errors.count }, warnings };
}

export function needRows({ table, rows }: Sample, parameters: number): void {
  if (rows.length > parameters) return;
  refuse({
    place: table.place,
    cause: `Too few rows: ${counted(rows.length, 'row')} cannot give ${counted(parameters, 'parameter')} and their errors.`,
    remedy: 'Use fewer regressors, or widen the sample.',
  });
}

export interface Independent extends Pick<Findings, 'collinear' | 'warnings'> {
  kept: Regressor[];
}

/** The regressors that a basis kept, and why each other one is left out. */
export function independent(
  regressors: Regressor[],
  basis: Basis = orthonormalBasis(valuesOf(regressors)),
  effects?: string,
): Independent {
  const warnings = basis.redundant.map(({ position, partners }) => {
    const { label, values } = regressors[position];
    const others = partners.map((k) => {
      const { role, label } = regressors[k];
      return role === 'constant' ? 'the constant' : role === 'period' ? 'the period dummies' : label;
    });
    const varies = values.some((value) => value !== values[0]);
    const sources = shortlist([...others, ...(effects ? [`the ${effects} effects`] : [])]);
    const reason = varies && sources ? `is a combination of ${sources}` : 'does not vary in the sample';
    return `Collinear: ${label} ${reason}, and is left out.`;
  });
  const collinear = basis.redundant.map(({ position }) => regressors[position].name);
  return { kept: basis.kept.map((k) => regressors[k]), collinear, warnings };
}

export function inference(estimate: number, se: number, df: number): Inference {
  // An error of zero is a failure to estimate one, not a certainty.
  const error = se > 0 ? se : Number.NaN;
  const margin = df > 0 ? criticalValue(df) * error : Number.NaN;
  return { estimate, se: error, p: twoSidedP(estimate / error, df), low: estimate - margin, high: estimate + margin };
}

export function coefficientsOf(
  regressors: Regressor[],
  { coefficients, covariance }: { coefficients: Float64Array; covariance: Float64Array[] },
  df: number,
): Coefficient[] {
  return regressors.map(({ values, ...regressor }, k) => {
    const dummy = isDummy(values);
    const figures = inference(coefficients[k], Math.sqrt(covariance[k][k]), df);
    return { ...regressor, ...figures, dummy, step: dummy ? 1 : deviation(values) };
  });
}

/** A joint test of more slopes than there are clusters, less one, has a singular covariance. */
export const isTestable = (errors: Errors, slopes: number): boolean =>
  slopes > 0 && (typeof errors === 'string' || slopes < errors.count);
