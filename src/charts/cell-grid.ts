import type { EChartsOption } from 'echarts';
import { ScatterChart } from 'echarts/charts';
import { use } from 'echarts/core';
import { namesAxis } from './bar-chart';
import type { Canvas, Chart, LegendItem } from './figure';
import { type Writer, writeNumber } from './format';
import { SERIES_COLORS } from './groups';
import { baseOption, textWidth, tooltip, tooltipHtml } from './parts';
import { THEMES } from './theme';

use([ScatterChart]);

export interface CellGrid {
  /** What a row is, for the table. */
  heading: string;
  rows: string[];
  columns: string[];
  /** By row, between −1 and 1. A short row leaves its last cells empty. */
  values: number[][];
  measure: string;
  writer: Writer;
  /** Puts the columns' names above the cells, as in a table. */
  headed?: boolean;
  /** Only so many rows and columns are shaded, against the largest of their cells; the rest are their totals. */
  shaded?: number;
}

const [POSITIVE, NEGATIVE] = SERIES_COLORS;
const FIGURE_SIZES = [12, 11, 10];
/** Slanted names would touch over narrower cells. */
const LEAST_SLANTED = 22;

const LINE_HEIGHT = 13;

const cellHeight = ({ rows }: CellGrid): number => (rows.length > 12 ? 26 : 38);
const headHeight = ({ columns, headed }: CellGrid): number => (!headed ? 64 : columns.length > 4 ? 80 : 36);

interface Figures {
  write(value: number): string;
  fontSize: number;
}

/** The fullest form in which every figure fits its cell: with the unit, without it, or as whole percents. */
export function fittingFigures({ values, writer }: CellGrid, cellWidth: number): Figures | undefined {
  const bare = (value: number): string => writer.text(value).replace('%', '');
  const whole = (value: number): string => writeNumber(value * writer.factor);
  const cells = values.flat();
  return (writer.unit === '%' ? [writer.text, bare, whole] : [writer.text])
    .flatMap((write) => FIGURE_SIZES.map((fontSize) => ({ write, fontSize })))
    .find(({ write, fontSize }) => cells.every((value) => textWidth(write(value), fontSize) <= cellWidth - 2));
}

function wrapped(label: string, width: number): string {
  return label.split(' ').reduce((text, word) => {
    const line = `${text.slice(text.lastIndexOf('\n') + 1)} ${word}`;
    return text + (textWidth(line, 11) <= width ? ' ' : '\n') + word;
  });
}

/** The columns' names lie flat if they can, else slant or stand. `right` is the room that the last ones lean into. */
function headings(chart: CellGrid, room: number): { right: number; style: object } {
  const { columns, headed } = chart;
  const cellWidth = room / columns.length;
  const formatter = (label: string): string => wrapped(label, cellWidth - 6);
  const lines = columns.map((label) => formatter(label).split('\n'));
  if (
    lines.every(
      (own) => own.length * LINE_HEIGHT < headHeight(chart) && own.every((line) => textWidth(line, 10) <= cellWidth),
    )
  )
    return { right: 0, style: { formatter } };
  const degrees = cellWidth < LEAST_SLANTED ? 90 : headed ? 45 : 30;
  const radians = (degrees * Math.PI) / 180;
  const width = (headHeight(chart) - 14) / Math.sin(radians);
  const overhangs = columns.map(
    (label, j) => Math.min(width, textWidth(label, 11)) * Math.cos(radians) - (columns.length - j - 0.5) * cellWidth,
  );
  return {
    right: headed ? Math.max(0, ...overhangs) : 0,
    style: {
      rotate: headed ? -degrees : degrees,
      width,
      overflow: 'truncate',
      ellipsis: '…',
      ...(degrees === 90 && { fontSize: 10 }),
    },
  };
}

type Layout = ReturnType<typeof namesAxis> & ReturnType<typeof headings> & { cellWidth: number; figures?: Figures };

