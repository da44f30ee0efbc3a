import { balanceOn, derivedLiabilities, liabilityReports } from '../dataset/balance-sheet';
import { inPeriod } from '../dataset/calendar';
import type { Dataset, Treatment } from '../dataset/dataset';
import { type SeriesPart, withoutValues, withValues } from '../dataset/series-part';
import { withEntries } from '../dataset/table-entries';
import type { Check } from './check';

/** Those that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * The same as `Number(value.toPrecision(15))`, many times faster. Fifteen digits make an exact integer, and its quotient
 * by an exact power of ten is rounded just as the decimal text would be. Ties and extremes go by way of the text.
 */
function toFifteenDigits(value: number): number {
  const size = Math.abs(value);
  if (!(size > 0 && size < Number.POSITIVE_INFINITY)) return value;
  let power = size < 1 ? 15 : size < 1e4 ? 11 : 0;
  while (power < 22 && size * POWERS_OF_TEN[power] < 1e14) power++;
  const scaled = size * POWERS_OF_TEN[power];
  const digits = Math.round(scaled);
  if (scaled <= 1e14 || scaled >= 1e15 || digits - scaled === 0.5) return Number(value.toPrecision(15));
  return (value < 0 ? -digits : digits) / POWERS_OF_TEN[power];
}

/** Dividing by 1,000 is exact where multiplying by 0.001 is not. Fifteen digits drop what is left of the noise. */
export function times(value: number, factor: number): number {
  const inverse = 1 / factor;
  const isDivision = factor < 1 && Math.abs(inverse - Math.round(inverse)) < 1e-9 * inverse;
  return toFifteenDigits(isDivision ? value / Math.round(inverse) : value * factor);
}

export function treated(dataset: Dataset, change: (treatment: Treatment) => Treatment): Dataset {
  const treatment = dataset.treatment ?? {};
  return { ...dataset, treatment: { ...treatment, ...change(treatment) } };
}

function timesLiabilities(dataset: Dataset, parts: SeriesPart[], factor: number): Dataset {
  const reports = new Map(parts.map(({ column }) => [column, liabilityReports(dataset, column)]));
  return withValues(dataset, parts, (ratio, day, { column }) => {
    const own = reports.get(column);
    return own ? times(ratio, factor) * balanceOn(own, day, 'interpolated') : Number.NaN;
  });
}

function continuedLiabilities(dataset: Dataset, parts: SeriesPart[]): Dataset {
  const entries = parts.flatMap((part) => {
    const { dates, values } = derivedLiabilities(dataset, part.column);
    return dates.flatMap((day, at) => (inPeriod(day, part) ? { column: part.column, day, value: values[at] } : []));
  });
  return withEntries(dataset, 'liabilities', entries);
}

/** The dataset with one check's repair applied. */
export function repaired(dataset: Dataset, { repair, parts, table, from, to }: Omit<Check, 'share'>): Dataset {
  switch (repair?.action) {
    case undefined:
      return dataset;
    case 'rescale':
      return withValues(dataset, parts, (value) => times(value, repair.factor));
    case 'exclude':
      return withoutValues(dataset, parts);
    case 'times-liabilities':
      return timesLiabilities(dataset, parts, repair.factor);
    case 'continue-liabilities':
      return continuedLiabilities(dataset, parts);
    case 'not-daily':
      return treated(dataset, ({ notDaily = [] }) => ({ notDaily: [...notDaily, ...parts] }));
    case 'skip-gap':
      return treated(dataset, ({ gaps = [] }) => ({ gaps: [...gaps, { from, to }] }));
    case 'skip-step':
      return treated(dataset, ({ steps = [] }) => ({ steps: [...steps, from] }));
    case 'end-earlier':
      return treated(dataset, ({ thinFrom }) => ({ thinFrom: { ...thinFrom, [table]: from } }));
    case 'carry':
      return treated(dataset, ({ carryDays = 0 }) => ({ carryDays: Math.max(carryDays, repair.days) }));
  }
}
