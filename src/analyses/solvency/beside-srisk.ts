import { missing } from '../../numerics/vectors';
import type { Results } from '../results';
import { crossSections } from '../summaries/cross-section';

/** Totals on the dates of the solvency results, over the firms that have both figures; NaN where none has. */
export type Comparison = Record<'capital' | 'srisk' | 'assets' | 'firms', Float64Array>;

/** Solvency capital and SRISK of the same firms, so that neither total gains from a firm that the other lacks. */
export function besideSrisk(solvency: Results, srisk: Results, names: string[]): Comparison {
  const [capitals, assets] = ['capital', 'assets'].map((metric) =>
    crossSections(solvency, { level: 'firm', names, metric }),
  );
  const shortfalls = crossSections(srisk, { level: 'firm', names, metric: 'srisk' });
  const positions = new Map(srisk.dates.map((date, t) => [date, t]));
  const none = (): Float64Array => missing(solvency.dates.length);
  const totals = { capital: none(), srisk: none(), assets: none(), firms: none() };
  solvency.dates.forEach((date, t) => {
    const add = (total: Float64Array, value: number): void => {
      total[t] = (total[t] || 0) + value;
    };
    shortfalls[positions.get(date) ?? -1]?.forEach((shortfall, i) => {
      if (Number.isNaN(shortfall + capitals[t][i])) return;
      add(totals.capital, capitals[t][i]);
      add(totals.srisk, shortfall);
      add(totals.assets, assets[t][i]);
      add(totals.firms, 1);
    });
  });
  return totals;
}

export const overAssets = (totals: Comparison, part: 'capital' | 'srisk'): Float64Array =>
  totals[part].map((value, t) => value / totals.assets[t]);
