import { type Writer, writerFrom } from './format';

// JSON that keeps what charts are drawn from: series, gaps, maps and writers.

const TAG = '$';

const isWriter = (value: object): value is Writer => 'recipe' in value && 'tick' in value;

function frozen(_: string, value: unknown): unknown {
  if (typeof value === 'number' && !Number.isFinite(value)) return { [TAG]: 'number', is: String(value) };
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Float64Array)
    return { [TAG]: 'series', is: Array.from(value, (each) => (Number.isNaN(each) ? null : each)) };
  if (ArrayBuffer.isView(value)) return Array.from(value as Int32Array);
  if (value instanceof Map) return { [TAG]: 'map', is: [...value] };
  return isWriter(value) ? { [TAG]: 'writer', is: { ...value.recipe, decimals: value.decimals } } : value;
}

const THAWS: Record<string, (is: never) => unknown> = {
  number: Number,
  series: (is: (number | null)[]) => Float64Array.from(is, (each) => each ?? Number.NaN),
  map: (is: [unknown, unknown][]) => new Map(is),
  writer: writerFrom,
};

export const freeze = (value: unknown): string => JSON.stringify(value, frozen);

export function thaw<Value>(text: string): Value {
  return JSON.parse(text, (_, value) => (value?.[TAG] ? THAWS[value[TAG]](value.is as never) : value));
}
