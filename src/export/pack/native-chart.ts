import { MARGIN } from '../../analyses/summaries/cross-section';
import type { BarChart } from '../../charts/bar-chart';
import type { CurveChart } from '../../charts/curve-chart';
import type { Writer } from '../../charts/format';
import type { GroupedBars } from '../../charts/grouped-bars';
import { bandOf, type Lines } from '../../charts/line-series';
import { GUTTER, roundUp } from '../../charts/parts';
import type { ScatterChart } from '../../charts/scatter-chart';
import type { ChartSpec } from '../../charts/spec';
import type { TimeChart } from '../../charts/time-chart';
import { CAUTION_COLOR, labelledMarks } from '../../charts/time-marks';
import { stepColor, stepSpans, stepTexts, type Waterfall } from '../../charts/waterfall';
import type { Day } from '../../dataset/calendar';
import { PAPER } from './blocks';
import { type Axis, axisOf, type NativeChart, type NativeSeries } from './native-model';

const largest = (all: ArrayLike<number>[]): number =>
  all.reduce<number>((most, values) => Array.from(values).reduce((a, b) => Math.max(a, Math.abs(b) || 0), most), 0);

/** One band is shaded, as a stack on its unseen lower edge. A chart has one stack, so the others are drawn by their edges. */
function lineSeries({ series, stacked }: Lines, shaded: boolean): NativeSeries[] {
  if (stacked) return series.map(({ label, color = PAPER.accent, values }) => ({ form: 'area', label, color, values }));
  const bands = series.map(bandOf);
  const chosen = bands.filter(Boolean).length === 1 ? bands.findIndex(Boolean) : series.findIndex(({ band }) => band);
  return series.flatMap(
    ({ label, color = PAPER.accent, values, dashed, bold, dots, band: named }, i): NativeSeries[] => {
      if (dots) return [{ form: 'dots', label, color, values }];
      const line = { form: 'line', label, color, values, dashed, width: bold ? 3 : 1.75 } as const;
      const band = bands[i];
      if (!band) return [line];
      const low = { label: `${label}, ${named?.lowLabel ?? 'lower margin'}`, color, values: band.low };
      if (!shaded || i !== chosen) {
        const high = { label: `${label}, ${named?.highLabel ?? 'upper margin'}`, color, values: band.high };
        return [line, ...[low, high].map((edge) => ({ ...edge, form: 'line' as const, width: 0.5, opacity: 0.5 }))];
      }
      const width = band.high.map((high, t) => high - band.low[t]);
      return [
        line,
        { ...low, form: 'area', opacity: 0 },
        { form: 'area', label: `${label}, width of the band`, color, values: width, opacity: 0.2 },
      ];
    },
  );
}

/** Heights on the marks' own axis. */
const HEIGHTS = { name: 1, letter: 0.88, caution: 0.015 };

/** Episodes, events and cautions, as series that mark the nearest date. */
function markSeries(chart: TimeChart, width: number): NativeSeries[] {
  const { dates, cautions } = chart;
  const { shades, events } = labelledMarks(chart, {
    first: dates[0],
    last: dates[dates.length - 1],
    pixels: width - GUTTER,
  });
  function marks(label: string, height: number, all: { date: Day; label: string }[]): NativeSeries {
    const named = new Map(all.toReversed().map((mark) => [dates.findIndex((date) => date >= mark.date), mark.label]));
    const values = dates.map((_, t) => (named.has(t) ? height : Number.NaN));
    return { form: 'marks', label, color: PAPER.border, values, names: dates.map((_, t) => named.get(t)) };
  }
  function shade(label: string, color: string, opacity: number, heightAt: (date: Day) => number): NativeSeries {
    return { form: 'shade', label, color, opacity, values: dates.map(heightAt) };
  }
  return [
    ...shades.map(({ name, from, to }) =>
      shade(name, PAPER.border, 0.13, (date) => Number(date >= from && date <= to)),
    ),
    shade('Cautions', CAUTION_COLOR, 1, (date) => (cautions?.has(date) ? HEIGHTS.caution : 0)),
    marks(
      'Episodes’ names',
      HEIGHTS.name,
      shades.map(({ from, to, label }) => ({ date: (from + to) / 2, label })),
    ),
    { ...marks('Events', HEIGHTS.letter, events), dashed: true },
  ].filter(({ values }) => Array.from(values).some((value) => value > 0));
}

function overTime(chart: TimeChart, width: number): NativeChart {
  const { dates, writer, min, max, ranks } = chart;
  return {
    x: { kind: 'dates', label: 'Date', values: dates },
    y: {
      ...axisOf(writer, largest(chart.series.map(({ values }) => values))),
      min: ranks ? 1 : min,
      max,
      reversed: ranks,
    },
    series: [...lineSeries(chart, true), ...markSeries(chart, width)],
  };
}

