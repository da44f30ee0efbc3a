import type { Day } from '../../dataset/calendar';
import type { Dataset } from '../../dataset/dataset';
import { InputError } from '../../dataset/input-error';
import { industryOf } from '../../dataset/sectors';
import type { Analysis, Fits, Job, Screening } from '../analysis';
import { columnsFor } from '../columns';
import { type Frame, type Results, reasonsIfEmpty } from '../results';
import { BOOK_TABLES } from '../tables';
import { type AssetFit, ESTIMATE_SIZE, estimateOn, solvencyFitting, standInOn } from './fits';
import { type FrameMaker, frameMaker } from './frames';
import { backdropOf } from './inputs';
import { NOT_REGULATORY, SOLVENCY_METRICS } from './metrics';
import { lackingInsurers, lackingTables, scopedFirms } from './needs';
import { type SolvencySettings, solvencySettings } from './settings';

/** What the part `barriers` is asked. Its answer is one `Results` of these dates for each barrier. */
export interface BarrierQuestion {
  dates: Day[];
  barriers: number[];
}

const NOT_FOR_OTHERS =
  'The scope holds firms that are not insurers. A barrier of 10% stands for an insurer’s yearly claims and debt; far more of a bank’s liabilities fall due in a year.';

export function prepare(dataset: Dataset, settings: SolvencySettings, fits?: Fits<AssetFit>): Job {
  const [lacking] = [...lackingTables(dataset), ...(settings.scope === 'insurance' ? lackingInsurers(dataset) : [])];
  if (lacking) throw new InputError(lacking);
  const backdrop = backdropOf(dataset, settings.market);
  const firms = scopedFirms(dataset, settings.scope);
  const columns = columnsFor(SOLVENCY_METRICS, firms);
  const mixed = firms.some(({ sector }) => industryOf(sector) !== 'insurance');
  const warnings = [...backdrop.warnings, ...(mixed ? [NOT_FOR_OTHERS] : [])];
  let frameOf: FrameMaker | undefined;

  function frameAt(date: Day, barrier: number): Frame {
    frameOf ??= frameMaker(backdrop, firms, columns, settings);
    const week = backdrop.dates.indexOf(date);
    return frameOf(week, barrier, ({ id }, inputs) => {
      const fit = barrier === settings.barrier ? fits?.get(id) : undefined;
      return (
        fit?.subarray(ESTIMATE_SIZE * week, ESTIMATE_SIZE * (week + 1)) ?? estimateOn(backdrop, inputs, barrier, week)
      );
    });
  }

  function* screen(): Screening {
    frameOf ??= frameMaker(backdrop, firms, columns, settings);
    for (const week of backdrop.dates.keys()) {
      const estimate = standInOn(backdrop, week);
      yield reasonsIfEmpty(frameOf(week, settings.barrier, () => estimate));
    }
  }

  function barriers(question: BarrierQuestion): Results[] {
    const dates = question.dates.filter((date) => backdrop.dates.includes(date));
    return question.barriers.map((barrier) => ({
      analysis: solvency.id,
      settings: { ...settings, barrier },
      dates,
      columns,
      warnings,
      frames: dates.map((date) => frameAt(date, barrier)),
    }));
  }

  return {
    dates: backdrop.dates,
    columns,
    warnings,
    compute: (date) => frameAt(date, settings.barrier),
    screen,
    parts: { barriers },
  };
}

/** Merton's default probabilities in Vasicek's capital formula, as in Chatterjee and Humphry (2026). */
export const solvency: Analysis<SolvencySettings, AssetFit> = {
  id: 'solvency',
  label: 'Solvency capital (Merton-Vasicek)',
  settings: solvencySettings,
  metrics: [...SOLVENCY_METRICS],
  caveat: NOT_REGULATORY,
  closedForm: true,
  fitting: solvencyFitting,
  tables: () => ['market_caps', 'indices', 'rates', ...BOOK_TABLES],
  isDaily: true,
  lacks: (dataset) => [...lackingTables(dataset), ...lackingInsurers(dataset)],
  needs:
    'An insurer needs a year of daily market caps and its liabilities, under one name, and an index over the same year.',
};
