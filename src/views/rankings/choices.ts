import type { ReactElement } from 'react';
import type { FirmMeasure } from '../exploring/firm-measures';

export interface RankingProps {
  /** The chosen one. */
  measure: FirmMeasure;
  measures: FirmMeasure[];
  /** The control that chooses it, to stand beside a tab's own. */
  picker: ReactElement;
}

export const SPANS = [
  ['date', 'At the date'],
  ['period', 'Mean over the period'],
] as const;
