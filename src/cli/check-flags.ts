import { type Answer, type AnsweredCheck, answerTo, isOpen } from '../checks/answers';
import { CHECK_CODES, type Check } from '../checks/check';
import type { Correction } from '../checks/corrections';
import { type Day, parseIsoDay } from '../dataset/calendar';
import { notAllowed } from '../dataset/input-error';
import type { SeriesPart } from '../dataset/series-part';
import { SERIES_TABLES } from '../import/choices';
import { choiceFlag } from './flags';

const many = { type: 'string', multiple: true } as const;

export const checkOptions = {
  accept: many,
  ignore: many,
  strict: { type: 'boolean' },
  rescale: many,
  exclude: many,
  value: many,
  subordinated: many,
  'firm-field': many,
} as const;

export type CheckFlags = { [Flag in Exclude<keyof typeof checkOptions, 'strict'>]?: string[] } & { strict?: boolean };

/** An answer or a correction, with the flag that gave it. */
export type Given<What> = [flag: string, what: What];

/** A series may have colons and other signs in its name, so it is whatever lies between the table and the dates. */
const SERIES = /^(\w+):(.+?)(?:@(\d{4}-\d\d-\d\d)?(\.\.)?(\d{4}-\d\d-\d\d)?)?$/s;

function partOf(flag: string, text: string, form: string): SeriesPart {
  const refuse = (): never => notAllowed(`--${flag}`, text, `Write --${flag} ${form}, with dates as YYYY-MM-DD.`);
  const [, name, column, first, dots, last] = SERIES.exec(text) ?? refuse();
  const dayOf = (written: string | undefined): Day | undefined =>
    written ? (parseIsoDay(written) ?? refuse()) : undefined;
  const table = choiceFlag(flag, name, SERIES_TABLES) ?? refuse();
  return { table, column, from: dayOf(first), to: dayOf(dots || last ? last : first) };
}

function withNumber(flag: string, text: string, form: string): [string, number] {
  const [, subject, number] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
  return number?.trim() && Number.isFinite(Number(number))
    ? [subject, Number(number)]
    : notAllowed(`--${flag}`, text, `Write --${flag} ${form}.`);
}

/** Values are set last, so that they stand as given. */
export function correctionsFrom({
  rescale = [],
  subordinated = [],
  exclude = [],
  value = [],
}: CheckFlags): Given<Correction>[] {
  const each = (flag: string, texts: string[], read: (text: string) => Correction): Given<Correction>[] =>
    texts.map((text) => [`--${flag} ${text}`, read(text)]);
  return [
    ...each('rescale', rescale, (text) => {
      const form = 'TABLE:SERIES[@FROM..TO]=FACTOR';
      const [series, factor] = withNumber('rescale', text, form);
      return { ...partOf('rescale', series, form), action: 'rescale', factor };
    }),
    ...each('subordinated', subordinated, (text) => {
      const [column, factor] = withNumber('subordinated', text, 'FIRM=FACTOR');
      return { table: 'cds', column, action: 'subordinated', factor };
    }),
    ...each('exclude', exclude, (text) => ({
      ...partOf('exclude', text, 'TABLE:SERIES[@FROM..TO]'),
      action: 'exclude',
    })),
    ...each('value', value, (text) => {
      const form = 'TABLE:SERIES@DATE=NUMBER';
      const [series, number] = withNumber('value', text, form);
      const { from, ...part } = partOf('value', series, form);
      if (from === undefined || from !== part.to) return notAllowed('--value', text, `Give one date: --value ${form}.`);
      return { ...part, from, action: 'set', value: number };
    }),
  ];
}

/** Refuses a code that does not exist, before the files are read. */
export function answersFrom(flags: CheckFlags): (checks: Check[]) => Given<Answer[]>[] {
  const given = (['accept', 'ignore'] as const).flatMap((choice) =>
    (flags[choice] ?? []).map((text) => {
      const [name, ...rest] = text.split(':');
      const code = choiceFlag(choice, name, [...CHECK_CODES, 'all']);
      return { flag: `--${choice} ${text}`, choice, code, firm: rest.join(':') || undefined };
    }),
  );
  // The more exact flag has the last word, as in "--accept all --ignore spread-scale:AIG".
  const exactness = ({ code, firm }: (typeof given)[number]): number =>
    Number(code !== 'all') + 2 * Number(firm !== undefined);
  return (checks) =>
    given
      .toSorted((a, b) => exactness(a) - exactness(b))
      .map(({ flag, choice, code, firm }) => {
        const found = checks.filter((check) => (code === 'all' ? check.severity === 'blocking' : check.code === code));
        const own = found.filter((check) => firm === undefined || check.firm === firm);
        return [flag, own.map((check) => answerTo(check, choice))];
      });
}

const forShell = (text: string): string => (/^[\w.:=@-]+$/.test(text) ? text : `"${text}"`);

/** The flags that would settle a check, or undo a repair that nobody asked for. */
export function flagsFor(check: AnsweredCheck): string {
  const { code, firm, repair, isAnswered } = check;
  const name = forShell(firm === undefined ? code : `${code}:${firm}`);
  if (isAnswered) return '';
  if (!isOpen(check)) return `--ignore ${name} undoes that.`;
  const cure = repair
    ? `--accept ${name} repairs it (${repair.words}); `
    : code === 'contract'
      ? `--subordinated ${forShell(`${firm}=FACTOR`)} scales it; `
      : '';
  return `${cure}--ignore ${name} takes the values as they are.`;
}
