import { groupBy, lowest } from '../../basics/collections';
import { shortlist } from '../../basics/words';
import { STALE_DAYS, withoutStaleQuotes } from '../../dataset/cleaning';
import { meanOfKnown } from '../../numerics/vectors';
import { rescaled } from '../cells/numbers';
import { CLAUSES, type ImportChoices } from '../choices';
import { CONTRACTS_AVERAGED } from '../findings';
import type { ContractDoubt } from '../report';
import { isQuoteSide } from '../series/rivals';
import { hasValues, type Series } from '../series/series';
import type { Calendar } from './align';

const TENOR = 5;

/** Zero for a senior five-year contract, and for one whose terms are not stated. */
function distance({ contract: { tenor = TENOR, senior = true } }: Series): number {
  return Math.abs(tenor - TENOR) + (tenor > TENOR ? 0.001 : 0) + (senior ? 0 : 1000);
}

function terms({ contract: { tenor = TENOR, senior = true } }: Series): string {
  return `${senior ? 'senior' : 'non-senior'} ${tenor}-year`;
}

/** The senior five-year contracts. A table that has none gives its nearest, with a warning, to firms that have no other. */
export function chosenContracts(spreads: Series[]): Series[] {
  const quoted = spreads.filter(hasValues);
  const served = new Set(quoted.filter((series) => distance(series) === 0).map(({ id }) => id));
  const kept = new Set<Series>();
  for (const [{ note }, series] of groupBy(spreads, ({ source }) => source)) {
    const nearest = lowest(series.filter(hasValues), distance) ?? series[0];
    const byFirm = groupBy(series.filter(hasValues), ({ id }) => id);
    // A column that the user brought in gives its firm the nearest contract that the firm has.
    const isWanted = (each: Series): boolean =>
      each.wanted && (byFirm.get(each.id) ?? []).every((other) => distance(other) >= distance(each));
    const fits = (each: Series): boolean =>
      distance(each) === 0 || ((distance(each) === distance(nearest) || isWanted(each)) && !served.has(each.id));
    const [taken, others] = [series.filter(fits), series.filter((each) => !fits(each))];
    for (const each of taken) kept.add(each);
    if (distance(nearest) > 0 && taken.includes(nearest)) {
      const remedy =
        nearest.contract.senior === false
          ? 'Their spreads overstate default risk'
          : `Set tenor=${nearest.contract.tenor} to match`;
      note(
        'assumed',
        `These are ${terms(nearest)} contracts (${nearest.contract.tenor ?? TENOR}Y), not senior five-year ones. ${remedy}.`,
      );
    }
    if (others.length > 0)
      note('dropped', `Left out contracts other than ${terms(nearest)}: ${shortlist(others.map(terms))}.`);
    const ids = new Set(taken.map(({ id }) => id));
    const lost = others.filter(({ id }) => !served.has(id) && !ids.has(id));
    if (lost.length > 0)
      note('dropped', `No ${terms(nearest)} contract, and so no spreads, for ${shortlist(lost.map(({ id }) => id))}.`);
    const columns = new Set(taken.map(({ column }) => column));
    for (const each of others.filter(({ column }) => !columns.has(column))) {
      const rival = served.has(each.id) ? ', and the firm has a senior five-year one' : '';
      each.column.leftOut = `It is a ${terms(each)} contract${rival}.`;
    }
  }
  return withoutSpareSides(spreads.filter((series) => kept.has(series)));
}

const currencyOf = ({ contract, measure }: Series): string | undefined => contract.currency ?? measure.currency;
const mayAgree = (a?: string, b?: string): boolean => a === undefined || b === undefined || a === b;

/** Bids and asks give way to the mid of their contract, whichever table has it. */
function withoutSpareSides(spreads: Series[]): Series[] {
  const mids = groupBy(
    spreads.filter((series) => !isQuoteSide(series) && hasValues(series)),
    ({ id }) => id,
  );
  const isSpare = (side: Series): boolean =>
    isQuoteSide(side) &&
    (mids.get(side.id) ?? []).some(
      (mid) => mayAgree(mid.contract.clause, side.contract.clause) && mayAgree(currencyOf(mid), currencyOf(side)),
    );
  const kept = spreads.filter((series) => !isSpare(series));
  const columns = new Set(kept.map(({ column }) => column));
  for (const { column, source } of spreads.filter(isSpare)) {
    if (!columns.has(column)) column.leftOut = 'The mid is preferred.';
    source.note('dropped', 'Left out bids and asks where another table has the mid.');
  }
  return kept;
}

/** The firms whose spreads, as taken, are not all of senior five-year contracts. */
export function contractDoubts(taken: Series[]): ContractDoubt[] {
  return [...groupBy(taken.filter(hasValues), ({ id }) => id)].flatMap(([firm, series]) => {
    const furthest = lowest(series, (each) => -distance(each)) ?? series[0];
    const { tenor = TENOR, senior = true } = furthest.contract;
    return distance(furthest) > 0 ? { firm, tenor, senior, mixed: new Set(series.map(terms)).size > 1 } : [];
  });
}

function mean(columns: Float64Array[]): Float64Array {
  return columns.length === 1
    ? columns[0]
    : columns[0].map((_, at) => meanOfKnown(columns.map((values) => values[at])));
}

function contractQuotes(series: Series[], calendar: Calendar): Float64Array {
  const mids = series.filter((each) => !isQuoteSide(each));
  const quoted = series.filter((each) => isQuoteSide(each) && hasValues(each));
  if (quoted.length === 0 || mids.some(hasValues)) return calendar.merged(mids, 'cds');
  const sides = [...groupBy(quoted, ({ side }) => side).values()];
  const [one, other] = sides.map((side) => calendar.merged(side, 'cds'));
  const { note } = quoted[0].source;
  if (other) note('changed', 'There is no mid spread, so the mean of bid and ask was taken.');
  else note('suspect', 'There is no mid spread, only one side of the quote.');
  return other ? one.map((value, at) => (value + other[at]) / 2) : one;
}

/** One firm's spreads: scaled to full restructuring, averaged over currencies, then over clauses (Kaserer and Klein 2016). */
export function firmSpreads(
  series: Series[],
  calendar: Calendar,
  { restructuring = {}, staleDays = STALE_DAYS }: ImportChoices,
): Float64Array {
  const clauses = [...groupBy(series, ({ contract }) => contract.clause)].map(
    ([clause, some]) => [clause, [...groupBy(some, currencyOf).values()]] as const,
  );
  const several = clauses.length > 1 || clauses[0][1].length > 1;
  const { note } = series[0].source;
  if (several) note('changed', CONTRACTS_AVERAGED);
  const byClause = clauses.map(([clause, contracts]) => {
    const given = [clause, clause?.replace('14', '')].map((word) => CLAUSES.find((each) => each === word));
    const factor = given.map((each) => each && restructuring[each]).find(Boolean);
    if (factor) note('changed', `${clause} quotes were multiplied by ${factor}.`);
    else if (several && clause && !clause.startsWith('CR'))
      note('assumed', `${clause} quotes count as full restructuring (--clause ${clause}=FACTOR scales them).`);
    const quotes = contracts.map((contract) => contractQuotes(contract, calendar));
    return rescaled(
      mean(several ? quotes.map((values) => withoutStaleQuotes(values, staleDays)) : quotes),
      factor ?? 1,
    );
  });
  return mean(byClause);
}
