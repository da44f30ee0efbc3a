import { civilDate, indexOnOrBefore, monthEnd } from '../../dataset/calendar';
import { InputError } from '../../dataset/input-error';
import { isDaily } from '../../dataset/returns';
import type { Market } from '../market/market';
import { LEAST_RETURNS } from '../market/samples';
import type { SriskSettings } from './settings';

/** One estimation and the days that it serves, as positions among the market's days. Ends are excluded. */
export interface Vintage {
  sampleEnd: number;
  from: number;
  to: number;
}

export function vintagesOf({ name, days, dataset }: Market, estimation: SriskSettings['estimation']): Vintage[] {
  const place = `${dataset.name}, index "${name}"`;
  if (days.length <= LEAST_RETURNS) {
    throw new InputError({
      place,
      cause: `It has ${Math.max(0, days.length - 1)} returns, and a volatility model needs at least ${LEAST_RETURNS}.`,
      remedy: 'Add a longer daily history, or choose another index with the "market" setting.',
    });
  }
  if (!isDaily(days)) {
    throw new InputError({
      place,
      cause: 'Its levels are not daily, and MES and volatility are daily measures.',
      remedy: 'Give daily levels and prices, or choose another index with the "market" setting.',
    });
  }
  if (estimation === 'full') return [{ sampleEnd: days.length, from: 1, to: days.length }];
  const vintages: Vintage[] = [];
  for (let year = civilDate(days[0]).year; year < civilDate(days[days.length - 1]).year; year++) {
    const [from, to] = [year, year + 1].map((each) => indexOnOrBefore(days, monthEnd(each, 12)) + 1);
    if (from > LEAST_RETURNS && to > from) vintages.push({ sampleEnd: from, from, to });
  }
  if (vintages.length > 0) return vintages;
  throw new InputError({
    place: 'Setting "estimation"',
    cause: `Expanding estimation needs ${LEAST_RETURNS} returns before a year begins, and "${name}" has no such year.`,
    remedy: 'Add earlier prices, or set it to full.',
  });
}
