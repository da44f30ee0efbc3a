import type { Unit } from '../analyses/analysis';
import { civilDate, type Day, dayOf, parseIsoDay } from '../dataset/calendar';
import type { DatasetInfo } from '../dataset/dataset';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const SYMBOLS = new Map([
  ['USD', '$'],
  ['EUR', '€'],
  ['GBP', '£'],
  ['JPY', '¥'],
]);
const MAGNITUDES = [
  { size: 1e12, short: 'tn', word: 'trillion' },
  { size: 1e9, short: 'bn', word: 'billion' },
  { size: 1e6, short: 'm', word: 'million' },
  { size: 1e3, short: 'k', word: 'thousand' },
];

/** Stands for a value that does not exist. */
export const NO_VALUE = '–';

export function writeMonth(day: Day): string {
  const { year, month } = civilDate(day);
  return `${MONTHS[month - 1]} ${year}`;
}

export function writeDay(day: Day): string {
  return `${civilDate(day).day} ${writeMonth(day)}`;
}

/** A time of the user's own clock, from milliseconds since 1970: 13 Mar 2009 at 14:05. */
export function writeMoment(time: number): string {
  const at = new Date(time);
  return `${at.getDate()} ${MONTHS[at.getMonth()]} ${at.getFullYear()} at ${at.toTimeString().slice(0, 5)}`;
}

/** Reads 13 Mar 2009, 13 March 2009 and 2009-03-13: the forms that have one meaning. */
export function readDay(text: string): Day | undefined {
  const match = /^(\d{1,2})[ .-]*([a-z]{3})[a-z]*[ .,-]*(\d{4})$/i.exec(text.trim());
  if (!match) return parseIsoDay(text.trim());
  const month = MONTHS.findIndex((name) => name.toLowerCase() === match[2].toLowerCase()) + 1;
  return dayOf({ year: Number(match[3]), month, day: Number(match[1]) });
}

const formatters = new Map<string, Intl.NumberFormat>();

export function writeNumber(value: number, least = 0, most = least): string {
  if (Number.isNaN(value)) return NO_VALUE;
  const key = `${least} ${most}`;
  const formatter =
    formatters.get(key) ??
    new Intl.NumberFormat('en-US', {
      minimumFractionDigits: least,
      maximumFractionDigits: most,
      signDisplay: 'negative',
    });
  formatters.set(key, formatter);
  return formatter.format(value).replace('-', '−');
}

const MOST_DECIMALS = 4;

/** The decimals that show `digits` significant digits. */
function decimalsFor(value: number, digits: number): number {
  if (!value) return 0;
  return Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(Number(value.toPrecision(digits))))));
}

/** What a writer can be made from again. */
export interface WriterRecipe extends Partial<Pick<DatasetInfo, 'currency' | 'scale'>> {
  unit: Unit;
  /** The decimals of all its texts, or that labels have no more digits than sentences. */
  rounding?: number | 'coarse';
}

/** Writes the values of one unit. A value that is not zero is never written as zero. */
export interface Writer {
  /** With its unit, to the digits that a sentence needs: 88 bp, $118 bn, 10.3%. */
  text(value: number): string;
  /** With a digit more, for tooltips and labels that are compared. */
  fine(value: number): string;
  /** A difference or margin, to the last digit of `text(beside)` or its own first, whichever is finer. */
  difference(value: number, beside: number): string;
  /** As `difference`, to the last digit of `fine(beside)`. */
  change(value: number, beside: number): string;
  /** With no trailing zeros. */
  tick(value: number): string;
  /** What a table's heading says, and the factor that takes a stored value to it. */
  unit: string;
  factor: number;
  /** In a table, where they do not follow from the values. */
  decimals?: number;
  recipe: WriterRecipe;
}

interface Scale {
  factor: number;
  before: string;
  after: string;
  /** Differences of percentages are percentage points. */
  afterDifference?: string;
  digits: number;
  leastDecimals?: number;
}

