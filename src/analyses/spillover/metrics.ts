import type { Metric } from '../analysis';
import type { Level } from '../results';

const SERIES: Level[] = ['industry', 'sector', 'firm'];
const source = 'Diebold and Yilmaz (2012)';
export const NOT_CAUSAL =
  'Spillovers measure how shocks to volatility move together and follow each other, not what causes them. Shares are not divided by the number of series, so compare them only within one set of series.';

/** What has one figure for each ordered pair of series, under the name that `pairName` gives. */
export const PAIR_METRICS = ['pairwise', 'net_pairwise'];

export const pairName = (source: string, target: string): string => `${source}>${target}`;

export const SPILLOVER_METRICS: Metric[] = [
  {
    id: 'spillover',
    label: 'Total spillover',
    unit: 'percent',
    levels: ['system'],
    explanation:
      'The share of a series’ unforeseen changes in volatility that comes from shocks to the others, on average.',
    formula:
      'Mean over the series of 1 − own share, in the generalised variance decomposition with rows scaled to 100%',
    source,
    caveat: NOT_CAUSAL,
  },
  {
    id: 'from_others',
    label: 'From others',
    unit: 'percent',
    levels: SERIES,
    explanation: 'The share of its forecast error variance that comes from shocks to the other series.',
    formula: 'Its row of the spillover table, summed without the diagonal',
    source,
    caveat: NOT_CAUSAL,
  },
  {
    id: 'to_others',
    label: 'To others',
    unit: 'percent',
    levels: SERIES,
    explanation:
      'The sum of the shares that its shocks have in the other series’ forecast error variances. It can pass 100%.',
    formula: 'Its column of the spillover table, summed without the diagonal',
    source,
    caveat: NOT_CAUSAL,
  },
  {
    id: 'net',
    label: 'Net spillover',
    unit: 'percent',
    levels: SERIES,
    explanation:
      'What it passes to the others less what it receives from them. Above zero, it is a net source of shocks.',
    formula: 'To others − from others',
    source,
    caveat: NOT_CAUSAL,
  },
  {
    id: 'own',
    detail: true,
    label: 'Own share',
    unit: 'percent',
    levels: SERIES,
    explanation: 'The share of its forecast error variance that comes from its own shocks.',
    source,
  },
  {
    id: 'volatility',
    detail: true,
    label: 'Volatility',
    unit: 'percent',
    levels: SERIES,
    explanation: 'The week’s mean of the daily GARCH(1,1) volatility of its return.',
  },
  {
    id: 'pairwise',
    detail: true,
    label: 'Pairwise spillover',
    unit: 'percent',
    levels: SERIES,
    explanation: 'From A to B, named A>B: the share of B’s forecast error variance that comes from shocks to A.',
    formula: 'θ_BA = Σ_h (A_h·Σ)²_BA / Σ_AA, scaled so that B’s shares add up to 100%',
    source: `Pesaran and Shin (1998); ${source}`,
    caveat: NOT_CAUSAL,
  },
  {
    id: 'net_pairwise',
    detail: true,
    label: 'Net pairwise spillover',
    unit: 'percent',
    levels: SERIES,
    explanation: 'From A to B, named A>B: what A passes to B, less what B passes to A.',
    source,
    caveat: NOT_CAUSAL,
  },
  {
    id: 'largest_root',
    label: 'Largest root',
    unit: 'ratio',
    levels: ['system'],
    explanation: 'The largest modulus among the VAR’s roots. From 1 on it is explosive: shocks do not die out.',
  },
  {
    id: 'series',
    label: 'Series',
    unit: 'count',
    levels: ['system'],
    explanation: 'The number of series in the week’s VAR.',
  },
];
