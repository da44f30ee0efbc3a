import { quoted } from '../../../basics/words';
import { type Day, isoDay } from '../../../dataset/calendar';
import { refuse } from '../../../dataset/input-error';
import type { Step } from '../../../dataset/periods';
import { isErrorText, isMissing } from '../../../import/cells/missing';
import { type CellColumn, isText } from '../../../import/cells/numbers';
import { writtenDate } from '../../../import/cells/written-date';
import type { ImportChoices } from '../../../import/choices';
import { decodeAll, type InputFile } from '../../../import/decode';
import { type Cell, cellAddress } from '../../../import/decode/grid';
import type { Finding } from '../../../import/findings';
import { datesOf, numberReader } from '../../../import/series/figures';
import { sourcesOf } from '../../../import/source';
import { type DataColumn, type DataTable, textColumn } from '../data-table';
import { column, columnsIn, type Term } from '../terms';
import { type Layout, layoutOf, positionOf, resolved } from './layout';
import { looksLikeDates, periodsOf, stepOf } from './time-column';

/** The columns to read, by what they are for. */
export interface Wanted {
  /** Numbers, but for factors. */
  measured: Term[];
  /** Numbers or text, whichever they hold. */
  compared: Term[];
  /** Names of groups, for which 007 is not 7. */
  groups: string[];
  unit?: string;
  time?: string;
  /** Whether the periods' order matters. */
  ordered: boolean;
  step?: Step;
}

export interface ReadTable {
  table: DataTable;
  /** A term as the table's headings make it. */
  resolve(term: Term): Term;
  findings: Finding[];
}

const YES = /^(true|yes|wahr|ja|vrai|oui)$/i;
const NO = /^(false|no|falsch|nein|faux|non)$/i;
/** Narrower than for numbers, since ND, NC and SD are also places. */
const NO_LABEL = /^(n\/?a|nan|null|<na>|[-–—.?]+)$/i;

function withTruths(cells: Cell[]): Cell[] {
  const truth = (cell: Cell): number | undefined =>
    typeof cell !== 'string' ? undefined : YES.test(cell) ? 1 : NO.test(cell) ? 0 : undefined;
  return cells.some((cell) => truth(cell) !== undefined) ? cells.map((cell) => truth(cell) ?? cell) : cells;
}

/** The first lines of a text file keep 7.0 as written, where the later ones hold the number. */
function labelOf(cell: Cell): string | undefined {
  if (typeof cell !== 'string') return cell?.toString();
  if (NO_LABEL.test(cell) || (isErrorText(cell) && isMissing(cell))) return undefined;
  return /^\d+\.\d*$/.test(cell) ? String(Number(cell)) : cell;
}

function cellsOf(layout: Layout, name: string): CellColumn {
  const [{ grid, label }, at] = [layout.source, positionOf(layout, name)];
  return {
    cells: layout.body.map((row) => grid.rows[row][at]),
    placeOf: (row) => `${label}, ${cellAddress(grid, layout.body[row], at)}`,
  };
}

function daysOf(layout: Layout, { cells, placeOf }: CellColumn): (Day | undefined)[] {
  const { days } = datesOf({ cells, placeOf }, layout.source);
  const bad = days.findIndex((day, row) => day === undefined && !isMissing(cells[row]));
  if (bad < 0) return days;
  return refuse({ place: placeOf(bad), cause: `${quoted(cells[bad])} is no date.`, remedy: 'Write it as 2020-12-31.' });
}

function columnReader(layout: Layout): (name: string, numeric: boolean) => DataColumn {
  const { source, header, body } = layout;
  // Any column of numbers may show the decimal mark, whether or not the model uses it.
  const witnesses = header.map(
    (_, at): CellColumn => ({ cells: body.slice(0, 500).map((row) => source.grid.rows[row][at]), placeOf: String }),
  );
  return (name, numeric) => {
    const written = cellsOf(layout, name);
    const cells = numeric ? withTruths(written.cells) : written.cells;
    const word = cells.findIndex(isText);
    if (word >= 0 && !numeric) {
      const dated = [...new Set(cells)].every((cell) => isMissing(cell) || writtenDate(cell) !== undefined);
      return textColumn(
        dated ? daysOf(layout, written).map((day) => (day === undefined ? day : isoDay(day))) : cells.map(labelOf),
      );
    }
    if (word >= 0) {
      refuse({
        place: written.placeOf(word),
        cause: `${quoted(cells[word])}, in ${quoted(name)}, is not a number.`,
        remedy: 'Correct it, or leave the cell empty if the value is missing. For categories, write factor(COL).',
      });
    }
    const own = { ...written, cells };
    const { values, symbol } = numberReader([own, ...witnesses], source).read(own);
    if (symbol) source.note('assumed', `The numbers of ${quoted(name)} are taken as written, in ${symbol}.`);
    return { values };
  };
}

function timeOf(layout: Layout, name: string, wanted: Wanted, firms: DataColumn | undefined): DataColumn {
  const written = cellsOf(layout, name);
  if (wanted.step || looksLikeDates(written.cells.filter((cell) => !isMissing(cell)))) {
    const days = daysOf(layout, written);
    const step = wanted.step ?? stepOf(days, firms?.values);
    if (!wanted.step)
      layout.source.note('assumed', `A period of ${quoted(name)} is a ${step} (--period changes that).`);
    return periodsOf(days, step);
  }
  const periods = columnReader(layout)(name, false);
  const bad = periods.levels
    ? written.cells.findIndex(isText)
    : periods.values.findIndex((value) => !Number.isNaN(value) && !Number.isSafeInteger(value));
  if (bad < 0 || !wanted.ordered) return periods;
  return refuse({
    place: written.placeOf(bad),
    cause: `${quoted(written.cells[bad])} is neither a date nor a whole number, so the period before it is unknown.`,
    remedy: 'Write periods as 2008, 2008Q4, 2008-12-31 or 1, 2, 3.',
  });
}

/** A table with a row per observation, from any file that the importer decodes. */
export function readTable(file: InputFile, wanted: Wanted, choices: ImportChoices = {}): ReadTable {
  // The limits on firms and dates are those of a dataset, so nothing probes for them.
  const [decoded] = decodeAll([file], choices.encoding, { table: () => undefined, sheets: () => undefined });
  if (decoded.problem) refuse(decoded.problem);
  const { measured, compared, unit, time } = wanted;
  const groups = [...wanted.groups, ...(unit === undefined ? [] : [unit])];
  const named = [...groups, ...(time === undefined ? [] : [time])].map(column);
  const layout = layoutOf(sourcesOf([decoded], choices), [...measured, ...compared, ...named], file.name);
  const resolve = (term: Term): Term => resolved(term, layout.header);
  const numeric = columnsIn(measured.map(resolve).filter(({ kind }) => kind !== 'factor'));
  const read = columnReader(layout);
  const columns = new Map<string, DataColumn>();
  for (const name of columnsIn([...measured, ...compared].map(resolve)))
    columns.set(name, read(name, numeric.includes(name)));
  for (const name of groups)
    if (!columns.has(name)) columns.set(name, textColumn(cellsOf(layout, name).cells.map(labelOf)));
  const firms = unit === undefined ? undefined : columns.get(unit);
  const table: DataTable = {
    place: layout.source.label,
    rows: layout.body.length,
    columns,
    unit,
    time: time === undefined ? undefined : { name: time, ...timeOf(layout, time, wanted, firms) },
    lines: Float64Array.from(layout.body, (row) => row + 1),
  };
  return { table, resolve, findings: [...decoded.findings, ...layout.source.findings] };
}
