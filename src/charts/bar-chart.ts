import type { CustomSeriesOption, EChartsOption } from 'echarts';
import { MARGIN } from '../analyses/summaries/cross-section';
import type { Canvas, Chart, Drawing, LegendItem } from './figure';
import type { Writer } from './format';
import {
  baseOption,
  endOfZeros,
  fixedEnd,
  type TooltipRow,
  textWidth,
  tooltip,
  tooltipHtml,
  valueAxis,
  withMargin,
} from './parts';
import type { Theme } from './theme';

export interface Bar {
  /** What a click on the bar chooses. */
  id: string;
  label: string;
  /** Stands at the left edge, such as a rank. */
  prefix?: string;
  color: string;
  value: number;
  error?: number;
  selected?: boolean;
  details?: TooltipRow[];
}

export interface BarChart {
  bars: Bar[];
  measure: string;
  writer: Writer;
  legend?: LegendItem[];
  /** Holds the axis still from one date to the next. */
  max?: number;
}

export const ROW_HEIGHT = 24;
export const AXIS_HEIGHT = 30;

interface CategoryAxis {
  grid: { left: number; top: number; bottom: number; outerBoundsMode: 'none' };
  yAxis: EChartsOption['yAxis'];
}

const prefixWidth = (rows: Pick<Bar, 'prefix'>[]): number =>
  Math.max(...rows.map(({ prefix = '' }) => textWidth(prefix) * 1.15));

/** Names down the left side, cut short only where they would take more than their share of the width. */
export function namesAxis(rows: Pick<Bar, 'label' | 'prefix' | 'selected'>[], { theme, width }: Canvas): CategoryAxis {
  const indent = prefixWidth(rows);
  const room = Math.min(width * 0.48 - indent, Math.max(...rows.map(({ label }) => textWidth(label))) + 6);
  return {
    grid: { left: indent + room + 12, top: 2, bottom: AXIS_HEIGHT - 4, outerBoundsMode: 'none' },
    yAxis: {
      type: 'category',
      inverse: true,
      // By position, since two firms may share a name.
      data: rows.map(({ selected }, i) => ({
        value: i,
        textStyle: {
          align: 'left' as const,
          fontWeight: selected ? 700 : 400,
          color: selected ? theme.accent : theme.ink,
        },
      })),
      axisLabel: {
        formatter: (_, i) => rows[i].label,
        color: theme.ink,
        width: room,
        overflow: 'truncate',
        ellipsis: '…',
        interval: 0,
        align: 'left',
        margin: room + 6,
      },
      axisTick: { show: false },
      axisLine: { lineStyle: { color: theme.border } },
    },
  };
}

/** The prefix, the whisker, and past it the value. */
function whiskers({ bars, writer }: BarChart, theme: Theme): CustomSeriesOption {
  const indent = prefixWidth(bars);
  return {
    type: 'custom',
    silent: true,
    z: 5,
    clip: false,
    encode: { x: [1, 2], y: 0 },
    data: bars.map(({ value, error }, i) => {
      const margin = MARGIN * (error || 0);
      return [i, value < 0 ? value - margin : Math.max(0, value - margin), value + margin];
    }),
    renderItem: ({ dataIndex }, api) => {
      const [low, y] = api.coord([api.value(1), dataIndex]);
      const [high] = api.coord([api.value(2), dataIndex]);
      const [zero] = api.coord([0, dataIndex]);
      const corners = [
        [low, y - 3],
        [low, y + 3],
        [low, y],
        [high, y],
        [high, y - 3],
        [high, y + 3],
      ];
      const { value, prefix = '' } = bars[dataIndex];
      const style = { verticalAlign: 'middle', font: api.font({}) } as const;
      return {
        type: 'group',
        children: [
          {
            type: 'polyline',
            shape: { points: corners },
            style: { stroke: theme.ink, fill: 'none' },
            invisible: high - low < 1,
          },
          {
            type: 'text',
            x: Math.max(high, zero) + 6,
            y,
            style: { ...style, text: writer.fine(value), fill: theme.ink },
          },
          { type: 'text', x: indent, y, style: { ...style, text: prefix, fill: theme.muted, align: 'right' } },
        ],
      };
    },
  };
}

/** An axis of shares would otherwise run on to 120%. */
const isNearlyAll = ({ bars, writer }: BarChart): boolean =>
  writer.unit === '%' && bars.some(({ value }) => value > 0.8) && bars.every(({ value }) => value >= 0 && value <= 1);

function option(chart: BarChart, canvas: Canvas): EChartsOption {
  const { bars, writer, measure } = chart;
  const { theme } = canvas;
  const { grid, yAxis } = namesAxis(bars, canvas);
  const right = Math.max(...bars.map(({ value }) => textWidth(writer.fine(value)))) + 10;
  return {
    ...baseOption(theme),
    grid: { ...grid, right },
    yAxis,
    xAxis: {
      ...valueAxis(theme, writer.tick),
      ...fixedEnd(chart.max ?? (isNearlyAll(chart) ? 1 : endOfZeros([bars.map(({ value }) => value)], writer))),
      splitNumber: Math.max(2, Math.floor((canvas.width - grid.left - right) / 90)),
    },
    tooltip: tooltip(theme, 'item', (i) => {
      const { label, value, error, details = [] } = bars[i];
      return tooltipHtml(label, [{ label: measure, text: withMargin(writer, value, error) }, ...details]);
    }),
    series: [
      {
        type: 'bar',
        barWidth: ROW_HEIGHT - 9,
        data: bars.map(({ id, value, color, selected }) => ({
          name: id,
          value,
          itemStyle: { color, borderColor: theme.ink, borderWidth: selected ? 1.5 : 0 },
        })),
      },
      whiskers(chart, theme),
    ],
  };
}

/** Horizontal bars with whiskers for their simulation margins. */
export function barDrawing(chart: BarChart): Drawing {
  return {
    spec: { kind: 'bars', data: chart },
    height: chart.bars.length * ROW_HEIGHT + AXIS_HEIGHT,
    option: (canvas) => option(chart, canvas),
    legend: () => chart.legend ?? [],
  };
}

export function barChart({ table, ...chart }: BarChart & Pick<Chart, 'table'>): Chart {
  return { ...barDrawing(chart), table };
}
