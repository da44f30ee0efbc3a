import type { Metric } from '../analysis';
import type { Level } from '../results';
import { EVERY_LEVEL } from '../results';
import { LEVERAGE_CAUTION, SRISK_METRICS } from '../srisk/metrics';

/** The system for a world or European shock, each country for a domestic one. */
const SHOCKED: Level[] = ['system', 'country'];
const source = 'Engle, Jondeau and Rockinger (2013), section 2';

/** In the order of an equation's factors. */
const BETAS = ['beta_lagged_world', 'beta_world', 'beta_europe', 'beta_country'] as const;
export type Beta = (typeof BETAS)[number];

function beta<Id extends Beta>(id: Id, label: string, factor: string): Metric & { id: Id } {
  return {
    id,
    label,
    unit: 'ratio',
    detail: true,
    levels: ['firm'],
    explanation: `How far the share is expected to move that day for each 1% in ${factor}, with the other factors held still.`,
    formula: 'β = H_xx⁻¹·H_xy, from the DCC of the share and its factors',
    source,
    caveat: 'The factors move together, so the sum of the betas is far better known than any one of them.',
  };
}

const INPUTS = ['leverage', 'market_cap', 'liabilities', 'firms'] as const;
type Input = Extract<(typeof SRISK_METRICS)[number], { id: (typeof INPUTS)[number] }>;

export const MULTIFACTOR_METRICS = [
  {
    id: 'srisk',
    label: 'Simulated SRISK',
    unit: 'amount',
    levels: EVERY_LEVEL,
    explanation:
      'The capital that would have to be raised to keep the capital ratio after the simulated crash. For a domestic crash it is called DRISK.',
    formula: 'SRISK = max(0, k·D − (1 − k)·(1 − LRMES)·W)',
    source,
    caveat: LEVERAGE_CAUTION,
  },
  {
    id: 'srisk_share',
    label: 'Share of simulated SRISK',
    unit: 'percent',
    ranksAs: 'srisk',
    levels: EVERY_LEVEL,
    explanation: 'The part of the system’s simulated SRISK that falls on this firm or group; the parts add up to 100%.',
    formula: 'own SRISK / system SRISK',
    source,
    caveat: LEVERAGE_CAUTION,
  },
  {
    id: 'srisk_to_gdp',
    label: 'Simulated SRISK over GDP',
    unit: 'percent',
    levels: EVERY_LEVEL,
    explanation:
      'Simulated SRISK, or DRISK, as a share of a year’s output of the economies that would have to bear it.',
    formula: 'SRISK / GDP of the firms’ countries; industries and sectors take the whole system’s GDP',
    source,
    caveat: 'A firm counts wholly towards its home country, wherever it does business.',
  },
  {
    id: 'shortfall',
    detail: true,
    label: 'Simulated capital shortfall',
    unit: 'amount',
    levels: ['firm'],
    explanation: 'The capital that the firm would lack after the simulated crash; a negative figure is a surplus.',
    formula: 'k·D − (1 − k)·(1 − LRMES)·W',
    source,
    caveat: LEVERAGE_CAUTION,
  },
  {
    id: 'lrmes',
    label: 'Simulated LRMES',
    unit: 'percent',
    levels: EVERY_LEVEL,
    explanation:
      'The share of its market value that a firm loses on average over the simulated six months that end in a crash. Groups are weighted by market cap, or equally without caps.',
    formula: 'LRMES = −E[six-month simple return | the index falls by the decline or more]',
    source,
    caveat:
      'Its error is that of the simulation alone, not of the estimates. Very high volatility of its own lowers it.',
  },
  beta('beta_country', 'Beta on the country', 'its country’s index'),
  beta('beta_europe', 'Beta on Europe', 'the European index'),
  beta('beta_world', 'Beta on the world', 'the world index'),
  beta('beta_lagged_world', 'Beta on the world’s day before', 'the world index on the day before'),
  ...SRISK_METRICS.filter((metric): metric is Input => INPUTS.some((id) => id === metric.id)),
  {
    id: 'crash_probability',
    label: 'Crash probability',
    unit: 'percent',
    levels: SHOCKED,
    explanation: 'The model’s chance that the index ends the next six months down by the decline or more.',
    source,
    caveat: 'Returns are demeaned, so it allows for no expected gain.',
  },
  {
    id: 'decline',
    label: 'Crash decline',
    unit: 'percent',
    levels: SHOCKED,
    explanation: 'The fall of the index over six months that counts as a crash.',
    formula: 'the decline setting; for a country, 1.6 times its annual volatility over the window',
    source,
  },
  {
    id: 'crashes',
    label: 'Effective crashes',
    unit: 'count',
    levels: SHOCKED,
    explanation: 'The number of equally weighted crashes that the weighted ones behind each LRMES are worth.',
    formula: '(Σ w)² / Σ w²',
  },
  {
    id: 'paths',
    label: 'Paths drawn',
    unit: 'count',
    levels: SHOCKED,
    explanation: 'The number of six-month paths that were drawn in search of crashes.',
  },
] as const satisfies readonly Metric[];

export type MultifactorMetric = (typeof MULTIFACTOR_METRICS)[number]['id'];
