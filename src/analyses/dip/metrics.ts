import { GROUP_LEVELS } from '../../dataset/groups';
import type { Metric } from '../analysis';
import { EVERY_LEVEL } from '../results';

const source = 'Kaserer and Klein (2016), section 3';
export const RISK_NEUTRAL =
  'Probabilities are risk-neutral: they are read from market prices, so they include a risk premium and overstate how often losses happen.';

export const DIP_METRICS = [
  {
    id: 'dip',
    label: 'Premium (amount)',
    unit: 'amount',
    ranksAs: 'dip_unit',
    levels: EVERY_LEVEL,
    explanation:
      'The price of insuring creditors for one year against the losses that they would bear in systemic distress.',
    formula: 'DIP = e^(−r) · E[own loss · 1(system loss > threshold)]',
    source,
    caveat: RISK_NEUTRAL,
  },
  {
    id: 'dip_unit',
    label: 'Premium',
    unit: 'basis-points',
    levels: EVERY_LEVEL,
    explanation:
      'The distress insurance premium (DIP): the price of one year of insurance against systemic losses, over the liabilities of the whole system.',
    formula: 'DIP / system liabilities',
    source,
    caveat: RISK_NEUTRAL,
  },
  {
    id: 'dip_share',
    label: 'Share of premium',
    unit: 'percent',
    ranksAs: 'dip_unit',
    levels: EVERY_LEVEL,
    explanation:
      'The part of the system’s premium that covers the creditors of this firm or group; the parts add up to 100%.',
    formula: 'own DIP / system DIP',
    source,
    caveat: 'Shares largely follow size. CoPD and CoPSD show risk apart from size.',
  },
  {
    id: 'psd',
    label: 'Distress probability',
    unit: 'percent',
    levels: ['system'],
    explanation:
      'The risk-neutral probability that defaults within a year cost more than the threshold share of all liabilities (PSD).',
    formula: 'PSD = P(system loss > threshold)',
    source,
    caveat: RISK_NEUTRAL,
  },
  {
    id: 'etl',
    label: 'Tail loss',
    unit: 'percent',
    levels: ['system'],
    explanation: 'The share of all liabilities that creditors can expect to lose if distress comes (ETL).',
    formula: 'ETL = E[system loss | distress] / system liabilities',
    source,
    caveat: 'It rests on assumed recovery rates, and is never below the threshold.',
  },
  {
    id: 'copd',
    label: 'CoPD',
    unit: 'percent',
    levels: ['firm'],
    explanation: 'The risk-neutral probability that the firm defaults if the system is in distress.',
    formula: 'CoPD = P(firm defaults | distress)',
    source,
    caveat: RISK_NEUTRAL,
  },
  {
    id: 'copsd',
    label: 'CoPSD',
    unit: 'percent',
    levels: ['firm'],
    explanation:
      'The risk-neutral probability that the system is in distress if the firm’s assets have an extremely bad year.',
    formula: 'CoPSD = P(distress | firm’s asset return < its stress quantile)',
    source,
    caveat: 'It measures association: it does not show that the firm causes the distress.',
  },
  {
    id: 'pd',
    label: 'Default probability',
    unit: 'percent',
    levels: ['firm'],
    explanation: 'The one-year risk-neutral probability of default that the week’s mean CDS spread implies.',
    formula: 'q = a·s / (a·(1 − R) + b·s), for spread s, CDS recovery R and discount integrals a and b',
    source: 'Duffie (1999), as in Kaserer and Klein (2016)',
    caveat: RISK_NEUTRAL,
  },
  {
    id: 'correlation',
    label: 'Correlation',
    unit: 'percent',
    levels: ['firm'],
    explanation:
      'The mean correlation of the firm’s asset returns with those of the other firms, over the rolling window.',
    formula: 'Pearson correlation of weekly changes in Φ⁻¹(q), or of share returns, pair by pair',
    source,
    caveat: 'A year of weekly data gives a noisy estimate.',
  },
  {
    id: 'liabilities',
    label: 'Liabilities',
    unit: 'amount',
    levels: EVERY_LEVEL,
    explanation: 'Total liabilities of the firms that are in the sample that week.',
    caveat: 'By default they are interpolated between reports, which looks ahead.',
  },
  {
    id: 'firms',
    label: 'Firms',
    unit: 'count',
    levels: ['system', ...GROUP_LEVELS],
    explanation: 'The number of firms in the sample that week.',
  },
  {
    id: 'recovery',
    label: 'Recovery rate',
    unit: 'percent',
    levels: ['industry'],
    explanation: 'The share of a defaulted firm’s liabilities that its creditors recover.',
    formula: '0.8·c + 0.4·(1 − c), where c is the industry’s core share of liabilities',
    source: 'Kaserer and Klein (2016), section 4.3',
  },
  {
    id: 'misfit',
    label: 'Factor misfit',
    unit: 'percent',
    levels: ['system'],
    explanation: 'The root mean square difference between the estimated correlations and those of the factor model.',
  },
  {
    id: 'scenarios',
    label: 'Scenarios',
    unit: 'count',
    levels: ['system'],
    explanation: 'The number of factor scenarios simulated, each with eight draws of the firms’ own shocks.',
  },
  {
    id: 'precision_met',
    label: 'Precision met',
    unit: 'count',
    levels: ['system'],
    explanation:
      'One if the simulation reached the precision asked for, zero if it stopped at the most scenarios allowed.',
  },
] as const satisfies readonly Metric[];

export type DipMetric = (typeof DIP_METRICS)[number]['id'];
