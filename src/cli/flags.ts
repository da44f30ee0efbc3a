import { extname } from 'node:path';
import { type Day, type Period, parseIsoDay } from '../dataset/calendar';
import { InputError, notAllowed } from '../dataset/input-error';

export function wholeNumberFlag(
  flag: string,
  text: string | undefined,
  least: number,
  most: number,
): number | undefined {
  if (text === undefined) return undefined;
  const value = /^\d+$/.test(text) ? Number(text) : Number.NaN;
  return value >= least && value <= most
    ? value
    : notAllowed(`--${flag}`, text, `Give a whole number from ${least} to ${most}.`);
}

export function choiceFlag<Choice extends string>(
  flag: string,
  text: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  if (text === undefined) return undefined;
  return (
    choices.find((choice) => choice === text) ?? notAllowed(`--${flag}`, text, `Choose from: ${choices.join(', ')}.`)
  );
}

function dateFlag(flag: string, text: string | undefined): Day | undefined {
  if (text === undefined) return undefined;
  return (
    parseIsoDay(text) ??
    notAllowed(`--${flag}`, text, 'Write a date of the calendar as YYYY-MM-DD, such as 2009-03-13.')
  );
}

export function periodFlags(flags: { from?: string; to?: string }): Period {
  const [from, to] = [dateFlag('from', flags.from), dateFlag('to', flags.to)];
  if (from === undefined || to === undefined || from <= to) return { from, to };
  throw new InputError({
    place: '--from',
    cause: `${flags.from} is after --to ${flags.to}.`,
    remedy: 'Swap the two dates.',
  });
}

/** As asked, or as the name of the file ends, or else the first. */
export function formatFlag<Format extends string>(
  { format: asked, out }: { format?: string; out?: string },
  formats: readonly Format[],
): Format {
  const ending = extname(out ?? '').toLowerCase();
  const format = choiceFlag('format', asked, formats) ?? formats.find((each) => ending === `.${each}`) ?? formats[0];
  if (format !== 'xlsx' || out !== undefined || !process.stdout.isTTY) return format;
  throw new InputError({
    place: '--format xlsx',
    cause: 'A terminal cannot show a workbook.',
    remedy: 'Add --out FILE.xlsx.',
  });
}
