import { groupBy, present, range } from '../../../basics/collections';
import { type Day, isWeekday } from '../../../dataset/calendar';
import { periodName, periodNumber, STEPS, type Step } from '../../../dataset/periods';
import { numberAsDate, writtenDate } from '../../../import/cells/written-date';
import type { Cell } from '../../../import/decode/grid';
import type { DataColumn } from '../data-table';

/** Spreadsheet serial numbers from 1954 on. Smaller numbers are years or counters. */
const LEAST_DATE = 20_000;

export function looksLikeDates(cells: Cell[]): boolean {
  const distinct = present([...new Set(cells)]);
  return (
    distinct.some((cell) => writtenDate(cell) !== undefined) ||
    (distinct.length > 0 && distinct.every((cell) => Number(cell) >= LEAST_DATE && numberAsDate(cell) !== undefined))
  );
}

/** The longest calendar period in which no firm has two dates. */
export function stepOf(days: (Day | undefined)[], firms: Float64Array | undefined): Step {
  const distinct = present([...new Set(days)]);
  const histories = [...groupBy(days.keys(), (row) => firms?.[row])]
    .filter(([firm]) => !Number.isNaN(firm))
    .map(([, rows]) => present([...new Set(rows.map((row) => days[row]))]));
  function fits(step: Step): boolean {
    if (step === 'weekday') return distinct.every(isWeekday);
    const periods = new Map(distinct.map((day) => [day, periodNumber(day, step)]));
    return histories.every((own) => new Set(own.map((day) => periods.get(day))).size === own.length);
  }
  return STEPS.find(fits) ?? 'day';
}

export function periodsOf(days: (Day | undefined)[], step: Step): DataColumn {
  const periods = new Map(present([...new Set(days)]).map((day) => [day, periodNumber(day, step)]));
  const sorted = Float64Array.from(periods.values()).sort();
  const first = sorted[0];
  return {
    values: Float64Array.from(days, (day) => (periods.get(day as Day) ?? Number.NaN) - first),
    levels: range(first, sorted[sorted.length - 1] + 1).map((period) => periodName(period, step)),
  };
}
