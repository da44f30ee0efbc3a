import { countOf, defined, lowest, range } from '../basics/collections';
import { quoted, shortlist } from '../basics/words';
import { type Day, isoDay } from '../dataset/calendar';
import type { DatasetEvent, DatasetInfo, Firm } from '../dataset/dataset';
import { refuse } from '../dataset/input-error';
import { SECTORS } from '../dataset/sectors';
import { isErrorText, isMissing } from './cells/missing';
import { type CellColumn, isNumber, parseNumber } from './cells/numbers';
import { isRecordRole, type RecordRole } from './choices';
import { type Cell, cellText, isBlank } from './decode/grid';
import { checkLimit } from './limits';
import { datesOfAll } from './series/figures';
import type { Source } from './source';
import { TOP_ROWS } from './table/date-axis';
import type { Sheet } from './table/sheet';
import { isDateHeading } from './vocabulary/labels';
import { currencyOf, measureOf } from './vocabulary/units';
import { glossary, keyOf } from './vocabulary/words';

/** What the tables without dated figures say. */
export interface Records {
  firms: Firm[];
  events: DatasetEvent[];
  groups: { sector: string; count: number; place: string }[];
  /** `converted`: the amounts are in the dataset's currency already, whatever the firms' own. */
  info?: Partial<DatasetInfo> & { converted?: boolean };
}

