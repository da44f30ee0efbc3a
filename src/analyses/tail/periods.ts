import { civilDate, type Day, indexOnOrBefore, isoDay, monthEnd } from '../../dataset/calendar';
import { InputError } from '../../dataset/input-error';
import { daySetting } from '../day-setting';
import type { Market } from '../market/market';
import type { TailSettings } from './settings';

/** Fewer returns have no tail to speak of. */
export const LEAST_DAYS = 10;
/** No market is shut for longer at the turn of a quarter. */
const HOLIDAYS = 9;

/** Positions among the market's days. The end is excluded. */
export interface Stretch {
  from: number;
  to: number;
}

export interface ReportedPeriod extends Stretch {
  /** The date that its results carry. */
  date: Day;
  /** The day on which firms must be in the sample: `date`, unless the returns end well before it. */
  asOf: Day;
  /** The returns cover only a part of the quarter or year. */
  partial: boolean;
}

export interface Calendar {
  /** All the returns that are used. */
  span: Stretch;
  periods: ReportedPeriod[];
  /** The dates of periods that have some returns, but too few. */
  tooShort: Day[];
}

function calendarPeriods(days: Int32Array, span: Stretch, months: number): ReportedPeriod[] {
  const periods: ReportedPeriod[] = [];
  for (let from = span.from; from < span.to; ) {
    const { year, month } = civilDate(days[from]);
    const lastMonth = months * Math.ceil(month / months);
    const date = monthEnd(year, lastMonth);
    const to = Math.min(span.to, indexOnOrBefore(days, date) + 1);
    const [late, early] = [days[from] - monthEnd(year, lastMonth - months) > HOLIDAYS, date - days[to - 1] > HOLIDAYS];
    const [cutStart, cutEnd] = [from > 1 && days[from - 1] > monthEnd(year, lastMonth - months), days[to] <= date];
    const partial = late || early || cutStart || cutEnd;
    periods.push({ from, to, date, asOf: early || cutEnd ? days[to - 1] : date, partial });
    from = to;
  }
  return periods;
}

export function calendarOf({ name, days, dataset }: Market, settings: TailSettings): Calendar {
  const [start, end] = [daySetting('start', settings.start, 'first'), daySetting('end', settings.end, 'last')];
  const date = Math.min(end ?? Number.POSITIVE_INFINITY, days[days.length - 1]);
  // The market's first day has no return.
  const from = Math.max(1, indexOnOrBefore(days, (start ?? days[0]) - 1) + 1);
  const span = { from, to: Math.max(from, indexOnOrBefore(days, date) + 1) };
  const all =
    settings.period === 'whole'
      ? [{ ...span, date, asOf: date, partial: false }]
      : calendarPeriods(days, span, settings.period === 'year' ? 12 : 3);
  const periods = all.filter(({ from, to }) => to - from >= LEAST_DAYS);
  if (periods.length > 0)
    return { span, periods, tooShort: all.filter((each) => !periods.includes(each)).map((each) => each.date) };

  const place = `${dataset.name}, index "${name}"`;
  if (span.to - span.from >= LEAST_DAYS) {
    throw new InputError({
      place,
      cause: `No ${settings.period} has the ${LEAST_DAYS} returns that tail measures need.`,
      remedy: 'Give daily levels and prices, or choose a longer "period" setting.',
    });
  }
  const chosen = (start ?? end) !== undefined && days.length > LEAST_DAYS;
  throw new InputError({
    place: chosen ? 'Settings "start" and "end"' : place,
    cause: `Tail measures need ${LEAST_DAYS} returns, and ${chosen ? 'these dates take in' : 'it has'} ${span.to - span.from}.`,
    remedy: chosen
      ? `Choose a start before the end, from ${isoDay(days[1])} to ${isoDay(days[days.length - 1])}.`
      : 'Add a longer history, or choose another index with the "market" setting.',
  });
}
