import { quoted, shortlist } from '../../basics/words';
import { refuse } from '../../dataset/input-error';
import type { Source } from '../source';

const COPY = / \(\d+\)$/;

/** An id starts at the input's own name, so the path that a user types may be longer or shorter than it. */
function endAlike(a: string, b: string): boolean {
  return a === b || a.endsWith(`/${b}`) || b.endsWith(`/${a}`);
}

function isCalled({ id, grid }: Source, name: string): boolean {
  const address = id.replace(COPY, '');
  const steps = (grid.sheet === undefined ? address : address.slice(0, -grid.sheet.length - 1)).split('/');
  const holders = steps.map((_, at) => steps.slice(0, at + 1).join('/'));
  return [address, ...holders].some((each) => endAlike(each, name));
}

/** The tables of the file, folder or FILE#SHEET that a flag names. */
export function tablesCalled(written: string, sources: Source[], flag: string): Source[] {
  const name = written.replaceAll('\\', '/').replace(/^\.\/|\/$/g, '');
  const exact = sources.filter(({ id }) => id === name);
  const found = exact.length > 0 ? exact : sources.filter((source) => isCalled(source, name));
  const ids = (some: Source[]): string => shortlist(some.map(({ id }) => id));
  if (found.length === 0) {
    refuse({
      place: flag,
      cause: `No input is called ${quoted(written)}.`,
      remedy: `Give it as an input too, or name one of ${ids(sources)}.`,
    });
  }
  if (new Set(found.map(({ id }) => id.replace(COPY, ''))).size < found.length)
    refuse({
      place: flag,
      cause: `Several inputs are called ${quoted(written)}.`,
      remedy: `Name one of ${ids(found)}.`,
    });
  return found;
}

/** Hands each choice that names a file to the tables of that file, as if it had been made on their cards. */
export function aimChoices(sources: Source[]): void {
  const { columns = [], datesFrom = [] } = sources[0]?.choices ?? {};
  for (const { file, ...column } of columns) {
    for (const { choice } of file === undefined ? [] : tablesCalled(file, sources, '--column'))
      choice.columns = [...(choice.columns ?? []), column];
  }
  for (const { file, from } of datesFrom) {
    const [lender, ...others] = tablesCalled(from, sources, '--dates-from');
    if (others.length > 0) {
      refuse({
        place: '--dates-from',
        cause: `${quoted(from)} stands for several tables.`,
        remedy: `Name one of ${shortlist([lender, ...others].map(({ id }) => id))}.`,
      });
    }
    for (const source of file === undefined ? sources : tablesCalled(file, sources, '--dates-from')) {
      if (source === lender) continue;
      // Among the tables of a folder or workbook, those with dates of their own keep them.
      if (file !== undefined && source.id.endsWith(file.replace(/^.*[\\/]/, '') || '/'))
        source.choice.datesFrom = lender.id;
      else source.spareDates = lender.id;
    }
  }
}
