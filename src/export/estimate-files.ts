import { version } from '../../package.json';
import type { Estimate, Fitted, Inference } from '../analyses/drivers/estimate';
import type { Caption } from '../charts/figure';
import { journalOf, journalTable, remarksOf } from '../charts/journal';
import type { Comparison } from '../models/regression/matching';
import type { CsvCell } from './csv';

const FIGURES = ['estimate', 'se', 'p', 'low', 'high'] as const;

const figuresOf = ({ estimate, se, p, low, high }: Inference): Inference => ({ estimate, se, p, low, high });

function comparisonOf({ counts, means, medians, difference, welch, wilcoxon }: Comparison): object {
  const sides = Object.entries({ n: counts, mean: means, median: medians }).flatMap(([name, [treated, control]]) => [
    [`${name}_treated`, treated],
    [`${name}_control`, control],
  ]);
  return { ...Object.fromEntries(sides), difference, welch, wilcoxon };
}

/** A figure that does not exist is null. */
export function estimateJson(estimate: Estimate, about: Record<string, unknown>): string {
  const { n, coefficients, statistics, shares, matching } = estimate;
  const marginal = coefficients.flatMap(({ name, marginal }) => (marginal ? [[name, figuresOf(marginal)]] : []));
  const content = {
    n,
    coefficients: Object.fromEntries(coefficients.map((each) => [each.name, figuresOf(each)])),
    statistics,
    marginal_effects: marginal.length > 0 ? Object.fromEntries(marginal) : undefined,
    variance_shares: shares && Object.fromEntries(shares.map(({ name, share }) => [name, share])),
    matching: matching && {
      with_repeats: comparisonOf(matching.withRepeats),
      unique_controls: comparisonOf(matching.uniqueControls),
      unmatched: comparisonOf(matching.unmatched),
      balance: Object.fromEntries(matching.balance.map(({ name, label: _, ...figures }) => [name, figures])),
      pairs: matching.pairs,
      scores: matching.scores,
    },
    estimator: estimate.estimator,
    errors: estimate.errors,
    dropped: estimate.dropped,
    collinear: estimate.collinear,
    notes: estimate.notes,
    version,
    ...about,
  };
  return `${JSON.stringify(content, null, 2)}\n`;
}

export const ESTIMATE_HEADER = ['kind', 'name', ...FIGURES];

/** Every figure of an estimate, in full. */
export function estimateRows({ n, coefficients, statistics, shares = [], matching }: Estimate): CsvCell[][] {
  const row = (kind: string, name: string, figures: Partial<Inference>): CsvCell[] => [
    kind,
    name,
    ...FIGURES.map((key) => figures[key]),
  ];
  return [
    ...(matching ? [row('difference', matching.treatment, matching.effect)] : []),
    ...coefficients.map((each) => row(matching ? 'score' : 'coefficient', each.name, each)),
    ...coefficients.flatMap(({ name, marginal }) => (marginal ? [row('marginal_effect', name, marginal)] : [])),
    ...shares.map(({ name, share }) => row('variance_share', name, { estimate: share })),
    ...(matching?.balance ?? []).flatMap((each) =>
      (['before', 'after'] as const).map((when) => row(`imbalance_${when}`, each.name, { estimate: each[when] })),
    ),
    ...Object.entries({ n, ...statistics }).map(([name, value]) => row('statistic', name, { estimate: value })),
  ];
}

export interface EstimatesFile {
  models: Fitted[];
  caption: Caption;
  /** What it takes to make the figures again. */
  about: [string, CsvCell][];
}

export const remarkTexts = (models: Fitted[]): string[] => remarksOf(models).map(({ text }) => text);

/** The table as it is shown, and behind it the numbers. */
export async function estimatesWorkbook({ models, caption, about }: EstimatesFile): Promise<Uint8Array> {
  const { workbookOf } = await import('./dataset-workbook');
  const { panels, legend } = journalOf(models);
  const { columns, rows } = journalTable(panels, [legend, ...remarkTexts(models), caption.source]);
  const figures = models.flatMap(({ number, outcome, estimate }) =>
    estimate ? estimateRows(estimate).map((row) => [number, outcome, ...row]) : [],
  );
  const sheets = new Map<string, CsvCell[][]>([
    ['table', [columns.map(({ label }) => label), ...rows.map((row) => row.map((cell) => cell || undefined))]],
    ['estimates', [['model', 'outcome', ...ESTIMATE_HEADER], ...figures]],
    ['about', [['key', 'value'], ...Object.entries({ ...caption, version }), ...about]],
  ]);
  const widths = new Map([
    ['table', columns.map((_, at) => (at === 0 ? 44 : 20))],
    ['estimates', [8, 28, 18, 32]],
    ['about', [18, 100]],
  ]);
  return workbookOf(sheets, widths);
}
