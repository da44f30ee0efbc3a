import { shareMove, sharesOf } from './distress';
import { daysOver, moveBetween, type Series, type Step, valueNear, valueOn } from './series';
import { apart, nearestPower, tenTo, type UnitStep } from './stretches';
import type { Survey } from './survey';

/** Halfway from 1 to 1,000 in logarithms. */
const LARGE = 31.6;
const QUARTER = 100;
const YEAR = 366;
/** How far from a round factor a step may be. Fannie Mae's assets grew 3.8 times in a quarter, and a new firm's 262 times in a year. */
const BLUR = { quarter: 5, longer: 3, lone: 2 };

/** With this little left of the shares, equity may truly fall to next to nothing. */
const WIPED_OUT = 0.25;

const withPower = (step: Step, ratio = step.ratio): UnitStep => ({ ...step, power: nearestPower(ratio, 3) });
const blurOf = (ratio: number): number => apart(ratio, tenTo(nearestPower(ratio, 3)));

/** The steps that are surely changes of unit, and their neighbours that undo them, however blurred by a real move. */
function withWaysBack(large: UnitStep[], isSure: (step: UnitStep) => boolean): UnitStep[] {
  const sure = large.map(isSure);
  const undoes = (i: number, other: number): boolean => sure[other] && large[other].power === -large[i].power;
  const total = large.reduce((sum, { power }, i) => (sure[i] ? sum + power : sum), 0);
  return large.filter((_, i) => sure[i] || (total !== 0 && (undoes(i, i - 1) || undoes(i, i + 1))));
}

function isRound(series: Series, step: Step): boolean {
  return blurOf(step.ratio) < (daysOver(series, step) <= QUARTER ? BLUR.quarter : BLUR.longer);
}

const largeSteps = (jumps: Step[]): UnitStep[] =>
  jumps.filter(({ ratio }) => apart(ratio) > LARGE).map((step) => withPower(step));

/** The changes of unit in a firm's assets or, if it has none, its liabilities. */
export function totalSteps(total: Series): UnitStep[] {
  return withWaysBack(largeSteps(total.jumps), (step) => isRound(total, step));
}

/** A cap's step counts only as far as the price does not share it. Yearly caps alone can move by any factor. */
export function capSteps(survey: Survey, caps: Series, total: Series | undefined): UnitStep[] {
  if (caps.jumps.length === 0) return [];
  const [prices] = survey.ofFirm(caps.column, ['prices', 'returns']);
  const net = caps.jumps.map((step) => {
    const priceMove = moveBetween(prices, caps.dates[step.before], caps.dates[step.at]);
    const rest = step.ratio / priceMove;
    if (apart(priceMove) > LARGE) return apart(rest) < apart(step.ratio) ? { ...step, ratio: rest } : step;
    // A price that moves by itself has had a split.
    return blurOf(rest) < blurOf(step.ratio) ? { ...step, ratio: rest } : step;
  });
  return withWaysBack(largeSteps(net), (step) => {
    const mayBeCrash = !prices && step.ratio < 1;
    if (daysOver(caps, step) <= QUARTER) return blurOf(step.ratio) < (mayBeCrash ? BLUR.lone : BLUR.quarter);
    return total !== undefined && blurOf(step.ratio) < BLUR.lone;
  });
}

/** Equity changes sign, so the scan leaves its steps out. */
function equityJumps(equity: Series): Step[] {
  const { values, first, last } = equity;
  const jumps: Step[] = [];
  for (let t = first, before = -1; t <= last; t++) {
    if (!values[t]) continue;
    const ratio = before < 0 ? 1 : Math.abs(values[t] / values[before]);
    if (ratio > LARGE || ratio < 1 / LARGE) jumps.push({ before, at: t, ratio });
    before = t;
  }
  return jumps;
}

/** Whether assets less liabilities give the equity of both reports, which is then true however it steps. */
function addsUp(survey: Survey, { column, dates, values }: Series, { before, at }: Step): boolean {
  const [assets, liabilities] = [survey.series('assets', column), survey.series('liabilities', column)];
  return [before, at].every((t) => {
    const rest = valueOn(assets, dates[t]) - valueOn(liabilities, dates[t]);
    return rest / values[t] > 0 && apart(rest / values[t]) < BLUR.quarter;
  });
}

/**
 * The changes of unit in another item of the balance sheet. These can step by any factor on their way through zero,
 * so a step counts if the total changes its unit with it, if it takes the item past the total, or if it is very round.
 */
export function itemSteps(survey: Survey, item: Series, total?: { raw: Series; joined: Series }): UnitStep[] {
  const { table, column, dates, values } = item;
  const large = largeSteps(table === 'equity' ? equityJumps(item) : item.jumps);
  if (large.length === 0) return [];
  const moveOf = (series: Series | undefined, { before, at }: Step): number =>
    series ? valueNear(series, dates[at], YEAR) / valueNear(series, dates[before], YEAR) : Number.NaN;
  const isPlain = (step: Step, blur = BLUR.lone): boolean =>
    blurOf(step.ratio) < blur && values[step.at] / values[step.before] > 0;
  const exceedsTotal = (t: number): boolean =>
    total !== undefined &&
    Math.abs(values[t]) > Math.min(valueNear(total.raw, dates[t], YEAR), valueNear(total.joined, dates[t], YEAR));
  return withWaysBack(large, (step) => {
    const realMove = moveOf(total?.joined, step);
    if (nearestPower(moveOf(total?.raw, step) / realMove, 3) === step.power) return true;
    if (apart(realMove) > LARGE) return false;
    if (exceedsTotal(step.before) !== exceedsTotal(step.at)) return true;
    if (table === 'liabilities') return isRound(item, step);
    if (table !== 'equity') return isPlain(step);
    if (addsUp(survey, item, step)) return false;
    // One report near zero makes two large steps. They are a change of unit only if the reports around it agree.
    const other = large.find(({ before, at }) => before === step.at || at === step.before);
    if (other) return isPlain(step, BLUR.quarter) && isPlain(other, BLUR.quarter) && (isPlain(step) || isPlain(other));
    const isLast = step === large[large.length - 1] && step.ratio < 1;
    const isLowOn = (day: number): boolean =>
      shareMove(sharesOf(survey, column), dates[step.before] - YEAR, day + QUARTER) < WIPED_OUT;
    return isPlain(step) && !(isLast && isLowOn(dates[step.at]) && isLowOn(dates[item.last]));
  });
}
