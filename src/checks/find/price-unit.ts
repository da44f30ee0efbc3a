import { type Finding, placeOf } from './finding';
import { capMove, lasts, sidesOf, withBidAndAsk } from './price-steps';
import { daysOver, meanMove, type Series, type Step } from './series';
import { apart, byPower, shifted, stepAt, stretchesOf, tenTo, type UnitStep, whenWords } from './stretches';
import type { Survey } from './survey';
import { figure, rescaling, stepWords } from './wording';

/** How far from 100 a step may be: a bad day's move or, in a panic, anything nearer to 100 than to 10 or 1,000. */
const BLUR = { usual: 1.45, panic: 3.16 };
/** Mean daily moves: of the days around a panic, and of those after a real fall of 99%. */
const MOVES = { panic: 0.06, aftermath: 0.2 };
const MONTH = 35;

function isUnitStep(survey: Survey, prices: Series, step: Step, factor: number): boolean {
  const cap = capMove(survey, prices, step);
  const blur = apart(step.ratio, factor);
  // New shares can multiply the cap on the same day.
  if (cap) return apart(cap) < 30 && (apart(step.ratio / cap, factor) < BLUR.usual || (cap > 1 && blur < BLUR.usual));
  const [before, after] = sidesOf(prices, step);
  const [around, later] = [meanMove(prices, [...before, ...after.slice(1)]), meanMove(prices, after.slice(1))];
  const mayBeCrash =
    step.ratio < 1 && (step.ratio > BLUR.usual * factor || after.length < 3 || later > MOVES.aftermath);
  return !mayBeCrash && daysOver(prices, step) <= MONTH && blur < (around > MOVES.panic ? BLUR.panic : BLUR.usual);
}

function unitStep(survey: Survey, prices: Series, step: Step): UnitStep[] {
  const power = step.ratio > 1 ? 2 : -2;
  const isUnit = apart(step.ratio) > 4 && isUnitStep(survey, prices, step, tenTo(power));
  return isUnit && lasts(prices, step, tenTo(power)) ? [{ ...step, power }] : [];
}

/** A price that changes by 100 and stays, as from pence to pounds. The latest unit is kept. */
export function priceUnit(survey: Survey): Finding[] {
  return survey.all('prices').flatMap((prices) => {
    const steps = prices.jumps.flatMap((step) => unitStep(survey, prices, step));
    const stretches = stretchesOf(prices, steps);
    return byPower(shifted(stretches, -stretches[stretches.length - 1].power)).map(([power, some]): Finding => {
      const step = stepAt(some, steps) ?? steps[0];
      const unit = `${figure(apart(tenTo(power)))} times ${power > 0 ? 'smaller' : 'larger'}`;
      return {
        code: 'price-unit',
        severity: 'repaired',
        firm: prices.column,
        ...placeOf(some.flatMap((piece) => withBidAndAsk(survey, piece, tenTo(power)))),
        message: `The price of ${prices.column} goes ${stepWords(prices, step)} and stays there. Its prices ${whenWords(some)} are in a unit ${unit} than the latest ones.`,
        repair: rescaling(tenTo(-power), 'the earlier prices '),
      };
    });
  });
}
