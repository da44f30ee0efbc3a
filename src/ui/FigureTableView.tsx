import type { ReactElement } from 'react';
import { type FigureTable, headingOf, holdsFigures } from '../charts/figure';
import { cellWriters } from '../charts/table-text';
import { type Column, Table } from './Table';

type Row = FigureTable['rows'][number];

interface Props {
  label: string;
  table: FigureTable;
  height?: number;
}

export function FigureTableView({ label, table, height }: Props): ReactElement {
  const writers = cellWriters(table);
  const columns = table.columns.map(
    (column, at): Column<Row> => ({
      label: headingOf(column),
      number: holdsFigures(column),
      value: column.figures ? undefined : (row) => row[at],
      cell: (row) => writers[at](row[at]),
    }),
  );
  return <Table label={label} columns={columns} rows={table.rows} height={height} />;
}
