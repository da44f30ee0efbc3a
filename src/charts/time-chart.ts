import type { EChartsOption } from 'echarts';
import { type Day, indexOnOrBefore, inPeriod, type Period } from '../dataset/calendar';
import type { Canvas, Chart } from './figure';
import { writeDay } from './format';
import { type Lines, labelsDirectly, lineSeries, linesTable, type Room, rightMargin, tooltipRows } from './line-series';
import { baseOption, endOfZeros, fixedEnd, GUTTER, tooltip, tooltipHtml, valueAxis } from './parts';
import { eventKey, happenings, type Marks, markSeries, type TimeSpan, timeTicks } from './time-marks';

export interface TimeChart extends Lines, Marks {
  dates: Day[];
  height: number;
  /** Puts 1 at the top. */
  ranks?: boolean;
  min?: number;
  max?: number;
}

function layout(
  chart: TimeChart,
  room: Room,
): { grid: Record<'left' | 'right' | 'top' | 'bottom', number>; span: TimeSpan } {
  const { dates, ranks } = chart;
  const [left, right] = [ranks ? 32 : GUTTER, rightMargin(chart, room)];
  const top = 10 + (chart.episodes?.length ? 10 : 0) + (eventKey(chart, dates).some(({ letter }) => letter) ? 14 : 0);
  const slack = dates.length > 1 ? 0 : 7;
  const span = { first: dates[0] - slack, last: dates[dates.length - 1] + slack, pixels: room.width - left - right };
  return { grid: { left, right, top, bottom: 26 }, span };
}

function option(chart: TimeChart, canvas: Canvas): EChartsOption {
  const { theme } = canvas;
  const { dates, writer, ranks } = chart;
  const { grid, span } = layout(chart, canvas);
  const ticks = timeTicks(dates, span);
  return {
    ...baseOption(theme),
    grid: { ...grid, outerBoundsMode: 'none' },
    xAxis: {
      type: 'value',
      min: span.first,
      max: span.last,
      axisLine: { onZero: false, lineStyle: { color: theme.border } },
      axisTick: { customValues: ticks.days },
      axisLabel: { customValues: ticks.days, formatter: ticks.write, color: theme.muted },
      splitLine: { show: false },
    },
    yAxis: {
      ...valueAxis(theme, writer.tick),
      ...fixedEnd(
        chart.max ??
          endOfZeros(
            chart.series.map(({ values }) => values),
            writer,
          ),
      ),
      ...(chart.min !== undefined && { min: chart.min, interval: undefined }),
      splitNumber: canvas.height < 220 ? 3 : 5,
      ...(ranks && { inverse: true, min: 1, minInterval: 1 }),
    },
    tooltip: tooltip(theme, 'axis', (t) =>
      tooltipHtml(
        writeDay(dates[t]),
        tooltipRows(chart, t, theme.accent),
        happenings(chart, dates[t - 1] ?? dates[t] - 1, dates[t]),
      ),
    ),
    series: [...lineSeries(dates, chart, canvas), ...markSeries(chart, span, theme)],
  };
}

/** The same chart over part of its dates. */
export function zoomed(chart: TimeChart, period: Period): TimeChart {
  const { dates, series, asOf } = chart;
  const kept = dates.map((date) => inPeriod(date, period));
  const cut = (values: Float64Array): Float64Array => values.filter((_, t) => kept[t]);
  return {
    ...chart,
    dates: dates.filter((_, t) => kept[t]),
    asOf: asOf !== undefined && inPeriod(asOf, period) ? asOf : undefined,
    series: series.map(({ values, errors, band, ...line }) => ({
      ...line,
      values: cut(values),
      errors: errors && cut(errors),
      band: band && { ...band, low: cut(band.low), high: cut(band.high) },
    })),
  };
}

/** Lines or a stack over time. A legend gives each series' value at the as-of date. */
export function timeChart(chart: TimeChart): Chart {
  const { dates, series, writer, height } = chart;
  const { asOf, ...data } = chart;
  const at = asOf === undefined ? -1 : indexOnOrBefore(dates, asOf);
  return {
    spec: { kind: 'time', data: chart },
    height,
    dates,
    option: (canvas) => option(chart, canvas),
    cursor: {
      data,
      option: (canvas) => option(data, canvas),
      place: (width) => {
        const { grid, span } = layout(chart, { width });
        if (asOf === undefined || asOf < span.first || asOf > span.last) return undefined;
        return {
          left: grid.left + (span.pixels * (asOf - span.first)) / (span.last - span.first),
          top: grid.top,
          bottom: grid.bottom,
        };
      },
    },
    table: () => linesTable({ label: 'Date', writer: 'day' }, dates, chart),
    legend: (width) =>
      (series.length === 1 && !chart.stacked) || labelsDirectly(chart, { width })
        ? []
        : series.map(({ label, color, values, dots }) => ({
            label,
            color,
            detail: at < 0 || dots ? undefined : writer.text(values[at]),
          })),
    key: eventKey(chart, dates),
  };
}