const HEADINGS = {
  firms: glossary([
    ['id firmid', 'id'],
    ['ticker symbol code isin permno ric', 'code'],
    ['name firm firmname company companyname institution', 'name'],
    ['sector industry type', 'sector'],
    ['region', 'region'],
    ['country', 'country'],
    ['currency ccy', 'currency'],
    ['gsifi gsib gsii', 'gsifi'],
    ['exit exitdate', 'exit'],
    ['parent', 'parent'],
    ['parentfrom', 'parent_from'],
    ['parentto', 'parent_to'],
  ]),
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
const NEEDED = { firms: 'id', events: 'name and start', groups: 'Name and Count', dataset: 'key and value' };
const ANSWERS = glossary([
  ['yes y true 1 x ja oui si wahr vrai', true],
  ['no n false 0 nein non falsch faux', false],
]);

interface RecordTable {
  top: number;
  count: number;
  has: (name: string) => boolean;
  column: (name: string) => CellColumn;
}

function recordTable({ rows, placeOf }: Sheet, role: RecordRole): RecordTable {
  const meaning = (cell: Cell): string | undefined => HEADINGS[role].get(keyOf(String(cell ?? '')));
  const top =
    lowest(range(0, Math.min(rows.length, TOP_ROWS)), (row) => -new Set(rows[row].map(meaning).filter(Boolean)).size) ??
    0;
  const names = (rows[top] ?? []).map(meaning);
  const filled = range(top + 1, rows.length).filter((row) => !isBlank(rows[row]));
  // A lone cell after an empty row, or one that reads as a remark, is a footer.
  const isFooter = (row: number): boolean =>
    countOf(names, Boolean) > 1 &&
    countOf(rows[row], (cell) => cell !== undefined) === 1 &&
    (/^([#*`]|(source|note|quelle)s?\b)|: /i.test(String(rows[row].find(Boolean))) ||
      (isBlank(rows[row - 1]) && row === filled.at(-1)));
  const body = filled.filter((row) => !isFooter(row));
  return {
    top,
    count: body.length,
    has: (name) => names.includes(name),
    column: (name) => {
      const at = names.indexOf(name);
      return { cells: body.map((row) => rows[row][at]), placeOf: (row) => placeOf(body[row], Math.max(0, at)) };
    },
  };
}

/** By the user's word, the table's name, or else its headings. */
export function recordRoleOf(sheet: Sheet, { role, named }: Source): RecordRole | undefined {
  const said = role ?? named;
  if (said) return isRecordRole(said) ? said : undefined;
  const [firms, events] = [recordTable(sheet, 'firms'), recordTable(sheet, 'events')];
  const figures = (top: number): boolean =>
    (sheet.rows[top + 1] ?? []).slice(1).some(isNumber) || (sheet.rows[top] ?? []).some(isNumber);
  if (['name', 'start', 'end'].every(events.has) && !figures(events.top)) return 'events';
  const described = ['id', 'code', 'name'].some(firms.has) && ['sector', 'region', 'country'].some(firms.has);
  const dated = sheet.rows[firms.top]?.some((cell) => isDateHeading(cell) && !HEADINGS.firms.has(keyOf(String(cell))));
  return described && !dated && !figures(firms.top) ? 'firms' : undefined;
}

function optionalDays(columns: CellColumn[], source: Source): (Day | undefined)[][] {
  return datesOfAll(columns, source).map(({ days }, column) =>
    days.map((day, at) => {
      const { cells, placeOf } = columns[column];
      if (day !== undefined || isMissing(cells[at])) return day;
      return refuse({
        place: placeOf(at),
        cause: `${quoted(cells[at])} is not a date.`,
        remedy: 'Write it as 2020-12-31.',
      });
    }),
  );
}

function yesOrNo(cell: Cell, place: string): boolean | undefined {
  const answer = ANSWERS.get(keyOf(String(cell ?? '')));
  if (answer !== undefined || isMissing(cell)) return answer;
  return refuse({
    place,
    cause: `${quoted(cell)} is neither yes nor no.`,
    remedy: 'Write yes or no, or leave it empty.',
  });
}

function currencyIn(cell: Cell, place: string): string | undefined {
  if (isMissing(cell)) return undefined;
  const code = currencyOf(String(cell)) ?? /^[A-Z]{3}$/.exec(String(cell))?.[0];
  return (
    code ?? refuse({ place, cause: `${quoted(cell)} is not a currency.`, remedy: 'Write a code such as EUR or USD.' })
  );
}

function readFirms(table: RecordTable, source: Source): Firm[] {
  checkLimit('firms', table.count, source.label);
  const ids = table.column(['id', 'code'].find(table.has) ?? 'name');
  const [gsifi, currency] = ['gsifi', 'currency'].map(table.column);
  const [names, sectors, regions, countries, parents] = ['name', 'sector', 'region', 'country', 'parent'].map((name) =>
    table
      .column(name)
      .cells.map((cell) =>
        /^(n\/a|-+)$/i.test(String(cell)) || isErrorText(String(cell)) ? undefined : cellText(cell),
      ),
  );
  const [exits, froms, tos] = optionalDays(['exit', 'parent_from', 'parent_to'].map(table.column), source);
  const firms = new Map<string, Firm>();
  for (const [at, cell] of ids.cells.entries()) {
    const place = ids.placeOf(at);
    const id =
      cellText(cell) ?? refuse({ place, cause: 'This firm has no id.', remedy: 'Give it one, or remove its row.' });
    const standard = sectors[at]?.toLowerCase().replace(/[ _]/g, '-') ?? '';
    const firm = defined<Firm>({
      id,
      name: names[at] ?? id,
      sector: SECTORS.has(standard) ? standard : sectors[at],
      region: regions[at],
      country: countries[at],
      currency: currencyIn(currency.cells[at], currency.placeOf(at)),
      gsifi: yesOrNo(gsifi.cells[at], gsifi.placeOf(at)),
      exit: exits[at],
      parent: parents[at] === 'NA' && !ids.cells.includes('NA') ? undefined : parents[at],
      parentFrom: froms[at],
      parentTo: tos[at],
    });
    if (firms.has(id) && JSON.stringify(firms.get(id)) !== JSON.stringify(firm))
      refuse({
        place,
        cause: `Two different rows have the id ${quoted(id)}.`,
        remedy: 'Give each firm an id of its own.',
      });
    firms.set(id, firm);
  }
  const orphans = [...firms.values()].filter(({ parent }) => parent !== undefined && !firms.has(parent));
  if (orphans.length > 0)
    source.note('unmatched', `The parents of ${shortlist(orphans.map(({ id }) => id))} are not among the firms.`);
  return [...firms.values()];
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

/** Adds a record table to `records`, and returns the row of its headings. */
export function readRecords(sheet: Sheet, role: RecordRole, source: Source, records: Records): number {
  const table = recordTable(sheet, role);
  const complete = {
    firms: ['id', 'code', 'name'].some(table.has),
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
  if (role === 'firms') records.firms = records.firms.concat(readFirms(table, source));
  else if (role === 'events') records.events = records.events.concat(readEvents(table, source));
  else if (role === 'groups') records.groups = readGroups(table);
  else records.info = { ...records.info, ...readInfo(table) };
  return table.top;
}
