import { groupBy } from '../basics/collections';
import { type AnsweredCheck, isStaleSpread } from '../checks/answers';
import { type Day, inPeriod, weekEnding } from '../dataset/calendar';
import type { Dataset, TableName } from '../dataset/dataset';
import type { SeriesPart } from '../dataset/series-part';
import { analysisNamed } from './registry';
import { type Frame, namesAt, type Results } from './results';
import { MATERIAL } from './summaries/sample-shifts';
import { BOOK_TABLES } from './tables';

/** A week's liabilities lie between two reports, of which the later may come this long after it. */
const NEXT_REPORT_DAYS = 366;

type Shown = Pick<Results, 'analysis' | 'settings' | 'dates' | 'columns' | 'warnings'>;

/**
 * Whether figures from these tables rest on a check. The premium does without stale spreads, and lists the firms that it
 * leaves out, so those count only if their firm is large enough for its absence to show.
 */
export function concerns(check: AnsweredCheck, tables: TableName[]): boolean {
  const { table, parts, share, isAnswered } = check;
  if (isStaleSpread(check) && !isAnswered && share < MATERIAL) return false;
  return tables.includes(table) || parts.some((part) => tables.includes(part.table));
}

/** The checks on which some figure of these results may rest: by table, firm and date. */
export function checksBehind(checks: AnsweredCheck[], results: Shown): AnsweredCheck[] {
  if (checks.length === 0) return checks;
  const { tables: tablesOf, fitting, isDaily } = analysisNamed(results.analysis);
  const [tables, firms] = [tablesOf(results.settings), new Set(namesAt(results, 'firm'))];
  const isScoped = (results.settings.scope ?? 'all') !== 'all' && firms.size > 0;
  const last = results.dates[results.dates.length - 1];
  return checks.filter(
    (check) =>
      concerns(check, tables) &&
      !(check.repair?.action === 'carry' && Number(results.settings.carryDays) >= check.repair.days) &&
      (isDaily || check.repair?.action !== 'not-daily') &&
      // A firm with no column may still be part of a group's figure, so only a scope rules firms out.
      (!isScoped || check.firm === undefined || firms.has(check.firm)) &&
      // A model that is fitted on the whole sample draws on later values too.
      (fitting !== undefined || check.from <= last + (BOOK_TABLES.includes(check.table) ? NEXT_REPORT_DAYS : 0)),
  );
}

const SET_ASIDE = 'It has values that are set aside until a check of the data is answered.';
const NOT_DAILY = 'Its prices are weekly or monthly, and this measure is defined on days.';
const THIN = 'Few firms have data so late, so this date is not like the earlier ones.';

/** From when the table that an analysis mainly rests on holds too few firms, if it comes to that. */
export function thinFrom({ treatment }: Dataset, { analysis, settings }: Shown): Day | undefined {
  const [main] = analysisNamed(analysis).tables(settings);
  return (
    treatment?.thinFrom?.[main] ??
    (main === 'cds' ? undefined : (treatment?.thinFrom?.prices ?? treatment?.thinFrom?.returns))
  );
}

/** An analysis sees only that values are missing. This gives a frame's notes the true reason, where a check is that. */
export function frameExplainer(dataset: Dataset, results: Shown): (frame: Frame) => Frame {
  const { setAside = [], notDaily = [] } = dataset.treatment ?? {};
  const { tables: tablesOf, isDaily } = analysisNamed(results.analysis);
  const [tables, thin] = [tablesOf(results.settings), thinFrom(dataset, results)];
  const exits = new Map(dataset.firms.map(({ id, exit }) => [id, exit]));
  const reasons = groupBy(
    [
      ...setAside.map((part) => ({ part, text: SET_ASIDE })),
      ...(isDaily ? notDaily : []).map((part) => ({ part, text: NOT_DAILY })),
    ].filter(({ part }) => tables.includes(part.table)),
    ({ part }): string | undefined => part.column,
  );
  if (reasons.size === 0 && thin === undefined) return (frame) => frame;
  const holds = ({ from, to, column }: SeriesPart, date: number): boolean =>
    inPeriod(date, { from, to: to && weekEnding(to) }) && !(date >= (exits.get(column) ?? Number.NaN));
  return (frame) => {
    const notes = frame.notes.map((note) => {
      const reason = reasons.get(note.firm)?.find(({ part }) => holds(part, frame.date));
      return reason ? { ...note, text: reason.text } : note;
    });
    return { ...frame, notes: frame.date >= (thin ?? Number.NaN) ? [...notes, { text: THIN }] : notes };
  };
}
