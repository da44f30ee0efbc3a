import { defined } from '../basics/collections';
import { notAllowed } from '../dataset/input-error';
import {
  CLAUSES,
  type ColumnChoice,
  DATE_ORDERS,
  DECIMAL_MARKS,
  DESTINATIONS,
  type ImportChoices,
  importChoicesSchema,
  UNITS,
} from '../import/choices';
import { AMOUNT_TABLES, PRICE_TABLES } from '../import/series/series';
import { choiceFlag } from './flags';

const one = { type: 'string' } as const;
const many = { type: 'string', multiple: true } as const;

export const inputOptions = {
  dates: one,
  'dates-from': many,
  decimal: one,
  encoding: one,
  epoch: one,
  'year-day': one,
  returns: one,
  unit: many,
  currency: many,
  scale: many,
  column: many,
  firm: many,
  clause: many,
} as const;

export type InputFlags = {
  [Flag in keyof typeof inputOptions]?: (typeof inputOptions)[Flag] extends { multiple: true } ? string[] : string;
} & {
  /** An analysis's settings, of which reading needs `staleDays`. */
  set?: string[];
};

/** Split at the last sign, since a heading such as EURUSD=X may hold one. */
function pairs(flag: string, texts: string[] | undefined, form: string): [string, string][] | undefined {
  if (!texts?.length) return undefined;
  return texts.map((text) => {
    const [, key, value] = /^(.+)=([^=]+)$/s.exec(text) ?? notAllowed(`--${flag}`, text, `Write --${flag} ${form}.`);
    return [key, value];
  });
}

function keyed<Value>(
  flag: string,
  texts: string[] | undefined,
  form: string,
  keys: readonly string[],
  read: (text: string) => Value,
): Record<string, Value> | undefined {
  const entries = pairs(flag, texts, form)?.map(([key, value]) => [choiceFlag(flag, key, keys), read(value)]);
  return entries && Object.fromEntries(entries);
}

function positive(flag: string, text: string): number {
  return Number(text) > 0 && Number.isFinite(Number(text))
    ? Number(text)
    : notAllowed(`--${flag}`, text, 'Give a number above zero.');
}

const scaleOf = (text: string): number => positive('scale', text);
const currencyOf = (text: string): string =>
  /^[a-z]{3}$/i.test(text) ? text.toUpperCase() : notAllowed('--currency', text, 'Give a code such as EUR.');

/** A heading may hold a colon, as D:ALV does, so only a file's ending, a sheet after it, or a folder's slash marks a file. */
const AIMED = /^(.+?(?:\.(?:csv|tsv|tab|txt|dat|prn|xls[xmb]?|ods|zip|gz)(?:#[^:]+| \(\d+\))?|[/\\])):(.+)$/is;

function columnChoice([target, table]: [string, string]): ColumnChoice {
  const [, file, column = target] = AIMED.exec(target) ?? [];
  return defined({ file, column, table: choiceFlag('column', table, DESTINATIONS) });
}

function datesFrom(text: string): NonNullable<ImportChoices['datesFrom']>[number] {
  const [, file, from] =
    /^(?:([^=]+)=)?([^=].*(?<!=)|[^=])$/s.exec(text) ??
    notAllowed('--dates-from', text, 'Write --dates-from [FILE=]FILE.');
  return defined({ file, from });
}

/** What the page would ask, or let the user correct. */
export function choicesFrom(flags: InputFlags): ImportChoices {
  const ofTables = (texts?: string[]): string[] | undefined => texts?.filter((text) => text.includes('='));
  const [currency, scale] = [flags.currency, flags.scale].map((texts) =>
    texts?.findLast((text) => !text.includes('=')),
  );
  const [epoch, yearDay] = [choiceFlag('epoch', flags.epoch, ['1900', '1904']), flags['year-day']];
  if (yearDay !== undefined && !importChoicesSchema.shape.yearDay.safeParse(yearDay).success)
    notAllowed('--year-day', yearDay, 'Give a month and day such as 02-07.');
  const staleDays = Number(flags.set?.findLast((text) => /^\s*staleDays\s*=/.test(text))?.split('=')[1]);
  const dataset = defined({
    currency: currency && currencyOf(currency),
    scale: scale === undefined ? undefined : scaleOf(scale),
  });
  return defined<ImportChoices>({
    dates: choiceFlag('dates', flags.dates, DATE_ORDERS),
    decimal: choiceFlag('decimal', flags.decimal, DECIMAL_MARKS),
    encoding: flags.encoding,
    epoch: epoch && (epoch === '1900' ? 1900 : 1904),
    yearDay,
    returns: choiceFlag('returns', flags.returns, ['log', 'simple']),
    units: keyed('unit', flags.unit, 'TABLE=bp|percent|fraction', ['cds', 'rates', 'returns'], (text) =>
      choiceFlag('unit', text, UNITS),
    ),
    currencies: keyed(
      'currency',
      ofTables(flags.currency),
      '[TABLE=]CODE',
      [...AMOUNT_TABLES, ...PRICE_TABLES],
      currencyOf,
    ),
    scales: keyed('scale', ofTables(flags.scale), '[TABLE=]NUMBER', AMOUNT_TABLES, scaleOf),
    restructuring: keyed('clause', flags.clause, 'CLAUSE=FACTOR', CLAUSES, (text) => positive('clause', text)),
    columns: pairs('column', flags.column, '[FILE:]HEADING=TABLE')?.map(columnChoice),
    datesFrom: flags['dates-from']?.map(datesFrom),
    firms: pairs('firm', flags.firm, 'NAME=ID')?.map(([name, id]) => ({ name, id })),
    staleDays: staleDays > 0 ? staleDays : undefined,
    dataset: Object.keys(dataset).length > 0 ? dataset : undefined,
  });
}
