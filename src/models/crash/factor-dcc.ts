import { ln } from '../../numerics/elementary';
import { type DccFit, fitDcc, maximiseDcc, meanOuterProduct } from '../volatility/dcc';
import type { DccScore } from '../volatility/dcc-likelihood';
import { MAX_PERSISTENCE } from '../volatility/garch';
import { PRODUCT_FLOOR } from '../volatility/innovations';

// A firm's DCC has five series and is most of the work of a date. Here its matrix stays in local variables.

const SIZE = 5;
const CELLS = 15;
/** Values of b, each with a usual a, at which the likelihood is profiled. */
const PROFILE = [
  [0.03, 0],
  [0.03, 0.55],
  [0.02, 0.85],
  [0.015, 0.94],
  [0.008, 0.975],
  [0.004, 0.99],
  [0.0015, 0.997],
];
/** A peak of the profile is climbed if it is within this of the highest, which allows for the coarse grid. */
const RIVAL_MARGIN = 15;

/** The series day by day, and the lower triangles of their target and of each day's z·z′ less it. */
interface Packed {
  residuals: Float64Array;
  target: Float64Array;
  surprises: Float64Array;
}

/** A series that is absent is zero with a unit target, which adds nothing to the likelihood. */
function pack(series: Float64Array[], fullTarget: Float64Array): Packed {
  const [size, days] = [series.length, series[0].length];
  const packed = {
    residuals: new Float64Array(SIZE * days),
    target: new Float64Array(CELLS),
    surprises: new Float64Array(CELLS * days),
  };
  for (let i = 0, cell = 0; i < SIZE; i++) {
    for (let t = 0; i < size && t < days; t++) packed.residuals[SIZE * t + i] = series[i][t];
    for (let j = 0; j <= i; j++, cell++) {
      packed.target[cell] = i < size ? fullTarget[i * size + j] : Number(i === j);
      for (let t = 0; i < size && t < days; t++)
        packed.surprises[CELLS * t + cell] = series[i][t] * series[j][t] - packed.target[cell];
    }
  }
  return packed;
}

