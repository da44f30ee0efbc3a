import { groupBy } from '../../basics/collections';
import { listed } from '../../basics/words';
import { countBelow } from '../../numerics/order-statistics';
import type { Severity } from '../check';
import { isImpossible, isPossible } from './amount-limits';
import { likeliestPowers, type Sizes } from './amount-powers';
import type { Amounts } from './amounts';
import { type Finding, placeOf } from './finding';
import { apart, byPower, nearestPower, type Stretch, shifted, stepAt, tenTo, whenWords } from './stretches';
import { excessWords, figure, rescaling, stepWords, TABLE_WORDS, timesWords } from './wording';

/** A firm this many times the middle one's size, and the largest one's, is not taken to be in deep distress throughout. */
const OUTSIZED = { middle: 100, largest: 10 };
/** Size alone raises a doubt only this far from the middle firm and from the nearest, among this many others. */
const LONELY = { middle: 200, nearest: 20, others: 3 };

const isOutsized = ({ size }: Amounts, others?: Sizes): boolean =>
  others !== undefined && size > OUTSIZED.middle * others.middle && size > OUTSIZED.largest * others.high;

function isSound(amounts: Amounts): boolean {
  return amounts.total?.steps.length === 0 && isPossible({ amounts, powers: {}, strict: false });
}

/** Of the sorted sizes, without the firm's own if it is among them. */
function sizesBeside(sorted: Float64Array, own: number | undefined): (Sizes & { count: number }) | undefined {
  const skipped = own === undefined ? sorted.length : countBelow(sorted, own);
  const count = sorted.length - (own === undefined ? 0 : 1);
  const at = (i: number): number => sorted[i < skipped ? i : i + 1];
  const middle = Math.sqrt(at((count - 1) >> 1) * at(count >> 1));
  return count > 0 ? { low: at(0), middle, high: at(count - 1), count } : undefined;
}

function evidence(amounts: Amounts, stretches: Stretch[], others: Sizes | undefined, strict: boolean): string {
  const { total, tables, size } = amounts;
  for (const [{ table }, some] of groupBy(stretches, ({ series }) => series)) {
    const step = stepAt(some, tables.get(table)?.steps ?? []);
    if (step) return `Its ${TABLE_WORDS[table]} went ${stepWords(some[0].series, step)}.`;
  }
  const totalWords = TABLE_WORDS[total?.series.table ?? 'assets'];
  const odd = [...tables].find(([table]) => isImpossible({ amounts, powers: {}, strict }, table));
  const against =
    odd?.[1].ratio && `It has ${TABLE_WORDS[odd[0]]} of ${timesWords(odd[1].ratio.middle)} its ${totalWords}.`;
  const beside =
    others && `Its ${totalWords} are about ${figure(size, 3)}, and the middle firm's ${figure(others.middle, 3)}.`;
  return [against, beside].filter(Boolean).join(' ');
}

function findingOf(firm: string, power: number, stretches: Stretch[], severity: Severity, why: string): Finding {
  const bySeries = [...groupBy(stretches, ({ series }) => series)];
  const subjects = [...groupBy(bySeries, ([, some]) => whenWords(some))].map(
    ([when, some]) => `its ${listed(some.map(([{ table }]) => TABLE_WORDS[table]))} ${when}`,
  );
  const verdict = `${severity === 'blocking' ? 'look' : 'may be'} ${excessWords(tenTo(power))}`;
  return {
    code: 'amount-scale',
    severity,
    firm,
    ...placeOf(stretches),
    message: `Amounts of ${firm} ${verdict}: ${subjects.join(', and ')}. ${why}`.trim(),
    repair: rescaling(tenTo(-power)),
  };
}

/** Separate accounts can truly be a sliver of the balance sheet. */
function severityOf(power: number, stretches: Stretch[], { tables }: Amounts): Severity {
  const onlyAccounts = stretches.every(({ series }) => series.table === 'separate_accounts');
  return onlyAccounts && power === -3 && tables.get('separate_accounts')?.steps.length === 0 ? 'suspect' : 'blocking';
}

/** A firm whose tables agree with each other can only be doubted for its size. */
function lonelySize(amounts: Amounts, others: Sizes & { count: number }): Finding[] {
  const { firm, size, tables } = amounts;
  const outside = Math.max(size / others.high, others.low / size);
  if (!(others.count >= LONELY.others && outside > LONELY.nearest && apart(size, others.middle) > LONELY.middle))
    return [];
  const power = nearestPower(size / others.middle, 3);
  const stretches = [...tables.values()].flatMap((amount) => amount.stretches);
  return [findingOf(firm, power, stretches, 'suspect', evidence(amounts, stretches, others, false))];
}

function faultsOf(amounts: Amounts, others: Sizes | undefined, strict: boolean): Finding[] {
  const powers = likeliestPowers(amounts, strict, others);
  const stretches = [...amounts.tables].flatMap(([table, own]) => shifted(own.stretches, powers[table] ?? 0));
  return byPower(stretches).map(([power, some]) => {
    const severity = strict && !isOutsized(amounts, others) ? 'suspect' : severityOf(power, some, amounts);
    return findingOf(amounts.firm, power, some, severity, evidence(amounts, some, others, strict));
  });
}

/** Amounts of one firm that are off by 1,000 or a million, against its other reports or its other tables. */
export function amountScale(all: Amounts[]): Finding[] {
  const sound = new Set(all.filter(isSound));
  const sizes = Float64Array.from(sound, ({ size }) => size).sort();
  return all.flatMap((amounts) => {
    const others = sizesBeside(sizes, sound.has(amounts) ? amounts.size : undefined);
    const faults = faultsOf(amounts, others, isOutsized(amounts, others));
    if (faults.length > 0) return faults;
    // What only deep distress throughout can explain is worth a doubt.
    const doubts = faultsOf(amounts, others, true);
    return doubts.length > 0 || !others ? doubts : lonelySize(amounts, others);
  });
}
