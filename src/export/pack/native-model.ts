import type { Writer } from '../../charts/format';
import type { Day } from '../../dataset/calendar';
import { excelDay } from './excel';
import { scaled } from './pack';

// A chart in PowerPoint's terms. Values are as stored; an axis's factor takes them to the unit shown.

export interface Axis {
  factor: number;
  unit: string;
  /** Number formats of the ticks and of the bars' labels. */
  tick: string;
  fine: string;
  min?: number;
  max?: number;
  reversed?: boolean;
  logarithmic?: boolean;
  unseen?: boolean;
}

export interface NativeSeries {
  /** Shades and marks stand on an axis of their own, from 0 to 1. A dashed mark has a line down to the dates. */
  form: 'line' | 'area' | 'shade' | 'marks' | 'bar' | 'dots';
  label: string;
  color: string;
  values: ArrayLike<number>;
  opacity?: number;
  width?: number;
  dashed?: boolean;
  /** By point. */
  colors?: string[];
  names?: (string | undefined)[];
  margins?: number[];
  /** Each bar shows its value. */
  labelled?: boolean;
}

export const isBackdrop = ({ form }: Pick<NativeSeries, 'form'>): boolean => form === 'shade' || form === 'marks';

export interface NativeChart {
  x: { label: string } & (
    | { kind: 'dates'; values: Day[] }
    | { kind: 'names'; values: string[] }
    | ({ kind: 'numbers'; values: number[] } & Axis)
  );
  y: Axis;
  series: NativeSeries[];
  /** Of bars; areas always are. */
  stacked?: boolean;
  rowNames?: string[];
}

/** In the unit in which the writer gives the largest value: billions of dollars, basis points. */
export function axisOf(writer: Writer, largest: number): Axis {
  const size = largest || 1 / writer.factor;
  const [, before, digits, decimals = '', after] =
    /^(\D*)([\d,]+)(?:\.(\d+))?(.*)$/.exec(writer.fine(size).replace('<', '')) ?? [];
  const shown = Number(`${digits.replaceAll(',', '')}.${decimals}`);
  const factor = writer.recipe.unit === 'amount' ? 10 ** Math.round(Math.log10(shown / size)) : writer.factor;
  const unsigned = (number: string): string => `${before && `"${before}"`}${number}${after && `"${after}"`}`;
  const format = (number: string): string => `${unsigned(number)};"−"${unsigned(number)}`;
  return {
    factor,
    unit: `${before}${after}`.trim(),
    tick: format('General'),
    fine: format(`#,##0${decimals && `.${'0'.repeat(decimals.length)}`}`),
  };
}

export type Entry = string | number | undefined;

/** The chart's data as the columns of its workbook, each led by its heading: the positions, the series, and any names. */
export function dataColumns({ x, y, series, rowNames }: NativeChart): Entry[][] {
  const numbers = (values: ArrayLike<number>, factor: number): Entry[] =>
    Array.from(values, (value) => (Number.isFinite(value) ? scaled(value, factor) : undefined));
  const positions =
    x.kind === 'names' ? x.values : x.kind === 'dates' ? x.values.map(excelDay) : numbers(x.values, x.factor);
  return [
    [x.label, ...positions],
    ...series.map(({ form, label, values }) =>
      isBackdrop({ form })
        ? [label, ...numbers(values, 1)]
        : [y.unit ? `${label} (${y.unit})` : label, ...numbers(values, y.factor)],
    ),
    ...(rowNames ? [['Name', ...rowNames]] : []),
  ];
}
