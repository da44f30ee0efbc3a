import { groupBy, lowest } from '../../basics/collections';
import { quoted, shortlist } from '../../basics/words';
import { refuse } from '../../dataset/input-error';
import type { Source } from '../source';
import { type QuoteSide, sideIn } from '../vocabulary/contracts';
import type { Field } from '../vocabulary/fields';
import { hasValues, type Series } from './series';

const SIDE_RANK = 8;
/** A price that falls by a quarter more than its return says has met a split. */
const SPLIT = 1.25;

export function isQuoteSide({ side }: Series): boolean {
  return side === 'bid' || side === 'ask';
}

/** The side of the quote that a field stands for, if it says. */
export function sideOfField(field: Field | undefined, name = ''): QuoteSide | undefined {
  if (field?.table === 'bid' || field?.table === 'ask') return field.table;
  if (field?.rank === SIDE_RANK) return /bid/i.test(name) ? 'bid' : 'ask';
  return field && (/mid/i.test(name) ? 'mid' : sideIn(name));
}

function rankOf(series: Series): number {
  if (!hasValues(series)) return Number.POSITIVE_INFINITY;
  if (series.wanted) return -1;
  // Where a whole table is of bids, its fields still compete among themselves.
  const sided = isQuoteSide(series) && sideOfField(series.field, series.fieldName);
  return sided ? SIDE_RANK : (series.field?.rank ?? 0);
}

function areTwoSides(a: Series, b: Series): boolean {
  return isQuoteSide(a) && isQuoteSide(b) && a.side !== b.side && a.wanted === b.wanted;
}

function disagree(a: Series, b: Series): boolean {
  const known = new Map([...a.days].map((day, at) => [day, a.values[at]]));
  return b.values.some((value, at) => Math.abs(value - (known.get(b.days[at]) ?? Number.NaN)) > 0);
}

/** Of a table's several fields for one figure, such as Close and Adj Close, keeps the best. */
export function bestFields(all: Series[], { note }: Source, leave: (series: Series, reason: string) => void): Series[] {
  const keyOf = ({ table, id, contract, measure, fieldName }: Series): string =>
    JSON.stringify([
      table,
      id,
      table === 'cds' && [contract, measure.currency],
      table === 'characteristics' && fieldName,
    ]);
  const kept = new Set<Series>();
  for (const rivals of groupBy(all, keyOf).values()) {
    const best = rivals.length === 1 ? rivals[0] : (lowest(rivals, rankOf) ?? rivals[0]);
    let copies = 1;
    for (const series of rivals) {
      if (series.fieldName !== best.fieldName && !areTwoSides(best, series)) {
        leave(series, `${quoted(best.fieldName ?? best.column.heading)} is preferred.`);
        continue;
      }
      kept.add(series);
      if (series.fieldName !== best.fieldName || series.column === best.column || !disagree(best, series)) continue;
      series.id = `${best.id} (${++copies})`;
      Object.assign(series, { name: undefined, aliases: [] });
      note(
        'suspect',
        `Two columns are called ${quoted(best.id)} but differ. The later one was kept as ${quoted(series.id)}.`,
      );
    }
  }
  return all.filter((series) => kept.has(series));
}

/** Analyses take returns from prices first, so prices that ignore a split must give way to the returns beside them. */
export function withoutUnadjustedPrices(
  all: Series[],
  { note }: Source,
  leave: (series: Series, reason: string) => void,
): Series[] {
  const returnsOf = new Map(all.filter(({ table }) => table === 'returns').map((series) => [series.id, series]));
  const split = all.filter(({ table, id, days, values }) => {
    const returns = table === 'prices' ? returnsOf.get(id) : undefined;
    if (returns?.days !== days) return false;
    const order = [...days.keys()].sort((a, b) => days[a] - days[b]);
    return order.some(
      (at, step) => Math.abs(Math.log(values[at] / values[order[step - 1]]) - returns.values[at]) > Math.log(SPLIT),
    );
  });
  for (const series of split) leave(series, 'It jumps where the returns do not. It is read if they are left out.');
  if (split.length > 0) {
    const ids = shortlist(split.map(({ id }) => id));
    note(
      'dropped',
      `Left out the prices of ${ids}: they jump where the returns do not, as at a split. The returns are used.`,
    );
  }
  return all.filter((series) => !split.includes(series));
}

/** A few dates with two values are flagged later; this many mean that the table was misunderstood. */
export function checkRepeats(all: Series[], { label }: Source): void {
  const repeating = new Map(
    [...new Set(all.map(({ days }) => days))].map((days) => [days, new Set(days).size < days.length]),
  );
  let [clashes, total] = [0, 0];
  for (const { days, values } of all) {
    total += values.length;
    if (!repeating.get(days)) continue;
    const known = new Map<number, number>();
    for (const [at, value] of values.entries()) {
      if (Number.isNaN(value)) continue;
      if ((known.get(days[at]) ?? value) !== value) clashes++;
      known.set(days[at], value);
    }
  }
  if (clashes < 4 * all.length || clashes < total / 3) return;
  refuse({
    place: label,
    cause: 'Most dates occur more than once, with different values, and no column tells those rows apart.',
    remedy: 'Keep one row for each date, or head the column that names the firm "id".',
  });
}
