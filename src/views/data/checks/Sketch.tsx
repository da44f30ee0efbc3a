import type { ReactNode } from 'react';
import { chunks } from '../../../basics/collections';
import { writeDay } from '../../../charts/format';
import { type Day, indexOnOrBefore, inPeriod } from '../../../dataset/calendar';
import { SIGNED_TABLES } from '../../../dataset/cleaning';
import type { Dataset, TableName } from '../../../dataset/dataset';
import type { SeriesPart } from '../../../dataset/series-part';
import { upperMedian } from '../../../numerics/order-statistics';

const SKETCH = { width: 120, height: 34, context: 20, points: 240 };
/** Values that span more than this factor are drawn by their logarithms, or the small ones would be a flat line. */
const WIDE = 30;

type Point = [day: Day, value: number];

const isKnown = (table: TableName, value: number): boolean =>
  value > 0 || (SIGNED_TABLES.includes(table) && !Number.isNaN(value));

interface Props {
  part: SeriesPart;
  /** The data that is drawn. */
  dataset: Dataset;
  /** Data to share the axes with, so that two sketches can be compared. */
  beside?: Dataset;
  label: string;
}

/** The lowest and highest value of each step are kept, so that no spike is lost. */
function pointsOf({ tables }: Dataset, { table, column }: SeriesPart, from: Day, to: Day): Point[][] {
  const { dates = new Int32Array(), columns } = tables[table] ?? {};
  const known = Array.from(columns?.get(column) ?? [], (value, t): Point => [dates[t], value]).filter(
    ([day, value]) => day >= from && day <= to && isKnown(table, value),
  );
  const usual =
    known
      .slice(1)
      .map(([day], t) => day - known[t][0])
      .sort((a, b) => a - b)[known.length >> 1] ?? 1;
  const runs: Point[][] = [];
  for (const [t, point] of known.entries()) {
    if (t === 0 || point[0] - known[t - 1][0] > Math.max(10, 2.5 * usual)) runs.push([]);
    runs[runs.length - 1].push(point);
  }
  const step = Math.ceil((2 * known.length) / SKETCH.points);
  const extremes = (some: Point[]): Point[] => {
    const sorted = some.toSorted((a, b) => a[1] - b[1]);
    return [sorted[0], sorted[sorted.length - 1]].sort((a, b) => a[0] - b[0]);
  };
  return runs.map((run) => chunks(run, step).flatMap(extremes));
}

/** A series around the values in question, which are shaded, so that a fault can be told from a crash. */
export function Sketch({ part, dataset, beside = dataset, label }: Props): ReactNode {
  const dates = [dataset, beside]
    .map(({ tables }) => tables[part.table]?.dates ?? [])
    .sort((a, b) => b.length - a.length)[0];
  if (dates.length === 0) return null;
  const at = (day: Day): number => Math.max(0, indexOnOrBefore(dates, day));
  const [first, last] = [at(part.from ?? dates[0]), at(part.to ?? dates[dates.length - 1])];
  const context = Math.max(SKETCH.context, (last - first) >> 1);
  const [from, to] = [dates[Math.max(0, first - context)], dates[Math.min(dates.length - 1, last + context)]];
  const runs = pointsOf(dataset, part, from, to);
  const all = [...runs, ...pointsOf(beside, part, from, to)].flat().map(([, value]) => value);
  const [low, high] = [Math.min(...all), Math.max(...all)];
  const scaled = low > 0 && high > WIDE * low ? Math.log : (value: number): number => value;
  const x = (day: Day): number => 2 + ((SKETCH.width - 4) * (day - from)) / (to - from || 1);
  const y = (value: number): number =>
    high === low
      ? SKETCH.height / 2
      : 3 + ((SKETCH.height - 6) * (scaled(high) - scaled(value))) / (scaled(high) - scaled(low));
  return (
    <svg
      width={SKETCH.width}
      height={SKETCH.height}
      className="sketch"
      role="img"
      aria-label={`${label}: ${part.column}, ${writeDay(from)} to ${writeDay(to)}`}
    >
      {(dates[first] > from || dates[last] < to) && (
        <rect x={x(dates[first]) - 2} width={x(dates[last]) - x(dates[first]) + 4} height={SKETCH.height} />
      )}
      {runs.map((run) => (
        <polyline key={run[0][0]} points={run.map(([day, value]) => `${x(day)},${y(value)}`).join(' ')} />
      ))}
    </svg>
  );
}

const TYPICAL = new Intl.NumberFormat('en-GB', { maximumSignificantDigits: 3 });

/** A sketch has no axis, so its caption gives the middle one of the values in question. */
function typicalIn({ tables }: Dataset, part: SeriesPart): string {
  const { dates = [], columns } = tables[part.table] ?? {};
  const values =
    columns?.get(part.column)?.filter((value, t) => inPeriod(dates[t], part) && isKnown(part.table, value)) ?? [];
  return values.length > 0 ? `: ${TYPICAL.format(upperMedian(values))}` : '';
}

/** The same stretch as it was read and as it would be. */
export function BeforeAndAfter({
  part,
  before,
  after,
}: {
  part: SeriesPart;
  before: Dataset;
  after?: Dataset;
}): ReactNode {
  const sides: [string, Dataset, Dataset | undefined][] = [['Before', before, after]];
  if (after) sides.push(['After', after, before]);
  return (
    <div className="before-after">
      {sides.map(([label, dataset, beside]) => (
        <div key={label}>
          <Sketch {...{ part, dataset, beside, label }} />
          <span className="muted" aria-hidden>
            {after ? label : 'As read'}
            {typicalIn(dataset, part)}
          </span>
        </div>
      ))}
    </div>
  );
}
