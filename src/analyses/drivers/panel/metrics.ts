import { isoDay } from '../../../dataset/calendar';
import type { Dataset, Firm } from '../../../dataset/dataset';
import { groupOf } from '../../../dataset/groups';
import { missing } from '../../../numerics/vectors';
import type { Analysis, Metric, Settings } from '../../analysis';
import { dip } from '../../dip';
import { type Level, type Results, SYSTEM, seriesOf } from '../../results';
import { tail } from '../../tail';
import { daysOf, type Grain, knownOf, meansIn, monthsBetween, yearBefore } from './spans';
import { amountLabel, type MetricHistory, type Metrics, type Variable } from './variable';

/** The papers' tables are in percent and basis points, and a column's name says which. */
const UNITS: Partial<Record<Metric['unit'], { suffix: string; sign: string; factor: number }>> = {
  percent: { suffix: '_pct', sign: '%', factor: 100 },
  'basis-points': { suffix: '_bp', sign: 'bp', factor: 1e4 },
};

const LIABILITY_WEIGHT = 'liability_weight_pct';

function memberOf(firm: Firm, level: Level): string {
  return level === 'firm' ? firm.id : level === 'system' ? SYSTEM : groupOf(firm, level);
}

function valuesOf(name: string, dataset: Dataset): Variable['values'] {
  let last: number | undefined;
  return (firm, { spans, metrics }) => {
    last ??= daysOf(dataset)?.to ?? Number.POSITIVE_INFINITY;
    const result = missing(spans.length);
    for (const { level, dates, members } of metrics.get(name) ?? []) {
      const history = members.get(memberOf(firm, level));
      if (!history) continue;
      // The data's last week may carry a Friday that lies in the next quarter.
      const days = dates.with(-1, Math.min(dates[dates.length - 1], last));
      meansIn(knownOf(days, history), spans, dates.length > 1 ? monthsBetween(dates) : 0).forEach((value, t) => {
        if (!Number.isNaN(value)) result[t] = value;
      });
    }
    return result;
  };
}

function variableOf(dataset: Dataset, analysis: Analysis, metric: Metric, name?: string): Variable {
  const { id, label, unit, explanation, levels } = metric;
  const { suffix = '', sign, factor = 1 } = UNITS[unit] ?? {};
  const own = name ?? `${analysis.id}.${id}${suffix}`;
  return {
    name: own,
    label: sign ? `${label} (${sign})` : unit === 'amount' ? amountLabel(label, dataset) : label,
    group: analysis.label,
    definition: explanation,
    metric: { analysis: analysis.id, id, factor, asShare: own === LIABILITY_WEIGHT },
    common: levels.includes('system'),
    values: valuesOf(own, dataset),
  };
}

const WEIGHT: Metric = {
  id: 'liabilities',
  label: 'Liability weight',
  unit: 'percent',
  levels: ['firm'],
  explanation: 'The firm’s share of the liabilities of all firms in that week’s sample of the premium.',
};

/** Counts describe a run and not a firm, and a pair's figure has no row. */
const isJoined = ({ id, unit }: Metric): boolean => unit !== 'count' && !id.endsWith('pairwise');

export function metricVariables(dataset: Dataset, analyses: Analysis[]): Variable[] {
  return analyses.flatMap((analysis) => {
    const [lacks] = analysis.lacks(dataset);
    const variables = analysis.metrics.filter(isJoined).map((metric) => variableOf(dataset, analysis, metric));
    if (analysis.id === dip.id) variables.push(variableOf(dataset, analysis, WEIGHT, LIABILITY_WEIGHT));
    return variables.map((variable) => ({ ...variable, lacks }));
  });
}

/** The runs of an analysis that a table needs. Tail measures are no means of quarters, so they are computed for each period. */
export function runsFor(analysis: string, grain: Grain, looksBack: boolean): Settings[] {
  if (analysis !== tail.id) return [{}];
  if (grain.step !== 'crisis') return [{ period: grain.step === 'year' ? 'year' : 'quarter' }];
  return [grain.crisis, ...(looksBack ? [yearBefore(grain.crisis)] : [])].map(({ from, to }) => ({
    period: 'whole',
    start: isoDay(from),
    end: isoDay(to),
  }));
}

function asShares(members: Float64Array[]): void {
  for (let t = 0; t < members[0].length; t++) {
    let total = 0;
    for (const values of members) total += values[t] || 0;
    for (const values of members) values[t] /= total;
  }
}

function historyOf(results: Results, metric: Required<Variable>['metric'], rows: Grain['level']): MetricHistory[] {
  const columns = results.columns.filter((column) => column.metric === metric.id);
  const order: Level[] = rows === 'system' && !metric.asShare ? ['system', 'firm'] : ['firm', 'system'];
  const level = [...order, 'sector' as const, 'industry' as const].find((each) =>
    columns.some((column) => column.level === each),
  );
  if (!level || results.dates.length === 0) return [];
  const members = new Map(
    columns.filter((column) => column.level === level).map((column) => [column.name, seriesOf(results, column).values]),
  );
  if (metric.asShare) asShares([...members.values()]);
  for (const values of members.values()) for (let t = 0; t < values.length; t++) values[t] *= metric.factor;
  return [{ level, dates: results.dates, members }];
}

/** What these variables need of the results: little enough to send to a worker. */
export function metricsFrom(runs: Results[], variables: Variable[], rows: Grain['level']): Metrics {
  return new Map(
    variables.flatMap(({ name, metric }) => {
      if (!metric) return [];
      const own = runs.filter(({ analysis }) => analysis === metric.analysis);
      return [[name, own.flatMap((results) => historyOf(results, metric, rows))]];
    }),
  );
}