function layout(chart: CellGrid, canvas: Canvas): Layout {
  const { width } = canvas;
  const names = namesAxis(
    chart.rows.map((label) => ({ label })),
    { ...canvas, width: width * 0.6 },
  );
  const { right, style } = headings(chart, width - names.grid.left);
  const cellWidth = (width - names.grid.left - right) / chart.columns.length;
  return { ...names, right, style, cellWidth, figures: fittingFigures(chart, cellWidth) };
}

/** Says what the shades mean, where the cells are too narrow for their figures. */
function legend(chart: CellGrid, width: number): LegendItem[] {
  if (layout(chart, { width, height: 0, theme: THEMES.light }).figures) return [];
  const shaded = chart.values.slice(0, chart.shaded).flatMap((row) => row.slice(0, chart.shaded));
  return [
    { label: 'Stronger is higher; the table has the figures', color: POSITIVE },
    ...(shaded.some((value) => value < 0) ? [{ label: 'Below zero', color: NEGATIVE }] : []),
  ];
}

function option(chart: CellGrid, canvas: Canvas): EChartsOption {
  const { rows, columns, values, measure, writer, headed, shaded } = chart;
  const { theme } = canvas;
  const cells = values.flatMap((row, i) =>
    row.map((value, j) => ({ i, j, value, total: shaded !== undefined && Math.max(i, j) >= shaded })),
  );
  const deepest =
    shaded === undefined ? 1 : Math.max(...cells.map(({ value, total }) => (total ? 0 : Math.abs(value || 0)))) || 1;
  const { grid, yAxis, right, style, cellWidth, figures } = layout(chart, canvas);
  const gap = cellWidth < LEAST_SLANTED ? 1 : 3;
  return {
    ...baseOption(theme),
    grid: { ...grid, right, ...(headed ? { top: headHeight(chart), bottom: 2 } : { bottom: headHeight(chart) }) },
    xAxis: {
      type: 'category',
      data: columns,
      position: headed ? 'top' : 'bottom',
      axisLine: { show: false },
      axisTick: { show: false },
      axisLabel: { color: theme.ink, fontSize: 11, interval: 0, ...style },
    },
    yAxis: { ...yAxis, axisLine: { show: false } },
    tooltip: tooltip(theme, 'item', (at) => {
      const { i, j, value, total } = cells[at];
      const title = shaded === undefined || total ? `${rows[i]}: ${columns[j]}` : `${columns[j]} → ${rows[i]}`;
      return tooltipHtml(title, [{ label: measure, text: writer.text(value) }]);
    }),
    series: [
      {
        type: 'scatter',
        symbol: 'rect',
        symbolSize: [cellWidth - gap, cellHeight(chart) - gap],
        cursor: 'default',
        emphasis: { disabled: true },
        label: {
          show: figures !== undefined,
          fontSize: figures?.fontSize,
          color: theme.ink,
          opacity: 1,
          formatter: ({ dataIndex }) => figures?.write(cells[dataIndex].value) ?? '',
        },
        data: cells.map(({ i, j, value, total }) => ({
          value: [j, i],
          ...(total && { label: { fontWeight: 600 } }),
          itemStyle: total
            ? { color: theme.shade, opacity: 1 }
            : { color: value < 0 ? NEGATIVE : POSITIVE, opacity: 0.05 + (0.5 * Math.abs(value || 0)) / deepest },
        })),
      },
    ],
  };
}

/** A table whose cells are shaded by their figures. */
export function cellGrid(chart: CellGrid): Chart {
  const { heading, rows, columns, values, writer } = chart;
  return {
    spec: { kind: 'cells', data: chart },
    height: rows.length * cellHeight(chart) + headHeight(chart) + 2,
    option: (canvas) => option(chart, canvas),
    legend: (width) => legend(chart, width),
    table: () => ({
      columns: [{ label: heading }, ...columns.map((label) => ({ label, writer }))],
      rows: rows.map((label, i) => [label, ...columns.map((_, j) => values[i][j] ?? Number.NaN)]),
    }),
  };
}
