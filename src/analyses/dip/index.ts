import type { Analysis } from '../analysis';
import { BOOK_TABLES, RETURN_TABLES } from '../tables';
import { DIP_METRICS, RISK_NEUTRAL } from './metrics';
import { lacks } from './needs';
import { type DipSettings, dipSettings } from './settings';

/** The distress insurance premium of Kaserer and Klein (2016). */
export const dip: Analysis<DipSettings> = {
  id: 'dip',
  label: 'Distress insurance premium',
  settings: dipSettings,
  metrics: [...DIP_METRICS],
  caveat: RISK_NEUTRAL,
  tables: ({ correlations }) => [
    'cds',
    ...BOOK_TABLES,
    'core_liabilities',
    'rates',
    ...(correlations === 'equity' ? RETURN_TABLES : []),
  ],
  isDaily: false,
  lacks,
  needs:
    'A firm needs liabilities and daily or weekly CDS spreads, under one name and over the same years. Monthly quotes are too sparse.',
};
