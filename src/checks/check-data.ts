import { inPeriod } from '../dataset/calendar';
import type { Dataset } from '../dataset/dataset';
import type { Check } from './check';
import { type Correction, corrected } from './corrections';
import { findChecks, type ReaderDoubts } from './find-checks';

/** The checks of a dataset as the user's corrections leave it. What a correction has settled is no longer in doubt. */
export function checkData(
  dataset: Dataset,
  { conflicts, contracts }: ReaderDoubts,
  corrections: Correction[],
): Check[] {
  const scaled = new Set(corrections.flatMap((each) => (each.action === 'subordinated' ? each.column : [])));
  const isSet = (table: string, column: string, day: number): boolean =>
    corrections.some(
      (each) => !('factor' in each) && each.table === table && each.column === column && inPeriod(day, each),
    );
  return findChecks(corrected(dataset, corrections), {
    conflicts: conflicts.filter(
      ({ exclusion: { table, column, from, to, days = [from, to] } }) =>
        !days.every((day) => isSet(table, column, day)),
    ),
    contracts: contracts.filter(({ firm }) => !scaled.has(firm)),
  });
}
