import { type FigureTable, headingOf, holdsFigures } from '../../charts/figure';
import { writeDay } from '../../charts/format';
import type { ChartSpec } from '../../charts/spec';
import { cellWriters } from '../../charts/table-text';
import type { Day } from '../../dataset/calendar';
import type { DatasetInfo } from '../../dataset/dataset';

export interface Cell {
  text: string;
  /** In the unit of the column's heading, or else in `unit`. */
  value?: number;
  unit?: string;
  day?: Day;
  /** Of a mark before the text. */
  color?: string;
}

export interface PackTable {
  columns: { label: string; number?: boolean }[];
  rows: Cell[][];
}

/** A chart with its figures, or a table alone. */
export interface Panel {
  title?: string;
  subtitle: string;
  chart?: ChartSpec;
  table: PackTable;
}

export interface Tile {
  label: string;
  figure: string;
  detail: string;
}

/** A page of a briefing, with its figures filled in. */
export interface PackPage {
  title: string;
  tiles?: Tile[];
  /** With no panel, they are a list. */
  sentences: string[];
  notes: string[];
  /** Side by side; two at most. */
  panels: Panel[];
  source: string;
  /** Whether it shows input data, which may be licensed. */
  quotes?: boolean;
}

/** What every format is written from. It is plain data: see `freeze`. */
export interface Pack {
  title: string;
  dataset: DatasetInfo;
  /** The latest of the pages' dates. */
  date?: Day;
  pages: PackPage[];
  version: string;
  sha256: string;
}

export const SIMULATED = 'Simulated';

export function coverLines({ dataset, date }: Pick<Pack, 'dataset' | 'date'>): string[] {
  return [
    dataset.name,
    ...(date === undefined ? [] : [`As of the week to ${writeDay(date)}`]),
    ...(dataset.simulated ? [`${SIMULATED} data: the firms and their figures are invented.`] : []),
  ];
}

export const textTable = (labels: string[], rows: string[][]): PackTable => ({
  columns: labels.map((label) => ({ label })),
  rows: rows.map((row) => row.map((text) => ({ text }))),
});

export function packTable(table: FigureTable): PackTable {
  const { columns, rows } = table;
  const writers = cellWriters(table);
  return {
    columns: columns.map((column) => ({ label: headingOf(column), number: holdsFigures(column) })),
    rows: rows.map((row) =>
      row.map((cell, at): Cell => {
        const { writer } = columns[at];
        if (typeof cell === 'string') return { text: cell };
        const text = writers[at](cell);
        if (!Number.isFinite(cell)) return { text };
        return writer === 'day' ? { text, day: cell } : { text, value: scaled(cell, writer?.factor ?? 1) };
      }),
    ),
  };
}

/** Fifteen digits, as a spreadsheet holds, drop the noise that scaling adds. */
export const scaled = (value: number, factor: number): number => Number((value * factor).toPrecision(15));

/** What the HTML file carries. */
export interface Handout {
  pack: Pack;
  /** The dataset as a zip of CSV files, in base 64, if the user chose to include it. */
  inputs?: string;
}
