import { countOf, groupBy, lowest, present, range } from '../../basics/collections';
import { counted } from '../../basics/words';
import type { Day } from '../../dataset/calendar';
import { refuse } from '../../dataset/input-error';
import { isErrorText } from '../cells/missing';
import type { CellColumn } from '../cells/numbers';
import { numberAsDate } from '../cells/written-date';
import type { Destination } from '../choices';
import { cellText } from '../decode/grid';
import type { Note } from '../findings';
import { fieldOf } from '../vocabulary/fields';
import { codeRank, type Label, labelOf } from '../vocabulary/labels';
import { keyOf } from '../vocabulary/words';
import type { Block, Column } from './blocks';

/** A column that says whose figures a row holds, or of what kind. */
export interface Key {
  column: Column;
  heading: string;
  label: Label;
}

/** The rows of one firm, field or contract. */
export interface RowGroup {
  rows: number[];
  /** For each key, what the latest row says. */
  texts: (string | undefined)[];
}

const SPLITTING: Label[] = ['field', 'currency', 'unit', 'tenor', 'tier', 'clause'];
const PERIODS = new Map([
  ['quarter', 'Q'],
  ['qtr', 'Q'],
  ['fqtr', 'Q'],
  ['quartal', 'Q'],
  ['month', 'M'],
  ['monat', 'M'],
]);

const headingOf = (block: Block, column: Column): string => column.heads[block.main] ?? present(column.heads)[0] ?? '';

/** A block whose dates are split over columns of year, quarter or month, and day, with those put together. */
export function withWholeDates(block: Block): Block {
  const named = (test: (key: string) => boolean): Column | undefined =>
    block.columns.find((column) => test(keyOf(headingOf(block, column))));
  const [period, day] = [named((key) => PERIODS.has(key)), named((key) => key === 'day')];
  if (!period || !block.dates.cells.every((cell) => numberAsDate(cell)?.kind === 'year')) return block;
  const mark = PERIODS.get(keyOf(headingOf(block, period)));
  const cells = block.dates.cells.map((year, at) => {
    const part = String(period.cells[at]);
    return day ? `${year}-${part}-${day.cells[at]}` : `${year} ${/^\d+$/.test(part) ? mark : ''}${part}`;
  });
  const columns = block.columns.filter((column) => column !== period && column !== day);
  return { ...block, dates: { ...block.dates, cells }, columns };
}

function distinctRows(days: Day[], columns: CellColumn[]): number {
  return new Set(days.map((day, at) => [day, ...columns.map(({ cells }) => cells[at])].join('\n'))).size;
}

function guessedKeys(block: Block, days: Day[], named: boolean): Key[] {
  const repeats = new Set(days).size < 0.75 * days.length;
  const keys = block.columns.flatMap((column): Key[] => {
    const heading = headingOf(block, column);
    const label = labelOf(heading);
    if (!label || column.holds === 'nothing') return [];
    if (column.holds === 'text') return [{ column, heading, label }];
    const values = new Set(column.cells.map(cellText));
    const whole = [...values].every((cell) => /^\d*$/.test(cell ?? ''));
    const fits = label === 'tenor' || (whole && (label === 'code' || label === 'name'));
    return fits && (repeats || values.size <= Math.max(1, days.length / 3)) ? [{ column, heading, label }] : [];
  });
  for (const column of block.columns) {
    if (column.holds !== 'text' || keys.some((key) => key.column === column)) continue;
    const texts = new Set(present(column.cells.map(cellText)));
    const fields = countOf(texts, fieldOf) > texts.size / 2;
    if (repeats && fields && texts.size > 1) keys.push({ column, heading: headingOf(block, column), label: 'field' });
  }
  if (repeats && !named && !keys.some(({ label }) => label === 'code' || label === 'name')) {
    const used = keys.filter(({ label }) => SPLITTING.includes(label)).map(({ column }) => column);
    const spare = block.columns.filter((column) => column.holds === 'text' && !used.includes(column)).slice(0, 20);
    const column = lowest(spare, (each) => -distinctRows(days, [...used, each]));
    if (column && distinctRows(days, [...used, column]) > distinctRows(days, used)) {
      const name: Key = { column, heading: headingOf(block, column), label: 'name' };
      return [name, ...keys.filter((key) => key.column !== column)];
    }
  }
  const order = ({ label, heading }: Key): number =>
    label === 'code' ? codeRank(heading) : label === 'name' ? 100 : 200;
  return keys.sort((a, b) => order(a) - order(b));
}

