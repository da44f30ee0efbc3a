import * as z from 'zod';
import { DEPENDENCE_MODELS } from '../../models/copula/dependence';
import { FIRST_INDEX } from '../market/market';
import { about, seed } from '../setting-parts';

const portfolio = about('Portfolio');
const risk = about('Value at risk');
const models = about('Estimation');
const simulation = about('Simulation');
const output = about('Results');

/** The value of `scope` and of `start` that leaves the choice to the analysis. */
export const AUTO = 'auto';
export const EQUAL = 'equal';
export const LAST = 'last';

const text = (fallback: string): z.ZodDefault<z.ZodString> => z.string().min(1).default(fallback);

export const lcvarSettings = z.object({
  scope: text(AUTO).meta(
    portfolio(
      'Firms',
      'Up to ten firms, as ids separated by commas or as a group. With auto, all firms if there are ten at most, and else each month’s six largest.',
    ),
  ),
  amounts: text(EQUAL).meta(
    portfolio('Amounts', 'What is held of each firm: equal, numbers in the order of the firms, or ID:NUMBER pairs.'),
  ),
  confidence: z
    .number()
    .min(0.5)
    .max(0.999)
    .default(0.95)
    .meta(risk('Confidence', 'The share of days on which the loss should stay within the forecast.')),
  span: z
    .int()
    .min(1)
    .max(60)
    .default(1)
    .meta(risk('Span', 'The trading days over which changes and losses are taken. Longer spans overlap.')),
  cdsRecovery: z
    .number()
    .min(0)
    .max(0.99)
    .default(0.3)
    .meta(risk('CDS recovery', 'The recovery rate that CDS spreads are taken to price in.')),
  dependence: z
    .enum(DEPENDENCE_MODELS)
    .default('dynamic-vine')
    .meta(models('Dependence', 'A vine copula with moving or constant parameters, or dynamic correlations alone.')),
  window: z
    .int()
    .min(100)
    .max(2610)
    .default(261)
    .meta(models('Window', 'The trading days before each forecast on which its models are estimated.')),
  market: text(FIRST_INDEX).meta(
    models('Market', 'The index whose days are the trading days. Without an index, those of the prices are.'),
  ),
  draws: z
    .int()
    .min(100)
    .max(200_000)
    .default(5000)
    .meta(simulation('Draws', 'The outcomes simulated for each day. More give smaller errors.')),
  seed,
  start: text(AUTO).meta(
    output('Start', 'The first day to forecast, as YYYY-MM-DD, or auto for a year before the end.'),
  ),
  end: text(LAST).meta(
    output('End', 'The last day to forecast, as YYYY-MM-DD, or last. A day after the data adds the next weekday.'),
  ),
});

export type LcvarSettings = z.output<typeof lcvarSettings>;
