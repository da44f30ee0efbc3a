import { type Day, isoDay } from '../../dataset/calendar';
import type { DatasetInfo, TableName } from '../../dataset/dataset';
import type { Repair } from '../check';
import type { Series, Step } from './series';

export const TABLE_WORDS: Record<TableName, string> = {
  cds: 'spreads',
  prices: 'prices',
  returns: 'returns',
  bid: 'bid prices',
  ask: 'ask prices',
  market_caps: 'market caps',
  liabilities: 'liabilities',
  assets: 'assets',
  equity: 'book equity',
  core_liabilities: 'core liabilities',
  separate_accounts: 'separate accounts',
  indices: 'index levels',
  rates: 'rates',
  state_variables: 'values',
  gdp: 'GDP',
  fx: 'exchange rates',
};

const SIZES: [size: number, word: string][] = [
  [1e12, ' trillion'],
  [1e9, ' billion'],
  [1e6, ' million'],
];

/** With commas between thousands. `toLocaleString` takes longer to start than all the checks take to run. */
export function figure(value: number, digits = 6): string {
  const text = String(Number(value.toPrecision(digits)));
  return text.replace(/\d+/, (integer) => integer.replace(/\B(?=(\d{3})+$)/g, ','));
}

export const percent = (share: number): string => `${figure(100 * share, share < 0.995 ? 2 : 3)}%`;

export const several = (count: number, noun: string): string => `${figure(count, 15)} ${noun}${count === 1 ? '' : 's'}`;

export function money(amount: number, { currency, scale }: DatasetInfo): string {
  const [size, word] = SIZES.find(([least]) => amount * scale >= least) ?? [1, ''];
  return `${currency ? `${currency} ` : ''}${figure((amount * scale) / size, 3)}${word}`;
}

export function period(from: Day, to: Day): string {
  return from === to ? `on ${isoDay(from)}` : `from ${isoDay(from)} to ${isoDay(to)}`;
}

/** Such as "from 12 to 1,200 on 2020-03-02". */
export function stepWords({ values, dates }: Series, { before, at }: Step): string {
  return `from ${figure(values[before])} to ${figure(values[at])} on ${isoDay(dates[at])}`;
}

/** Such as "12 times" or "1/12 of". */
export function timesWords(ratio: number): string {
  return ratio >= 0.1 ? `${figure(ratio, 3)} times` : `1/${figure(1 / ratio, 3)} of`;
}

/** Of values that are `excess` times what they should be. */
export function excessWords(excess: number): string {
  return excess > 1 ? `${figure(excess)} times too large` : `${figure(1 / excess)} times too small`;
}

export function rescaling(factor: number, what = ''): Repair {
  const words = factor < 1 ? `Divide ${what}by ${figure(1 / factor)}` : `Multiply ${what}by ${figure(factor)}`;
  return { action: 'rescale', factor, words };
}
