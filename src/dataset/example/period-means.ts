import { addScaled } from '../../numerics/vectors';
import { day, indexOnOrBefore } from '../calendar';
import { throughKnots } from './paths';
import type { Profile, Region, Sector } from './roster';

type ByPeriod = readonly [preCrisis: number, financialCrisis: number, sovereignCrisis: number];

const PERIOD_ENDS = ['2007-07-31', '2010-04-30', '2014-12-31'];

/**
 * Mean spreads in basis points. The banks' and guarantors' are in Kaserer and Klein (2016), Table 1. For the other
 * insurers it gives only the means by sector and by region, which these cells add up to.
 */
const MEAN_SPREADS: Record<Region, Partial<Record<Sector, ByPeriod>>> = {
  'Northern America': {
    bank: [28, 264, 180],
    'multi-line': [43, 365, 197],
    life: [48, 450, 209],
    'property-casualty': [92, 176, 88],
    'financial-guarantee': [38, 1799, 984],
    reinsurance: [38, 144, 147],
  },
  Europe: {
    bank: [17, 155, 274],
    'multi-line': [24, 130, 130],
    life: [26, 220, 145],
    'property-casualty': [42, 110, 65],
    reinsurance: [25, 108, 108],
  },
  'Other regions': {
    bank: [47, 233, 162],
    life: [30, 180, 110],
    'property-casualty': [19, 80, 72],
    reinsurance: [35, 120, 128],
  },
};

/** Each period's weight on each day. They add up to one and hand over gradually, so that no spread jumps. */
function periodWeights(dates: Int32Array): Float64Array[] {
  const first = throughKnots(dates, [
    ['2007-06-01', 1],
    ['2007-12-01', 0],
  ]);
  const last = throughKnots(dates, [
    ['2010-01-01', 0],
    ['2010-09-01', 1],
  ]);
  return [first, first.map((weight, t) => 1 - weight - last[t]), last];
}

/** NaN on a day without a quote. */
function dailyMean(spreads: readonly Float64Array[]): Float64Array {
  const sums = new Float64Array(spreads[0].length);
  const counts = new Int32Array(sums.length);
  for (const series of spreads) {
    for (let t = 0; t < sums.length; t++) {
      if (Number.isNaN(series[t])) continue;
      sums[t] += series[t];
      counts[t]++;
    }
  }
  return sums.map((sum, t) => sum / counts[t]);
}

/** The mean of `series` times `weight` over the days from `start` up to `end` on which it is known. */
function weightedMean(series: Float64Array, weight: Float64Array, start: number, end: number): number {
  let sum = 0;
  let count = 0;
  for (let t = start; t < end; t++) {
    if (Number.isNaN(series[t])) continue;
    sum += series[t] * weight[t];
    count++;
  }
  return sum / count;
}

/** One factor per period. The periods overlap only at their edges, so a few rounds of rescaling solve for them. */
function periodFactors(mean: Float64Array, weights: Float64Array[], edges: number[], targets: ByPeriod): number[] {
  const parts = targets.map((_, period) =>
    weights.map((weight) => weightedMean(mean, weight, edges[period], edges[period + 1])),
  );
  const factors = [1, 1, 1];
  for (let round = 0; round < 10; round++) {
    targets.forEach((target, period) => {
      factors[period] *= target / parts[period].reduce((sum, part, other) => sum + part * factors[other], 0);
    });
  }
  return factors;
}

function multiply(series: Float64Array, scale: Float64Array): void {
  for (let t = 0; t < series.length; t++) series[t] *= scale[t];
}

/** Scales the spreads of each sector in each region, in place, so that their period means hold for any seed. */
export function matchPeriodMeans(dates: Int32Array, profiles: readonly Profile[], spreads: Float64Array[]): void {
  const weights = periodWeights(dates);
  const edges = [0, ...PERIOD_ENDS.map((end) => indexOnOrBefore(dates, day(end)) + 1)];
  for (const [region, sectors] of Object.entries(MEAN_SPREADS)) {
    for (const [sector, targets] of Object.entries(sectors)) {
      const peers = spreads.filter((_, i) => profiles[i].firm.region === region && profiles[i].firm.sector === sector);
      const factors = periodFactors(dailyMean(peers), weights, edges, targets);
      const scale = new Float64Array(dates.length);
      for (const [period, factor] of factors.entries()) addScaled(scale, factor, weights[period]);
      for (const series of peers) multiply(series, scale);
    }
  }
}
