import type { EChartsOption } from 'echarts';
import { MARGIN } from '../analyses/summaries/cross-section';
import { AXIS_HEIGHT, namesAxis } from './bar-chart';
import type { Canvas, Chart } from './figure';
import { signed, type Writer } from './format';
import { SERIES_COLORS } from './groups';
import { baseOption, textWidth, tooltip, tooltipHtml, valueAxis, withMargin } from './parts';

export interface Step {
  label: string;
  value: number;
  error: number;
  /** A level, drawn from zero; otherwise a change, drawn from where the step before ended. */
  level?: boolean;
}

export interface Waterfall {
  heading: string;
  steps: Step[];
  measure: string;
  writer: Writer;
}

const STEP_HEIGHT = 28;
const BAR_HEIGHT = 17;
const [LEVEL, RISE, FALL] = SERIES_COLORS;

export const stepColor = ({ level, value }: Step): string => (level ? LEVEL : value > 0 ? RISE : FALL);

/** Where each step starts and ends. */
export function stepSpans({ steps }: Waterfall): [from: number, to: number][] {
  let reached = 0;
  return steps.map(({ value, level }) => {
    const from = level ? 0 : reached;
    reached = from + value;
    return [from, reached];
  });
}

export function stepTexts({ steps, writer }: Waterfall): string[] {
  const largest = Math.max(...steps.map(({ value, level }) => (level ? 0 : Math.abs(value))));
  return steps.map(({ value, error, level }) => {
    if (level) return withMargin(writer, value, error);
    return (
      signed(value, writer.change(value, largest)) + (error > 0 ? ` ±${writer.change(MARGIN * error, largest)}` : '')
    );
  });
}

function option(chart: Waterfall, canvas: Canvas): EChartsOption {
  const { steps, writer, measure } = chart;
  const { theme } = canvas;
  const spans = stepSpans(chart).map((ends, i) => [i, ...ends]);
  const texts = stepTexts(chart);
  const { grid, yAxis } = namesAxis(steps, canvas);
  const right = Math.max(...texts.map((text) => textWidth(text))) + 4;
  return {
    ...baseOption(theme),
    grid: { ...grid, right },
    yAxis,
    xAxis: { ...valueAxis(theme, writer.tick), splitNumber: 3 },
    tooltip: tooltip(theme, 'item', (i) =>
      tooltipHtml(steps[i].label, [{ label: steps[i].level ? measure : 'Change', text: texts[i] }]),
    ),
    series: [
      {
        type: 'custom',
        clip: false,
        encode: { x: [1, 2], y: 0 },
        data: spans,
        renderItem: ({ dataIndex }, api) => {
          const [[from, y], [to]] = [1, 2].map((end) => api.coord([spans[dataIndex][end], dataIndex]));
          const bar = { x: Math.min(from, to), y: y - BAR_HEIGHT / 2, width: Math.abs(to - from), height: BAR_HEIGHT };
          const link = { x1: to, x2: to, y1: bar.y, y2: dataIndex < steps.length - 1 ? bar.y + STEP_HEIGHT : bar.y };
          const text = {
            text: texts[dataIndex],
            fill: theme.ink,
            font: api.font({}),
            verticalAlign: 'middle',
          } as const;
          return {
            type: 'group',
            children: [
              { type: 'line', shape: link, style: { stroke: theme.border } },
              { type: 'rect', shape: bar, style: { fill: stepColor(steps[dataIndex]) } },
              { type: 'text', x: bar.x + bar.width + 6, y, style: text },
            ],
          };
        },
      },
    ],
  };
}

/** From one level to another, change by change. */
export function waterfall(chart: Waterfall): Chart {
  const { heading, steps, measure, writer } = chart;
  return {
    spec: { kind: 'waterfall', data: chart },
    height: steps.length * STEP_HEIGHT + AXIS_HEIGHT,
    option: (canvas) => option(chart, canvas),
    table: () => ({
      columns: [{ label: heading }, { label: measure, writer }, { label: 'Standard error', writer }],
      rows: steps.map(({ label, value, error }) => [label, value, error]),
    }),
  };
}
