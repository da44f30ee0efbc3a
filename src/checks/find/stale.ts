import { weekEnding } from '../../dataset/calendar';
import { overlap } from '../../dataset/series-part';
import { excludable, type Finding } from './finding';
import { type Liabilities, middleOf } from './liabilities';
import { type DatedPart, datedPart, neighbour, type Series } from './series';
import type { Survey } from './survey';
import { QUOTES } from './unit-break';
import { figure, money, percent, period, several, TABLE_WORDS } from './wording';

/** Stale spreads count as missing, so the firm leaves the sample, and a large firm takes much of the total with it. */
function absence({ dataset }: Survey, part: DatedPart, since: number, liabilities: Liabilities): string {
  const weeks = Math.max(1, (weekEnding(part.to) - weekEnding(since)) / 7);
  const out = `Stale spreads count as missing, so the firm is out of the sample for ${several(weeks, 'week')}`;
  const amount = liabilities.of(part.column, middleOf(part));
  if (Number.isNaN(amount)) return `${out}.`;
  const share = liabilities.share([part.column], middleOf(part));
  return `${out}, with liabilities then of ${money(amount, dataset)}, or ${percent(share)} of all firms'.`;
}

function runsOf(survey: Survey, series: Series, liabilities: Liabilities): Finding[] {
  const { table, column, dates, values } = series;
  if (series.flats.length === 0) return [];
  const slow = survey.dataset.treatment?.notDaily?.filter((part) => part.column === column && part.table === table);
  return series.flats.flatMap(({ first, last, count }) => {
    const part = datedPart(series, { first: neighbour(series, first, 1), last });
    if (slow?.some((each) => overlap(each, part))) return [];
    const run = `The ${TABLE_WORDS[table]} of ${column} stay at ${figure(values[first])} for ${several(count, 'quote')}, ${period(dates[first], part.to)}.`;
    const message = table === 'cds' ? `${run} ${absence(survey, part, dates[first], liabilities)}` : run;
    return [excludable('stale', part, message)];
  });
}

/** Long runs of one value. The first quote of each is taken to be real. */
export function stale(survey: Survey, liabilities: Liabilities): Finding[] {
  return survey.all(...QUOTES).flatMap((series) => runsOf(survey, series, liabilities));
}
