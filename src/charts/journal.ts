import { type Estimate, type Fitted, type Inference, isBrief } from '../analyses/drivers/estimate';
import type { Estimator } from '../analyses/drivers/model';
import { droppedText } from '../analyses/drivers/sample';
import { capitalised } from '../basics/words';
import { type FigureTable, writtenTable } from './figure';
import { NO_VALUE, writeNumber } from './format';

export interface JournalRow {
  kind: 'heading' | 'estimate' | 'error' | 'statistic';
  label: string;
  cells: string[];
}

export interface JournalPanel {
  /** Its outcome, if it has one only. */
  title?: string;
  /** The models' numbers. */
  heads: string[];
  rows: JournalRow[];
}

/** Models side by side, all in text. */
export interface Journal {
  panels: JournalPanel[];
  legend: string;
}

export const ESTIMATOR_LABELS: Record<Estimator, string> = {
  ols: 'OLS',
  fe: 'Fixed effects',
  quantile: 'Quantile',
  probit: 'Probit',
  logit: 'Logit',
  gmm: 'System GMM',
  match: 'Matching',
};

/** More models than this go into a panel for each outcome. */
const WIDEST = 6;

/** Four significant digits, whatever the units. */
export function writeFigure(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return NO_VALUE;
  const power = Number(value.toExponential(digits - 1).split('e')[1]);
  if (power < -5 || power > 11)
    return value
      .toExponential(digits - 1)
      .replace('+', '')
      .replaceAll('-', '−');
  return writeNumber(value, value === 0 ? 0 : Math.max(0, digits - 1 - power));
}

export const writeP = (p: number): string => (p < 0.001 ? '<0.001' : writeNumber(p, 3));
export const stars = (p: number): string => '*'.repeat([0.1, 0.05, 0.01].filter((level) => p < level).length);
const three = (value: number): string => writeNumber(value, 3);

const STATISTICS: [key: string, label: string, write: (value: number) => string][] = [
  ['firms', 'Firms', writeNumber],
  ['clusters', 'Clusters', writeNumber],
  ['adj_r2', 'Adjusted R²', three],
  ['r2_within', 'Within R²', three],
  ['pseudo_r2', 'Pseudo R¹', three],
  ['events', 'Rows with a 1', writeNumber],
  ['mcfadden_r2', 'McFadden R²', three],
  ['aic', 'AIC', (value) => writeNumber(value, 1)],
  ['instruments', 'Instruments', writeNumber],
  ['hansen_p', 'Hansen test, p', writeP],
  ['ar1_p', 'AR(1) test, p', writeP],
  ['ar2_p', 'AR(2) test, p', writeP],
  ['mean_treated', 'Mean of the treated', writeFigure],
  ['mean_control', 'Mean of their matches', writeFigure],
  ['n_treated', 'Treated rows', writeNumber],
  ['unique_controls', 'Controls used', writeNumber],
  ['welch_p', 'Welch test, p', writeP],
  ['wilcoxon_p', 'Wilcoxon test, p', writeP],
];

export function estimatorLabel({ estimator, estimate }: Fitted): string {
  return estimate?.statistics.tau ? `Quantile ${estimate.statistics.tau}` : ESTIMATOR_LABELS[estimator];
}

/** The figures that get a pair of rows, each with a key, a label, and a rank among the rows. */
function entriesOf({ coefficients, matching }: Estimate): [string, string, number, Inference][] {
  if (matching)
    return [[`treated ${matching.treatment}`, `${matching.treatment}: treated less matched`, 0, matching.effect]];
  const shown = coefficients.filter(({ role }) => role === 'slope' || role === 'constant');
  const levels = coefficients.filter(({ role }) => role === 'level');
  return [...shown, ...(isBrief(levels) ? levels : [])].flatMap((each) => {
    const own: [string, string, number, Inference] = [`of ${each.name}`, each.label, Number(!each.term), each];
    return each.marginal
      ? [own, [`marginal ${each.name}`, `Marginal effect of ${each.label}`, 2, each.marginal]]
      : [own];
  });
}

function controlsOf({ coefficients, effects, matching }: Estimate): string {
  const levels = coefficients.filter(({ role }) => role === 'level');
  const factors = isBrief(levels) || matching ? [] : levels.map(({ label }) => label.slice(0, label.indexOf(': ')));
  return capitalised([...(effects ? [effects] : []), ...new Set(factors)].join(', '));
}

