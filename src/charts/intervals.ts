import type { CustomSeriesOption, EChartsOption } from 'echarts';
import type { Canvas, Chart } from './figure';
import { RATIO, writeNumber } from './format';
import { writeFigure } from './journal';
import { baseOption, TEXT_SIZE, textWidth, tooltip, tooltipHtml, valueAxis, wrapped } from './parts';
import { FONT } from './theme';

export interface Interval {
  /** Positions among the rows and the series. */
  row: number;
  series: number;
  estimate: number;
  low: number;
  high: number;
}

export interface Intervals {
  /** What a row and a series are, for the table. */
  headings: [row: string, series: string];
  rows: string[];
  series: { label: string; color: string }[];
  /** Row by row. */
  intervals: Interval[];
}

const [LANE, ROW_PADDING, AXIS_HEIGHT] = [13, 12, 26];
const LABEL_LINES = 3;

/** Each row's top and height in lanes, and the total. */
function lanesOf({ rows, intervals }: Intervals): { tops: number[]; sizes: number[]; total: number } {
  const sizes = rows.map(
    (_, row) => Math.max(LABEL_LINES, intervals.filter((each) => each.row === row).length) + ROW_PADDING / LANE,
  );
  let total = 0;
  const tops = sizes.map((size) => {
    total += size;
    return total - size;
  });
  return { tops, sizes, total };
}

function rowSeries(chart: Intervals, room: number, { theme, width }: Canvas): CustomSeriesOption {
  const { tops, sizes } = lanesOf(chart);
  return {
    type: 'custom',
    silent: true,
    clip: false,
    data: tops.map((top) => [0, top]),
    renderItem: ({ dataIndex: row }, api) => {
      const [[zero, top], [, bottom]] = [tops[row], tops[row] + sizes[row]].map((lane) => api.coord([0, lane]));
      const lines = wrapped(chart.rows[row], room, TEXT_SIZE);
      const text = lines.slice(0, LABEL_LINES).join('\n') + (lines.length > LABEL_LINES ? '…' : '');
      return {
        type: 'group',
        children: [
          { type: 'line', shape: { x1: 0, y1: bottom, x2: width, y2: bottom }, style: { stroke: theme.grid } },
          { type: 'line', shape: { x1: zero, y1: top, x2: zero, y2: bottom }, style: { stroke: theme.muted } },
          {
            type: 'text',
            x: 0,
            y: (top + bottom) / 2,
            style: { text, font: `${TEXT_SIZE}px ${FONT}`, lineHeight: 15, fill: theme.ink, verticalAlign: 'middle' },
          },
        ],
      };
    },
  };
}

function intervalSeries(chart: Intervals, { theme }: Canvas): CustomSeriesOption {
  const { intervals, series } = chart;
  const { tops, sizes } = lanesOf(chart);
  return {
    type: 'custom',
    z: 5,
    encode: { x: [1, 2, 3], y: 0 },
    data: intervals.map((each) => {
      const fellows = intervals.filter(({ row }) => row === each.row);
      const lane = tops[each.row] + (sizes[each.row] - fellows.length + 1) / 2 + fellows.indexOf(each);
      return [lane, each.low, each.estimate, each.high];
    }),
    renderItem: ({ dataIndex }, api) => {
      const { low, estimate, high, series: at } = intervals[dataIndex];
      const [[x1, y], [cx], [x2]] = [low, estimate, high].map((value) => api.coord([value, api.value(0)]));
      const stroke = series[at].color;
      const fill = low > 0 || high < 0 ? stroke : theme.surface;
      return {
        type: 'group',
        children: [
          { type: 'line', shape: { x1, y1: y, x2, y2: y }, style: { stroke, lineWidth: 2 } },
          { type: 'circle', shape: { cx, cy: y, r: 4 }, style: { stroke, fill, lineWidth: 1.5 } },
        ],
      };
    },
  };
}

function option(chart: Intervals, canvas: Canvas): EChartsOption {
  const { rows, series, intervals } = chart;
  const { theme, width } = canvas;
  const room = Math.min(0.4 * width, Math.max(...rows.map((row) => textWidth(row) + 1)));
  return {
    ...baseOption(theme),
    grid: { left: room + 16, right: 20, top: 0, bottom: AXIS_HEIGHT, outerBoundsMode: 'none' },
    xAxis: {
      ...valueAxis(theme, (value) => writeNumber(value, 0, 12)),
      splitNumber: Math.max(2, Math.floor((width - room) / 110)),
    },
    yAxis: { type: 'value', show: false, inverse: true, min: 0, max: lanesOf(chart).total },
    tooltip: tooltip(theme, 'item', (i) => {
      const { row, series: at, estimate, low, high } = intervals[i];
      return tooltipHtml(rows[row], [
        { ...series[at], text: writeFigure(estimate, 3) },
        { label: '95% interval', text: `${writeFigure(low, 3)} to ${writeFigure(high, 3)}` },
      ]);
    }),
    series: [rowSeries(chart, room, canvas), intervalSeries(chart, canvas)],
  };
}

/** Estimates with their 95% intervals. A dot is filled where its interval leaves out zero. */
export function intervalChart(chart: Intervals): Chart {
  const { headings, rows, series, intervals } = chart;
  return {
    spec: { kind: 'intervals', data: chart },
    height: Math.round(LANE * lanesOf(chart).total) + AXIS_HEIGHT,
    option: (canvas) => option(chart, canvas),
    legend: () => (series.length > 1 ? series : []),
    table: () => ({
      columns: [
        ...headings.map((label) => ({ label })),
        ...['Estimate', '95% interval, from', 'To'].map((label) => ({ label, writer: RATIO })),
      ],
      rows: intervals.map((each) => [rows[each.row], series[each.series].label, each.estimate, each.low, each.high]),
    }),
  };
}
