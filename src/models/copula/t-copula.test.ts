import gammaln from '@stdlib/math-base-special-gammaln';
import { expect, test } from 'vitest';
import { randomStream } from '../../numerics/random';
import { studentCdf, studentQuantile } from '../../numerics/student-t';
import { dot } from '../../numerics/vectors';
import { studentTable } from './student-table';
import { extendTCopula, fitTCopulaPair, lastCorrelations } from './t-copula';
import { tabulatedQuantile } from './table-lookup';

const LOADINGS = [[1], [0.6, 0.8], [-0.3, 0.4, Math.sqrt(0.75)], [0.1, 0.5, -0.5, 0.7]];

/** By the textbook's construction: correlated normals over one chi-square draw. */
function sample(degrees: number, days: number): Float64Array[] {
  const random = randomStream(1, 'copula', degrees);
  const uniforms = LOADINGS.map(() => new Float64Array(days));
  for (let t = 0; t < days; t++) {
    const [normals, mixing] = [LOADINGS.length, degrees].map((length) => Array.from({ length }, random.normal));
    LOADINGS.forEach((row, i) => {
      uniforms[i][t] = studentCdf(dot(row, normals) / Math.sqrt(dot(mixing, mixing) / degrees), degrees);
    });
  }
  return uniforms;
}

test.each([4, 10])('estimation recovers a copula with %i degrees of freedom', (degrees) => {
  const uniforms = sample(degrees, 10_000);
  let fit = fitTCopulaPair(uniforms.slice(0, 2));
  expect(Math.abs(1 / fit.copula.degrees - 1 / degrees)).toBeLessThan(0.035);
  for (const size of [2, 3, 4]) {
    if (size > 2) fit = extendTCopula(fit.copula, uniforms.slice(0, size));
    expect([fit.converged, fit.atBound]).toEqual([true, []]);
    const truth = lastCorrelations({ degrees, loadings: LOADINGS.slice(0, size) });
    for (const [j, correlation] of lastCorrelations(fit.copula).entries())
      expect(Math.abs(correlation - truth[j])).toBeLessThan(0.03);
  }
});

test('the likelihood is that of the bivariate density', () => {
  const uniforms = sample(5, 500).slice(0, 2);
  const { copula, logLikelihood } = fitTCopulaPair(uniforms);
  const [nu, [rho]] = [copula.degrees, lastCorrelations(copula)];
  const constant = gammaln(nu / 2 + 1) + gammaln(nu / 2) - 2 * gammaln((nu + 1) / 2) - Math.log(1 - rho ** 2) / 2;
  const exact = uniforms[0].reduce((total, u, t) => {
    const [x, y] = [u, uniforms[1][t]].map((p) => studentQuantile(p, nu));
    const joint = Math.log1p((x * x - 2 * rho * x * y + y * y) / (nu * (1 - rho ** 2)));
    const margins = Math.log1p((x * x) / nu) + Math.log1p((y * y) / nu);
    return total + constant - ((nu + 2) / 2) * joint + ((nu + 1) / 2) * margins;
  }, 0);
  expect(logLikelihood).toBeCloseTo(exact, 1);
});

test('margins that avoid joint extremes end on the bound of the degrees of freedom', () => {
  const random = randomStream(1, 'ring');
  const angles = Float64Array.from({ length: 1000 }, () => 2 * Math.PI * random.uniform());
  const fit = fitTCopulaPair([Math.sin, Math.cos].map((wave) => angles.map((angle) => 0.5 + 0.49 * wave(angle))));
  expect([fit.copula.degrees, fit.atBound]).toEqual([100, ['degrees']]);
});

test.each([3, 8, 100])('tabulated quantiles on %i degrees of freedom are as exact as stated', (degrees) => {
  const table = studentTable(degrees);
  for (let p = 0.1; p < 0.9; p += 0.0137)
    expect(Math.abs(tabulatedQuantile(table, p) - studentQuantile(p, degrees))).toBeLessThan(1e-4);
  for (const p of [1e-6, 1e-4, 0.01, 1 - 1e-6])
    expect(Math.abs(tabulatedQuantile(table, p) / studentQuantile(p, degrees) - 1)).toBeLessThan(0.01);
});
