import { indexOnOrBefore } from '../../dataset/calendar';
import type { Firm } from '../../dataset/dataset';
import { pricesOn } from '../../dataset/returns';
import { pairCorrelations } from '../../models/volatility/dcc';
import { marginalExpectedShortfall, tailMeans } from '../../models/volatility/market-risk';
import { missing } from '../../numerics/vectors';
import type { Fits } from '../analysis';
import type { Market } from '../market/market';
import { before, firmSample, type Sample, sampleOf } from '../market/samples';
import { filtered, MARKET, onDaysOf, type SeriesFit } from './fits';
import type { Vintage } from './samples';

/** A firm's figures on each of the market's days; NaN where it has none. */
export interface FirmHistory {
  volatility: Float64Array;
  correlation: Float64Array;
  beta: Float64Array;
  mes: Float64Array;
  marketCap: Float64Array;
  /** 1 on a day that follows more than `STALE_DAYS` without a move in the price. */
  stale: Uint8Array;
  /** For each vintage, why it has no figures. */
  failures: (string | undefined)[];
}

export const STALE_DAYS = 20;

function staleDays({ positions, returns }: Sample, days: number): Uint8Array {
  const stale = new Uint8Array(days);
  for (let t = 0, run = 0; t < returns.length; t++) {
    if (run > STALE_DAYS) stale[positions[t]] = 1;
    run = returns[t] === 0 ? run + 1 : 0;
  }
  return stale;
}

export function marketCaps({ dataset, days }: Market, firm: string): Float64Array {
  const table = dataset.tables.market_caps;
  const caps = table?.columns.get(firm);
  return table && caps ? pricesOn(days, table.dates, caps) : missing(days.length);
}

/** Runs each vintage's fits over the days that it serves. */
export function firmHistories(
  market: Market,
  firms: Firm[],
  vintages: Vintage[],
  fits: Fits<SeriesFit[]>,
  tail: number,
): FirmHistory[] {
  const fitsOf = (subject: string): SeriesFit[] => fits.get(subject) as SeriesFit[];
  const index = sampleOf(market.returns);
  const markets = fitsOf(MARKET).map(({ volatility }) => volatility && filtered(index.returns, volatility));
  const days = market.days.length;
  return firms.map((firm) => {
    const whole = firmSample(market, firm);
    const history: FirmHistory = {
      volatility: missing(days),
      correlation: missing(days),
      beta: missing(days),
      mes: missing(days),
      marketCap: marketCaps(market, firm.id),
      stale: staleDays(whole, days),
      failures: fitsOf(firm.id).map(({ failure }) => failure),
    };
    vintages.forEach(({ sampleEnd, from, to }, v) => {
      const [{ volatility, dcc, nested }, wholeMarket] = [fitsOf(firm.id)[v], markets[v]];
      if (!volatility || !dcc || !wholeMarket) return;
      const sample = before(whole, to);
      const [own, against] = [filtered(sample.returns, volatility), onDaysOf(sample, index, wholeMarket)];
      const correlations = pairCorrelations(own.residuals, against.residuals, dcc);
      const estimated = before(whole, sampleEnd).returns.length;
      const means = tailMeans(own.residuals, against.residuals.subarray(0, estimated), correlations, tail);
      for (let t = indexOnOrBefore(sample.positions, from - 1) + 1; t < correlations.length; t++) {
        const day = sample.positions[t];
        const beta = (correlations[t] * own.deviations[t]) / against.deviations[t];
        history.volatility[day] = own.deviations[t] / 100;
        history.correlation[day] = correlations[t];
        history.beta[day] = nested ? nested.theta1 + nested.theta2 * beta : beta;
        history.mes[day] = marginalExpectedShortfall(history.volatility[day], correlations[t], means);
      }
    });
    return history;
  });
}
