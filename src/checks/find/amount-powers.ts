import type { TableName } from '../../dataset/dataset';
import { isFarFetched, isImpossible, isPossible, type Powers, type Reading } from './amount-limits';
import type { Amount, Amounts } from './amounts';
import { log10, rowCount, tenTo } from './stretches';

/** The sizes of the other firms. */
export interface Sizes {
  low: number;
  middle: number;
  high: number;
}

const POWERS = [0, 3, -3, 6, -6];
/** What speaks against a reading, counted in faults. */
const COST = { fault: 1, rowsMoved: 0.2, farFetched: 0.1, perDecadeOutside: 0.6, perDecadeFromMiddle: 0.1, tie: 0.002 };

/** A series with steps is at fault anyway, and may be read in any of its own units. */
function costOf({ stretches }: Amount, power: number): number {
  const kept = stretches.filter((stretch) => stretch.power === -power);
  return kept.length > 0
    ? COST.rowsMoved * (1 - rowCount(kept) / rowCount(stretches))
    : COST.fault + COST.tie * Math.abs(power);
}

function sizeCost(size: number, { low, middle, high }: Sizes): number {
  const outside = Math.max(0, log10(size / high), log10(low / size));
  return COST.perDecadeOutside * outside + COST.perDecadeFromMiddle * Math.abs(log10(size / middle));
}

/** Equity is judged by the caps, and the caps by equity, so these two are tried together. */
const GROUPS: TableName[][] = [['liabilities'], ['equity', 'market_caps'], ['core_liabilities'], ['separate_accounts']];

interface Option {
  powers: Powers;
  cost: number;
}

/** Every way to give powers to some more tables, the cheapest first. */
function optionsFor({ total, tables }: Amounts, names: TableName[], start: Option, totalPower: number): Option[] {
  let options = [start];
  for (const table of names) {
    const costs = POWERS.map((power) => {
      const cost = costOf(tables.get(table) as Amount, power);
      // A whole balance sheet in one wrong unit is a single fault.
      const goesAlong = table !== 'market_caps' && power === totalPower && total?.steps.length === 0;
      return goesAlong ? Math.min(cost, COST.rowsMoved) : cost;
    });
    options = options.flatMap(({ powers, cost }) =>
      POWERS.map((power, at) => ({ powers: { ...powers, [table]: power }, cost: cost + costs[at] })),
    );
  }
  return options.sort((a, b) => a.cost - b.cost);
}

/** The cheapest possible reading with the total at a power, if it costs less than `limit`. */
function withTotalAt(
  { amounts, strict }: Reading,
  start: Option,
  totalPower: number,
  limit: number,
): Option | undefined {
  const { total, tables } = amounts;
  let sofar = start;
  for (const group of GROUPS) {
    const names = group.filter((table) => tables.has(table) && tables.get(table) !== total);
    let best: Option | undefined;
    for (const { powers, cost } of optionsFor(amounts, names, sofar, totalPower)) {
      if (cost >= (best?.cost ?? limit)) break;
      // A firm that is outsized as it is given may yet be in deep distress once its total is mended.
      const reading = { amounts, strict: strict && totalPower === 0, powers };
      if (names.some((table) => isImpossible(reading, table))) continue;
      const doubt = names.includes('market_caps') && isFarFetched(reading) ? COST.farFetched : 0;
      if (cost + doubt < (best?.cost ?? limit)) best = { powers, cost: cost + doubt };
    }
    if (!best) return undefined;
    sofar = best;
  }
  return sofar;
}

/**
 * The powers that make a firm's amounts possible with the fewest faults, and leave it nearest the other firms in size.
 * They are counted from each series' longest stretch. There are none if no powers make the amounts possible.
 */
export function likeliestPowers(amounts: Amounts, strict: boolean, others?: Sizes): Powers {
  const asGiven = { amounts, powers: {}, strict };
  const hasSteps = [...amounts.tables.values()].some(({ steps }) => steps.length > 0);
  const { total, size } = amounts;
  if (!total || (!hasSteps && isPossible(asGiven))) return {};
  let best: Option = { powers: {}, cost: Number.POSITIVE_INFINITY };
  for (const power of POWERS) {
    // Balance sheets fix the scale, so a tie moves the other table.
    const cost =
      costOf(total, power) + (power === 0 ? 0 : COST.tie) + (others ? sizeCost(size / tenTo(power), others) : 0);
    if (cost < best.cost)
      best = withTotalAt(asGiven, { powers: { [total.series.table]: power }, cost }, power, best.cost) ?? best;
  }
  return best.powers;
}
