import { present } from '../../basics/collections';
import { counted, quoted, shortlist } from '../../basics/words';
import type { Day } from '../../dataset/calendar';
import { refuse } from '../../dataset/input-error';
import { type DateColumn, readDates } from '../cells/dates';
import { type CellColumn, markEvidence, type NumberColumn, readNumbers } from '../cells/numbers';
import { type DateOrder, DECIMAL_MARKS, type DecimalMark } from '../choices';
import { problemOf } from '../findings';
import type { Source } from '../source';

export function datesOf(column: CellColumn, { choice, choices, grid, note }: Source, usual?: DateOrder): DateColumn {
  return readDates(column, {
    order: choice.dates,
    fallbackOrder: usual ?? choices.dates,
    yearDay: choice.yearDay ?? choices.yearDay,
    epoch: choice.epoch ?? grid.epoch ?? choices.epoch,
    note,
  });
}

/** The date columns of one table. One that leaves the order of day and month open follows the others. */
export function datesOfAll(columns: CellColumn[], source: Source): DateColumn[] {
  const alone = columns.map((column) => {
    try {
      return datesOf(column, { ...source, choices: { ...source.choices, dates: undefined } });
    } catch (error) {
      if (!problemOf(error).question) throw error;
      return undefined;
    }
  });
  const orders = [...new Set(present(alone.map((dates) => dates?.order)))];
  return columns.map((column, at) => alone[at] ?? datesOf(column, source, orders.length === 1 ? orders[0] : undefined));
}

export function everyDay({ days }: DateColumn, { cells, placeOf }: CellColumn): Day[] {
  return days.map(
    (day, at) =>
      day ??
      refuse({ place: placeOf(at), cause: `${quoted(cells[at])} is not a date.`, remedy: 'Write it as 2020-12-31.' }),
  );
}

export interface NumberReader {
  /** The decimal mark that the table shows, if it shows one. */
  mark?: DecimalMark;
  read: (column: CellColumn) => NumberColumn;
}

/** A column that leaves its decimal mark open follows the table's other columns. */
export function numberReader(columns: CellColumn[], { choice, choices, grid, note }: Source): NumberReader {
  const evidence = new Map(columns.map((column) => [column, markEvidence(column.cells, grid.separator !== undefined)]));
  const shown = [...new Set(present([...evidence.values()].map(({ mark }) => mark)))];
  const usual = choice.decimal ?? (shown.length === 1 ? shown[0] : choices.decimal);
  const markOf = (column: CellColumn): DecimalMark => {
    const { mark, doubtful } = evidence.get(column) ?? {};
    const settled = choice.decimal ?? mark ?? usual;
    if (settled || doubtful === undefined) return settled ?? 'point';
    const text = String(column.cells[doubtful]);
    // Where commas part the fields, nobody writes thousands with points.
    if (grid.separator === ',' && !text.includes(',')) return 'point';
    return refuse({
      place: column.placeOf(doubtful),
      cause: `In numbers such as ${quoted(text)}, the mark could be a decimal mark or part the thousands.`,
      remedy: 'Say which decimal mark the file uses (--decimal point or --decimal comma).',
      question: { choice: 'decimal', options: DECIMAL_MARKS },
    });
  };
  const done = new Map<CellColumn, NumberColumn>();
  const read = (column: CellColumn): NumberColumn => {
    const known = done.get(column);
    if (known) return known;
    const numbers = readNumbers(column, markOf(column));
    const { cells, placeOf } = column;
    const mistyped = numbers.unreadable.find((at) => /\p{Nd}/u.test(String(cells[at])));
    if (mistyped !== undefined) {
      refuse({
        place: placeOf(mistyped),
        cause: `${quoted(cells[mistyped])} is not a number.`,
        remedy: 'Correct it, or leave the cell empty if the value is missing.',
      });
    }
    if (numbers.unreadable.length > 0) {
      const words = shortlist(
        numbers.unreadable.map((at) => quoted(cells[at])),
        4,
      );
      const count = counted(numbers.unreadable.length, 'cell');
      note('dropped', `Took ${count} of text as missing (${words}), the first at ${placeOf(numbers.unreadable[0])}.`);
    }
    done.set(column, numbers);
    return numbers;
  };
  return { mark: choice.decimal ?? (shown.length === 1 ? shown[0] : undefined), read };
}
