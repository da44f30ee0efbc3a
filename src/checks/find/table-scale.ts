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

/** The power that more than this share of the firms asks for. */
function agreedPower(powers: number[], share: number): number {
  const power = commonest(powers.filter((each) => each !== 0)) ?? 0;
  return countOf(powers, (each) => each === power) > share * powers.length ? power : 0;
}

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

/** A table that is on another scale than the rest for most firms. Each firm says which of its tables it would move. */
export function tableScale(all: Amounts[]): Finding[] {
  const wishes = [false, true].map((strict) => {
    const wishOf = (amounts: Amounts): Powers =>
      [...amounts.tables.values()].some(({ steps }) => steps.length > 0) ? {} : likeliestPowers(amounts, strict);
    return new Map(all.map((amounts) => [amounts, wishOf(amounts)]));
  });
  return AMOUNT_TABLES.flatMap((table): Finding[] => {
    const firms = all.filter((amounts) => isCompared(amounts, table));
    const [lenient, strict] = wishes.map((wish) => firms.map((amounts) => wish.get(amounts)?.[table] ?? 0));
    const power =
      agreedPower(lenient, 0.5) || (firms.length >= NEARLY_ALL.least ? agreedPower(strict, NEARLY_ALL.share) : 0);
    const series = all.flatMap(({ tables }) => tables.get(table)?.series ?? []);
    // One firm cannot speak for a table that holds others.
    if (power === 0 || (firms.length === 1 && series.length > 1)) return [];
    const mayBeSmall = table === 'separate_accounts' && power === -3 && firms.length === 1;
    const fault = `The table of ${TABLE_WORDS[table]} looks ${excessWords(tenTo(power))} beside the other tables.`;
    return [
      {
        code: 'table-scale',
        severity: mayBeSmall ? 'suspect' : 'blocking',
        ...placeOf(series.map(whole)),
        message: `${fault} ${evidence(firms, table)}`,
        repair: rescaling(tenTo(-power)),
      },
    ];
  });
}
