import { defined } from '../../basics/collections';
import { quoted, shortlist } from '../../basics/words';
import type { ColumnChoice } from '../choices';
import type { Finding, ImportProblem } from '../findings';
import type { Source } from '../source';
import { findColumn } from '../table/outline';
import type { Sheet } from '../table/sheet';
import { tablesCalled } from './table-names';

export const ON_REQUEST = 'It was left out on request.';

/** Those for all tables, and then those for this one, which count for more. */
export function columnChoices({ choice, choices }: Source): ColumnChoice[] {
  return [...(choices.columns ?? []).filter(({ file }) => file === undefined), ...(choice.columns ?? [])];
}

export function choiceFor(
  heads: (string | undefined)[],
  heading: string,
  all: ColumnChoice[],
): ColumnChoice | undefined {
  const matching = [
    ...all.filter(({ column }) => column !== heading && heads.includes(column)),
    ...all.filter(({ column }) => column === heading),
  ];
  return matching.length > 0 ? Object.assign({}, ...matching.map(defined)) : undefined;
}

/** Where the user sent the columns of a sheet whose headings are not known yet, by position, the latest choice last. */
export function destinationsIn(sheet: Sheet, all: ColumnChoice[]): Map<number, NonNullable<ColumnChoice['table']>> {
  const destinations = new Map<number, NonNullable<ColumnChoice['table']>>();
  for (const { column, table } of all) {
    const position = table && findColumn(sheet, column);
    if (!table || position === undefined) continue;
    destinations.delete(position);
    destinations.set(position, table);
  }
  return destinations;
}

interface Searched {
  source: Source;
  sheet: Sheet;
  report: { columns: { heading: string }[] };
}

/** A mistyped heading must not pass in silence. It stops the reading only if the flag names a file. */
export function strayChoices(tables: Searched[]): { problems: ImportProblem[]; findings: Finding[] } {
  const sources = tables.map(({ source }) => source);
  const [problems, findings]: [ImportProblem[], Finding[]] = [[], []];
  for (const { file, column } of sources[0]?.choices.columns ?? []) {
    const aimed = new Set(file === undefined ? sources : tablesCalled(file, sources, '--column'));
    const searched = tables.filter(({ source }) => aimed.has(source));
    const headings = searched.flatMap(({ report }) => report.columns.map(({ heading }) => heading));
    const listed = headings.some((heading) => heading === column || heading.split(' / ').includes(column));
    if (listed || searched.some(({ sheet }) => findColumn(sheet, column) !== undefined)) continue;
    const cause = `No column is headed ${quoted(column)}.`;
    if (file === undefined) findings.push({ kind: 'unmatched', place: '--column', message: cause });
    else problems.push({ place: file, cause, remedy: `Name one of ${shortlist(headings.map(quoted), 30)}.` });
  }
  return { problems, findings };
}
