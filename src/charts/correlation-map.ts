import type { CustomSeriesOption, CustomSeriesRenderItemReturn, EChartsOption } from 'echarts';
import { meanOfKnown } from '../numerics/vectors';
import { inkOn } from './colour';
import { SHADES, type Square, shadeColor, shadePaths } from './correlation-shades';
import type { Canvas, Chart, FigureTable, LegendItem } from './figure';
import { RATIO, writeNumber } from './format';
import { baseOption, textWidth, tooltip, tooltipHtml } from './parts';
import { FONT, type Theme } from './theme';

export interface MapRow {
  /** What a click on the row chooses. */
  id: string;
  label: string;
  color: string;
  selected?: boolean;
}

export interface CorrelationMapChart {
  rows: MapRow[];
  /** Row by row; NaN where unknown. */
  values: Float64Array;
  /** Runs of rows, which are outlined and, where the rows are too many to name, named instead. */
  blocks: { label: string; size: number }[];
  legend: LegendItem[];
}

type Shape = Extract<NonNullable<CustomSeriesRenderItemReturn>, { type: 'group' }>['children'][number];

const MOST_NAMED = 52;
const LINE_HEIGHT = 13;
const STRIP = 10;
/** Room above the map for the strip of colours and the columns' numbers. */
const TOP = STRIP + 14;
const SCALE_HEIGHT = 44;
const NUMBER_WIDTH = 15;
const CLOSEST = 3;
const COEFFICIENT = { ...RATIO, decimals: 2 };

const sideOf = (rows: number): number =>
  rows > MOST_NAMED ? 560 : rows * Math.max(LINE_HEIGHT, Math.min(44, Math.floor(520 / rows)));

const box = (x: number, y: number, width: number, height: number, style: object): Shape => ({
  type: 'rect',
  shape: { x, y, width, height },
  style,
});

function text(x: number, y: number, content: string, style: object): Shape {
  return {
    type: 'text',
    x,
    y,
    style: {
      text: content,
      font: `11px ${FONT}`,
      verticalAlign: 'middle',
      overflow: 'truncate',
      ellipsis: '…',
      ...style,
    },
  };
}

const startsOf = ({ blocks }: CorrelationMapChart): number[] =>
  blocks.map((_, b) => blocks.slice(0, b).reduce((total, { size }) => total + size, 0));

/** Every row's name or, failing the room, those of the selected rows and of the blocks, as far as they stay apart. */
function namesOf(chart: CorrelationMapChart): { at: number; label: string; selected?: boolean }[] {
  const { rows, blocks } = chart;
  const own = rows.map(({ label, selected }, i) => ({ at: i + 0.5, label, selected }));
  if (rows.length <= MOST_NAMED) return own;
  const starts = startsOf(chart);
  const ofBlocks = blocks
    .map(({ label, size }, b) => ({ at: starts[b] + size / 2, label, size }))
    .sort((a, b) => b.size - a.size);
  const gap = (LINE_HEIGHT * rows.length) / sideOf(rows.length);
  const names: ReturnType<typeof namesOf> = [];
  for (const name of [...own.filter(({ selected }) => selected), ...ofBlocks]) {
    const slack = 'size' in name ? Math.min(name.size / 2, 2 * gap) : gap;
    const at = [0, slack / 2, -slack / 2, slack, -slack]
      .map((shift) => name.at + shift)
      .find((each) => names.every((other) => Math.abs(other.at - each) >= gap));
    if (at !== undefined) names.push({ ...name, at });
  }
  return names;
}

function colorScale({ left, top, width, height }: Square, theme: Theme): Shape[] {
  const [step, y] = [Math.floor(Math.min(width, 260) / (2 * SHADES + 1)), top + height + 12];
  const xOf = (shade: number): number => left + step * (shade + SHADES);
  return [
    ...Array.from({ length: 2 * SHADES + 1 }, (_, k) =>
      box(xOf(k - SHADES), y, step, 10, { fill: shadeColor(k - SHADES, theme) }),
    ),
    ...[-1, -0.5, 0, 0.5, 1].map((value) =>
      text(xOf(value * SHADES + 0.5), y + 21, RATIO.tick(value), { fill: theme.muted, align: 'center' }),
    ),
  ];
}

