import { defined } from '../../basics/collections';
import { quoted } from '../../basics/words';
import { isoDay } from '../../dataset/calendar';
import type { DatasetEvent, DatasetInfo } from '../../dataset/dataset';
import { refuse } from '../../dataset/input-error';
import { isNumber, parseNumber } from '../cells/numbers';
import { isRecordRole, type RecordRole } from '../choices';
import { type Cell, cellText } from '../decode/grid';
import type { Source } from '../source';
import type { Sheet } from '../table/sheet';
import { measureOf } from '../vocabulary/units';
import { glossary, keyOf } from '../vocabulary/words';
import { isFirmList } from './firm-columns';
import type { ListedFirm } from './firm-list';
import { currencyIn, optionalDays, yesOrNo } from './record-cells';
import { type RecordTable, recordTable } from './record-table';

/** What the tables without dated figures say. */
export interface Records {
  firms: ListedFirm[];
  events: DatasetEvent[];
  groups: { sector: string; count: number; place: string }[];
  /** `converted`: the amounts are in the dataset's currency already, whatever the firms' own. */
  info?: Partial<DatasetInfo> & { converted?: boolean };
}

const HEADINGS = {
  events: glossary([
    ['name event crisis episode label', 'name'],
    ['start startdate from date begin', 'start'],
    ['end enddate to', 'end'],
  ]),
  groups: glossary([
    ['name group', 'name'],
    ['count', 'count'],
  ]),
  dataset: glossary([
    ['key', 'key'],
    ['value', 'value'],
  ]),
};
const NEEDED = { events: 'name and start', groups: 'Name and Count', dataset: 'key and value' };
type PlainRole = Exclude<RecordRole, 'firms'>;

/** By the user's word, the table's name, or else its headings. */
export function recordRoleOf(sheet: Sheet, source: Source): RecordRole | undefined {
  const { role, named, choice, path } = source;
  // A role that was given to a whole folder or workbook leaves room for a list of firms in it.
  const given = choice.role ?? (path.length === 1 ? role : undefined);
  const said = role ?? named;
  if (given ?? said === 'firms') return isRecordRole(said) ? said : undefined;
  if (!said) {
    const { top, has } = recordTable(sheet, HEADINGS.events);
    const figures = (sheet.rows[top + 1] ?? []).slice(1).some(isNumber) || (sheet.rows[top] ?? []).some(isNumber);
    if (['name', 'start', 'end'].every(has) && !figures) return 'events';
  }
  if (isFirmList(sheet, source)) return 'firms';
  return isRecordRole(said) ? said : undefined;
}

function readEvents(table: RecordTable, source: Source): DatasetEvent[] {
  const [names, starts, ends] = ['name', 'start', 'end'].map(table.column);
  const [firsts, lasts] = optionalDays([starts, ends], source);
  return firsts.map((start, at) => {
    const [place, end] = [starts.placeOf(at), lasts[at]];
    if (start === undefined)
      refuse({ place, cause: 'This event has no date.', remedy: 'Give it one, or remove its row.' });
    if (end !== undefined && end < start)
      refuse({ place, cause: 'This event ends before it starts.', remedy: 'Swap its dates.' });
    return defined({ name: cellText(names.cells[at]) ?? isoDay(start), start, end });
  });
}

function readGroups(table: RecordTable): Records['groups'] {
  const [names, counts] = ['name', 'count'].map(table.column);
  return counts.cells.map((cell, at) => {
    const [count, place] = [Number(cell), counts.placeOf(at)];
    if (!Number.isInteger(count) || count < 0)
      refuse({ place, cause: `${quoted(cell)} is not a count of firms.`, remedy: 'Write a whole number.' });
    return { sector: cellText(names.cells[at]) ?? `Group ${at + 1}`, count, place };
  });
}

function scaleIn(cell: Cell, place: string): number | undefined {
  if (cell === undefined) return undefined;
  const readings = [
    measureOf(String(cell))?.scale ?? Number.NaN,
    parseNumber(cell, 'point'),
    parseNumber(cell, 'comma'),
  ];
  // "1,000" and "1.000" are a thousand here: nobody writes a scale of one so.
  const scales = /^1[.,]000$/.test(String(cell)) ? [1000] : readings.filter((value) => value > 0);
  return (
    scales[0] ??
    refuse({ place, cause: `${quoted(cell)} is not a scale.`, remedy: 'Write 1000000 for amounts in millions.' })
  );
}

function readInfo(table: RecordTable): Records['info'] {
  const [keys, { cells, placeOf }] = ['key', 'value'].map(table.column);
  const entry = <Value>(key: string, read: (cell: Cell, place: string) => Value): Value | undefined => {
    const at = keys.cells.findIndex((cell) => keyOf(String(cell)) === key);
    return at < 0 ? undefined : read(cells[at], placeOf(at));
  };
  return defined({
    name: entry('name', cellText),
    source: entry('source', (cell) => cellText(cell) ?? ''),
    currency: entry('currency', currencyIn),
    scale: entry('scale', scaleIn),
    simulated: entry('simulated', yesOrNo),
    converted: entry('converted', yesOrNo),
  });
}

/** Adds a record table other than a list of firms to `records`, and returns the row of its headings. */
export function readRecords(sheet: Sheet, role: PlainRole, source: Source, records: Records): number {
  const table = recordTable(sheet, HEADINGS[role]);
  const complete = {
    events: table.has('start'),
    groups: ['name', 'count'].every(table.has),
    dataset: ['key', 'value'].every(table.has),
  };
  if (!complete[role]) {
    refuse({
      place: source.label,
      cause: `A table of ${role} needs the headings ${NEEDED[role]}.`,
      remedy: 'Add them, or give the table another name or role.',
    });
  }
  if (role === 'events') records.events = records.events.concat(readEvents(table, source));
  else if (role === 'groups') records.groups = readGroups(table);
  else records.info = { ...records.info, ...readInfo(table) };
  return table.top;
}
