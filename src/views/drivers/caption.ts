import type { Results } from '../../analyses/results';
import { writeDay } from '../../charts/format';
import type { TableName } from '../../dataset/dataset';
import type { Exploration } from '../exploring/exploration';
import { rowsLabel, winsorLabel } from './DesignEditor';
import type { Plan } from './use-design';

/** The rows, their dates and their treatment. */
export function rowsInWords({ design, grain, period }: Plan): string {
  const { from, to } = grain.step === 'crisis' ? grain.crisis : period;
  const ends = [from !== undefined && `from ${writeDay(from)}`, to !== undefined && `to ${writeDay(to)}`];
  const rows = [rowsLabel(design), ...ends].filter(Boolean).join(' ');
  return design.winsor > 0 ? `${rows}. ${winsorLabel(design.winsor)}` : rows;
}

/** The periods of the tail measures are the table's, which the subtitle gives, and no setting of the user's. */
export function sourceOfRuns({ sourceOf, dataset }: Exploration, used: Results[]): string {
  return sourceOf(
    used.map((results) => {
      const { period: _, start: __, end: ___, ...others } = results.settings;
      return results.analysis === 'tail' ? { ...results, settings: others } : results;
    }),
    // The table's variables are taken from nearly all the data.
    Object.keys(dataset.tables) as TableName[],
  );
}
