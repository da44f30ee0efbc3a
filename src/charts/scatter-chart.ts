import type { EChartsOption } from 'echarts';
import { ScatterChart as Scatter } from 'echarts/charts';
import { use } from 'echarts/core';
import type { Canvas, Chart, LegendItem } from './figure';
import type { Writer } from './format';
import { baseOption, fixedEnd, GUTTER, namedAxis, roundUp, textWidth, tooltip, tooltipHtml, valueAxis } from './parts';
import type { Theme } from './theme';

use([Scatter]);

export interface Dot {
  /** What a click on the dot chooses. */
  id: string;
  label: string;
  color: string;
  x: number;
  y: number;
  /** Drawn larger, and named. */
  selected: boolean;
}

interface Axis {
  label: string;
  writer: Writer;
}

export interface ScatterChart {
  dots: Dot[];
  x: Axis;
  /** Of `x`, whose values must then be positive. */
  logarithmic?: boolean;
  y: Axis;
  legend: LegendItem[];
  height: number;
}

type Side = 'left' | 'right' | 'top' | 'bottom';
type Box = [x: number, y: number, halfWidth: number];

const MARGINS = { left: GUTTER, right: 24, top: 20, bottom: 44 };
const LINE = 13;

/** For each named dot, the first side on which its name covers no other and stays in the picture. */
function labelSides(named: { label: string; x: number; y: number }[], width: number): Side[] {
  const boxes = named.map(({ x, y }): Box => [x, y, 6]);
  return named.map(({ label, x, y }) => {
    const half = textWidth(label) / 2;
    const sides: [Side, Box][] = [
      ['right', [x + 12 + half, y, half]],
      ['left', [x - 12 - half, y, half]],
      ['top', [x, y - 17, half]],
      ['bottom', [x, y + 17, half]],
    ];
    const inside = sides.filter(([, [at]]) => at - half > GUTTER && at + half < width);
    const [side, box] =
      inside.find(([, [at, level]]) =>
        boxes.every((other) => Math.abs(other[0] - at) >= other[2] + half || Math.abs(other[1] - level) >= LINE),
      ) ??
      inside[0] ??
      sides[1];
    boxes.push(box);
    return side;
  });
}

/** Round ends that take in the values and zero. */
function linearEnds(values: number[], { factor }: Writer): [number, number] {
  return [0 - (roundUp(-Math.min(...values)) ?? 0), roundUp(Math.max(...values)) ?? 1 / factor];
}

function horizontalAxis(
  { dots, x, logarithmic }: ScatterChart,
  theme: Theme,
): { axis: object; shareOf(x: number): number } {
  const xs = dots.map((dot) => dot.x);
  if (!logarithmic) {
    const [min, max] = linearEnds(xs, x.writer);
    return {
      axis: { ...namedAxis(theme, x.label, x.writer.tick), ...(min < 0 ? { min, max } : { min, ...fixedEnd(max) }) },
      shareOf: (at) => (at - min) / (max - min),
    };
  }
  const [min, max] = [Math.min(...xs) / 1.3, Math.max(...xs) * 1.3];
  const steps = max / min > 300 ? [1] : max / min > 10 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 7];
  const ticks: number[] = [];
  for (let power = 10 ** Math.floor(Math.log10(min)); power < max; power *= 10)
    ticks.push(...steps.map((step) => step * power).filter((tick) => tick >= min && tick <= max));
  const axis = namedAxis(theme, `${x.label}, logarithmic scale`, x.writer.tick);
  return {
    axis: {
      ...axis,
      type: 'log',
      min,
      max,
      axisTick: { customValues: ticks },
      axisLabel: { ...axis.axisLabel, customValues: ticks },
    },
    shareOf: (at) => Math.log(at / min) / Math.log(max / min),
  };
}

function option(chart: ScatterChart, { theme, width, height }: Canvas): EChartsOption {
  const { dots, x, y } = chart;
  const ordered = dots.toSorted((a, b) => Number(a.selected) - Number(b.selected));
  const { axis, shareOf } = horizontalAxis(chart, theme);
  const [low, high] = linearEnds(
    dots.map((dot) => dot.y),
    y.writer,
  );
  const named = ordered.filter(({ selected }) => selected);
  const sides = labelSides(
    named.map((dot) => ({
      label: dot.label,
      x: MARGINS.left + (width - MARGINS.left - MARGINS.right) * shareOf(dot.x),
      y: ((height - MARGINS.top - MARGINS.bottom) * (high - dot.y)) / (high - low),
    })),
    width,
  );
  return {
    ...baseOption(theme),
    grid: MARGINS,
    xAxis: axis,
    yAxis: { ...valueAxis(theme, y.writer.tick), ...(low < 0 ? { min: low, max: high } : fixedEnd(high)) },
    tooltip: tooltip(theme, 'item', (i) =>
      tooltipHtml(ordered[i].label, [
        { label: x.label, text: x.writer.fine(ordered[i].x) },
        { label: y.label, text: y.writer.fine(ordered[i].y) },
      ]),
    ),
    series: [
      {
        type: 'scatter',
        labelLayout: { hideOverlap: true },
        data: ordered.map((dot) => ({
          name: dot.id,
          value: [dot.x, dot.y],
          symbolSize: dot.selected ? 12 : 7,
          itemStyle: {
            color: dot.color,
            opacity: dot.selected ? 1 : 0.75,
            borderColor: theme.ink,
            borderWidth: dot.selected ? 1.5 : 0,
          },
          label: {
            show: dot.selected,
            position: sides[named.indexOf(dot)],
            formatter: () => dot.label,
            color: theme.ink,
            textBorderColor: theme.surface,
            textBorderWidth: 3,
          },
        })),
      },
    ],
  };
}

export function scatterChart(chart: ScatterChart): Chart {
  // An axis may be given as a whole measure, with its results.
  const [x, y] = [chart.x, chart.y].map(({ label, writer }) => ({ label, writer }));
  return {
    spec: { kind: 'scatter', data: { ...chart, x, y } },
    height: chart.height,
    option: (canvas) => option(chart, canvas),
    legend: () => chart.legend,
    table: () => ({
      columns: [{ label: 'Firm' }, x, y],
      rows: chart.dots.map(({ label, x, y }) => [label, x, y]),
    }),
  };
}
