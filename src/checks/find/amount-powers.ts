import { lowest } from '../../basics/collections';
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

/** Equity is judged by the liabilities and the caps, and the caps by equity, so these are tried together. */
const GROUPS: TableName[][] = [['liabilities', 'equity', 'market_caps'], ['core_liabilities'], ['separate_accounts']];

function combinations(tables: TableName[]): Powers[] {
  return tables.reduce<Powers[]>(
    (all, table) => all.flatMap((powers) => POWERS.map((power) => ({ ...powers, [table]: power }))),
    [{}],
  );
}

function withTotalAt({ amounts, strict }: Reading, totalPower: number): { powers: Powers; cost: number } {
  const { total, tables } = amounts;
  let powers: Powers = total ? { [total.series.table]: totalPower } : {};
  // Balance sheets fix the scale, so a tie moves the other table.
  let cost = total ? costOf(total, totalPower) + (totalPower === 0 ? 0 : COST.tie) : 0;
  for (const group of GROUPS) {
    const own = [...tables].filter(([table, amount]) => group.includes(table) && amount !== total);
    const options = combinations(own.map(([table]) => table)).map((some) => {
      const reading = { amounts, strict, powers: { ...powers, ...some } };
      const costs = own.map(([table, amount]) => {
        if (isImpossible(reading, table)) return Number.POSITIVE_INFINITY;
        const power = some[table] ?? 0;
        // A whole balance sheet in one wrong unit is a single fault.
        const goesAlong = table !== 'market_caps' && power === totalPower && total?.steps.length === 0;
        return Math.min(costOf(amount, power), goesAlong ? COST.rowsMoved : Number.POSITIVE_INFINITY);
      });
      const doubt = group.includes('market_caps') && isFarFetched(reading) ? COST.farFetched : 0;
      return { powers: reading.powers, cost: costs.reduce((sum, each) => sum + each, doubt) };
    });
    const best = lowest(options, (option) => option.cost) ?? options[0];
    [powers, cost] = [best.powers, cost + best.cost];
  }
  return { powers, cost };
}

/**
 * The powers that make a firm's amounts possible with the fewest faults, and leave it nearest the other firms in size.
 * They are counted from each series' longest stretch. There are none if no powers make the amounts possible.
 */
export function likeliestPowers(amounts: Amounts, strict: boolean, others?: Sizes): Powers {
  const asGiven = { amounts, powers: {}, strict };
  const hasSteps = [...amounts.tables.values()].some(({ steps }) => steps.length > 0);
  if (!amounts.total || (!hasSteps && isPossible(asGiven))) return {};
  const readings = POWERS.map((power) => {
    const { powers, cost } = withTotalAt(asGiven, power);
    return { powers, cost: cost + (others ? sizeCost(amounts.size / tenTo(power), others) : 0) };
  });
  const best = lowest(readings, ({ cost }) => cost);
  return best && Number.isFinite(best.cost) ? best.powers : {};
}
