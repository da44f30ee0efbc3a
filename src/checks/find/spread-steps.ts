import { inDistress, shareMove, sharesOf } from './distress';
import { daysOver, highest, type Series, type Step } from './series';
import { apart, nearestPower, tenTo, type UnitStep } from './stretches';
import type { Survey } from './survey';

/** No spread stays above this, in basis points. Greece's stood at 14,900 for years. */
export const HIGHEST_SPREAD = 30_000;
/** Single quotes, as in the last days before a default, lie between these. */
export const HIGHEST_QUOTE = 60_000;
const LOWEST_QUOTE = 3;
/** The largest real step in a day is 8 times, and 18 after years of a stale quote. */
const LEAST_STEP = 30;
/** Not even a default gives a larger step than this. */
const LARGEST_REAL_STEP = 300;
/** Over more days than this, or out of a stale run, a spread has had time to move a long way. */
const LONG_PAUSE = 45;
/** What is left of the shares within days of a default. */
const CRASH = 0.45;
const WEEKEND = 3;

function followsPause(series: Series, step: Step): boolean {
  return daysOver(series, step) > LONG_PAUSE || series.flats.some(({ last }) => last === step.before);
}

/** A lone step that a default, or the way back from one, explains as well as a change of unit does. */
function mayBeReal(survey: Survey, series: Series, step: Step): boolean {
  const { column, dates, values } = series;
  const low = Math.min(values[step.before], values[step.at]);
  const high = highest(series);
  if (high > HIGHEST_QUOTE || low < LOWEST_QUOTE || apart(step.ratio) > LARGEST_REAL_STEP) return false;
  const shares = shareMove(sharesOf(survey, column), dates[step.before] - WEEKEND, dates[step.at] + WEEKEND);
  if (step.ratio > 1 && shares < CRASH) return true;
  const farEnd = dates[step.ratio > 1 ? series.last : series.first];
  return high <= HIGHEST_SPREAD && followsPause(series, step) && inDistress(survey, column, farEnd) !== false;
}

/** One wild quote that no round factor brings back among its neighbours is a spike, and not in another unit. */
function isWildQuote(into: Step | undefined, out: Step | undefined): boolean {
  const isOffRound = ({ ratio }: Step): boolean =>
    apart(ratio, tenTo(Math.sign(ratio - 1) * Math.max(2, Math.abs(nearestPower(ratio))))) > 2;
  return (
    into !== undefined &&
    out !== undefined &&
    into.at === out.before &&
    apart(into.ratio * out.ratio) < 2 &&
    isOffRound(into) &&
    isOffRound(out)
  );
}

/** The changes of unit in a firm's spreads. */
export function spreadSteps(survey: Survey, series: Series): UnitStep[] {
  const large = series.jumps
    .filter(({ ratio }) => apart(ratio) >= LEAST_STEP)
    .filter((step, at, all) => !isWildQuote(step, all[at + 1]) && !isWildQuote(all[at - 1], step));
  if (large.length === 0 || (large.length === 1 && mayBeReal(survey, series, large[0]))) return [];
  const unitStep = (step: Step): UnitStep => {
    const power = nearestPower(step.ratio);
    return { ...step, power: Math.abs(power) < 2 && large.includes(step) ? 2 * power : power };
  };
  const steps = large.map(unitStep);
  if (steps.length === 1 || returnsToStart(steps)) return steps;
  // Stretches that are off by 100 and by 1,000 meet in a step of only ten.
  const withTens = series.jumps.filter((step) => large.includes(step) || apart(apart(step.ratio), 10) < 1.5);
  return returnsToStart(withTens.map(unitStep)) ? withTens.map(unitStep) : paired(steps);
}

const returnsToStart = (steps: UnitStep[]): boolean => steps.reduce((sum, { power }) => sum + power, 0) === 0;

/** Where a real jump blurs one end of a stretch, the end that is nearer a round factor decides for both. */
function paired(steps: UnitStep[]): UnitStep[] {
  const blur = ({ ratio, power }: UnitStep): number => apart(ratio, tenTo(power));
  const result = [...steps];
  for (let i = 1, level = steps[0].power; i < result.length; level += result[i++].power) {
    const [start, end] = [result[i - 1], result[i]];
    if (level !== start.power || Math.abs(start.power + end.power) !== 1) continue;
    if (Math.max(blur(start), blur(end)) < 1.5) continue;
    if (blur(start) < blur(end)) result[i] = { ...end, power: -start.power };
    else [result[i - 1], level] = [{ ...start, power: -end.power }, -end.power];
  }
  return result;
}
