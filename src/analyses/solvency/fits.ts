import type { Dataset, Firm } from '../../dataset/dataset';
import {
  changeCovariance,
  daysBetween,
  type EquityDays,
  equityDays,
  impliedAssets,
} from '../../models/solvency/merton';
import { exp } from '../../numerics/elementary';
import { missing } from '../../numerics/vectors';
import type { Fitting } from '../analysis';
import { type Backdrop, backdropOf, type FirmInputs, firmInputs, WINDOW } from './inputs';
import { scopedFirms } from './needs';
import type { SolvencySettings } from './settings';

/** A window's implied assets: their last value, volatility, beta and correlation with the market. NaN if there are none. */
export type Estimate = Float64Array;
export const ESTIMATE_SIZE = 4;

/** A firm's estimates, one date after the other. */
export type AssetFit = Float64Array;

/** `from` is the window's first position among the market's days. */
function estimateOf(days: EquityDays, backdrop: Backdrop, from: number): Estimate {
  const implied = impliedAssets(days);
  if (!implied) return missing(ESTIMATE_SIZE);
  const { logAssets, volatility } = implied;
  const [market, excessMarket] = [backdrop.logMarket, backdrop.excessMarket].map((all) =>
    all.subarray(from, from + WINDOW),
  );
  const excess = logAssets.slice();
  for (let t = 0; t < WINDOW; t++) excess[t] -= backdrop.accrued[from + t];
  return Float64Array.of(
    exp(logAssets[WINDOW - 1]),
    volatility,
    changeCovariance(excess, excessMarket) / changeCovariance(excessMarket, excessMarket),
    changeCovariance(logAssets, market) / (volatility * Math.sqrt(changeCovariance(market, market))),
  );
}

/** One date's estimate, with the same digits as in the firm's whole fit. */
export function estimateOn(
  backdrop: Backdrop,
  { caps, liabilities }: FirmInputs,
  barrier: number,
  week: number,
): Estimate {
  const from = backdrop.ends[week] + 1 - WINDOW;
  const [equity, debt, rates] = [caps, liabilities, backdrop.rates].map((all) => all.subarray(from, from + WINDOW));
  const barriers = debt.map((value) => barrier * value);
  return estimateOf(equityDays(equity, barriers, rates), backdrop, from);
}

/** An estimate that costs nothing, to see who would be in the sample. Like a true one, it has no beta on a still index. */
export function standInOn({ ends, logMarket }: Backdrop, week: number): Estimate {
  const levels = logMarket.subarray(ends[week] + 1 - WINDOW, ends[week] + 1);
  return Float64Array.of(1, 1, changeCovariance(levels, levels) > 0 ? 1 : Number.NaN, 0);
}

export function fitter(
  dataset: Dataset,
  { market, barrier, balanceSheet }: SolvencySettings,
): (subject: string) => AssetFit {
  const backdrop = backdropOf(dataset, market);
  const firms = new Map(dataset.firms.map((firm) => [firm.id, firm]));
  return (subject) => {
    const { caps, liabilities, reasons } = firmInputs(backdrop, firms.get(subject) as Firm, balanceSheet);
    const barriers = liabilities.map((value) => barrier * value);
    const days = equityDays(caps, barriers, backdrop.rates);
    const fit = missing(ESTIMATE_SIZE * reasons.length);
    backdrop.ends.forEach((end, week) => {
      if (reasons[week] !== undefined) return;
      const from = end + 1 - WINDOW;
      fit.set(estimateOf(daysBetween(days, from, end + 1), backdrop, from), ESTIMATE_SIZE * week);
    });
    return fit;
  };
}

export const solvencyFitting: Fitting<SolvencySettings, AssetFit> = {
  settings: ['market', 'barrier', 'balanceSheet', 'carryDays'],
  subjects: (dataset, { scope }) => scopedFirms(dataset, scope).map(({ id }) => id),
  describe: () => ({ models: [], warnings: [] }),
};
