import { meanCorrelations, pairwiseCorrelations } from '../../models/correlation';
import type { Portfolio } from '../../models/credit/portfolio';
import type { HotLoops } from '../../models/hot-loops';
import { principalFactors } from '../../models/principal-factors';
import type { Member } from './sample';
import type { DipSettings } from './settings';

export interface WeekModel {
  portfolio: Portfolio;
  /** Each member's mean correlation with the others. */
  correlations: Float64Array;
  misfit: number;
}

export function totalLiabilities(members: Member[]): number {
  return members.reduce((total, member) => total + member.liabilities, 0);
}

export function correlationMatrix(
  members: Member[],
  settings: DipSettings,
  loops: Pick<HotLoops, 'pairwiseCorrelations'>,
): Float64Array {
  return loops.pairwiseCorrelations(
    members.map((member) => member.changes),
    settings.window / 4,
  );
}

/** Whether `modelWeek` would give a model. It stops at the first pair with a correlation. */
export function canBeModelled(members: Member[], settings: DipSettings): boolean {
  const isKnown = (pair: Member[]): boolean =>
    !Number.isNaN(correlationMatrix(pair, settings, { pairwiseCorrelations })[1]);
  if (members.length === 1) return true;
  const moving = members.filter((member) => isKnown([member, member]));
  return moving.some((member, i) => moving.slice(0, i).some((other) => isKnown([member, other])));
}

export function portfolioOf(
  members: Member[],
  loadings: Float64Array[],
  { threshold, quantile }: DipSettings,
): Portfolio {
  const total = totalLiabilities(members);
  const obligors = members.map(({ firm, defaultProbability, liabilities, recovery }, i) => ({
    id: firm.id,
    defaultProbability,
    loss: ((1 - recovery) * liabilities) / total,
    loadings: loadings[i],
  }));
  return { obligors, threshold, quantile };
}

export interface FitOptions {
  /** Loosens the factor fit, for a draft. */
  tolerance?: number;
  /** Stands in for the members' estimated correlations. */
  matrix?: Float64Array;
}

/** Undefined if the members have no known correlation. */
export function modelWeek(
  members: Member[],
  settings: DipSettings,
  loops: HotLoops,
  { tolerance, matrix = correlationMatrix(members, settings, loops) }: FitOptions = {},
): WeekModel | undefined {
  const size = members.length;
  const correlations = meanCorrelations(matrix, size);
  if (size === 0 || (size > 1 && correlations.every(Number.isNaN))) return undefined;
  const { loadings, misfit } = principalFactors(
    { correlations: matrix, size, factors: settings.factors, tolerance },
    loops,
  );
  return { portfolio: portfolioOf(members, loadings, settings), correlations, misfit };
}