function writerOn(scaleOf: (value: number) => Scale, unit: string, factor: number, recipe: WriterRecipe): Writer {
  function write(value: number, { factor, before, after }: Scale, least: number, most = least): string {
    if (Number.isNaN(value)) return NO_VALUE;
    const size = Math.abs(value * factor);
    const sign = value < 0 ? '−' : '';
    const smallest = 10 ** -MOST_DECIMALS;
    if (least > MOST_DECIMALS && size < smallest) return `${sign}<${before}${smallest.toFixed(MOST_DECIMALS)}${after}`;
    return (
      sign +
      before +
      writeNumber(size, Math.min(least, MOST_DECIMALS), most === least ? Math.min(most, MOST_DECIMALS) : most) +
      after
    );
  }
  const decimals = (value: number, scale: Scale, more: number): number =>
    Math.max(value ? (scale.leastDecimals ?? 0) : 0, decimalsFor(value * scale.factor, scale.digits + more));
  const difference = (more: number) => (value: number, beside: number) => {
    const scale = scaleOf(beside);
    const places = Math.max(decimals(beside, scale, more), decimalsFor(value * scale.factor, 1));
    return write(value, { ...scale, after: scale.afterDifference ?? scale.after }, places);
  };
  return {
    text: (value) => write(value, scaleOf(value), decimals(value, scaleOf(value), 0)),
    fine: (value) => write(value, scaleOf(value), decimals(value, scaleOf(value), 1)),
    difference: difference(0),
    change: difference(1),
    tick: (value) => (value === 0 ? '0' : write(value, scaleOf(value), 0, 8)),
    unit,
    factor,
    recipe,
  };
}

export const BASIS_POINTS = writerOn(() => ({ factor: 1e4, before: '', after: ' bp', digits: 2 }), 'bp', 1e4, {
  unit: 'basis-points',
});
export const PERCENT = writerOn(
  () => ({ factor: 100, before: '', after: '%', afterDifference: ' pp', digits: 2, leastDecimals: 1 }),
  '%',
  100,
  { unit: 'percent' },
);

export const RATIO = writerOn(() => ({ factor: 1, before: '', after: '', digits: 3 }), '', 1, { unit: 'ratio' });

const writeCount = (value: number): string => writeNumber(value, 0, 1);
export const COUNT: Writer = {
  text: writeCount,
  fine: writeCount,
  difference: writeCount,
  change: writeCount,
  tick: writeCount,
  unit: '',
  factor: 1,
  decimals: 1,
  recipe: { unit: 'count' },
};

function amounts({ currency, scale }: Pick<DatasetInfo, 'currency' | 'scale'>): Writer {
  const before = currency ? (SYMBOLS.get(currency) ?? `${currency} `) : '';
  const scaleOf = (value: number): Scale => {
    // Rounded first, so that 999.7 bn becomes 1.00 tn.
    const magnitude = MAGNITUDES.find(({ size }) => Math.abs(Number((value * scale).toPrecision(3))) >= size);
    return { factor: scale / (magnitude?.size ?? 1), before, after: magnitude ? ` ${magnitude.short}` : '', digits: 3 };
  };
  const magnitude = MAGNITUDES.find(({ size }) => size === scale);
  return writerOn(scaleOf, [currency, magnitude?.word].filter(Boolean).join(' '), magnitude ? 1 : scale, {
    unit: 'amount',
    currency,
    scale,
  });
}

export function writerFor(unit: Unit, info: Pick<DatasetInfo, 'currency' | 'scale'>): Writer {
  return unit === 'amount'
    ? amounts(info)
    : { 'basis-points': BASIS_POINTS, percent: PERCENT, count: COUNT, ratio: RATIO }[unit];
}

/** A percentage or ratio with the same decimals in every text, or any unit with a sentence's digits in its labels too. */
export function rounded(writer: Writer, rounding: number | 'coarse'): Writer {
  const recipe = { ...writer.recipe, rounding };
  if (rounding === 'coarse') return { ...writer, fine: writer.text, recipe };
  const text = (value: number): string =>
    Number.isNaN(value) ? NO_VALUE : writeNumber(value * writer.factor, rounding) + writer.unit;
  return { ...writer, text, fine: text, decimals: rounding, recipe };
}

export function writerFrom({
  unit,
  currency,
  scale = 1,
  rounding,
  decimals,
}: WriterRecipe & Pick<Writer, 'decimals'>): Writer {
  const writer = writerFor(unit, { currency, scale });
  return { ...(rounding === undefined ? writer : rounded(writer, rounding)), decimals };
}

/** Puts a plus before the text of a rise. */
export function signed(change: number, text: string): string {
  return change > 0 ? `+${text}` : text;
}

/** 1st, 2nd, 23rd. A shared rank is written as it is. */
export function ordinal(rank: number): string {
  const suffixes: Partial<Record<Intl.LDMLPluralRule, string>> = { one: 'st', two: 'nd', few: 'rd' };
  return writeNumber(rank, 0, 1) + (suffixes[new Intl.PluralRules('en', { type: 'ordinal' }).select(rank)] ?? 'th');
}

/** Rounded down, so that only the highest week is higher than all. */
export const wholePercent = (share: number): number => Math.floor(100 * share + 1e-9);
