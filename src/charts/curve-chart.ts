import type { EChartsOption } from 'echarts';
import type { Canvas, Chart } from './figure';
import type { Writer } from './format';
import { type Lines, labelsDirectly, lineSeries, linesTable, rightMargin, tooltipRows } from './line-series';
import { baseOption, endOfZeros, GUTTER, namedAxis, tooltip, tooltipHtml, valueAxis } from './parts';

export interface CurveChart extends Lines {
  /** Rising. */
  xs: number[];
  axis: { label: string; writer: Writer };
  height: number;
  /** Upright lines, such as a threshold. */
  marks?: { x: number; label: string }[];
}

function option(chart: CurveChart, canvas: Canvas): EChartsOption {
  const { xs, axis, writer, marks = [] } = chart;
  const { theme } = canvas;
  return {
    ...baseOption(theme),
    grid: { left: GUTTER, right: rightMargin(chart, canvas), top: marks.length > 0 ? 22 : 10, bottom: 44 },
    xAxis: { ...namedAxis(theme, axis.label, axis.writer.tick), min: xs[0], max: xs[xs.length - 1] },
    yAxis: {
      ...valueAxis(theme, writer.tick),
      max: endOfZeros(
        chart.series.map(({ values }) => values),
        writer,
      ),
    },
    tooltip: tooltip(theme, 'axis', (at) =>
      tooltipHtml(`${axis.label}: ${axis.writer.tick(xs[at])}`, tooltipRows(chart, at, theme.accent)),
    ),
    series: [
      ...lineSeries(xs, chart, canvas),
      {
        type: 'line',
        data: [],
        markLine: {
          silent: true,
          symbol: 'none',
          lineStyle: { color: theme.border, type: [2, 3] },
          data: marks.map(({ x, label }) => ({
            xAxis: x,
            label: { formatter: () => label, color: theme.muted, fontSize: 11 },
          })),
        },
      },
    ],
  };
}

/** Lines over something other than dates. */
export function curveChart(chart: CurveChart): Chart {
  const { series, height } = chart;
  return {
    spec: { kind: 'curves', data: chart },
    height,
    option: (canvas) => option(chart, canvas),
    table: () => linesTable(chart.axis, chart.xs, chart),
    legend: (width) => (labelsDirectly(chart, { width }) ? [] : series.map(({ label, color }) => ({ label, color }))),
  };
}
