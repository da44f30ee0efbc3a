import { countOf, lowest, present, range } from '../../basics/collections';
import { isNumber } from '../cells/numbers';
import { writtenDate } from '../cells/written-date';
import { type FirmField, firmFieldOf } from '../choices';
import { type Cell, cellText } from '../decode/grid';
import { columnChoices, destinationsIn } from '../mapping/column-choices';
import type { Source } from '../source';
import { dateColumns, TOP_ROWS } from '../table/date-axis';
import { nameByPlace, outlineOf } from '../table/outline';
import type { Sheet } from '../table/sheet';
import { type FirmHeading, firmHeadingOf } from '../vocabulary/firm-headings';
import { isDateHeading, isSideDate } from '../vocabulary/labels';
import type { IsInUse } from './names-in-use';
import { bodyBelow, isWord } from './record-table';

/** A table that is named after figures is looked at again only if it could be a list, which keeps large ones fast. */
const LIST_LIKE = { columns: 60, rows: 10 };

export interface FirmColumn {
  position: number;
  heading: string;
  cells: Cell[];
  /** Absent if it is left out. */
  field?: FirmField;
  skipped: boolean;
}

export interface FirmColumns {
  top: number;
  body: number[];
  columns: FirmColumn[];
}

const headingIn = (cell: Cell): FirmHeading | undefined => (isWord(cell) ? firmHeadingOf(cell) : undefined);

/** The row with the most headings that Tailwatch knows or the user named. */
function headingRow(sheet: Sheet, named: ReadonlySet<Cell>, rows = TOP_ROWS): number | undefined {
  const scores = sheet.rows
    .slice(0, rows)
    .map((row) => new Set(present(row.map((cell) => (named.has(cell) ? cell : headingIn(cell)?.field)))).size);
  return scores.some(Boolean) ? scores.indexOf(Math.max(...scores)) : undefined;
}

const namedColumns = (source: Source): Set<Cell> => new Set(columnChoices(source).map(({ column }) => column));

/** Whether dates run down or across it, other than those on which firms leave or merge. */
function isDated(sheet: Sheet, top: number, described: (position: number) => boolean): boolean {
  const heads = sheet.rows[top] ?? [];
  if (heads.some((cell) => isNumber(cell) || writtenDate(cell))) return true;
  return dateColumns(sheet).some(({ column }) => !described(column) && !isSideDate(heads[column]));
}

/** By the user's mapping of a column, or else by its headings. */
export function isFirmList(sheet: Sheet, source: Source): boolean {
  const said = source.role ?? source.named;
  const mappings = columnChoices(source).filter(({ table }) => firmFieldOf(table));
  const chosen = destinationsIn(sheet, mappings);
  if (said && chosen.size === 0 && sheet.width > LIST_LIKE.columns) return false;
  const top = headingRow(sheet, new Set(mappings.map(({ column }) => column)), said && LIST_LIKE.rows);
  if (top === undefined && chosen.size === 0) return false;
  const heads = sheet.rows[top ?? outlineOf(sheet).top] ?? [];
  const fields = heads.map((cell) => headingIn(cell)?.field);
  const described = (position: number): boolean => chosen.has(position) || fields[position] !== undefined;
  const announced = heads.some((cell, position) => isDateHeading(cell) && !described(position));
  const has = (...some: FirmHeading['field'][]): boolean => some.some((field) => fields.includes(field));
  const placed = has('id', 'code', 'name') && has('sector', 'region', 'country');
  if (chosen.size === 0 && !placed && !(has('id', 'code') && has('name'))) return false;
  const figures = (sheet.rows[(top ?? 0) + 1] ?? []).slice(1).some(isNumber) || heads.some(isNumber);
  if (!said && placed && !announced && !figures && !heads.some(writtenDate)) return true;

  const identifying = [...chosen].findLast(([, table]) => table === 'firms.id')?.[0];
  const key = identifying ?? fields.findIndex((field) => field === 'id' || field === 'code' || field === 'name');
  const ids = bodyBelow(sheet, top ?? -1).map((row) => sheet.rows[row][key]);
  const distinct = new Set(present(ids)).size === ids.length && ids.length > 0;
  // One date for each of several firms is a list too, unless figures stand beside the dates.
  if (identifying !== undefined && distinct && !figures) return true;
  if (isDated(sheet, top ?? -1, described) && (figures || !placed || said)) return false;
  return distinct || chosen.size > 0;
}

/** Gives each field to one column. Further codes and names serve to recognise the firm. */
function guessFields(columns: FirmColumn[], inUse: IsInUse): void {
  const open = columns.flatMap((column) => {
    const meaning = column.field || column.skipped ? undefined : firmHeadingOf(column.heading);
    return meaning ? [{ column, ...meaning }] : [];
  });
  const isFree = (field: FirmField): boolean => !columns.some((column) => column.field === field);
  for (const { column, field } of open.toSorted((a, b) => a.rank - b.rank))
    if (field !== 'code' && isFree(field)) column.field = field;
  const naming = open.filter(({ column, field }) => !column.field && ['id', 'code', 'name'].includes(field));
  const isComplete = ({ cells }: FirmColumn): boolean => new Set(present(cells)).size === cells.length;
  const hits = ({ cells }: FirmColumn): number =>
    naming.length > 1 ? countOf(present(cells.map(cellText)), inUse) : 0;
  const rivals = isFree('id') ? naming.toSorted((a, b) => a.rank - b.rank) : [];
  const complete = rivals.filter(({ column }) => isComplete(column));
  // Without a complete code the names serve, unless a heading that has always meant an id promises one.
  const fallback = rivals.find(({ field, rank }) => field === 'code' && (rank === 0 || isFree('name')));
  const id = lowest(complete, ({ column }) => -hits(column)) ?? fallback;
  for (const each of naming) each.column.field = each === id ? 'id' : 'alias';
}

/** A list without headings starts with a firm that the other tables know. */
function startsWithFirm(sheet: Sheet, top: number, inUse: IsInUse): boolean {
  const known = (row: number, position: number): boolean =>
    isWord(sheet.rows[row]?.[position]) && inUse(String(sheet.rows[row][position]));
  const heads = sheet.rows[top] ?? [];
  return !heads.some(headingIn) && range(0, heads.length).some((at) => known(top, at) && known(top + 1, at));
}

export function firmColumns(sheet: Sheet, source: Source, inUse: IsInUse): FirmColumns {
  const { top, columns: outlined } = outlineOf(sheet, headingRow(sheet, namedColumns(source)));
  // A choice for all tables may name a firm, which is a heading elsewhere and a value here.
  const chosen = new Map(
    columnChoices(source).flatMap(({ column, table }) => {
      const named = outlined.find(
        ({ heading, position }) => column === heading || column === nameByPlace(sheet, position),
      );
      return named && table ? [[named.position, table] as const] : [];
    }),
  );
  const body = bodyBelow(sheet, startsWithFirm(sheet, top, inUse) ? top - 1 : top);
  const latest = new Map([...chosen].map(([position, table]) => [table, position]));
  const columns = outlined.map(({ position, heading }): FirmColumn => {
    const table = chosen.get(position);
    const field = table === 'firm' ? 'id' : firmFieldOf(table);
    const replaced = table && field !== 'alias' && latest.get(table) !== position;
    const cells = body.map((row) => sheet.rows[row][position]);
    return { position, heading, cells, field: replaced ? undefined : field, skipped: table === 'skip' };
  });
  guessFields(columns, inUse);
  return { top: Math.max(0, top), body, columns };
}
