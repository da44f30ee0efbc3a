import { shortlist } from '../../basics/words';
import { type Day, isoDay, weekEnding } from '../../dataset/calendar';
import type { TableName } from '../../dataset/dataset';
import { median } from '../../numerics/order-statistics';
import { shareMove, sharesOf } from './distress';
import type { Finding } from './finding';
import { slowPieces } from './frequency';
import type { Liabilities } from './liabilities';
import { firstDay, lastDay, type Series } from './series';
import type { Survey } from './survey';
import { percent, several, TABLE_WORDS } from './wording';

const TABLES = ['cds', 'prices', 'returns'] as const;
const WEEK = 7;
const QUARTER = 92;
const YEAR = 366;
/** A week is thin with under half of the median of this many before it. */
const WEEKS = 13;
/** Quotes that end with a spread this high, or with this little left of the shares within a month, end in a failure. */
const FAILURE = { spread: 5000, left: 0.25, days: 15 };
/** Quotes often stop some weeks before a firm is out. */
const BEFORE_EXIT = 31;

interface Member {
  series: Series;
  /** The first and last weeks for which it has a quote. */
  from: Day;
  to: Day;
  weight: number;
}

function hasFailed(survey: Survey, series: Series): boolean {
  const [end, shares] = [lastDay(series), sharesOf(survey, series.column)];
  if (series.table === 'cds' && series.values[series.last] >= FAILURE.spread) return true;
  return shareMove(shares, end - FAILURE.days, end + FAILURE.days) < FAILURE.left;
}

/** Whether the firm's balance sheets end with its quotes while others' go on, as after a takeover. */
function stopsReporting(survey: Survey, series: Series): boolean {
  const [total] = survey.ofFirm(series.column, ['liabilities', 'assets']);
  const end = lastDay(series);
  return total !== undefined && lastDay(total) <= end + QUARTER && total.dates[total.dates.length - 1] > end + YEAR;
}

/** A monthly quote stands for the weeks until the next is due. */
function lastWeek(series: Series): Day {
  const slow = slowPieces(series).find(({ last }) => last === series.last);
  return weekEnding(lastDay(series) + (slow && slow.pace.days > WEEK ? Math.floor(slow.pace.days) - 1 : 0));
}

function membersOf(survey: Survey, all: Series[], end: Day, liabilities: Liabilities): Member[] {
  const exits = new Map(survey.dataset.firms.map(({ id, exit }) => [id, exit ?? Number.POSITIVE_INFINITY]));
  const hasLeft = (series: Series): boolean =>
    lastDay(series) <= end - WEEK &&
    ((exits.get(series.column) ?? end) <= lastDay(series) + BEFORE_EXIT ||
      hasFailed(survey, series) ||
      stopsReporting(survey, series));
  const members = all
    .filter((series) => !hasLeft(series))
    .map((series) => ({
      series,
      from: weekEnding(firstDay(series)),
      to: lastWeek(series),
      weight: liabilities.of(series.column, lastDay(series)) || 0,
    }));
  return members.some(({ weight }) => weight > 0) ? members : members.map((member) => ({ ...member, weight: 1 }));
}

/** The first of the thin weeks that run to the end, with its weight over the usual one. */
function firstThinWeek(members: Member[], end: Day): { week: Day; left: number } | undefined {
  const start = members.reduce((week, { from }) => Math.min(week, from), end);
  const changes = new Float64Array((end - start) / WEEK + 2);
  for (const { from, to, weight } of members) {
    changes[(from - start) / WEEK] += weight;
    changes[(Math.min(to, end) - start) / WEEK + 1] -= weight;
  }
  const full: number[] = [];
  let thin: { week: Day; left: number } | undefined;
  for (let at = 0, weight = 0, most = 0; at < changes.length - 1; at++) {
    weight += changes[at];
    most = Math.max(most, weight);
    const left = 2 * weight < most ? weight / median(full.slice(-WEEKS)) : 1;
    thin = left < 0.5 ? (thin ?? { week: start + at * WEEK, left }) : undefined;
    if (!thin) full.push(weight);
  }
  return thin;
}

function thinEndOf(survey: Survey, table: TableName, liabilities: Liabilities): Finding[] {
  const all = survey.all(table);
  const to = all.reduce((day, series) => Math.max(day, lastDay(series)), Number.NEGATIVE_INFINITY);
  const end = weekEnding(to);
  if (all.every((series) => lastDay(series) > end - WEEK)) return [];
  const members = membersOf(survey, all, end, liabilities);
  const thin = firstThinWeek(members, end);
  if (!thin) return [];
  const from = thin.week - WEEK + 1;
  const left = all.filter((series) => lastDay(series) >= from).map(({ column }) => column);
  const ended = members.filter(({ to }) => to < thin.week && to >= thin.week - WEEKS * WEEK);
  const measure = members.every(({ weight }) => weight === 1) ? 'number of firms' : 'liabilities';
  return [
    {
      code: 'thin-end',
      severity: 'repaired',
      table,
      from,
      to,
      message: `From the week ending ${isoDay(thin.week)} there are ${TABLE_WORDS[table]} for only ${several(left.length, 'firm')} (${shortlist(left, 5)}), or ${percent(Math.max(0, thin.left))} of the usual ${measure}. The last full week ends on ${isoDay(thin.week - WEEK)}.`,
      parts: left.map((column) => ({ table, column, from, to })),
      concerns: ended.map(({ series }) => series.column),
      repair: { action: 'end-earlier', words: 'Take the last full week as the default date' },
    },
  ];
}

/** Last weeks that hold few firms, because some quotes were fetched later than the rest. */
export function thinEnd(survey: Survey, liabilities: Liabilities): Finding[] {
  return TABLES.flatMap((table) => thinEndOf(survey, table, liabilities));
}
