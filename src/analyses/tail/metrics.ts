import { GROUP_LEVELS } from '../../dataset/groups';
import type { Metric } from '../analysis';
import { EVERY_LEVEL } from '../results';

const source = 'Adrian and Brunnermeier (2016)';
export const FEW_DAYS =
  'A quarter has only three or four days in a 5% tail, so one quarter’s figures are noisy. Groups show the plain mean of their firms.';

export const TAIL_METRICS = [
  {
    id: 'mes',
    label: 'Empirical MES',
    unit: 'percent',
    levels: EVERY_LEVEL,
    explanation:
      'The marginal expected shortfall: the firm’s mean daily loss on the market’s worst days of the quarter or chosen period.',
    formula: 'MES = −mean(firm’s return on the ⌈level·n⌉ worst of n market days)',
    source: 'Acharya, Pedersen, Philippon and Richardson (2010)',
    caveat: FEW_DAYS,
  },
  {
    id: 'delta_covar',
    label: 'ΔCoVaR',
    unit: 'percent',
    levels: EVERY_LEVEL,
    explanation:
      'How much the market’s daily value at risk rises when the firm has a bad day instead of an ordinary one.',
    formula: 'ΔCoVaR = slope · (firm’s median − its level-quantile)',
    source,
    caveat:
      'It measures association, not cause, and one quarter’s figure is noisy. Higher is riskier; many papers print the opposite sign.',
  },
  {
    id: 'pcas',
    label: 'PCAS',
    unit: 'basis-points',
    levels: EVERY_LEVEL,
    explanation:
      'Interconnectedness: the variance that the firm shares with the leading principal components, over the system’s variance.',
    formula: 'PCAS = σ_i² / σ_S² · Σ L_ik²·λ_k, over the leading components',
    source: 'Billio, Getmansky, Lo and Pelizzon (2012)',
    caveat: 'It falls with the square of the number of firms, so compare it only within one sample.',
  },
  {
    id: 'delta_covar_state',
    detail: true,
    label: 'Time-varying ΔCoVaR',
    unit: 'percent',
    levels: EVERY_LEVEL,
    explanation:
      'The period’s mean of a daily ΔCoVaR in which the firm’s quantiles follow the state variables of the day before.',
    formula: 'ΔCoVaR_t = slope · (firm’s fitted median_t − its fitted level-quantile_t)',
    source,
    caveat: 'Its regressions are fitted once on the firm’s whole span, so a period’s figure draws on later returns.',
  },
  {
    id: 'covar',
    detail: true,
    label: 'CoVaR',
    unit: 'percent',
    levels: ['firm'],
    explanation: 'The market’s daily value at risk on a day when the firm loses its own value at risk.',
    formula: 'CoVaR = −(intercept − slope · firm’s value at risk)',
    source,
  },
  {
    id: 'var',
    detail: true,
    label: 'Daily value at risk',
    unit: 'percent',
    levels: ['firm'],
    explanation: 'The daily loss that the firm’s shares exceeded on the tail’s share of the period’s days.',
    formula: 'VaR = −(level-quantile of the firm’s returns)',
  },
  {
    id: 'covar_slope',
    detail: true,
    label: 'CoVaR slope',
    unit: 'ratio',
    levels: ['firm'],
    explanation: 'The slope of the quantile regression of the market’s return on the firm’s.',
    source,
  },
  {
    id: 'covar_intercept',
    detail: true,
    label: 'CoVaR intercept',
    unit: 'percent',
    levels: ['firm'],
    explanation:
      'The constant of that regression: the market’s tail return on a day when the firm’s price does not move.',
    source,
    caveat: 'It is a coefficient, and does not rank firms by risk.',
  },
  {
    id: 'firms',
    label: 'Firms',
    unit: 'count',
    levels: ['system', ...GROUP_LEVELS],
    explanation: 'The number of firms with a return on every day of the period.',
  },
  {
    id: 'days',
    label: 'Days',
    unit: 'count',
    levels: ['system'],
    explanation: 'The number of market returns in the period.',
  },
  {
    id: 'components',
    label: 'Leading components',
    unit: 'count',
    levels: ['system'],
    explanation: 'The number of principal components that PCAS takes.',
  },
  {
    id: 'explained',
    label: 'Variance explained',
    unit: 'percent',
    levels: ['system'],
    explanation: 'The share of the firms’ standardised variance that those components explain.',
  },
] as const satisfies readonly Metric[];

export type TailMetric = (typeof TAIL_METRICS)[number]['id'];
