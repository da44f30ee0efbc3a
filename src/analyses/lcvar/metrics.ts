import type { Metric } from '../analysis';

const ADJUSTMENT = 'Bangia, Diebold, Schuermann and Stroughair (2002)';
const TAIL: Omit<Metric, 'id' | 'label' | 'explanation'> = {
  unit: 'percent',
  levels: ['system', 'firm'],
  formula: 'λ = 2·t_(ν+1)(−√((ν + 1)(1 − ρ)/(1 + ρ))), with the day’s ρ of a dynamic t copula of the two series',
  source: 'Patton (2006)',
  caveat:
    'The portfolio’s is the mean over its firms. A year of days holds few joint extremes, so ν, and with it the level, can jump at a monthly refit.',
  detail: true,
};

export const LCVAR_METRICS = [
  {
    id: 'lcvar',
    label: 'LC-VaR',
    unit: 'percent',
    levels: ['system'],
    explanation:
      'The loss per unit invested that should be exceeded only rarely, counting the fall in prices, the cost of selling and the risk of default.',
    formula: 'LC-VaR = VaR + L-VaR + C-VaR',
    source: `${ADJUSTMENT}; Dißmann, Brechmann, Czado and Kurowicka (2013); Patton (2006)`,
    caveat: 'It adds three quantiles, as if the three came at once. Each day’s forecast uses earlier days only.',
  },
  {
    id: 'var',
    label: 'Market part',
    unit: 'percent',
    levels: ['system'],
    explanation: 'The plain value at risk: the portfolio’s loss at mid prices, at the confidence level.',
    formula: 'VaR = quantile of Σ w·(1 − m′/m)',
  },
  {
    id: 'lvar',
    label: 'Liquidity part',
    unit: 'percent',
    levels: ['system'],
    explanation:
      'The cost of selling at the bid when spreads are wide: half the upper quantile of the relative spread.',
    formula: 'L-VaR = ½·quantile of Σ w·(ask′ − bid′)/m′',
    source: ADJUSTMENT,
  },
  {
    id: 'cvar',
    label: 'Credit part',
    unit: 'percent',
    levels: ['system'],
    explanation: 'The expected loss from default when CDS spreads are high, with nothing left for shareholders.',
    formula: 'C-VaR = quantile of Σ w·(bid/m)·(1 − exp(−h′·span/360))',
    caveat: 'The default intensity h is risk-neutral.',
  },
  {
    id: 'pnl',
    label: 'Profit or loss',
    unit: 'percent',
    levels: ['system'],
    explanation: 'What buying at the earlier ask and selling at the day’s bid made, per unit invested.',
    formula: 'Σ w·(bid − earlier ask)/earlier mid',
    caveat: 'Where a firm has no quotes, its price stands for both bid and ask.',
  },
  {
    id: 'exceedance',
    label: 'Exceedance',
    unit: 'count',
    levels: ['system'],
    explanation: '1 on a day whose loss was greater than its LC-VaR, and else 0.',
    detail: true,
  },
  {
    id: 'weight',
    label: 'Weight',
    unit: 'percent',
    levels: ['firm'],
    explanation: 'The firm’s share of the portfolio on the day, among the firms that can be forecast.',
    detail: true,
  },
  {
    ...TAIL,
    id: 'tail_price_liquidity',
    label: 'Price and liquidity',
    explanation: 'The chance that a firm’s bid-ask spread widens extremely, given an extreme fall in its price.',
  },
  {
    ...TAIL,
    id: 'tail_price_credit',
    label: 'Price and credit',
    explanation: 'The chance that a firm’s default intensity rises extremely, given an extreme fall in its price.',
  },
  {
    ...TAIL,
    id: 'tail_liquidity_credit',
    label: 'Liquidity and credit',
    explanation: 'The chance that a firm’s default intensity rises extremely, given an extreme widening of its spread.',
  },
] as const satisfies Metric[];

export type LcvarMetric = (typeof LCVAR_METRICS)[number]['id'];
