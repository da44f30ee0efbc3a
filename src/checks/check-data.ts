import { inPeriod } from '../dataset/calendar';
import type { Dataset } from '../dataset/dataset';
import type { Check } from './check';
import { type Correction, corrected } from './corrections';
import { findChecks, type ReaderDoubts } from './find-checks';

/** A modest factor on a firm's spreads changes no unit, and would only blur the round factor by which a wrong one is known. */
function isAdjustment(correction: Correction): boolean {
  if (correction.action !== 'rescale') return correction.action === 'subordinated';
  const { table, from, to, factor } = correction;
  return table === 'cds' && from === undefined && to === undefined && factor > 0.1 && factor < 10;
}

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
  return findChecks(
    corrected(
      dataset,
      corrections.filter((each) => !isAdjustment(each)),
    ),
    {
      conflicts: conflicts.filter(
        ({ exclusion: { table, column, from, to, days = [from, to] } }) =>
          !days.every((day) => isSet(table, column, day)),
      ),
      contracts: contracts.filter(({ firm }) => !scaled.has(firm)),
    },
  );
}
