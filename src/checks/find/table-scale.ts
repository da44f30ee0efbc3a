import { commonest, countOf } from '../../basics/collections';
import type { TableName } from '../../dataset/dataset';
import { median } from '../../numerics/order-statistics';
import type { Powers } from './amount-limits';
import { likeliestPowers } from './amount-powers';
import { AMOUNT_TABLES, type Amounts } from './amounts';
import { type Finding, placeOf, whole } from './finding';
import { tenTo } from './stretches';
import { excessWords, rescaling, TABLE_WORDS, timesWords } from './wording';

/** One firm may be in deep distress throughout, and so may two, but not four fifths of three or more. */
const NEARLY_ALL = { share: 0.8, least: 3 };

function evidence(firms: Amounts[], table: TableName): string {
  const [{ total, tables }] = firms;
  const totalTable = total?.series.table ?? 'assets';
  const compared = table === totalTable ? ([...tables].find(([, { ratio }]) => ratio)?.[0] ?? table) : table;
  const ratio = median(firms.map((each) => each.tables.get(compared)?.ratio?.middle ?? Number.NaN));
  return `The typical firm has ${TABLE_WORDS[compared]} of ${timesWords(ratio)} its ${TABLE_WORDS[totalTable]}.`;
}

function isCompared({ total, tables }: Amounts, table: TableName): boolean {
  const own = tables.get(table);
  return own !== undefined && (own === total ? [...tables.values()].some(({ ratio }) => ratio) : !!own.ratio);
}

/** By table, the power that more than a share of the firms would take out of it. A firm with steps asks for none. */
function agreedPowers(all: Amounts[], strict: boolean, share: number): Map<TableName, number> {
  const hasSteps = ({ tables }: Amounts): boolean => [...tables.values()].some(({ steps }) => steps.length > 0);
  const wishes = all.map((amounts): Powers => (hasSteps(amounts) ? {} : likeliestPowers(amounts, strict)));
  const agreed = AMOUNT_TABLES.map((table) => {
    const powers = wishes.filter((_, at) => isCompared(all[at], table)).map((wish) => wish[table] ?? 0);
    const power = commonest(powers.filter((each) => each !== 0)) ?? 0;
    // One firm cannot speak for a table that holds others.
    const isAlone = powers.length === 1 && countOf(all, ({ tables }) => tables.has(table)) > 1;
    return [table, !isAlone && countOf(powers, (each) => each === power) > share * powers.length ? power : 0] as const;
  });
  return new Map(agreed.filter(([, power]) => power !== 0));
}

/** A table that is on another scale than the rest for most firms. */
export function tableScale(all: Amounts[]): Finding[] {
  const isMany = countOf(all, ({ total }) => total) >= NEARLY_ALL.least;
  const strict = isMany ? agreedPowers(all, true, NEARLY_ALL.share) : new Map<TableName, number>();
  return [...(strict.size > 0 ? strict : agreedPowers(all, false, 0.5))].map(([table, power]) => {
    const firms = all.filter((amounts) => isCompared(amounts, table));
    const mayBeSmall = table === 'separate_accounts' && power === -3 && firms.length === 1;
    const verdict = `${mayBeSmall ? 'may be' : 'looks'} ${excessWords(tenTo(power))}`;
    return {
      code: 'table-scale',
      severity: mayBeSmall ? 'suspect' : 'blocking',
      ...placeOf(all.flatMap(({ tables }) => tables.get(table)?.series ?? []).map(whole)),
      message: `The table of ${TABLE_WORDS[table]} ${verdict} beside the other tables. ${evidence(firms, table)}`,
      repair: rescaling(tenTo(-power)),
    };
  });
}
