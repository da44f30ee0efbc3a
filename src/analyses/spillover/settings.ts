import * as z from 'zod';
import { about } from '../setting-parts';
import { sriskSettings } from '../srisk/settings';

const series = about('Series');
const model = about('Vector autoregression');
const { market } = sriskSettings.shape;

/** Each pair has its own results, so these grow with the square of the number of series. */
export const MOST_SERIES = 200;

export const spilloverSettings = z.object({
  between: z
    .enum(['industry', 'sector', 'firm'])
    .default('industry')
    .meta(series('Between', 'Whose volatilities: those of banking and insurance, of the sectors, or of single firms.')),
  scope: z
    .string()
    .min(1)
    .default('all')
    .meta(
      series(
        'Scope',
        'The firms that are used: all, an industry, a sector, a region, or firm ids separated by commas.',
      ),
    ),
  largest: z
    .int()
    .min(0)
    .max(MOST_SERIES)
    .default(0)
    .meta(
      series('Largest firms', 'Between firms, keeps only so many: the largest of each industry in turn. 0 keeps all.'),
    ),
  weights: z
    .enum(['caps', 'equal'])
    .default('caps')
    .meta(
      series('Weights', 'Of the firms in a group’s return: the previous day’s market caps if there are any, or equal.'),
    ),
  market: market.meta({
    ...series('Market', 'The index whose trading days are used, or first for the dataset’s first.'),
  }),
  window: z
    .int()
    .min(10)
    .max(2000)
    .default(120)
    .meta(model('Window', 'The weeks on which each date’s model is fitted, its lags included.')),
  lags: z
    .int()
    .min(1)
    .max(12)
    .default(1)
    .meta(model('Lags', 'The earlier weeks on which a week’s volatility depends.')),
  horizon: z
    .int()
    .min(1)
    .max(104)
    .default(8)
    .meta(model('Horizon', 'The weeks ahead whose forecast error is split among the series.')),
});

export type SpilloverSettings = z.output<typeof spilloverSettings>;