/** The twin of `scoreMany`, in its notation. */
function score({ residuals: z, target: s, surprises }: Packed, a: number, b: number): DccScore {
  const [g, h, byQ] = [0, 1, 2].map(() => new Float64Array(CELLS));
  let [total, product, byA, byB] = [0, 1, 0, 0];
  for (let day = 0, cells = 0; day < z.length; day += SIZE, cells += CELLS) {
    const d0 = s[0] + a * g[0];
    const d1 = s[2] + a * g[2];
    const d2 = s[5] + a * g[5];
    const d3 = s[9] + a * g[9];
    const d4 = s[14] + a * g[14];
    const u0 = z[day] * Math.sqrt(d0);
    const u1 = z[day + 1] * Math.sqrt(d1);
    const u2 = z[day + 2] * Math.sqrt(d2);
    const u3 = z[day + 3] * Math.sqrt(d3);
    const u4 = z[day + 4] * Math.sqrt(d4);
    let q00 = d0;
    let q10 = s[1] + a * g[1];
    let q11 = d1;
    let q20 = s[3] + a * g[3];
    let q21 = s[4] + a * g[4];
    let q22 = d2;
    let q30 = s[6] + a * g[6];
    let q31 = s[7] + a * g[7];
    let q32 = s[8] + a * g[8];
    let q33 = d3;
    let q40 = s[10] + a * g[10];
    let q41 = s[11] + a * g[11];
    let q42 = s[12] + a * g[12];
    let q43 = s[13] + a * g[13];
    let q44 = d4;
    // Each pass sweeps the first variable and moves it last, so five leave −Q⁻¹ in the first order.
    for (let pass = 0; pass < SIZE; pass++) {
      if (!(q00 > 0)) return { logLikelihood: Number.NEGATIVE_INFINITY, byA: 0, byB: 0 };
      product *= q00;
      const inverse = 1 / q00;
      const c1 = q10;
      const c2 = q20;
      const c3 = q30;
      const c4 = q40;
      const m1 = c1 * inverse;
      const m2 = c2 * inverse;
      const m3 = c3 * inverse;
      const m4 = c4 * inverse;
      q00 = q11 - m1 * c1;
      q10 = q21 - m2 * c1;
      q11 = q22 - m2 * c2;
      q20 = q31 - m3 * c1;
      q21 = q32 - m3 * c2;
      q22 = q33 - m3 * c3;
      q30 = q41 - m4 * c1;
      q31 = q42 - m4 * c2;
      q32 = q43 - m4 * c3;
      q33 = q44 - m4 * c4;
      q40 = m1;
      q41 = m2;
      q42 = m3;
      q43 = m4;
      q44 = -inverse;
    }
    const v0 = -(q00 * u0 + q10 * u1 + q20 * u2 + q30 * u3 + q40 * u4);
    const v1 = -(q10 * u0 + q11 * u1 + q21 * u2 + q31 * u3 + q41 * u4);
    const v2 = -(q20 * u0 + q21 * u1 + q22 * u2 + q32 * u3 + q42 * u4);
    const v3 = -(q30 * u0 + q31 * u1 + q32 * u2 + q33 * u3 + q43 * u4);
    const v4 = -(q40 * u0 + q41 * u1 + q42 * u2 + q43 * u3 + q44 * u4);
    total += v0 * u0 + v1 * u1 + v2 * u2 + v3 * u3 + v4 * u4;
    for (let i = day; i < day + SIZE; i++) total -= z[i] * z[i];
    product /= d0 * d1 * d2 * d3 * d4;
    if (product < PRODUCT_FLOOR) {
      total += ln(product);
      product = 1;
    }
    byQ[0] = (v0 * v0 + q00 + (1 - v0 * u0) / d0) * 0.5;
    byQ[1] = v1 * v0 + q10;
    byQ[2] = (v1 * v1 + q11 + (1 - v1 * u1) / d1) * 0.5;
    byQ[3] = v2 * v0 + q20;
    byQ[4] = v2 * v1 + q21;
    byQ[5] = (v2 * v2 + q22 + (1 - v2 * u2) / d2) * 0.5;
    byQ[6] = v3 * v0 + q30;
    byQ[7] = v3 * v1 + q31;
    byQ[8] = v3 * v2 + q32;
    byQ[9] = (v3 * v3 + q33 + (1 - v3 * u3) / d3) * 0.5;
    byQ[10] = v4 * v0 + q40;
    byQ[11] = v4 * v1 + q41;
    byQ[12] = v4 * v2 + q42;
    byQ[13] = v4 * v3 + q43;
    byQ[14] = (v4 * v4 + q44 + (1 - v4 * u4) / d4) * 0.5;
    for (let cell = 0; cell < CELLS; cell++) {
      byA += byQ[cell] * g[cell];
      byB += byQ[cell] * h[cell];
      h[cell] = g[cell] + b * h[cell];
      g[cell] = surprises[cells + cell] + b * g[cell];
    }
  }
  return { logLikelihood: -(total + ln(product)) / 2, byA, byB: a * byB };
}

/** The peaks in b of the likelihood at its best a, highest first. Starting from them saves most of a blind search. */
function profilePeaks(packed: Packed): number[][] {
  const constant = score(packed, 0, 0).logLikelihood;
  const profile = PROFILE.map(([usual, b]) => {
    const { logLikelihood, byA } = score(packed, usual, b);
    // The top of the parabola through the constant correlation's likelihood, kept near the point that shapes it.
    const bend = (logLikelihood - constant) / usual - byA;
    const top = bend > 0 ? usual * (1 + byA / (2 * bend)) : 3 * usual;
    const a = Math.min(Math.max(top, usual / 10), 3 * usual, 0.95 * (MAX_PERSISTENCE - b));
    const moved = score(packed, a, b).logLikelihood;
    return moved > logLikelihood ? { start: [a, b], height: moved } : { start: [usual, b], height: logLikelihood };
  });
  const peaks = profile
    .filter(({ height }, i) => !(profile[i - 1]?.height > height || profile[i + 1]?.height > height))
    .sort((first, second) => second.height - first.height);
  return peaks.filter(({ height }) => !(height < peaks[0].height - RIVAL_MARGIN)).map(({ start }) => start);
}

/** What `fitDcc` gives for two to five series, several times as fast. */
export function fitFactorDcc(residuals: Float64Array[]): DccFit {
  if (residuals.length === 2) return fitDcc(residuals);
  const target = meanOuterProduct(residuals);
  const packed = pack(residuals, target);
  return maximiseDcc(target, (a, b) => score(packed, a, b), profilePeaks(packed));
}
