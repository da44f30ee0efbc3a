import { type Day, indexOnOrBefore } from '../../dataset/calendar';
import { type Frame, metricPositions, namesAt, type Results } from '../results';

/** after − before = debt + equity + risk + entries + exits. A firm with no SRISK on a date adds nothing to it. */
export interface ChangeParts {
  before: number;
  after: number;
  debt: number;
  equity: number;
  risk: number;
  entries: number;
  exits: number;
}

export interface ShortfallChange {
  /** The dates of the results that were compared. */
  from: Day;
  to: Day;
  system: ChangeParts;
  /** Those with a SRISK, even of zero, on either date. */
  firms: (ChangeParts & { firm: string })[];
}

interface Position {
  shortfall: number;
  debt: number;
  cap: number;
  lrmes: number;
}

const NO_CHANGE: ChangeParts = { before: 0, after: 0, debt: 0, equity: 0, risk: 0, entries: 0, exits: 0 };

function positionIn({ values }: Frame, places?: ReadonlyMap<string, number>): Position | undefined {
  const [shortfall, debt, cap, lrmes] = ['shortfall', 'liabilities', 'market_cap', 'lrmes'].map(
    (metric) => values[places?.get(metric) ?? -1] ?? Number.NaN,
  );
  return Number.isNaN(shortfall) ? undefined : { shortfall, debt, cap, lrmes };
}

function partsBetween(first: Position | undefined, last: Position | undefined): ChangeParts {
  const [before, after] = [first, last].map((position) => Math.max(0, position?.shortfall ?? 0));
  if (!first || !last) return { ...NO_CHANGE, before, after, entries: after, exits: 0 - before };
  if (before === 0 && after === 0) return NO_CHANGE;
  const stressedCap = (1 - last.lrmes) * last.cap;
  const capitalRatio = (last.shortfall + stressedCap) / (last.debt + stressedCap);
  // Of a move through zero only the stretch above it is a change in SRISK, and each cause has its share in that.
  const counted = before > 0 && after > 0 ? 1 : (after - before) / (last.shortfall - first.shortfall);
  const equityWeight = counted * (1 - capitalRatio);
  return {
    ...NO_CHANGE,
    before,
    after,
    debt: counted * capitalRatio * (last.debt - first.debt),
    equity: equityWeight * (1 - (first.lrmes + last.lrmes) / 2) * (first.cap - last.cap),
    risk: equityWeight * ((first.cap + last.cap) / 2) * (last.lrmes - first.lrmes),
  };
}

function sumOfChanges(changes: ChangeParts[]): ChangeParts {
  const total = { ...NO_CHANGE };
  for (const change of changes)
    for (const part of Object.keys(total) as (keyof ChangeParts)[]) total[part] += change[part];
  return total;
}

/**
 * Splits the change in SRISK between the latest results on or before two days. Equity and risk multiply, so each is
 * valued at the other's mean, which gives their Shapley values. Undefined while either date is not computed.
 */
export function shortfallChange(results: Results, from: Day, to: Day): ShortfallChange | undefined {
  const [first, last] = [from, to].map((day) => results.frames[indexOnOrBefore(results.dates, day)]);
  if (!first || !last) return undefined;
  const firms = namesAt(results, 'firm').flatMap((firm) => {
    const places = metricPositions(results.columns, 'firm', firm);
    const [before, after] = [positionIn(first, places), positionIn(last, places)];
    return before || after ? [{ firm, ...partsBetween(before, after) }] : [];
  });
  return { from: first.date, to: last.date, system: sumOfChanges(firms), firms };
}
