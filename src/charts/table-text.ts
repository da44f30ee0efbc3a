import type { FigureTable, TableColumn } from './figure';
import { NO_VALUE, writeDay, writeNumber } from './format';

type CellWriter = (cell: string | number) => string;

/** Four digits of the largest value, and more for a value that these would hide. */
function cellWriter(writer: TableColumn['writer'], values: (string | number)[]): CellWriter {
  if (!writer) return String;
  if (writer === 'day') return (cell) => (Number.isNaN(cell) ? NO_VALUE : writeDay(Number(cell)));
  const sizes = values.map((value) => Math.abs(Number(value) * writer.factor)).filter((size) => size > 0);
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  const decimalsFor = (size: number, digits: number): number =>
    Math.min(12, Math.max(0, digits - 1 - Math.floor(Math.log10(size))));
  const decimals = sizes.every(Number.isInteger) ? 0 : (writer.decimals ?? decimalsFor(largest, 4));
  return (cell) => {
    const value = Number(cell) * writer.factor;
    const hidden = value !== 0 && Math.abs(value) < 10 ** -decimals && writer.decimals === undefined;
    return writeNumber(value, hidden ? decimalsFor(Math.abs(value), 1) : decimals);
  };
}

/** One for each column, with the same decimals in all columns of a unit. */
export function cellWriters({ columns, rows }: FigureTable): CellWriter[] {
  const byUnit = new Map<TableColumn['writer'], CellWriter>();
  return columns.map(({ writer }) => {
    const ofUnit = (): (string | number)[] =>
      rows.flatMap((row) => row.filter((_, at) => columns[at].writer === writer));
    const write = byUnit.get(writer) ?? cellWriter(writer, ofUnit());
    byUnit.set(writer, write);
    return write;
  });
}