function curves(chart: CurveChart): NativeChart {
  const { xs, axis, writer, marks = [] } = chart;
  const named = marks.map(({ x, label }) => ` (${label}: ${axis.writer.tick(x)})`).join('');
  return {
    x: {
      kind: 'numbers',
      label: axis.label + named,
      values: xs,
      ...axisOf(axis.writer, largest([xs])),
      min: xs[0],
      max: xs.at(-1),
    },
    y: axisOf(writer, largest(chart.series.map(({ values }) => values))),
    series: lineSeries({ ...chart, stacked: false }, false),
  };
}

/** With room past the longest bar for its label. */
function barAxis(writer: Writer, values: ArrayLike<number>[]): Axis {
  const all = values.flatMap((each) => Array.from(each)).filter(Number.isFinite);
  const [low, high] = [Math.min(0, ...all), Math.max(0, ...all)];
  const room = 0.22 * (high - low);
  return {
    ...axisOf(writer, largest(values)),
    // The minus sign takes room too.
    min: low < 0 ? low - 1.8 * room : 0,
    max: high + room || undefined,
    unseen: true,
  };
}

function bars({ bars: all, measure, writer }: BarChart): NativeChart {
  const values = all.map(({ value }) => value);
  return {
    x: { kind: 'names', label: '', values: all.map(({ prefix, label }) => (prefix ? `${prefix}  ${label}` : label)) },
    y: barAxis(writer, [values]),
    series: [
      {
        form: 'bar',
        label: measure,
        color: PAPER.accent,
        values,
        colors: all.map(({ color }) => color),
        labelled: true,
      },
    ],
  };
}

function grouped({ heading, rows, series, writer, stacked }: GroupedBars): NativeChart {
  return {
    x: { kind: 'names', label: heading, values: rows },
    y: stacked
      ? { ...axisOf(writer, 1), min: 0, max: 1 }
      : barAxis(
          writer,
          series.map(({ values }) => values),
        ),
    stacked,
    series: series.map(({ label, color, values, errors }) => ({
      form: 'bar',
      label,
      color,
      values,
      labelled: !stacked,
      margins: errors && Array.from(errors, (error) => MARGIN * error),
    })),
  };
}

/** Each step stands on an unseen bar, and is split where it crosses zero. */
function steps(chart: Waterfall): NativeChart {
  const spans = stepSpans(chart).map((ends) => ends.toSorted((a, b) => a - b));
  const colors = chart.steps.map(stepColor);
  const part = (label: string, size: (low: number, high: number) => number): NativeSeries => ({
    form: 'bar',
    label,
    color: PAPER.accent,
    values: spans.map(([low, high]) => size(low, high)),
  });
  const axis = barAxis(chart.writer, spans);
  return {
    x: { kind: 'names', label: chart.heading, values: chart.steps.map(({ label }) => label) },
    y: { ...axis, max: axis.max && 1.25 * axis.max },
    stacked: true,
    series: [
      { ...part('Where the step starts', (low, high) => Math.max(low, 0) + Math.min(high, 0)), opacity: 0 },
      { ...part(chart.measure, (low, high) => Math.max(high, 0) - Math.max(low, 0)), colors },
      { ...part('Below zero', (low, high) => Math.min(low, 0) - Math.min(high, 0)), colors },
      { ...part('Room for the label', () => (axis.max ?? 1) / 2), opacity: 0, names: stepTexts(chart) },
    ],
  };
}

function dots({ dots: all, x, y, logarithmic }: ScatterChart): NativeChart {
  const [xs, values] = [all.map((dot) => dot.x), all.map((dot) => dot.y)];
  const range = logarithmic && { min: 10 ** Math.floor(Math.log10(Math.min(...xs))), max: roundUp(Math.max(...xs)) };
  return {
    x: {
      kind: 'numbers',
      label: x.label + (logarithmic ? ', logarithmic scale' : ''),
      values: xs,
      ...axisOf(x.writer, largest([xs])),
      logarithmic,
      ...range,
    },
    y: axisOf(y.writer, largest([values])),
    rowNames: all.map(({ label }) => label),
    series: [
      {
        form: 'dots',
        label: y.label,
        color: PAPER.accent,
        values,
        colors: all.map(({ color }) => color),
        names: all.map(({ label, selected }) => (selected ? label : undefined)),
      },
    ],
  };
}

/** Undefined for a kind of chart that PowerPoint does not have. */
export function nativeChart(spec: ChartSpec, width: number): NativeChart | undefined {
  if (spec.kind === 'time') return overTime(spec.data, width);
  if (spec.kind === 'curves') return curves(spec.data);
  if (spec.kind === 'bars') return bars(spec.data);
  if (spec.kind === 'groupedBars') return grouped(spec.data);
  if (spec.kind === 'waterfall') return steps(spec.data);
  return spec.kind === 'scatter' ? dots(spec.data) : undefined;
}
