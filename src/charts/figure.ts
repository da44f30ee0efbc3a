import type { EChartsOption } from 'echarts';
import type { Day } from '../dataset/calendar';
import type { Writer } from './format';
import type { Theme } from './theme';

export interface Canvas {
  theme: Theme;
  width: number;
  height: number;
  /** Lines then run across the dates that a sketch has skipped. */
  provisional?: boolean;
  /** A legend names the lines, so none is labelled at its end. */
  legendAbove?: boolean;
}

export interface TableColumn {
  label: string;
  /** How numbers are written; text has none. */
  writer?: Writer | 'day';
  /** Its texts are figures that are written already, each in a unit of its own. */
  figures?: boolean;
}

/** The figures behind a chart, as they are stored: fractions, days, and NaN for none. */
export interface FigureTable {
  columns: TableColumn[];
  rows: (string | number)[][];
}

export interface LegendItem {
  label: string;
  /** A colour, or for an event the letter that marks it. */
  color?: string;
  letter?: string;
  detail?: string;
}

export type ChartKinds =
  | 'bars'
  | 'cells'
  | 'correlations'
  | 'curves'
  | 'groupedBars'
  | 'intervals'
  | 'network'
  | 'scatter'
  | 'time'
  | 'tree'
  | 'treemap'
  | 'waterfall';

/** A chart as pure functions, so that the page and the exports draw the same. */
export interface Drawing {
  /** Its builder's name and argument: see spec.ts. */
  spec: { kind: ChartKinds; data: object };
  height: number;
  option(canvas: Canvas): EChartsOption;
  legend?(width: number): LegendItem[];
  /** The lettered events. */
  key?: LegendItem[];
  /** Of a time chart: the dates along its axis, which a click or a drag chooses from. */
  dates?: Day[];
  /** Lets the page move a date cursor of its own, which is far quicker than drawing the chart again. */
  cursor?: {
    /** Everything else that the drawing depends on. */
    data: unknown;
    option(canvas: Canvas): EChartsOption;
    place(width: number): { left: number; top: number; bottom: number } | undefined;
  };
}

export interface Chart extends Drawing {
  table(): FigureTable;
}

export function isDrawn(figures: Chart | Pick<Chart, 'table'>): figures is Chart {
  return 'option' in figures;
}

export const FORMS = [
  ['chart', 'Chart'],
  ['table', 'Table'],
] as const;

export interface Caption {
  title: string;
  /** The units and dates. */
  subtitle: string;
  /** The source and settings. */
  source: string;
}

export const holdsFigures = ({ writer, figures }: TableColumn): boolean => figures ?? typeof writer === 'object';

/** Names in the first column, and figures that are written already in the others. */
export function writtenTable(labels: string[], rows: string[][]): FigureTable {
  return { columns: labels.map((label, at) => ({ label, figures: at > 0 })), rows };
}

export function headingOf({ label, writer }: TableColumn): string {
  return writer && writer !== 'day' && writer.unit ? `${label} (${writer.unit})` : label;
}

/** ECharts draws a gap for null. */
export function orGap(value: number): number | null {
  return Number.isNaN(value) ? null : value;
}
