import { positiveOnly } from '../../dataset/cleaning';
import type { Dataset, Firm, Table } from '../../dataset/dataset';
import { InputError } from '../../dataset/input-error';
import { pricesOn, skipGaps } from '../../dataset/returns';
import { differences } from '../../dataset/weekly';
import { ln } from '../../numerics/elementary';
import { FIRST_INDEX, type Market, marketOf } from '../market/market';
import type { MultifactorSettings } from './settings';

/** Which of the dataset's indices stands at each level. */
export interface Indices {
  market: Market;
  world: string;
  europe?: string;
  countryOf(firm: Firm): string | undefined;
  /** Log returns on the market's days. */
  returnsOf(index: string): Float64Array;
}

export function indicesOf(dataset: Dataset, setting: string): Indices {
  const market = marketOf(dataset, setting);
  const { dates, columns } = dataset.tables.indices as Table;
  const names = [...columns].flatMap(([name, levels]) => (levels.some((level) => level > 0) ? [name] : []));
  const named = (wanted?: string): string | undefined =>
    names.find((name) => name.toLowerCase() === wanted?.toLowerCase());
  const countryOf = ({ country }: Firm): string | undefined => named(country);
  const europe = named('europe');
  const countries = new Set(dataset.firms.map(countryOf));
  const widest = names.find((name) => name !== europe && !countries.has(name)) ?? europe;
  return {
    market,
    world: named('world') ?? (setting === FIRST_INDEX ? widest : undefined) ?? market.name,
    europe,
    countryOf,
    returnsOf: (index) =>
      skipGaps(
        differences(pricesOn(market.days, dates, positiveOnly(columns.get(index) as Float64Array)).map(ln)),
        dataset,
        market.days,
      ),
  };
}

/** The shocks that the dataset has an index for. */
export function possibleShocks(dataset: Dataset): MultifactorSettings['shock'][] {
  const { europe, countryOf } = indicesOf(dataset, FIRST_INDEX);
  return [
    'world' as const,
    ...(europe === undefined ? [] : ['europe' as const]),
    ...(dataset.firms.some(countryOf) ? ['domestic' as const] : []),
  ];
}

export function checkShock(dataset: Dataset, shock: MultifactorSettings['shock']): void {
  if (possibleShocks(dataset).includes(shock)) return;
  const [needed, column] =
    shock === 'europe'
      ? ['A European shock needs an index named "europe"', 'that column']
      : ['A domestic shock needs an index named as a firm’s country', 'a column per country code, such as DE,'];
  throw new InputError({
    place: 'Setting "shock"',
    cause: `${needed}, and ${dataset.name} has none.`,
    remedy: `Add ${column} to the "indices" table, or choose the world shock.`,
  });
}
