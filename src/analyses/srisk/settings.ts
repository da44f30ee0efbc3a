import * as z from 'zod';
import { FIRST_INDEX } from '../market/market';
import { about, carryDays } from '../setting-parts';

const crisis = about('Crisis');
const capital = about('Capital');
const models = about('Volatility and correlation');
const output = about('Results');

export const REGIONAL = 'regional';
const CAPITAL_RATIOS = { minimum: 0, maximum: 0.5 };

export const sriskSettings = z.object({
  market: z
    .string()
    .min(1)
    .default(FIRST_INDEX)
    .meta(crisis('Market', 'The name of the index that stands for the market, or first for the dataset’s first.')),
  decline: z
    .number()
    .min(0.01)
    .max(0.99)
    .default(0.4)
    .meta(crisis('Market decline', 'The fall of the market over six months that makes a crisis.')),
  lrmes: z
    .enum(['beta', 'mes'])
    .default('beta')
    .meta(
      crisis('LRMES from', 'Beta and the market decline, or 1 − exp(−18·MES), which takes no account of the decline.'),
    ),
  tail: z
    .number()
    .min(0.0001)
    .max(0.5)
    .default(0.005)
    .meta(crisis('Market tail', 'For MES, a bad day is one below this quantile of the standardised market return.')),
  capitalRatio: z
    .union([z.literal(REGIONAL), z.number().min(CAPITAL_RATIOS.minimum).max(CAPITAL_RATIOS.maximum)])
    .default(REGIONAL)
    .meta({
      ...capital(
        'Capital ratio',
        'The equity that every firm needs, as a fraction of its assets; regional means 0.055 in Europe and 0.08 elsewhere.',
      ),
      // Forms and help texts treat it as a number with a named default.
      type: 'number',
      ...CAPITAL_RATIOS,
    }),
  separateAccounts: z
    .number()
    .min(0)
    .max(1)
    .default(1)
    .meta(capital('Separate accounts', 'The fraction of insurers’ separate accounts that counts as liabilities.')),
  balanceSheet: z
    .enum(['interpolated', 'reported'])
    .default('interpolated')
    .meta(
      capital(
        'Liabilities',
        'Interpolated between reports, which looks ahead, or from the latest report at least 90 days old.',
      ),
    ),
  carryDays: carryDays('Capital'),
  innovations: z
    .enum(['gaussian', 'skewed-t'])
    .default('gaussian')
    .meta(models('Innovations', 'The distribution under which GJR-GARCH is fitted: Gaussian, or Hansen’s skewed t.')),
  beta: z
    .enum(['dynamic', 'nested'])
    .default('dynamic')
    .meta(models('Beta', 'The dynamic conditional beta, or the mix of it and a constant that fits the returns best.')),
  estimation: z
    .enum(['full', 'expanding'])
    .default('full')
    .meta(models('Estimation', 'One fit on the whole sample, which looks ahead, or one each year on the past only.')),
  frequency: z
    .enum(['daily', 'weekly'])
    .default('daily')
    .meta(output('Frequency', 'Every trading day, or each week’s last under the date of its Friday.')),
});

export type SriskSettings = z.output<typeof sriskSettings>;

/** The settings that act on finished results. */
export type CapitalSettings = Pick<SriskSettings, 'capitalRatio' | 'decline' | 'separateAccounts' | 'lrmes'>;
