import { shortlist } from '../basics/words';
import { type Day, inPeriod, isoDay } from '../dataset/calendar';
import { SIGNED_TABLES } from '../dataset/cleaning';
import type { Dataset } from '../dataset/dataset';
import { refuse } from '../dataset/input-error';
import { type SeriesPart, withoutValues, withValues } from '../dataset/series-part';
import { withEntries } from '../dataset/table-entries';
import { times } from './repairs';

/** A change that the user made to the values by hand. The checks look at the data as these leave it. */
export type Correction = Omit<SeriesPart, 'days'> &
  (
    | { action: 'exclude' }
    /** A subordinated spread times the factor stands in for the senior one. */
    | { action: 'rescale' | 'subordinated'; factor: number }
    /** In the dataset's own unit. The table gains the date if it lacks it. */
    | { action: 'set'; from: Day; value: number }
  );

function applied(dataset: Dataset, correction: Correction): Dataset {
  if (correction.action === 'exclude') return withoutValues(dataset, [correction]);
  if (correction.action !== 'set') return withValues(dataset, [correction], (value) => times(value, correction.factor));
  const { table, column, from: day, value } = correction;
  // A firm can leave the project with its file, and must not come back as a series with no firm.
  return dataset.tables[table]?.columns.has(column) ? withEntries(dataset, table, [{ column, day, value }]) : dataset;
}

export function corrected(dataset: Dataset, corrections: Correction[]): Dataset {
  return corrections.reduce(applied, dataset);
}

/** Refuses a new correction that would change nothing, or make values missing unasked. */
export function checkCorrection({ tables }: Dataset, correction: Correction, place: string): void {
  const { table: name, column, from, to } = correction;
  const no = (cause: string, remedy: string): never => refuse({ place, cause, remedy });
  const table = tables[name] ?? no(`There is no table ${name}.`, `Choose from: ${Object.keys(tables).join(', ')}.`);
  const values =
    table.columns.get(column) ??
    no(`The table ${name} has no series "${column}".`, `Choose from: ${shortlist(table.columns.keys(), 30)}.`);
  if ('factor' in correction && !(correction.factor > 0 && Number.isFinite(correction.factor)))
    no('The factor is not above zero.', 'Give a number such as 0.001 or 1000.');
  if (correction.action === 'set') {
    if (!Number.isFinite(correction.value)) no('The value is no number.', 'Give a number such as 123.4.');
    if (correction.value <= 0 && !SIGNED_TABLES.includes(name))
      no('In this table, a value of zero or less counts as missing.', 'Give a value above zero, or exclude the date.');
    return;
  }
  if (from !== undefined && to !== undefined && from > to)
    no('The first date is after the last.', 'Swap the two dates.');
  const known = table.dates.filter((_, t) => !Number.isNaN(values[t]));
  if (known.some((day) => inPeriod(day, correction))) return;
  no(
    `${column} has no value in that period.`,
    known.length > 0
      ? `Its values run from ${isoDay(known[0])} to ${isoDay(known[known.length - 1])}.`
      : 'Choose another series.',
  );
}

/** What was done, without the series and its dates. */
export function correctionWords(correction: Correction): string {
  if (correction.action === 'exclude') return 'Excluded';
  if (correction.action === 'set') return `Set to ${correction.value}`;
  return `${correction.action === 'rescale' ? 'Multiplied' : 'Marked subordinated, and multiplied'} by ${correction.factor}`;
}