const CHOSEN_LABELS = new Map<Destination | undefined, Label>([
  ['firm', 'code'],
  ['firms.id', 'code'],
  ['firms.name', 'name'],
  ['firms.sector', 'sector'],
  ['firms.region', 'region'],
  ['firms.country', 'country'],
  ['firms.currency', 'currency'],
]);

/** Where a key stands in the list of a table's columns. Fields, units and terms have no destination of their own. */
export function destinationOf(key: Key, keys: Key[]): Exclude<Destination, 'skip'> | undefined {
  if (identifies(key)) return key === keys[0] ? 'firm' : key.label === 'name' ? 'firms.name' : 'firms.alias';
  const { label } = key;
  return label === 'sector' || label === 'region' || label === 'country' || label === 'currency'
    ? `firms.${label}`
    : undefined;
}

/** The keys of a long table, the one that identifies a firm first; none if the table is wide. */
export function keysOf(block: Block, days: Day[], chosen: ReadonlyMap<Column, Destination>, guess: boolean): Key[] {
  const given = [...chosen].flatMap(([column, destination]): Key[] => {
    const label = destination === 'firms.alias' ? 'code' : CHOSEN_LABELS.get(destination);
    return label ? [{ column, heading: headingOf(block, column), label }] : [];
  });
  const firm = given.findLast(({ column }) => CHOSEN_LABELS.get(chosen.get(column)) === 'code');
  const open = { ...block, columns: block.columns.filter((column) => !chosen.has(column)) };
  // Once the user has said which column is the firm, another that looks so may be an analyst's or a parent's.
  const guessed = (guess ? guessedKeys(open, days, given.some(identifies)) : []).filter(
    (key) => !(firm && identifies(key)) && (key.label === 'code' || !given.some(({ label }) => label === key.label)),
  );
  const keys = [...guessed, ...given.filter((key) => key !== firm)];
  return [...present([firm]), ...keys.filter(identifies), ...keys.filter((key) => !identifies(key))];
}

export function identifies(key: Key | undefined): boolean {
  return key?.label === 'code' || key?.label === 'name';
}

export function rowGroups(keys: Key[], days: Day[], note: Note): RowGroup[] {
  const all = range(0, days.length);
  if (keys.length === 0) return [{ rows: all, texts: [] }];
  const textAt = ({ column }: Key, row: number): string | undefined => {
    const text = cellText(column.cells[row]);
    return text === undefined || isErrorText(text) ? undefined : text;
  };
  const ids = keys.filter(identifies);
  const idAt = (row: number): string | undefined => {
    const key = ids.find((each) => textAt(each, row) !== undefined);
    return key && textAt(key, row);
  };
  const nameless = ids.length > 0 ? all.filter((row) => idAt(row) === undefined) : [];
  if (nameless.length > Math.max(2, days.length / 4)) {
    refuse({
      place: keys[0].column.placeOf(nameless[0]),
      cause: `${counted(nameless.length, 'row')} name no firm.`,
      remedy: 'Name the firm in every row.',
    });
  }
  if (nameless.length > 0) note('dropped', `Left out ${counted(nameless.length, 'row')} without a firm.`);
  const splitting = keys.filter(({ label }) => SPLITTING.includes(label));
  const named = nameless.length > 0 ? all.filter((row) => idAt(row) !== undefined) : all;
  const groups = groupBy(named, (row) =>
    splitting.reduce((key, each) => `${key}\n${textAt(each, row)}`, idAt(row) ?? ''),
  );
  return [...groups.values()].map((rows) => ({
    rows,
    texts: keys.map((key) => {
      const latest = lowest(rows, (row) => (textAt(key, row) === undefined ? Number.POSITIVE_INFINITY : -days[row]));
      return textAt(key, latest ?? rows[0]);
    }),
  }));
}
