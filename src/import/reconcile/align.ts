import { counted, shortlist } from '../../basics/words';
import { type Day, isoDay } from '../../dataset/calendar';
import type { TableName } from '../../dataset/dataset';
import { refuse } from '../../dataset/input-error';
import type { Conflict } from '../../dataset/series-part';
import { missing } from '../../numerics/vectors';
import { checkLimit } from '../limits';
import type { Series } from '../series/series';

/** Two exports of one figure differ in rounding by less than this share. */
const ROUNDING = 1e-6;
/** Some programs write 1e308 or 3.4e38 for missing. */
const LARGEST = 1e30;

/** The dates of a table, and the means to put series on them. */
export class Calendar {
  readonly dates: Int32Array;
  readonly conflicts: Conflict[] = [];
  private readonly rows: Map<Day, number>;
  private readonly positions = new Map<Int32Array, Int32Array>();

  constructor(series: Series[], place: string) {
    const days = new Set<Day>();
    for (const own of new Set(series.map((each) => each.days))) for (const day of own) days.add(day);
    checkLimit('dates', days.size, place);
    this.dates = Int32Array.from(days).sort();
    this.rows = new Map([...this.dates].map((day, row) => [day, row]));
  }

  private rowsOf(days: Int32Array): Int32Array {
    const rows = this.positions.get(days) ?? days.map((day) => this.rows.get(day) ?? 0);
    this.positions.set(days, rows);
    return rows;
  }

  /** The series of one firm as one. Where they disagree the last given counts, and the date is flagged. */
  merged(series: Series[], table: TableName): Float64Array {
    const result = missing(this.dates.length);
    const clashes = new Map<Day, string>();
    for (const { days, values, source } of series) {
      const rows = this.rowsOf(days);
      for (let at = 0; at < values.length; at++) {
        const value = values[at];
        const earlier = result[rows[at]];
        if (Number.isNaN(value)) continue;
        if (Math.abs(value) > LARGEST) {
          const cause = `The value of ${series[0].id} on ${isoDay(days[at])} is too large to be real.`;
          refuse({ place: source.label, cause, remedy: 'Correct it, or leave the cell empty if it is missing.' });
        }
        if (Math.abs(value - earlier) > ROUNDING * Math.abs(value)) clashes.set(days[at], `${earlier} and ${value}`);
        else if (series.length === 1 && !Number.isNaN(earlier))
          source.note('dropped', 'Rows that repeat a date and its value were counted once.');
        result[rows[at]] = value;
      }
    }
    if (clashes.size === 0) return result;
    const days = [...clashes.keys()].sort((a, b) => a - b);
    const [{ id: column }] = series;
    const where = shortlist(
      series.map(({ source }) => source.label),
      3,
    );
    const first = `first on ${isoDay(days[0])} (${clashes.get(days[0])})`;
    this.conflicts.push({
      exclusion: { table, column, from: days[0], to: days[days.length - 1], days },
      message: `${column} has conflicting duplicates on ${counted(days.length, 'date')} in ${where}, ${first}. The one given last is used.`,
    });
    return result;
  }
}
