import type { EChartsOption } from 'echarts';
import { AXIS_HEIGHT, namesAxis } from './bar-chart';
import { type Canvas, type Chart, orGap } from './figure';
import type { Writer } from './format';
import { baseOption, tooltip, tooltipHtml, valueAxis, withMargin } from './parts';

export interface GroupedBars {
  /** What a row is, for the table. */
  heading: string;
  rows: string[];
  series: { label: string; color: string; values: ArrayLike<number>; errors?: ArrayLike<number> }[];
  writer: Writer;
  /** The series are shares that fill each row; otherwise they stand side by side. */
  stacked?: boolean;
}

function option({ rows, series, writer, stacked }: GroupedBars, canvas: Canvas): EChartsOption {
  const { theme } = canvas;
  const { grid, yAxis } = namesAxis(
    rows.map((label) => ({ label })),
    canvas,
  );
  const html = (row: number): string =>
    tooltipHtml(
      rows[row],
      series.map(({ label, color, values, errors }) => ({
        label,
        color,
        text: withMargin(writer, values[row], errors?.[row]),
      })),
    );
  return {
    ...baseOption(theme),
    grid: { ...grid, right: stacked ? 20 : series[0].errors ? 110 : 52 },
    yAxis,
    xAxis: {
      ...valueAxis(theme, writer.tick),
      max: stacked ? 1 : undefined,
      splitNumber: Math.max(2, Math.floor((canvas.width - grid.left) / 110)),
    },
    tooltip: tooltip(theme, 'item', html),
    series: series.map(({ color, values, errors }) => ({
      type: 'bar',
      color,
      cursor: 'default',
      stack: stacked ? 'all' : undefined,
      barWidth: stacked ? 20 : 12,
      barGap: '15%',
      itemStyle: { borderColor: theme.surface, borderWidth: stacked ? 0.5 : 0 },
      label: {
        show: !stacked,
        position: 'right',
        color: theme.ink,
        fontSize: 11,
        formatter: ({ dataIndex }) =>
          errors ? withMargin(writer, values[dataIndex], errors[dataIndex]) : writer.text(values[dataIndex]),
      },
      data: Array.from(values, orGap),
    })),
  };
}

/** A few series for each of a few named rows. */
export function groupedBars(chart: GroupedBars): Chart {
  const { heading, rows, series, writer, stacked } = chart;
  return {
    spec: { kind: 'groupedBars', data: chart },
    height: Math.max(120, rows.length * (stacked ? 34 : 14 * series.length + 12) + AXIS_HEIGHT),
    option: (canvas) => option(chart, canvas),
    table: () => ({
      columns: [{ label: heading }, ...series.map(({ label }) => ({ label, writer }))],
      rows: rows.map((name, row) => [name, ...series.map(({ values }) => values[row])]),
    }),
    legend: () => series.map(({ label, color }) => ({ label, color })),
  };
}
