import { excludable, type Finding } from './finding';
import { datedPart, knownRows, type Series } from './series';
import type { Survey } from './survey';
import { LEVELS } from './unit-break';
import { several, TABLE_WORDS } from './wording';

/** Fewer distinct values than this can agree by chance. */
const LEAST_DISTINCT = 4;

function areEqual(a: Series, b: Series): boolean {
  return a.count === b.count && knownRows(a, a).every((t) => a.values[t] === b.values[t]);
}

function copiesAmong(all: Series[]): Finding[] {
  const seen = new Map<number, Series[]>();
  return all.flatMap((series) => {
    const { table, column, values, count, weightedSum } = series;
    const earlier = seen.get(weightedSum) ?? [];
    const twin = earlier.find((other) => areEqual(other, series));
    if (!twin) seen.set(weightedSum, [...earlier, series]);
    if (!twin || new Set(knownRows(series, series).map((t) => values[t])).size < LEAST_DISTINCT) return [];
    const message = `${column} has the same ${TABLE_WORDS[table]} as ${twin.column}, on all ${several(count, 'date')}.`;
    return [excludable('copy', datedPart(series, series), message)];
  });
}

/** A series that repeats an earlier one of its table. */
export function copy(survey: Survey): Finding[] {
  return [...LEVELS, 'returns' as const, 'equity' as const].flatMap((table) => copiesAmong(survey.all(table)));
}
