import { groupBy } from '../basics/collections';
import { isoDay } from '../dataset/calendar';
import { type AnsweredCheck, isOpen, isStaleSpread } from './answers';
import { SEVERITIES } from './check';
import { type Correction, correctionWords } from './corrections';

const totalShare = (checks: AnsweredCheck[]): number => checks.reduce((total, { share }) => total + share, 0);

/** Checks of one code, table and state belong together. The open come first, the gravest and largest of them leading. */
export function kindsOf(checks: AnsweredCheck[]): AnsweredCheck[][] {
  const rank = ([check]: AnsweredCheck[]): number =>
    isOpen(check) ? SEVERITIES.indexOf(check.severity) : 3 + Number(check.isAnswered);
  const kinds = groupBy(checks, ({ code, table, severity, state, isAnswered }) =>
    [code, table, severity, state, isAnswered].join(),
  );
  return [...kinds.values()]
    .map((kind) => kind.toSorted((a, b) => b.share - a.share))
    .sort((a, b) => rank(a) - rank(b) || totalShare(b) - totalShare(a));
}

/** What has become of a check's values. */
export function stateWords(check: AnsweredCheck): string {
  const { state, repair } = check;
  if (state === 'repaired') return `Repaired: ${repair?.words.replace(/^./, (letter) => letter.toLowerCase())}.`;
  if (state === 'ignored') return 'The values are taken as right.';
  if (state === 'set-aside')
    return repair?.action === 'not-daily' ? 'They are set aside for those.' : 'The values are set aside.';
  return isStaleSpread(check) ? '' : 'The values are used as they are.';
}

/** For a log, or for the warnings in a file of results. */
export function checkText(check: AnsweredCheck): string {
  return `${check.table}, ${check.code} (${check.severity}): ${check.message} ${stateWords(check)}`.trim();
}

export function periodWords({ from, to }: Pick<Correction, 'from' | 'to'>, writeDay = isoDay): string {
  if (from === undefined) return to === undefined ? 'throughout' : `to ${writeDay(to)}`;
  if (to === from) return `on ${writeDay(from)}`;
  return `from ${writeDay(from)}${to === undefined ? '' : ` to ${writeDay(to)}`}`;
}

export function correctionText(correction: Correction): string {
  return `${correction.table}, ${correction.column}, by hand: ${correctionWords(correction)}, ${periodWords(correction)}.`;
}
