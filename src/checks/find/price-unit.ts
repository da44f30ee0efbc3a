import { type Finding, placeOf } from './finding';
import { capMove, lasts, sidesOf, withBidAndAsk } from './price-steps';
import { daysOver, meanMove, type Series, type Step } from './series';
import { apart, byPower, shifted, stepAt, stretchesOf, tenTo, type UnitStep, whenWords } from './stretches';
import type { Survey } from './survey';
import { figure, rescaling, stepWords } from './wording';

/** How far from 100 a step may be: a bad day's move. */
const BLUR = 1.45;
/** The mean daily move after a real fall of 99%. */
const TURMOIL = 0.2;
const MONTH = 35;

function unitStep(survey: Survey, prices: Series, step: Step): UnitStep[] {
  if (apart(step.ratio) < 4) return [];
  const cap = capMove(survey, prices, step);
  const net = step.ratio / (cap || 1);
  const power = net > 1 ? 2 : -2;
  if (apart(net, tenTo(power)) > BLUR || !lasts(prices, step, tenTo(power))) return [];
  if (cap) return apart(cap) < 30 ? [{ ...step, power }] : [];
  const [, after] = sidesOf(prices, step);
  const mayBeCrash = power < 0 && (after.length < 3 || meanMove(prices, after.slice(1)) > TURMOIL);
  return mayBeCrash || daysOver(prices, step) > MONTH ? [] : [{ ...step, power }];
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
