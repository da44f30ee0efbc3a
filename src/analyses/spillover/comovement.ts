import { type Component, principalComponents } from '../../models/spillover/components';
import { missing } from '../../numerics/vectors';
import { type Level, type Results, seriesOf } from '../results';
import { varies } from '../tail/sample';

export interface Comovement {
  /** The groups that are in it, in the order of the weights. */
  names: string[];
  /** Scores are on the results' dates, and NaN where a group has no figure. */
  components: Component[];
  /** The number of dates that are used. */
  dates: number;
  leftOut: { name: string; reason: string }[];
}

/** Fewer dates give a correlation near ±1 by chance. */
export const LEAST_DATES = 10;

/**
 * The principal components of groups' standardised SRISK over assets, on the dates that all share. There are none
 * with fewer than two groups or `LEAST_DATES` dates.
 */
export function comovement(results: Results, level: Level, groups: string[]): Comovement {
  const leftOut: Comovement['leftOut'] = [];
  const admit = (name: string, holds: boolean, reason: string): boolean => {
    if (!holds) leftOut.push({ name, reason });
    return holds;
  };
  const present = groups
    .map((name) => ({ name, values: seriesOf(results, { level, name, metric: 'srisk_to_assets' }).values }))
    .filter(({ name, values }) =>
      admit(name, 2 * values.filter(Number.isNaN).length <= values.length, 'no figure on most dates'),
    );
  const shared = [...results.dates.keys()].filter((t) => present.every(({ values }) => !Number.isNaN(values[t])));
  if (shared.length < LEAST_DATES) return { names: [], components: [], dates: shared.length, leftOut };
  const moving = present
    .map(({ name, values }) => ({ name, values: Float64Array.from(shared, (t) => values[t]) }))
    .filter(({ name, values }) =>
      admit(name, varies(values), values[0] === 0 ? 'no shortfall on any date' : 'a flat shortfall'),
    );
  const found = moving.length > 1 ? principalComponents(moving.map(({ values }) => values)) : [];
  const components = found.map((component) => {
    const scores = missing(results.dates.length);
    for (const [at, t] of shared.entries()) scores[t] = component.scores[at];
    return { ...component, scores };
  });
  return { names: moving.map(({ name }) => name), components, dates: shared.length, leftOut };
}
