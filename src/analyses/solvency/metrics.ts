import { GROUP_LEVELS } from '../../dataset/groups';
import type { Metric } from '../analysis';
import type { Level } from '../results';

const GROUPS: Level[] = ['system', ...GROUP_LEVELS];
const EVERY_LEVEL: Level[] = [...GROUPS, 'firm'];
const source = 'Chatterjee and Humphry (2026)';
export const NOT_REGULATORY =
  'Solvency capital is implied by share prices and can depend strongly on the default barrier. It is not a regulatory requirement, and covers only the firms in its scope: insurers, by default.';

export const SOLVENCY_METRICS = [
  {
    id: 'capital',
    label: 'Solvency capital',
    unit: 'amount',
    levels: EVERY_LEVEL,
    explanation: 'The capital that covers a year’s loss from the firm’s default, at the chosen confidence.',
    formula: 'Liabilities · LGD · Φ((√ρ*·Φ⁻¹(confidence) − distance) / √(1 − ρ*)), with ρ* = ρ + concentration·(1 − ρ)',
    source: `Vasicek (2002); ${source}`,
    caveat: NOT_REGULATORY,
  },
  {
    id: 'capital_to_assets',
    label: 'Solvency capital over assets',
    unit: 'percent',
    levels: EVERY_LEVEL,
    detail: true,
    explanation:
      'The capital that covers a year’s loss from default at the chosen confidence, as a share of total assets.',
    formula: 'Σ solvency capital / Σ total assets',
    source,
    caveat: NOT_REGULATORY,
  },
  {
    id: 'pd',
    label: 'Merton default probability',
    unit: 'percent',
    levels: ['firm'],
    explanation: 'The probability, implied by share prices, that the assets are below the default barrier in a year.',
    formula: 'PD = Φ(−distance to default)',
    source: 'Merton (1974)',
    caveat:
      'It is a real-world probability, unlike the one from CDS spreads. Normal tails make it all but zero for a sound firm: compare those by their distance to default.',
  },
  {
    id: 'distance',
    detail: true,
    label: 'Distance to default',
    unit: 'ratio',
    levels: ['firm'],
    explanation:
      'How many standard deviations the assets are expected to stand above the barrier in a year. Here higher is safer.',
    formula: '(ln(assets / barrier) + drift − σ²/2) / σ',
    source: 'Merton (1974)',
    caveat: 'A ranking by it puts the safest firm first.',
  },
  {
    id: 'asset_value',
    detail: true,
    label: 'Implied assets',
    unit: 'amount',
    levels: ['firm'],
    explanation: 'The assets on which a one-year call, struck at the barrier, is worth the firm’s market cap.',
    formula: 'Market cap = A·Φ(d₁) − barrier·e^(−r)·Φ(d₁ − σ)',
    source: 'Merton (1974)',
    caveat: 'They back only the equity and the liabilities up to the barrier, so they are far below total assets.',
  },
  {
    id: 'asset_volatility',
    detail: true,
    label: 'Asset volatility',
    unit: 'percent',
    levels: ['firm'],
    explanation: 'The yearly volatility of the implied assets, over the last 260 daily changes.',
  },
  {
    id: 'asset_beta',
    detail: true,
    label: 'Asset beta',
    unit: 'ratio',
    levels: ['firm'],
    explanation: 'The slope of the implied assets’ daily excess return on the market’s.',
  },
  {
    id: 'drift',
    detail: true,
    label: 'Asset drift',
    unit: 'percent',
    levels: ['firm'],
    explanation: 'The yearly return that the CAPM expects of the assets.',
    formula: 'Risk-free rate + asset beta · market risk premium',
  },
  {
    id: 'correlation',
    detail: true,
    label: 'Asset correlation',
    unit: 'ratio',
    levels: ['firm'],
    explanation:
      'The correlation of the implied assets with the market, or if so set its square, kept from 0 to 0.999.',
  },
  {
    id: 'liabilities',
    detail: true,
    label: 'Liabilities',
    unit: 'amount',
    levels: EVERY_LEVEL,
    explanation: 'Total liabilities, which are the exposure at default.',
  },
  {
    id: 'assets',
    detail: true,
    label: 'Total assets',
    unit: 'amount',
    levels: EVERY_LEVEL,
    explanation: 'Book assets or, where none are reported, liabilities plus the market cap.',
  },
  {
    id: 'concentration',
    label: 'Concentration',
    unit: 'ratio',
    levels: ['system'],
    explanation: 'The Herfindahl-Hirschman index of liabilities: 1/n for n equal firms, and 1 for a single firm.',
    formula: 'Σ (firm’s share of liabilities)²',
    source,
  },
  {
    id: 'firms',
    label: 'Firms',
    unit: 'count',
    levels: GROUPS,
    explanation: 'The number of firms with a year of daily market caps and liabilities.',
  },
] as const satisfies readonly Metric[];

export type SolvencyMetric = (typeof SOLVENCY_METRICS)[number]['id'];