function picture(chart: CorrelationMapChart, square: Square, theme: Theme): Shape[] {
  const { rows, values, blocks } = chart;
  const { left, top, width, height } = square;
  const size = rows.length;
  const [xOf, yOf] = [
    (at: number) => left + Math.round((at * width) / size),
    (at: number) => top + Math.round((at * height) / size),
  ];
  const outline = (from: number, to: number): Shape =>
    box(xOf(from), yOf(from), xOf(to) - xOf(from), yOf(to) - yOf(from), {
      fill: 'none',
      stroke: theme.ink,
      lineWidth: 1.25,
    });
  // Columns have no room for names, so they carry their rows' numbers.
  const numbered = width / size >= NUMBER_WIDTH;
  const number = { fill: theme.muted, font: `10px ${FONT}` };
  const namesEnd = left - STRIP - 5 - (numbered ? NUMBER_WIDTH + 3 : 0);
  const figures =
    Math.min(width, height) / size < 26
      ? []
      : [...values].flatMap((value, at) => {
          const [i, j] = [Math.floor(at / size), at % size];
          const fill = Number.isNaN(value) ? theme.ink : inkOn(shadeColor(Math.round(SHADES * value), theme));
          return i === j
            ? []
            : text(xOf(j + 0.5), yOf(i + 0.5), writeNumber(value, 2), { fill, align: 'center', font: `10px ${FONT}` });
        });
  return [
    ...[...shadePaths(values, size, square)].map(
      ([shade, pathData]): Shape => ({
        type: 'path',
        shape: { pathData },
        style: { fill: Number.isNaN(shade) ? theme.line : shadeColor(shade, theme) },
      }),
    ),
    ...figures,
    ...rows.flatMap(({ color: fill }, i) => [
      box(left - STRIP, yOf(i), STRIP - 3, yOf(i + 1) - yOf(i), { fill }),
      box(xOf(i), top - STRIP, xOf(i + 1) - xOf(i), STRIP - 3, { fill }),
    ]),
    ...startsOf(chart).map((start, b) => outline(start, start + blocks[b].size)),
    ...rows.flatMap(({ selected }, i) =>
      selected
        ? box(left - STRIP, yOf(i), width + STRIP, yOf(i + 1) - yOf(i), { fill: 'none', stroke: theme.cursor })
        : [],
    ),
    ...(numbered ? rows : []).flatMap((_, i) => [
      text(left - STRIP - 4, yOf(i + 0.5), String(i + 1), { ...number, align: 'right' }),
      text(xOf(i + 0.5), top - STRIP - 8, String(i + 1), { ...number, align: 'center' }),
    ]),
    ...namesOf(chart).map(({ at, label, selected }) =>
      text(namesEnd, yOf(at), label, {
        align: 'right',
        width: namesEnd,
        fill: selected ? theme.accent : theme.ink,
        font: `${selected ? 700 : 400} 11px ${FONT}`,
      }),
    ),
    ...colorScale(square, theme),
  ];
}

function rowTooltip({ rows, values }: CorrelationMapChart, i: number): string {
  const others = rows
    .map((row, j) => ({ ...row, value: j === i ? Number.NaN : values[i * rows.length + j] }))
    .filter(({ value }) => !Number.isNaN(value))
    .sort((a, b) => b.value - a.value);
  return tooltipHtml(rows[i].label, [
    { label: 'Mean correlation', text: writeNumber(meanOfKnown(others.map(({ value }) => value)), 2) },
    ...others
      .slice(0, CLOSEST)
      .map(({ label, color, value }) => ({ label: `With ${label}`, color, text: writeNumber(value, 2) })),
  ]);
}

function option(chart: CorrelationMapChart, { theme, width }: Canvas): EChartsOption {
  const { rows } = chart;
  const side = sideOf(rows.length);
  // The names' room does not follow the names, so that the map stays put as the date moves.
  const names = Math.round(Math.min(0.36 * width, Math.max(textWidth('n'.repeat(34), 11), (width - side) / 2)));
  const square = { left: names, top: TOP, width: Math.min(side, width - names - 2), height: side };
  const plane = { type: 'custom', coordinateSystem: 'none' } as const;
  const series: CustomSeriesOption[] = [
    {
      ...plane,
      silent: true,
      data: [0],
      renderItem: () => ({ type: 'group', children: picture(chart, square, theme) }),
    },
    {
      ...plane,
      z: 5,
      data: rows.map(({ id }, i) => ({ name: id, value: i })),
      renderItem: ({ dataIndex }) => ({
        type: 'rect',
        shape: {
          x: 0,
          y: TOP + (dataIndex * side) / rows.length,
          width: names + square.width,
          height: side / rows.length,
        },
        style: { fill: theme.cursor, opacity: 0 },
        emphasis: { style: { fill: theme.cursor, opacity: 0.25 } },
      }),
    },
  ];
  return { ...baseOption(theme), tooltip: tooltip(theme, 'item', (i) => rowTooltip(chart, i)), series };
}

/** A correlation matrix as shades, with its rows' colours along the edges. The table lists each pair once. */
export function correlationMap(chart: CorrelationMapChart): Chart {
  const { rows, values, legend } = chart;
  return {
    spec: { kind: 'correlations', data: chart },
    height: TOP + sideOf(rows.length) + SCALE_HEIGHT,
    option: (canvas) => option(chart, canvas),
    table: (): FigureTable => ({
      columns: [{ label: 'Firm' }, { label: 'Other firm' }, { label: 'Correlation', writer: COEFFICIENT }],
      rows: rows.flatMap(({ label }, i) =>
        rows.slice(i + 1).map((other, k) => [label, other.label, values[i * rows.length + i + 1 + k]]),
      ),
    }),
    legend: () => legend,
  };
}
