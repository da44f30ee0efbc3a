import gammaln from '@stdlib/math-base-special-gammaln';
import { ln } from '../../../numerics/elementary';
import { fastLn } from '../../../numerics/fast-elementary';
import { studentScores } from '../../../numerics/student-scores';
import { studentCdf } from '../../../numerics/student-t';
import { type Family, type PairLikelihood, type Shape, spare } from './family';

/** The arcsine by halving the angle and then its series, since Math.asin may differ between engines. */
function arcsine(x: number): number {
  if (Math.abs(x) > 0.01) return 2 * arcsine(x / Math.sqrt(2 + 2 * Math.sqrt(1 - x * x)));
  return x * (1 + x * x * (1 / 6 + x * x * (3 / 40 + (x * x * 15) / 336)));
}

const ELLIPTICAL: Omit<Family, 'name' | 'shape'> = {
  lower: -0.9999,
  upper: 0.9999,
  link: {
    floor: -1,
    levelOf: (rho) => rho,
    toThetas(levels, thetas, slopes): void {
      thetas.set(levels);
      slopes.fill(1);
    },
  },
  tau: (rho) => (2 / Math.PI) * arcsine(rho),
  guess: (tau) => (tau * (3 - tau * tau)) / 2,
};

function normalLikelihood(x: Float64Array, y: Float64Array, rhos: Float64Array, byRho: Float64Array): number {
  let total = 0;
  for (let t = 0; t < x.length; t++) {
    const rho = rhos[t];
    const squares = x[t] * x[t] + y[t] * y[t];
    const precision = 1 / (1 - rho * rho);
    const distance = (squares - 2 * rho * x[t] * y[t]) * precision;
    total += squares - distance + fastLn(precision);
    byRho[t] = (rho + x[t] * y[t] - rho * distance) * precision;
  }
  return total / 2;
}

const NORMAL_SHAPE: Shape = {
  likelihood: (x, y) => (rhos, byRho) => normalLikelihood(x, y, rhos, byRho),
  conditional(given, own, rhos, out): void {
    for (let t = 0; t < out.length; t++) out[t] = (own[t] - rhos[t] * given[t]) / Math.sqrt(1 - rhos[t] * rhos[t]);
  },
  inverse(given, own, rhos, out): void {
    for (let t = 0; t < out.length; t++) out[t] = rhos[t] * given[t] + own[t] * Math.sqrt(1 - rhos[t] * rhos[t]);
  },
  forcing: (x, y) => x.map((value, t) => value * y[t]),
  tails: () => ({ lower: 0, upper: 0 }),
};

export const normal: Family = { ...ELLIPTICAL, name: 'normal', shape: () => NORMAL_SHAPE };

/** Without the terms that are free of the correlation; x and y are Student's quantiles over √ν. */
function jointPart(x: Float64Array, y: Float64Array, nu: number, rhos: Float64Array, byRho: Float64Array): number {
  let total = 0;
  for (let t = 0; t < x.length; t++) {
    const rho = rhos[t];
    const determinant = 1 - rho * rho;
    const kernel = determinant + x[t] * x[t] + y[t] * y[t] - 2 * rho * x[t] * y[t];
    total += (nu + 1) * fastLn(determinant) - (nu + 2) * fastLn(kernel);
    byRho[t] = ((nu + 2) * (rho + x[t] * y[t])) / kernel - ((nu + 1) * rho) / determinant;
  }
  return total / 2;
}

function studentLikelihood(x: Float64Array, y: Float64Array, nu: number): PairLikelihood {
  let margins = 0;
  for (let t = 0; t < x.length; t++) margins += fastLn((1 + x[t] * x[t]) * (1 + y[t] * y[t]));
  const gammas = ln(nu / 2) + 2 * (gammaln(nu / 2) - gammaln((nu + 1) / 2));
  const constant = x.length * gammas + ((nu + 1) / 2) * margins;
  return (rhos, byRho) => constant + jointPart(x, y, nu, rhos, byRho);
}

function standardise(x: Float64Array, rhos: Float64Array, y: Float64Array): Float64Array {
  for (let t = 0; t < y.length; t++)
    y[t] = (y[t] - rhos[t] * x[t]) / Math.sqrt((1 + x[t] * x[t]) * (1 - rhos[t] * rhos[t]));
  return y;
}

function restore(x: Float64Array, rhos: Float64Array, y: Float64Array): Float64Array {
  for (let t = 0; t < y.length; t++)
    y[t] = rhos[t] * x[t] + y[t] * Math.sqrt((1 + x[t] * x[t]) * (1 - rhos[t] * rhos[t]));
  return y;
}

/** Given one variable, the other is Student's t on ν + 1 degrees. */
function studentShape(nu = Number.NaN): Shape {
  const [margin, rest] = [studentScores(nu), studentScores(nu + 1)];
  const ratios = (scores: Float64Array): Float64Array => margin.toRatios(scores, scores.slice());
  return {
    likelihood: (first, second) => studentLikelihood(ratios(first), ratios(second), nu),
    conditional: (given, own, rhos, out) =>
      void rest.toScores(standardise(margin.toRatios(given, spare(0, out)), rhos, margin.toRatios(own, out)), out),
    inverse: (given, own, rhos, out) =>
      void margin.toScores(restore(margin.toRatios(given, spare(0, out)), rhos, rest.toRatios(own, out)), out),
    forcing(first, second): Float64Array {
      const [x, y] = [ratios(first), margin.toRatios(second, spare(0, second))];
      for (let t = 0; t < x.length; t++) x[t] *= nu * y[t];
      return x;
    },
    tails(rho): ReturnType<Shape['tails']> {
      const both = 2 * studentCdf(-Math.sqrt(((nu + 1) * (1 - rho)) / (1 + rho)), nu + 1);
      return { lower: both, upper: both };
    },
  };
}

export const student: Family = { ...ELLIPTICAL, name: 't', shape: studentShape };
