import { countOf, lowest } from '../../../basics/collections';
import { counted, quoted, shortlist } from '../../../basics/words';
import { refuse } from '../../../dataset/input-error';
import { isMissing } from '../../../import/cells/missing';
import { isNumber } from '../../../import/cells/numbers';
import { type Cell, isBlank } from '../../../import/decode/grid';
import type { Source } from '../../../import/source';
import { TOP_ROWS } from '../../../import/table/date-axis';
import { columnsIn, partsOf, type Term, termName } from '../terms';

/** Where a table of observations stands in its sheet. */
export interface Layout {
  source: Source;
  header: Cell[];
  /** The positions of the rows that hold observations. */
  body: number[];
}

const fold = (cell: Cell): string =>
  String(cell ?? '')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_]+/g, ' ');

const SUMMARY = /^((grand |sub-? ?)?totals?|sum|summe|gesamt|mean|average|median)\s*:?$/i;

/** Headed just so or, failing that, but for case and spacing. */
export function positionsOf(header: Cell[], name: string): number[] {
  const where = (test: (cell: Cell) => boolean): number[] =>
    header.flatMap((cell, at) => (cell !== undefined && test(cell) ? at : []));
  const exact = where((cell) => String(cell) === name);
  return exact.length > 0 ? exact : where((cell) => fold(cell) === fold(name));
}

export function positionOf({ header, source }: Layout, name: string): number {
  const [at, twin] = positionsOf(header, name);
  if (twin !== undefined) {
    refuse({
      place: source.label,
      cause: `Columns ${at + 1} and ${twin + 1} are both headed ${quoted(name)}.`,
      remedy: 'Give each a name of its own.',
    });
  }
  const names = header.flatMap((cell) => (cell === undefined ? [] : quoted(cell)));
  const remedy = names.length > 0 ? `Choose from: ${shortlist(names, 30)}.` : 'Give a table with a row of headings.';
  return at ?? refuse({ place: source.label, cause: `There is no column ${quoted(name)}.`, remedy });
}

/** A column that is itself headed like a function, such as log(assets), is taken as it is. */
export function resolved(term: Term, header: Cell[]): Term {
  if (term.kind === 'column') return term;
  if (positionsOf(header, termName(term)).length > 0) return { kind: 'column', name: termName(term) };
  const inner = { ...term, of: resolved(term.of, header) };
  return inner.kind === 'interact' ? { ...inner, with: resolved(inner.with, header) } : inner;
}

const filled = (row: Cell[]): number => countOf(row, (cell) => cell !== undefined);

function bodyOf(source: Source, top: number): number[] {
  const { grid, label, note } = source;
  const header = grid.rows[top];
  const [width, first] = [header.length, header.findIndex((cell) => cell !== undefined)];
  const named = header.findLastIndex((cell) => cell !== undefined) + 1;
  const [body, skipped, short]: number[][] = [[], [], []];
  for (let at = top + 1; at < grid.rows.length; at++) {
    const row = grid.rows[at];
    if (isBlank(row)) continue;
    const lead = row[first];
    const worded = typeof lead === 'string' && !isNumber(lead);
    const repeated = lead === header[first] && header.every((cell, column) => cell === row[column]);
    const remark = worded && filled(row) === 1 && named > first + 1 && !isMissing(lead) && /[\s#]/.test(lead);
    if (repeated || remark || (worded && SUMMARY.test(lead) && at >= grid.rows.length - 10)) {
      skipped.push(at + 1);
      continue;
    }
    if (grid.separator && !isBlank(row.slice(width))) {
      refuse({
        place: `${label}, line ${at + 1}`,
        cause: `It has ${counted(row.length, 'field')}, but the headings are ${width}.`,
        remedy: 'Give each column a heading, and put quotation marks around text that holds the separator.',
      });
    }
    if (grid.separator && row.length < named) short.push(at + 1);
    body.push(at);
  }
  const lines = (numbers: number[]): string =>
    `line${numbers.length > 1 ? 's' : ''} ${shortlist(numbers.map(String), 5)}`;
  if (skipped.length > 0) note('dropped', `Left out as a heading, remark or total: ${lines(skipped)}.`);
  if (short.length > 0 && grid.separator === ' ') {
    refuse({
      place: `${label}, line ${short[0]}`,
      cause: 'It has fewer fields than there are headings, and spaces do not show which is missing.',
      remedy: 'Write NA for a missing value, or save the table as CSV.',
    });
  }
  if (short.length > 0)
    note('assumed', `The last values are taken as missing where fields are lacking: ${lines(short)}.`);
  if (body.length === 0) refuse({ place: label, cause: 'There are no rows.', remedy: 'Give a row per observation.' });
  return body;
}

/** The headings are the row, of any sheet, that names most of the columns wanted. */
export function layoutOf(sources: Source[], terms: Term[], place: string): Layout {
  const names = [...new Set([...columnsIn(terms), ...terms.flatMap(partsOf).map(termName)].map(fold))];
  const candidates = sources.flatMap((source) => {
    const rows = source.grid.rows.slice(0, TOP_ROWS).map((row, top) => {
      const cells = new Set(row.map(fold));
      return { source, top, found: countOf(names, (name) => cells.has(name)), width: filled(row) };
    });
    const widest = Math.max(1, ...rows.map(({ width }) => width));
    return lowest(rows, ({ found, width }) => -found - (2 * width > widest ? 0.5 : 0)) ?? [];
  });
  const best = lowest(candidates, ({ found }) => -found);
  if (!best) return refuse({ place, cause: 'It holds no table.', remedy: 'Give a CSV file or a workbook.' });
  const rivals = candidates.filter(({ found }) => found > 0 && found === best.found);
  if (rivals.length > 1) {
    refuse({
      place,
      cause: `Several tables have these columns: ${shortlist(rivals.map(({ source }) => source.id))}.`,
      remedy: 'Name one sheet as FILE#SHEET, or give one file.',
    });
  }
  const layout = { source: best.source, header: best.source.grid.rows[best.top], body: [] };
  for (const name of columnsIn(terms.map((term) => resolved(term, layout.header)))) positionOf(layout, name);
  return { ...layout, body: bodyOf(best.source, best.top) };
}
