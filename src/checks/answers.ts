import { groupBy } from '../basics/collections';
import type { Day } from '../dataset/calendar';
import type { Dataset, TableName } from '../dataset/dataset';
import { endOf, overlap, type SeriesPart, startOf, withoutValues } from '../dataset/series-part';
import type { Check, CheckCode } from './check';
import { repaired, treated } from './repairs';

/**
 * The user's word on a check. It holds for any check of that code, firm and table whose dates overlap its own, so it
 * outlasts newer files. A field that is absent fits any check.
 */
export interface Answer {
  code: CheckCode;
  firm?: string;
  table?: TableName;
  /** For a check on an index or variable. */
  column?: string;
  from?: Day;
  to?: Day;
  choice: 'accept' | 'ignore';
  /** That of the repair which was accepted. Another factor is another question. */
  factor?: number;
}

/**
 * `set-aside` and `open` checks await an answer: the values of the first are left out, and those of the second are used.
 * The values of an `ignored` one are used as they are.
 */
export type CheckState = 'set-aside' | 'open' | 'repaired' | 'ignored';

export interface AnsweredCheck extends Check {
  state: CheckState;
  /** False while the state follows from the severity alone. */
  isAnswered: boolean;
}

export interface Answers {
  /** A later one overrules an earlier. */
  answers: Answer[];
  /** Suspect values that were excluded in a project from before there were answers. */
  exclusions?: SeriesPart[];
  /** In a project from before there were checks, none changes a value until it is answered. */
  keepsValues?: boolean;
}

const columnOf = ({ firm, parts }: Check): string | undefined =>
  firm === undefined && parts.length === 1 ? parts[0].column : undefined;

const factorOf = ({ repair }: Check): number | undefined => (repair && 'factor' in repair ? repair.factor : undefined);

export function answerTo(check: Check, choice: Answer['choice']): Answer {
  const { code, firm, table, from, to } = check;
  return {
    code,
    firm,
    table,
    column: columnOf(check),
    from,
    to,
    choice,
    factor: choice === 'accept' ? factorOf(check) : undefined,
  };
}

export function isAnswerTo(answer: Answer, check: Check): boolean {
  const fits = <Value>(own: Value | undefined, theirs: Value | undefined): boolean =>
    own === undefined || own === theirs;
  return (
    answer.code === check.code &&
    fits(answer.firm, check.firm) &&
    fits(answer.table, check.table) &&
    fits(answer.column, columnOf(check)) &&
    fits(answer.factor, factorOf(check)) &&
    overlap(answer, check)
  );
}

/** Whether an exclusion takes all the values of a part of a check. */
export function takesIn(exclusion: SeriesPart, part: SeriesPart, check: Check): boolean {
  return (
    exclusion.table === part.table &&
    exclusion.column === part.column &&
    startOf(exclusion) <= (part.from ?? check.from) &&
    endOf(exclusion) >= (part.to ?? check.to) &&
    (!exclusion.days || (part.days?.every((day) => exclusion.days?.includes(day)) ?? false))
  );
}

const UNANSWERED = { blocking: 'set-aside', suspect: 'open', repaired: 'repaired' } as const;

export function answered(checks: Check[], { answers, exclusions = [], keepsValues }: Answers): AnsweredCheck[] {
  const byFirm = groupBy([...answers.entries()], ([, { firm }]) => firm);
  const excluded = groupBy(exclusions, ({ column }) => column);
  const latestFor = (check: Check, firm: string | undefined): number =>
    byFirm.get(firm)?.findLast(([, answer]) => isAnswerTo(answer, check))?.[0] ?? -1;
  return checks.map((check): AnsweredCheck => {
    const { parts, repair, severity } = check;
    const isGone = (part: SeriesPart): boolean =>
      excluded.get(part.column)?.some((each) => takesIn(each, part, check)) ?? false;
    if (parts.length > 0 && parts.every(isGone))
      return {
        ...check,
        repair: { action: 'exclude', words: 'Exclude these values' },
        state: 'repaired',
        isAnswered: true,
      };
    const choice = answers[Math.max(latestFor(check, check.firm), latestFor(check, undefined))]?.choice;
    if (choice === 'ignore') return { ...check, state: 'ignored', isAnswered: true };
    if (choice === 'accept' && repair) return { ...check, state: 'repaired', isAnswered: true };
    return { ...check, state: keepsValues ? 'open' : UNANSWERED[severity], isAnswered: false };
  });
}

export const isOpen = ({ state }: AnsweredCheck): boolean => state === 'open' || state === 'set-aside';
export const isBlocking = (check: AnsweredCheck): boolean => isOpen(check) && check.severity === 'blocking';

/** A fault, and no mere doubt, that is still open. In a project that keeps its values, one with a clear cure is open too. */
export const isOpenFault = (check: AnsweredCheck): boolean => isOpen(check) && check.severity !== 'suspect';

/** Unlike other suspects, stale spreads are dropped unless the user vouches for them. */
export const isStaleSpread = ({ code, table }: Check): boolean => code === 'stale' && table === 'cds';

const isVouchedFor = (check: AnsweredCheck): boolean => isStaleSpread(check) && check.state === 'ignored';

/** Whether it makes the analyses' input differ from the values as they were read. */
export const takesEffect = (check: AnsweredCheck): boolean =>
  check.state === 'repaired' || check.state === 'set-aside' || isVouchedFor(check);

function withEffect(dataset: Dataset, check: AnsweredCheck): Dataset {
  const { parts, repair, state } = check;
  if (isVouchedFor(check)) return treated(dataset, ({ notStale = [] }) => ({ notStale: [...notStale, ...parts] }));
  // Prices that are not daily are set aside only for the measures that need them daily, which is also their repair.
  if (state === 'repaired' || repair?.action === 'not-daily') return repaired(dataset, check);
  return treated(withoutValues(dataset, parts), ({ setAside = [] }) => ({ setAside: [...setAside, ...parts] }));
}

/** The dataset as the analyses see it: with the repairs applied, and without the values that are set aside. */
export function checkedDataset(dataset: Dataset, checks: AnsweredCheck[]): Dataset {
  // There can be thousands of exclusions, so they are made in one step.
  const kinds = groupBy(
    checks.filter(takesEffect),
    ({ state, repair }) => state === 'repaired' && repair?.action === 'exclude',
  );
  const excluded = kinds.get(true)?.flatMap(({ parts }) => parts) ?? [];
  return withoutValues((kinds.get(false) ?? []).reduce(withEffect, dataset), excluded);
}
