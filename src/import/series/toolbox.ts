import { shortlist } from '../../basics/words';
import { isFirmTable } from '../../dataset/dataset';
import { exp } from '../../numerics/elementary';
import type { Source } from '../source';
import { keyOf } from '../vocabulary/words';
import type { Series } from './series';
import { lookLikeReturns } from './units';

/** The toolbox marks a default by zeros to the end. Fewer than these can be quiet days. */
const DEFAULT_DAYS = 5;

/** The `Shares` sheet of Belluzzo's MATLAB toolbox: an index and then the firms, as prices or as log returns. */
export function isSharesSheet({ names, role }: Source): boolean {
  return keyOf(names.sheet ?? names.file) === 'shares' && (!role || role === 'prices' || role === 'returns');
}

/** Settles what a sheet of shares holds, before units are: an index of returns stays among the returns for now. */
export function settleShares(series: Series[], source: Source): void {
  const shares = series.filter(({ table }) => table === 'prices' || table === 'indices' || table === 'returns');
  const returns = source.role === 'returns' || (!source.role && lookLikeReturns(shares));
  if (!isSharesSheet(source) || !returns) return;
  if (!source.role) source.note('assumed', 'Many values are negative, so they were taken as returns and not prices.');
  const ended: string[] = [];
  for (const each of shares) {
    each.table = 'returns';
    const end = each.days[0] <= each.days[each.days.length - 1] ? each.values : each.values.toReversed();
    const zeros = end.length - 1 - end.findLastIndex((value) => value !== 0);
    if (zeros < DEFAULT_DAYS) continue;
    if (end === each.values) each.values.fill(Number.NaN, -zeros);
    else each.values.fill(Number.NaN, 0, zeros);
    ended.push(each.id);
  }
  if (ended.length > 0)
    source.note('changed', `Took the zeros that end these returns as missing: ${shortlist(ended)}.`);
}

/** An index that was given as log returns, as levels from 100. */
export function asIndex(series: Series): void {
  if (series.table === 'returns') {
    const { days, values } = series;
    const levels = values.slice();
    let total = 0;
    for (const at of [...days.keys()].sort((a, b) => days[a] - days[b])) {
      if (Number.isNaN(values[at])) continue;
      total += values[at];
      levels[at] = 100 * exp(total);
    }
    series.values = levels;
    series.source.note('changed', `The returns of ${series.id} were compounded into an index that starts from 100.`);
  }
  series.table = 'indices';
}

/** The first column of a sheet of shares is the index, unless another table shows it to be a firm. */
export function splitOffIndices(all: Series[], declared: ReadonlySet<string>): void {
  for (const source of new Set(all.map((series) => series.source))) {
    const own = isSharesSheet(source) ? all.filter((series) => series.source === source) : [];
    const [first] = own;
    if (own.length < 2 || own.some(({ table, field }) => table === 'indices' || field)) continue;
    if (first.wanted) continue;
    const elsewhere = all.some(
      ({ id, table, source: other }) => id === first.id && other !== source && isFirmTable(table),
    );
    if (elsewhere || declared.has(first.id)) continue;
    source.note('assumed', `The first column, ${first.id}, was taken as the market index.`);
    asIndex(first);
  }
}
