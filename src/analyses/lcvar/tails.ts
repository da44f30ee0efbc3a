import type { Firm } from '../../dataset/dataset';
import { pairCopula } from '../../models/copula/pair-copula';
import { fitPair } from '../../models/copula/pair-fit';
import { kendallTau } from '../../numerics/kendall';
import type { LcvarMetric } from './metrics';
import type { Kind } from './series';
import type { Variable } from './variables';

export const TAIL_PAIRS: [LcvarMetric, Kind, Kind][] = [
  ['tail_price_liquidity', 'price', 'liquidity'],
  ['tail_price_credit', 'price', 'credit'],
  ['tail_liquidity_credit', 'liquidity', 'credit'],
];

export interface TailModel {
  firm: Firm;
  metric: LcvarMetric;
  /** The tail dependence on the day after these variables' window. */
  next(variables: Variable[]): number;
}

/**
 * A dynamic t copula for each pair of one firm's series. The vine cannot serve, since it joins most pairs only given
 * others. Bad news is a fall in the price but a rise in the other two, so the corner that matters is turned for prices.
 */
export function fitTails(fitted: Variable[]): TailModel[] {
  return [...new Set(fitted.map(({ firm }) => firm))].flatMap((firm) =>
    TAIL_PAIRS.flatMap(([metric, ...kinds]): TailModel[] => {
      const places = kinds.map((kind) => fitted.findIndex((each) => each.firm === firm && each.kind === kind));
      if (places.includes(-1)) return [];
      const scoresIn = (variables: Variable[]): Float64Array[] => places.map((at) => variables[at].margin.scores);
      const [first, second] = scoresIn(fitted);
      const pair = { first, second, tau: kendallTau(first, second) };
      const copula = pairCopula(fitPair(pair, { family: 't', rotation: 0 }, true));
      function next(variables: Variable[]): number {
        const [x, y] = scoresIn(variables);
        const rho = copula.path(x, y)[x.length];
        return copula.tails(kinds[0] === 'price' ? -rho : rho).upper;
      }
      return [{ firm, metric, next }];
    }),
  );
}
