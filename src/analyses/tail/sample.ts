import type { Firm } from '../../dataset/dataset';
import { asSubsidiary, consolidatingParent } from '../../dataset/ownership';
import { type Market, returnsOf } from '../market/market';
import type { Note } from '../results';
import type { ReportedPeriod } from './periods';

export interface Member {
  firm: Firm;
  returns: Float64Array;
}

export interface Sample {
  members: Member[];
  leftOut: Required<Note>[];
}

/** Below this, daily returns differ only by the rounding of their logarithms. */
const STILL = 1e-12;

export function varies(returns: Float64Array): boolean {
  return returns.some((value) => Math.abs(value - returns[0]) > STILL);
}

/** A period's returns, without any day on which the market has none: that is the day after a hole in the index. */
export function returnsIn({ from, to }: ReportedPeriod, market: Market, returns = market.returns): Float64Array {
  const [own, index] = [returns.subarray(from, to), market.returns.subarray(from, to)];
  return index.some(Number.isNaN) ? own.filter((_, t) => !Number.isNaN(index[t])) : own;
}

function reasonToLeaveOut({ firm, returns }: Member, { asOf }: ReportedPeriod): string | undefined {
  if (firm.exit !== undefined && asOf >= firm.exit) return 'It has passed its exit date.';
  if (!returns.some(Number.isFinite)) return 'It has no share returns.';
  if (!returns.every(Number.isFinite)) return 'It lacks a return on some days of the period.';
  return varies(returns) ? undefined : 'Its price is stale throughout the period.';
}

/** Gives the firms of the whole dataset that are in the sample in a period, and why each of the others is not. */
export function sampler(market: Market): (period: ReportedPeriod) => Sample {
  // Sorted, so that the order of a file's columns changes no digit.
  const firms = market.dataset.firms.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  const byId = new Map(firms.map((firm) => [firm.id, firm]));
  const histories = firms.map(({ id }) => returnsOf(market, id));
  return (period) => {
    const leftOut: Sample['leftOut'] = [];
    const admit = ({ firm }: Member, reason: string | undefined): boolean => {
      if (reason !== undefined) leftOut.push({ firm: firm.id, text: reason });
      return reason === undefined;
    };
    const withData = firms
      .map((firm, i) => ({ firm, returns: returnsIn(period, market, histories[i]) }))
      .filter((member) => admit(member, reasonToLeaveOut(member, period)));
    const eligible = new Set(withData.map(({ firm }) => firm.id));
    const members = withData.filter((member) => {
      const parent = consolidatingParent(member.firm, period.asOf, byId, eligible);
      return admit(member, parent && asSubsidiary(parent));
    });
    return { members, leftOut };
  };
}
