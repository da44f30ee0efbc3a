import * as z from 'zod';
import { STALE_DAYS } from '../../dataset/cleaning';
import { about, carryDays, seed } from '../setting-parts';
import { DEFAULT_RECOVERIES } from './recovery-warnings';

const distress = about('Distress');
const defaults = about('Default risk');
const dependence = about('Correlations');
const losses = about('Losses');
const simulation = about('Simulation');
const recovery = z.number().min(0).max(0.99);

export const dipSettings = z.object({
  scope: z
    .string()
    .min(1)
    .default('all')
    .meta(
      distress(
        'Scope',
        'The firms treated as a system of their own: all, an industry, a sector, a region, or firm ids separated by commas.',
      ),
    ),
  threshold: z
    .number()
    .min(0.001)
    .max(0.99)
    .default(0.1)
    .meta(distress('Distress threshold', 'Distress is a total loss above this fraction of total liabilities.')),
  quantile: z
    .number()
    .min(0.0001)
    .max(0.5)
    .default(0.01)
    .meta(distress('Stress quantile', 'For CoPSD, a firm is in stress below this quantile of its asset return.')),
  cdsRecovery: recovery
    .default(0.4)
    .meta(defaults('CDS recovery', 'The recovery rate that CDS spreads are taken to price in.')),
  tenor: z.number().min(0.25).max(30).default(5).meta(defaults('CDS tenor', 'The length of the contracts, in years.')),
  staleDays: z
    .int()
    .min(1)
    .max(20_000)
    .default(STALE_DAYS)
    .meta(defaults('Stale quotes', 'In a run of more identical quotes than this, all but the first count as missing.')),
  correlations: z
    .enum(['cds', 'equity'])
    .default('cds')
    .meta(
      dependence(
        'Estimated from',
        'Weekly changes in the default risk that CDS spreads imply, or weekly share returns.',
      ),
    ),
  window: z
    .int()
    .min(8)
    .max(1040)
    .default(52)
    .meta(dependence('Window', 'The weeks over which correlations are estimated.')),
  factors: z
    .int()
    .min(1)
    .max(50)
    .default(5)
    .meta(dependence('Factors', 'The common factors fitted to the correlations.')),
  bankRecovery: recovery
    .default(DEFAULT_RECOVERIES.bankRecovery)
    .meta(
      losses(
        'Bank recovery',
        'The fraction of liabilities recovered from any firm but an insurer, where core liabilities are not given.',
      ),
    ),
  insurerRecovery: recovery
    .default(DEFAULT_RECOVERIES.insurerRecovery)
    .meta(
      losses(
        'Insurer recovery',
        'The fraction of liabilities recovered from an insurer, where core liabilities are not given.',
      ),
    ),
  balanceSheet: z
    .enum(['interpolated', 'reported'])
    .default('interpolated')
    .meta(
      losses(
        'Liabilities',
        'Interpolated between reports, which looks ahead, or from the latest report at least 90 days old.',
      ),
    ),
  carryDays: carryDays('Losses'),
  precision: z
    .number()
    .min(0.0001)
    .max(0.5)
    .default(0.01)
    .meta(
      simulation('Precision', 'The standard error aimed at: relative for the premium, absolute for CoPD and CoPSD.'),
    ),
  maxScenarios: z
    .int()
    .min(128)
    .max(1_000_000_000)
    .default(2_000_000)
    .meta(simulation('Most scenarios', 'A week that has not reached the precision by then stops and is flagged.')),
  seed,
});

export type DipSettings = z.output<typeof dipSettings>;
