import type { EChartsOption } from 'echarts';
import { namesAxis } from './bar-chart';
import type { Canvas, Chart } from './figure';
import type { Writer } from './format';
import { SERIES_COLORS } from './groups';
import { baseOption, textWidth, tooltip, tooltipHtml } from './parts';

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
  /** Only so many rows and columns are shaded; the rest are their totals. */
  shaded?: number;
}

const [POSITIVE, NEGATIVE] = SERIES_COLORS;
const CELL_HEIGHT = 38;
const HEAD_HEIGHT = 64;

function option(
  { rows, columns, values, measure, writer, headed, shaded = Number.POSITIVE_INFINITY }: CellGrid,
  canvas: Canvas,
): EChartsOption {
  const { theme, width } = canvas;
  const cells = values.flatMap((row, i) => row.map((value, j) => ({ i, j, value })));
  const { grid, yAxis } = namesAxis(
    rows.map((label) => ({ label })),
    { ...canvas, width: width * 0.6 },
  );
  const cellWidth = (width - grid.left) / columns.length;
  const longestWord = Math.max(...columns.flatMap((label) => label.split(' ').map((word) => textWidth(word, 10))));
  const tight = longestWord > cellWidth;
  return {
    ...baseOption(theme),
    grid: { ...grid, right: 0, ...(headed ? { top: HEAD_HEIGHT, bottom: 2 } : { bottom: HEAD_HEIGHT }) },
    xAxis: {
      type: 'category',
      data: columns,
      position: headed ? 'top' : 'bottom',
      axisLine: { show: false },
      axisTick: { show: false },
      axisLabel: {
        color: theme.ink,
        fontSize: 11,
        interval: 0,
        ...(tight
          ? { rotate: headed ? -30 : 30, width: 100, overflow: 'truncate' as const }
          : { formatter: (label) => label.replace(' ', '\n') }),
      },
    },
    yAxis: { ...yAxis, axisLine: { show: false } },
    tooltip: tooltip(theme, 'item', (at) => {
      const { i, j, value } = cells[at];
      return tooltipHtml(`${rows[i]}: ${columns[j]}`, [{ label: measure, text: writer.text(value) }]);
    }),
    series: [
      {
        type: 'scatter',
        symbol: 'rect',
        symbolSize: [cellWidth - 3, CELL_HEIGHT - 3],
        cursor: 'default',
        emphasis: { disabled: true },
        label: {
          show: cellWidth > 30,
          fontSize: cellWidth > 42 ? 12 : 10,
          color: theme.ink,
          opacity: 1,
          formatter: ({ dataIndex }) => writer.text(cells[dataIndex].value),
        },
        data: cells.map(({ i, j, value }) => ({
          value: [j, i],
          itemStyle:
            Math.max(i, j) < shaded
              ? { color: value < 0 ? NEGATIVE : POSITIVE, opacity: 0.05 + 0.5 * Math.abs(value || 0) }
              : { color: theme.shade, opacity: 1 },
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
    height: rows.length * CELL_HEIGHT + HEAD_HEIGHT + 2,
    option: (canvas) => option(chart, canvas),
    table: () => ({
      columns: [{ label: heading }, ...columns.map((label) => ({ label, writer }))],
      rows: rows.map((label, i) => [label, ...columns.map((_, j) => values[i][j] ?? Number.NaN)]),
    }),
  };
}
