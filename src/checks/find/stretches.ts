import { groupBy, lowest } from '../../basics/collections';
import { ln } from '../../numerics/elementary';
import type { Piece } from './finding';
import type { Series, Step } from './series';
import { period } from './wording';

/** A step that is taken for a change of unit by this power of ten. */
export interface UnitStep extends Step {
  power: number;
}

/** Rows in one unit, which is this power of ten above some other. */
export interface Stretch extends Piece {
  power: number;
}

const POWERS = Array.from({ length: 61 }, (_, at) => Number(`1e${at - 30}`));

/** Exact, which the `**` operator is not in every browser. */
export const tenTo = (power: number): number => POWERS[power + 30] ?? Number(`1e${power}`);
export const log10 = (value: number): number => ln(value) / Math.LN10;

/** How many times one positive value is the other, whichever is larger. */
export const apart = (a: number, b = 1): number => Math.max(a / b, b / a);

/** The nearest power of ten that is a multiple of `every`. */
export const nearestPower = (ratio: number, every = 1): number => every * Math.round(log10(ratio) / every) + 0;

/** The stretches between the steps, with powers counted from the unit that has the most rows. */
export function stretchesOf(series: Series, steps: UnitStep[]): Stretch[] {
  const stretches: Stretch[] = [{ series, first: series.first, last: series.last, power: 0 }];
  if (steps.length === 0) return stretches;
  for (const { before, at, power } of steps) {
    const latest = stretches[stretches.length - 1];
    latest.last = before;
    stretches.push({ series, first: at, last: series.last, power: latest.power + power });
  }
  const units = groupBy(stretches, ({ power }) => power);
  return shifted(stretches, -(lowest(units, ([, some]) => -rowCount(some))?.[0] ?? 0));
}

export const rowCount = (pieces: Piece[]): number => pieces.reduce((sum, { first, last }) => sum + last - first + 1, 0);

export const shifted = (stretches: Stretch[], by: number): Stretch[] =>
  stretches.map((stretch) => ({ ...stretch, power: stretch.power + by }));

/** The series with all its stretches in one unit. Only its values are brought up to date. */
export function inOneUnit(stretches: Stretch[]): Series {
  const [{ series }] = stretches;
  if (stretches.every(({ power }) => power === 0)) return series;
  const values = series.values.slice();
  for (const { first, last, power } of stretches) {
    const unit = tenTo(power);
    for (let t = first; t <= last; t++) values[t] /= unit;
  }
  return { ...series, values };
}

/** The stretches that are in a wrong unit, by their power. */
export function byPower(stretches: Stretch[]): [power: number, stretches: Stretch[]][] {
  return [...groupBy(stretches, ({ power }) => power)].filter(([power]) => power !== 0);
}

/** When the pieces of one series are, to follow "the spreads" or "the assets". */
export function whenWords(pieces: Piece[]): string {
  const [{ series, first, last }] = pieces;
  if (first === series.first && last === series.last) return 'throughout';
  const all = period(series.dates[first], series.dates[pieces[pieces.length - 1].last]);
  return pieces.length === 1 ? all : `in ${pieces.length} stretches ${all}`;
}

/** The step into the first of the pieces, or else out of it. */
export function stepAt([{ first, last }]: Piece[], steps: Step[]): Step | undefined {
  return steps.find(({ at }) => at === first) ?? steps.find(({ before }) => before === last);
}
