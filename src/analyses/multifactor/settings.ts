import * as z from 'zod';
import { FIRST_INDEX } from '../market/market';
import { about, seed } from '../setting-parts';
import { sriskSettings } from '../srisk/settings';

const crash = about('Crash');
const models = about('Estimation');
const simulation = about('Simulation');
const output = about('Results');
const { capitalRatio, separateAccounts, balanceSheet, carryDays } = sriskSettings.shape;

/** The value of `date` that asks for every period's end. */
export const SERIES = 'series';

export const multifactorSettings = z.object({
  shock: z
    .enum(['world', 'europe', 'domestic'])
    .default('world')
    .meta(crash('Shock', 'The index that crashes: the world’s, Europe’s, or that of each firm’s own country.')),
  decline: z
    .number()
    .min(0.01)
    .max(0.99)
    .default(0.4)
    .meta(crash('Market decline', 'A world or European crash is a fall of at least this much over six months.')),
  domesticMultiple: z
    .number()
    .min(0.1)
    .max(5)
    .default(1.6)
    .meta(crash('Domestic decline', 'A domestic crash is a fall of this many times the index’s annual volatility.')),
  capitalRatio,
  separateAccounts,
  balanceSheet,
  carryDays,
  market: z
    .string()
    .min(1)
    .default(FIRST_INDEX)
    .meta(
      models(
        'Market',
        'The index on whose days returns are taken. Where none is named world, it stands for the world.',
      ),
    ),
  years: z
    .int()
    .min(3)
    .max(50)
    .default(10)
    .meta(models('Window', 'The years up to each date on which the models are estimated; a series needs three.')),
  paths: z
    .int()
    .min(1000)
    .max(1_000_000)
    .default(50_000)
    .meta(
      simulation('Paths', 'The fewest six-month paths drawn for each index that crashes. More give smaller errors.'),
    ),
  crashes: z
    .int()
    .min(100)
    .max(20_000)
    .default(1000)
    .meta(simulation('Effective crashes', 'Paths are drawn until their crashes are worth this many of equal weight.')),
  volatilityBound: z
    .number()
    .min(0.01)
    .max(0.5)
    .default(0.1)
    .meta(simulation('Volatility bound', 'No simulated daily volatility, of a return or of its error, passes this.')),
  seed,
  date: z
    .string()
    .min(1)
    .default(SERIES)
    .meta(output('Date', 'One day, as YYYY-MM-DD, or series. A day with no trading takes the last one before it.')),
  frequency: z
    .enum(['yearly', 'quarterly', 'monthly'])
    .default('quarterly')
    .meta(output('Frequency', 'The periods at whose ends a series is computed.')),
});

export type MultifactorSettings = z.output<typeof multifactorSettings>;
