import { missing } from '../numerics/vectors';
import { type Day, weekEnding } from './calendar';

/** Every Friday from the week of `first` to the week of `last`. */
export function weeksSpanning(first: Day, last: Day): Int32Array {
  const start = weekEnding(first);
  return new Int32Array((weekEnding(last) - start) / 7 + 1).map((_, week) => start + 7 * week);
}

function weeklyTotals(
  dates: Int32Array,
  values: Float64Array,
  weeks: Int32Array,
): { sums: Float64Array; known: Int32Array; days: Int32Array } {
  const [sums, known, days] = [
    new Float64Array(weeks.length),
    new Int32Array(weeks.length),
    new Int32Array(weeks.length),
  ];
  const saturday = weeks[0] - 6;
  for (let t = 0; t < dates.length && dates[t] <= weeks[weeks.length - 1]; t++) {
    if (dates[t] < saturday) continue;
    const week = ((dates[t] - saturday) / 7) | 0;
    days[week]++;
    if (Number.isNaN(values[t])) continue;
    sums[week] += values[t];
    known[week]++;
  }
  return { sums, known, days };
}

/** The mean of each week's known values. */
export function weeklyMeans(dates: Int32Array, values: Float64Array, weeks: Int32Array): Float64Array {
  const { sums, known } = weeklyTotals(dates, values, weeks);
  for (let week = 0; week < sums.length; week++) sums[week] /= known[week];
  return sums;
}

/** The sum of each week's values, for weeks that lack none. */
export function weeklySums(dates: Int32Array, values: Float64Array, weeks: Int32Array): Float64Array {
  const { sums, known, days } = weeklyTotals(dates, values, weeks);
  return sums.map((total, week) => (known[week] > 0 && known[week] === days[week] ? total : Number.NaN));
}

/** The change from the element before; the first has none. */
export function differences(values: Float64Array): Float64Array {
  const changes = missing(values.length);
  for (let t = 1; t < values.length; t++) changes[t] = values[t] - values[t - 1];
  return changes;
}
