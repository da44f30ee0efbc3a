import gammaln from '@stdlib/math-base-special-gammaln';
import { exp, ln } from '../../numerics/elementary';
import { studentCdf, studentQuantile } from '../../numerics/student-t';

/** Hansen's (1994) skewed t, with mean 0 and variance 1. */
export interface SkewedTShape {
  /** Degrees of freedom, above 2. */
  nu: number;
  /** Between −1 and 1; negative is skewed to the left. */
  lambda: number;
}

export interface SkewedT extends SkewedTShape {
  logDensity(x: number): number;
  density(x: number): number;
  cdf(x: number): number;
  quantile(probability: number): number;
}

/** Fernández and Steel's (1998) skewed t, once standardised, is Hansen's; this is its skewness parameter. */
export function fernandezSteelSkew({ lambda }: SkewedTShape): number {
  return Math.sqrt((1 + lambda) / (1 - lambda));
}

/** Hansen's equations 11 to 13. */
export function skewedTConstants({ nu, lambda }: SkewedTShape): { a: number; b: number; c: number } {
  const c = exp(gammaln((nu + 1) / 2) - gammaln(nu / 2)) / Math.sqrt(Math.PI * (nu - 2));
  const a = (4 * lambda * c * (nu - 2)) / (nu - 1);
  return { a, b: Math.sqrt(1 + 3 * lambda * lambda - a * a), c };
}

export function skewedT({ nu, lambda }: SkewedTShape): SkewedT {
  const { a, b, c } = skewedTConstants({ nu, lambda });
  const [logPeak, toStudent] = [ln(b * c), Math.sqrt(nu / (nu - 2))];
  const [left, right] = [1 - lambda, 1 + lambda];
  function logDensity(x: number): number {
    const y = b * x + a;
    const u = y / (y < 0 ? left : right);
    return logPeak - ((nu + 1) / 2) * ln(1 + (u * u) / (nu - 2));
  }
  return {
    nu,
    lambda,
    logDensity,
    density: (x) => exp(logDensity(x)),
    cdf(x): number {
      const y = (b * x + a) * toStudent;
      return y < 0 ? left * studentCdf(y / left, nu) : 1 - right * studentCdf(-y / right, nu);
    },
    quantile(probability): number {
      const y =
        probability < left / 2
          ? left * studentQuantile(probability / left, nu)
          : -right * studentQuantile((1 - probability) / right, nu);
      return (y / toStudent - a) / b;
    },
  };
}
