import type { LineSeriesOption } from 'echarts';
import { SKETCH_STEP } from '../analyses/sketch';
import { MARGIN } from '../analyses/summaries/cross-section';
import { type Canvas, type FigureTable, orGap, type TableColumn } from './figure';
import type { Writer } from './format';
import { RIGHT_MARGIN, type TooltipRow, textWidth, withMargin } from './parts';

export interface Band {
  low: Float64Array;
  high: Float64Array;
  /** Such as "25th percentile". */
  lowLabel: string;
  highLabel: string;
}

export interface Line {
  label: string;
  /** The theme's accent if absent. */
  color?: string;
  values: Float64Array;
  /** Standard errors, which a line shows as a band. */
  errors?: Float64Array;
  band?: Band;
  dashed?: boolean;
  bold?: boolean;
  /** Marks its few values, with no line between them. */
  dots?: boolean;
}

/** Lines, or a stack, over the same positions. */
export interface Lines {
  series: Line[];
  writer: Writer;
  stacked?: boolean;
}

export type Room = Pick<Canvas, 'width' | 'legendAbove'>;

const LABEL_ROOM = 210;
/** With less width or more lines than this, a legend replaces the labels at the lines' ends. */
const DIRECT_LABELS = { width: 640, lines: 8 };

/** A label's height, as a share of a plot's. */
const LABEL_SHARE = 0.06;

/** Only where every line reaches the right edge, and far enough from the others there. */
export function labelsDirectly({ stacked, series }: Lines, { width, legendAbove }: Room): boolean {
  if (legendAbove || stacked || series.length < 2 || series.length > DIRECT_LABELS.lines || width < DIRECT_LABELS.width)
    return false;
  const ends = series.map(({ values }) => values[values.length - 1]).sort((a, b) => a - b);
  const top = Math.max(
    ...series.map(({ values, band }) => (band?.high ?? values).reduce((most, value) => Math.max(most, value || 0), 0)),
  );
  return ends.every((end, i) => i === 0 || end - ends[i - 1] >= LABEL_SHARE * top);
}

/** The pixels to leave free at the right. */
export function rightMargin(lines: Lines, room: Room): number {
  const longest = Math.max(...lines.series.map(({ label }) => textWidth(label)));
  return labelsDirectly(lines, room) ? Math.min(LABEL_ROOM, longest + 14) + 8 : RIGHT_MARGIN;
}

/** A line cannot show a value with a gap on both sides, so such a value gets a dot. */
function points(xs: number[], values: Float64Array): LineSeriesOption['data'] {
  const known = (t: number): boolean => t >= 0 && t < values.length && !Number.isNaN(values[t]);
  return xs.map((x, t) =>
    known(t) && !known(t - 1) && !known(t + 1)
      ? { value: [x, values[t]], symbol: 'circle', symbolSize: 4 }
      : [x, orGap(values[t])],
  );
}

export function bandOf({ values, errors, band }: Line): Pick<Band, 'low' | 'high'> | undefined {
  if (band || !errors?.some((error) => error > 0)) return band;
  const edge = (side: number): Float64Array => values.map((value, t) => value + side * MARGIN * errors[t]);
  // A margin does not take a probability or a loss below zero.
  return { low: edge(-1).map((low, t) => (values[t] < 0 ? low : Math.max(0, low))), high: edge(1) };
}

/** A band is its lower edge, unseen, with its width stacked on that. */
function bandSeries(xs: number[], line: Line, color: string, stack: string): LineSeriesOption[] {
  const band = bandOf(line);
  if (!band) return [];
  const edge = {
    type: 'line',
    stack,
    stackStrategy: 'all',
    symbol: 'none',
    silent: true,
    lineStyle: { width: 0 },
  } as const;
  return [
    { ...edge, data: xs.map((x, t) => [x, orGap(band.low[t])]) },
    { ...edge, data: xs.map((x, t) => [x, orGap(band.high[t] - band.low[t])]), areaStyle: { color, opacity: 0.2 } },
  ];
}

/** With straight lines across the gaps that are no longer than a sketch leaves. */
function bridged(line: Line): Line {
  const bridge = (values: Float64Array): Float64Array => {
    const filled = values.slice();
    for (let t = 0, from = Number.NaN; t < values.length; t++) {
      if (Number.isNaN(values[t])) continue;
      for (let at = from + 1; at < t && t - from <= SKETCH_STEP; at++)
        filled[at] = values[from] + ((at - from) / (t - from)) * (values[t] - values[from]);
      from = t;
    }
    return filled;
  };
  const { values, errors, band } = line;
  return {
    ...line,
    values: bridge(values),
    errors: errors && bridge(errors),
    band: band && { ...band, low: bridge(band.low), high: bridge(band.high) },
  };
}

export function lineSeries(xs: number[], lines: Lines, canvas: Canvas): LineSeriesOption[] {
  const { theme, provisional } = canvas;
  return (provisional ? lines.series.map((line) => (line.dots ? line : bridged(line))) : lines.series).flatMap(
    (series, i): LineSeriesOption[] => {
      const color = series.color ?? theme.accent;
      const line = { type: 'line', color, symbol: 'none', silent: true, data: points(xs, series.values) } as const;
      if (series.dots) {
        const data = xs.map((x, t) => [x, orGap(series.values[t])]);
        return [{ ...line, data, z: 6, symbol: 'circle', symbolSize: 7, lineStyle: { width: 0 } }];
      }
      if (lines.stacked) return [{ ...line, stack: 'all', lineStyle: { width: 0 }, areaStyle: { opacity: 1 } }];
      return [
        ...bandSeries(xs, series, color, `band ${i}`),
        {
          ...line,
          z: series.bold ? 5 : 4,
          lineStyle: { width: series.bold ? 3.5 : 1.75, join: 'round', type: series.dashed ? [4, 3] : 'solid' },
          endLabel: {
            show: labelsDirectly(lines, canvas),
            formatter: () => `{dot|●} ${series.label.replace(/[{}]/g, '')}`,
            rich: { dot: { color } },
            color: theme.ink,
            width: LABEL_ROOM,
            overflow: 'truncate',
            distance: 4,
          },
          labelLayout: { moveOverlap: 'shiftY' },
        },
      ];
    },
  );
}

export function tooltipRows({ series, writer, stacked }: Lines, at: number, accent: string): TooltipRow[] {
  const shown = series.filter(({ dots, values }) => !dots || !Number.isNaN(values[at]));
  return (stacked ? shown.toReversed() : shown).map(({ label, color, values, errors, band }) => ({
    label,
    color: color ?? accent,
    text:
      withMargin(writer, values[at], errors?.[at]) +
      (band && !Number.isNaN(values[at]) ? ` (${writer.text(band.low[at])} to ${writer.text(band.high[at])})` : ''),
  }));
}

export function linesTable(axis: TableColumn, xs: number[], { series, writer }: Lines): FigureTable {
  const columns = series.flatMap(({ label, values, errors, band }): (TableColumn & { values: Float64Array })[] => [
    { label, writer, values },
    ...(errors?.some((error) => error >= 0) ? [{ label: `${label}, standard error`, writer, values: errors }] : []),
    ...(band ? [{ label: `${label}, ${band.lowLabel}`, writer, values: band.low }] : []),
    ...(band ? [{ label: `${label}, ${band.highLabel}`, writer, values: band.high }] : []),
  ]);
  return { columns: [axis, ...columns], rows: xs.map((x, t) => [x, ...columns.map(({ values }) => values[t])]) };
}
