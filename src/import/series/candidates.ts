import { countOf } from '../../basics/collections';
import type { Day } from '../../dataset/calendar';
import { isNumber, isText } from '../cells/numbers';
import type { ColumnChoice, Destination } from '../choices';
import { isBlank } from '../decode/grid';
import { checkLimit } from '../limits';
import { choiceFor, columnChoices, ON_REQUEST } from '../mapping/column-choices';
import type { ColumnReport } from '../report';
import type { Source } from '../source';
import type { Block, Column } from '../table/blocks';
import { destinationOf, identifies, keysOf, rowGroups } from '../table/long';
import { OTHER_DATES } from './column-reports';
import { columnParts, type Description, describe, groupParts } from './describe';
import type { RowContext } from './headings';
import { targetOf } from './series';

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

export interface Reshaped {
  candidates: Candidate[];
  long: boolean;
}

const ONLY_IN_LISTS = 'Only a list of firms, with one row for each, can give this.';

/** Why a column is left out in spite of, or because of, what the user said of it. */
function reasonByChoice({ cells }: Column, table: Destination): string | undefined {
  if (table === 'skip') return ON_REQUEST;
  if (table === 'date') return OTHER_DATES;
  if (!targetOf(table)) return ONLY_IN_LISTS;
  return cells.some(isNumber) || !cells.some(isText) ? undefined : 'It holds text.';
}

/** Every shape comes down to this: groups of rows times columns of figures. A wide block has one group. */
export function reshape(
  block: Block,
  days: Day[],
  source: Source,
  context: RowContext & { reportOf: (column: Column) => ColumnReport; byPosition: boolean },
): Reshaped {
  const choices = columnChoices(source);
  const listed = block.columns.map((column) => {
    const report = context.reportOf(column);
    return { column, report, choice: choiceFor(column.heads, report.heading, choices) };
  });
  const chosen = new Map(
    listed.flatMap(({ column, choice }) => (choice?.table ? [[column, choice.table] as const] : [])),
  );
  const keys = keysOf(block, days, chosen, source.choice.shape !== 'wide');
  for (const key of keys) {
    const table = destinationOf(key, keys);
    Object.assign(context.reportOf(key.column), table ? { table } : { describes: true });
  }
  const entries = listed.filter(({ column }) => !keys.some((key) => key.column === column));
  const alone = countOf(entries, ({ column }) => column.holds === 'numbers') === 1;
  for (const { column, choice, report } of entries) {
    const headed = column.heads.some(Boolean) || Boolean(choice?.firm) || context.byPosition;
    const wanted = column.heads.some((head) => head !== undefined && context.declared.has(head));
    const leftOut = choice?.table
      ? reasonByChoice(column, choice.table)
      : reasonToLeave(column, { headed, alone, wanted });
    if (leftOut) report.leftOut = leftOut;
  }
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
  return { candidates, long: keys.length > 0 };
}
