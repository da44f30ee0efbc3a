import * as z from 'zod';
import { about, carryDays } from '../setting-parts';
import { sriskSettings } from '../srisk/settings';

const capital = about('Capital');
const assets = about('Assets');
const { market, balanceSheet } = sriskSettings.shape;

export const BARRIERS = { minimum: 0.01, maximum: 1 };

export const solvencySettings = z.object({
  scope: z
    .string()
    .min(1)
    .default('insurance')
    .meta(
      capital(
        'Scope',
        'The firms that make up the portfolio: all, an industry, a sector, a region, or firm ids separated by commas.',
      ),
    ),
  barrier: z
    .number()
    .min(BARRIERS.minimum)
    .max(BARRIERS.maximum)
    .default(0.1)
    .meta(
      capital(
        'Default barrier',
        'The fraction of liabilities that falls due within a year. Assets below it mean default.',
      ),
    ),
  lgd: z
    .number()
    .min(0)
    .max(1)
    .default(0.25)
    .meta(capital('Loss given default', 'The fraction of a firm’s liabilities that is lost if it defaults.')),
  confidence: z
    .number()
    .min(0.5)
    .max(0.99999)
    .default(0.995)
    .meta(capital('Confidence', 'The probability that capital covers a year’s loss.')),
  assetCorrelation: z
    .enum(['plain', 'squared'])
    .default('plain')
    .meta(
      capital(
        'Asset correlation',
        'The assets’ correlation with the market, as in the paper, or its square, as in textbooks.',
      ),
    ),
  market: market.meta({ ...market.meta(), section: 'Assets' }),
  carryDays: carryDays('Assets'),
  premium: z
    .number()
    .min(0)
    .max(0.5)
    .default(0.06)
    .meta(assets('Market risk premium', 'The market’s expected yearly return above the risk-free rate.')),
  balanceSheet: balanceSheet.meta({ ...balanceSheet.meta(), section: 'Assets' }),
});

export type SolvencySettings = z.output<typeof solvencySettings>;

/** The settings that act on finished results. */
export type LossSettings = Pick<SolvencySettings, 'lgd' | 'confidence'>;