function panelOf(models: Fitted[]): JournalPanel {
  const outcomes = new Set(models.map(({ outcome }) => outcome));
  const row = (
    kind: JournalRow['kind'],
    label: string,
    cellOf: (model: Fitted, at: number) => string,
  ): JournalRow[] => {
    const cells = models.map(cellOf);
    return kind === 'error' || cells.some(Boolean) ? [{ kind, label, cells }] : [];
  };
  const statistic = (label: string, cellOf: (estimate: Estimate) => string): JournalRow[] =>
    row('statistic', label, ({ estimate }) => (estimate ? cellOf(estimate) : ''));
  const entries = models.map(({ estimate }) => (estimate ? entriesOf(estimate) : []));
  const keys = new Map(
    entries
      .flat()
      .sort((a, b) => a[2] - b[2])
      .map(([key, label]) => [key, label]),
  );
  const pairs = [...keys].flatMap(([key, label]) => {
    const figures = entries.map((own) => own.find(([other]) => other === key)?.[3]);
    const cell = (write: (figure: Inference) => string) => (_: Fitted, at: number) =>
      figures[at] ? write(figures[at]) : '';
    return [
      ...row(
        'estimate',
        label,
        cell(({ estimate, p }) => writeFigure(estimate) + stars(p)),
      ),
      ...row(
        'error',
        '',
        cell(({ se }) => `(${writeFigure(se)})`),
      ),
    ];
  });
  const varied = models.some(({ sample }) => sample);
  return {
    title: outcomes.size === 1 ? models[0].outcome : undefined,
    heads: models.map(({ number }) => `(${number})`),
    rows: [
      ...row('heading', 'Outcome', ({ outcome }) => (outcomes.size > 1 ? outcome : '')),
      ...row('heading', 'Estimator', estimatorLabel),
      ...row('heading', 'Sample', ({ sample }) => sample || (varied ? 'All' : '')),
      ...pairs,
      ...statistic('Matched on', ({ matching }) => matching?.balance.map(({ label }) => label).join('; ') ?? ''),
      ...statistic('Effects', controlsOf),
      ...statistic('Errors', ({ errors }) => capitalised(errors)),
      ...row('statistic', 'Observations', ({ estimate }) => (estimate ? writeNumber(estimate.n) : 'Refused')),
      ...STATISTICS.flatMap(([key, label, write]) =>
        statistic(label, ({ statistics }) => (key in statistics ? write(statistics[key]) : '')),
      ),
    ],
  };
}

export function journalOf(models: Fitted[]): Journal {
  const outcomes = [...new Set(models.map(({ outcome }) => outcome))];
  const groups =
    models.length > WIDEST ? outcomes.map((each) => models.filter(({ outcome }) => outcome === each)) : [models];
  return {
    panels: groups.map(panelOf),
    legend: 'Standard errors in brackets. * p < 0.10, ** p < 0.05, *** p < 0.01. Associations, not causes.',
  };
}

export interface Remark {
  kind: 'refusal' | 'warning' | 'note';
  /** With the numbers of the models that it is about. */
  text: string;
}

/** (1)–(3), (5) */
export function numbersText(numbers: number[]): string {
  const starts = numbers.filter((number) => !numbers.includes(number - 1));
  const ends = numbers.filter((number) => !numbers.includes(number + 1));
  return starts.map((start, i) => (start === ends[i] ? `(${start})` : `(${start})–(${ends[i]})`)).join(', ');
}

/** Each said once, however many models it holds for. */
export function remarksOf(models: Fitted[]): Remark[] {
  const textsOf: Record<Remark['kind'], (model: Fitted) => string[]> = {
    refusal: ({ problem }) => (problem ? [`Refused. ${problem.place}: ${problem.cause} ${problem.remedy}`] : []),
    warning: ({ estimate }) => estimate?.warnings ?? [],
    note: ({ estimate }) => [
      ...(estimate?.notes ?? []),
      ...(estimate?.dropped.length ? [`Dropped: ${droppedText(estimate.dropped)}.`] : []),
    ],
  };
  return (['refusal', 'warning', 'note'] as const).flatMap((kind) =>
    [...new Set(models.flatMap(textsOf[kind]))].map((text) => {
      const numbers = models.filter((model) => textsOf[kind](model).includes(text)).map(({ number }) => number);
      return { kind, text: models.length > 1 ? `${numbersText(numbers)} ${text}` : text };
    }),
  );
}

/** The whole table, with `notes` in rows of their own below it. */
export function journalTable(panels: JournalPanel[], notes: string[]): FigureTable {
  const blank = panels[0].heads.map(() => '');
  const rows = panels.flatMap(({ title = '', heads, rows }, at) => [
    ...(at > 0 ? [[title, ...heads]] : []),
    ...rows.map(({ label, cells }) => [label, ...cells]),
  ]);
  return writtenTable(
    [panels[0].title ?? 'Model', ...panels[0].heads],
    [...rows, ...notes.map((note) => [note, ...blank])],
  );
}
