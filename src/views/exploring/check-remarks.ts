import { checksBehind } from '../../analyses/checks-behind';
import { type Results, seriesOf } from '../../analyses/results';
import { groupBy } from '../../basics/collections';
import { counted, someNames } from '../../basics/words';
import { writeDay } from '../../charts/format';
import { type AnsweredCheck, isOpen, takesEffect } from '../../checks/answers';
import { CHECK_TITLES } from '../../checks/check';
import { kindsOf } from '../../checks/wording';
import { parseIsoDay } from '../../dataset/calendar';
import type { Dataset } from '../../dataset/dataset';
import { overlap } from '../../dataset/series-part';
import { ROLE_LABELS } from '../data/labels';
import type { AsOf, Exploration } from './exploration';
import { levelOf } from './leads';

const MOST_KINDS = 3;
const YEAR = 366;

/** "CDS spreads" and "GDP" keep their capitals. */
export const inSentence = (label: string): string => label.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase());

/** A check's message with its dates as the page writes them. */
export const pageMessage = (message: string): string =>
  message.replace(/\b\d{4}-\d\d-\d\d\b/g, (text) => {
    const day = parseIsoDay(text);
    return day === undefined ? text : writeDay(day);
  });

/** The firms or series that the checks are about, or else their table. */
export function subjectsOf(checks: AnsweredCheck[], { firms }: Pick<Dataset, 'firms'>): string[] {
  const names = new Map(firms.map(({ id, name }) => [id, name]));
  const subjectOf = ({ firm, parts, table }: AnsweredCheck): string =>
    firm !== undefined
      ? (names.get(firm) ?? firm)
      : parts.length === 1 && !names.has(parts[0].column)
        ? parts[0].column
        : `the ${inSentence(ROLE_LABELS[table])}`;
  return [...new Set(checks.map(subjectOf))];
}

const isNotDaily = (check: AnsweredCheck): boolean => check.repair?.action === 'not-daily' && takesEffect(check);

function headingOf(check: AnsweredCheck): string | undefined {
  if (check.state === 'set-aside') return 'Set aside';
  if (isNotDaily(check)) return 'Left out';
  if (isOpen(check)) return check.severity === 'blocking' ? 'Used, although they cannot be true' : 'Open checks';
  if (check.state === 'repaired') return 'Repaired';
  // The user's word settles a doubt. Values that cannot be true stay worth a mention.
  return check.severity === 'suspect' ? undefined : 'Taken as given';
}

/** The checks that a figure rests on, for the line under it. */
export function checksLine(checks: AnsweredCheck[], dataset: Dataset): string[] {
  return [...groupBy(kindsOf(checks).flat(), headingOf)].flatMap(([heading, own]) => {
    if (heading === undefined) return [];
    const kinds = [...groupBy(own, ({ code }) => code)].map(
      ([code, kind]) => `${inSentence(CHECK_TITLES[code])} (${someNames(subjectsOf(kind, dataset), 2)})`,
    );
    const more =
      kinds.length > MOST_KINDS + 1 ? [counted(kinds.length - MOST_KINDS, 'more kind')] : kinds.slice(MOST_KINDS);
    return `${heading}: ${[...kinds.slice(0, MOST_KINDS), ...more].join('; ')}.`;
  });
}

/** Whom or what the as-of week's figure lacks because of a check, for the sentence that states it. */
export function setAsideRemark({ checks, dataset, lead }: Exploration, { date, now }: AsOf): string | undefined {
  // A stretch of spreads that is set aside keeps its firm out for as long as it leaves too few changes in the window.
  const isMissing = (check: AnsweredCheck): boolean =>
    check.firm === undefined ||
    (Number.isNaN(seriesOf(now, { level: 'firm', name: check.firm, metric: levelOf(lead) }).values[0]) &&
      overlap(check, { from: date - YEAR, to: date + YEAR }));
  const missing = checksBehind(checks, now).filter(
    (check) => (check.state === 'set-aside' || isNotDaily(check)) && isMissing(check),
  );
  const remark = (some: AnsweredCheck[], why: string): string[] =>
    some.length > 0 ? [`${someNames(subjectsOf(some, dataset))}, ${why}.`] : [];
  const remarks = [
    ...remark(
      missing.filter((check) => !isNotDaily(check)),
      'until the checks of the data are answered',
    ),
    ...remark(missing.filter(isNotDaily), 'for want of daily prices'),
  ];
  return remarks.map((text, at) => `${at === 0 ? 'This' : 'It also'} leaves out ${text}`).join(' ') || undefined;
}

/** For a briefing's page on a project that keeps the values which it was stored with, if a repair would change its figures. */
export function unrepairedRemark(checks: AnsweredCheck[], dataset: Dataset, used: Results[]): string | undefined {
  const held = used
    .flatMap((results) => checksBehind(checks, results))
    .filter(({ state, severity }) => state === 'open' && severity !== 'suspect');
  return held.length > 0
    ? `Caution: these figures rest on values that a check has found to be wrong (${someNames(subjectsOf(held, dataset))}).`
    : undefined;
}
