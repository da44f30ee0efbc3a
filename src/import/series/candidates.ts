import { defined, groupBy, present } from '../../basics/collections';
import type { Day } from '../../dataset/calendar';
import type { ColumnChoice } from '../choices';
import { isBlank } from '../decode/grid';
import { checkLimit } from '../limits';
import type { ColumnReport } from '../report';
import type { Source } from '../source';
import type { Block, Column } from '../table/blocks';
import { identifies, keysOf, rowGroups } from '../table/long';
import { columnParts, type Description, describe, groupParts } from './describe';
import type { RowContext } from './headings';

/** A series that is described, but not yet placed or parsed. */
export interface Candidate {
  column: Column;
  report: ColumnReport;
  choice?: ColumnChoice;
  description: Description;
  /** Of a long table: its rows in the column. */
  rows?: number[];
  days: Int32Array;
}

const ERROR_COLUMN = 'It has no figures, and an error such as #ERROR in place of a heading.';

function countsRows({ cells }: Column): boolean {
  return cells.every((cell, at) => /^\d+$/.test(String(cell)) && (at === 0 || String(cell) !== String(cells[at - 1])));
}

function reasonToLeave(
  column: Column,
  { headed, alone, wanted }: Record<'headed' | 'alone' | 'wanted', boolean>,
): string | undefined {
  if (column.holds === 'text') return 'It holds text.';
  if (headed) return column.holds === 'nothing' && !wanted && isBlank(column.cells) ? 'It is empty.' : undefined;
  if (column.holds === 'nothing') return ERROR_COLUMN;
  if (alone) return undefined;
  return countsRows(column) ? 'It only numbers the rows.' : 'It has no heading (--column maps it).';
}

/** Gives each column a heading that no other of its table has. */
export function headingNamer(columns: Column[]): (column: Column) => string {
  const byHead = groupBy(columns, ({ heads }) => present(heads)[0]);
  const repeated = (head: string): boolean => byHead.get(head)?.length !== 1;
  const counts = new Map<string, number>();
  return ({ heads, spans, placeOf }) => {
    const position = /(?:column (\d+)|cell ([A-Z]+)\d+)$/.exec(placeOf(0));
    const own = present(heads);
    const span = spans.length > 0 && !own.includes(spans[0]) && own.length < 2 && repeated(own[0]) ? [spans[0]] : [];
    const heading = own.length > 0 ? [...span, ...own].join(' / ') : `column ${position?.[1] ?? position?.[2]}`;
    const count = (counts.get(heading) ?? 0) + 1;
    counts.set(heading, count);
    return count === 1 ? heading : `${heading} (${count})`;
  };
}

function choiceFor({ heads }: Column, heading: string, { choice, choices }: Source): ColumnChoice | undefined {
  const all = [...(choices.columns ?? []), ...(choice.columns ?? [])];
  const matching = [
    ...all.filter(({ column }) => column !== heading && heads.includes(column)),
    ...all.filter(({ column }) => column === heading),
  ];
  return matching.length > 0 ? Object.assign({}, ...matching.map(defined)) : undefined;
}

export interface Reshaped {
  candidates: Candidate[];
  reports: ColumnReport[];
  long: boolean;
}

/** Every shape comes down to this: groups of rows times columns of figures. A wide block has one group. */
export function reshape(
  block: Block,
  days: Day[],
  source: Source,
  context: RowContext & { headingOf: (column: Column) => string },
): Reshaped {
  const keys = source.choice.shape === 'wide' ? [] : keysOf(block, days);
  const rest = block.columns.filter((column) => !keys.some((key) => key.column === column));
  const alone = rest.filter(({ holds }) => holds === 'numbers').length === 1;
  const entries = rest.map((column) => {
    const heading = context.headingOf(column);
    const choice = choiceFor(column, heading, source);
    const headed = column.heads.some(Boolean) || Boolean(choice?.table ?? choice?.firm);
    const wanted = column.heads.some((head) => head !== undefined && context.declared.has(head));
    const leftOut =
      choice?.table === 'skip' ? 'It was left out on request.' : reasonToLeave(column, { headed, alone, wanted });
    return { column, choice, report: defined<ColumnReport>({ heading, leftOut }) };
  });
  const used = entries.filter(({ report }) => !report.leftOut);
  const groups = rowGroups(keys, days, source.note);
  if (identifies(keys[0])) checkLimit('firms', new Set(groups.map(({ texts }) => texts[0])).size, source.label);
  const ofGroups = groupParts(keys, groups, context);
  const ofColumns = columnParts(
    block,
    used.map(({ column }) => column),
    keys,
    context,
  );
  const candidates = groups.flatMap(({ rows }, group) => {
    const own = Int32Array.from(rows, (row) => days[row]);
    return used.map((entry, at) => ({
      ...entry,
      description: describe([...ofGroups[group], ...ofColumns[at]], context.declared),
      rows: keys.length > 0 ? rows : undefined,
      days: own,
    }));
  });
  return { candidates, reports: entries.map(({ report }) => report), long: keys.length > 0 };
}
