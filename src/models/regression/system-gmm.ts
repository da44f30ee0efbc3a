import { addScaled, combination, dot, norm, sum } from '../../numerics/vectors';
import { leastSquares, orthonormalBasis } from './basis';
import { crossProducts } from './covariance';
import type { Equation, FirmEquations } from './gmm-equations';
import { whitening } from './whitening';

export interface GmmFit {
  coefficients: Float64Array;
  /** Robust to any correlation within a firm, with no small-sample factor. */
  covariance: Float64Array[];
  /** Those that are independent of each other. */
  instruments: number;
  /** At the one-step estimates. NaN if the model is just identified, or has no more firms than instruments. */
  hansen: number;
  /** Arellano and Bond's (1991) tests for correlation of orders 1 and 2 in the differenced residuals. */
  autocorrelation: [number, number];
}

const UNIDENTIFIED = 1e-9;

const equationsOf = ({ levels, differences }: FirmEquations): Equation[] => [
  ...differences.values(),
  ...levels.values(),
];

/** Z'v, where `valueIn` gives v. */
function moments(equations: Iterable<Equation>, size: number, valueIn: (equation: Equation) => number): Float64Array {
  const total = new Float64Array(size);
  for (const equation of equations) {
    const { instruments, values } = equation;
    const value = valueIn(equation);
    for (let j = 0; j < instruments.length; j++) total[instruments[j]] += values[j] * value;
  }
  return total;
}

/** Σ Z'HZ. A period's error enters its level, its difference and, negated, the next difference; that gives H. */
function firstStepMatrix(firms: FirmEquations[], size: number): Float64Array[] {
  const matrix = Array.from({ length: size }, () => new Float64Array(size));
  for (const { levels, differences } of firms) {
    for (const [period, level] of levels) {
      const [own, next] = [differences.get(period), differences.get(period + 1)];
      const instruments = level.instruments.concat(own?.instruments ?? [], next?.instruments ?? []);
      const values = level.values.concat(own?.values ?? [], next?.values.map((value) => -value) ?? []);
      for (let j = 0; j < values.length; j++) {
        const row = matrix[instruments[j]];
        for (let k = 0; k < values.length; k++) row[instruments[k]] += values[j] * values[k];
      }
    }
  }
  return matrix;
}

/** g'S⁻g is the squared length of the projection of a column of ones on the firms' moments. */
function hansenStatistic(scores: Float64Array[]): number {
  const columns = Array.from(scores[0], (_, j) => Float64Array.from(scores, (score) => score[j]));
  const floors = columns.map((column) => UNIDENTIFIED * norm(column));
  const lengths = orthonormalBasis(columns, floors).columns.map(sum);
  return dot(lengths, lengths);
}

/** One-step system GMM (Blundell and Bond 1998), or the positions of the regressors that the instruments do not identify. */
export function systemGmm(firms: FirmEquations[], size: number): GmmFit | { unidentified: number[] } {
  const all = firms.flatMap(equationsOf);
  const { rank, whiten } = whitening(firstStepMatrix(firms, size));
  const design = Array.from(all[0].x, (_, k) => whiten(moments(all, size, ({ x }) => x[k])));
  const basis = orthonormalBasis(
    design,
    design.map((column) => UNIDENTIFIED * norm(column)),
  );
  if (basis.redundant.length > 0) return { unidentified: basis.redundant.map(({ position }) => position) };
  const solve = (whitened: Float64Array): Float64Array => leastSquares(basis, whitened).coefficients;
  const coefficients = solve(whiten(moments(all, size, ({ y }) => y)));
  const residualOf = ({ y, x }: Equation): number => y - dot(x, coefficients);
  const scores = firms.map((firm) => whiten(moments(equationsOf(firm), size, residualOf)));
  const influences = scores.map(solve);
  const covariance = crossProducts(design.map((_, k) => Float64Array.from(influences, (influence) => influence[k])));

  function autocorrelation(order: number): number {
    const [pull, weighted] = [new Float64Array(design.length), new Float64Array(size)];
    const products = firms.map(({ differences }) => {
      let product = 0;
      for (const [period, equation] of differences) {
        const earlier = differences.get(period - order);
        if (!earlier) continue;
        product += residualOf(earlier) * residualOf(equation);
        addScaled(pull, residualOf(earlier), equation.x);
      }
      addScaled(weighted, product, moments(differences.values(), size, residualOf));
      return product;
    });
    const variance =
      dot(products, products) - 2 * dot(pull, solve(whiten(weighted))) + dot(pull, combination(covariance, pull));
    return sum(products) / Math.sqrt(variance);
  }

  const testable = rank > design.length && rank < firms.length;
  return {
    coefficients,
    covariance,
    instruments: rank,
    hansen: testable ? hansenStatistic(scores) : Number.NaN,
    autocorrelation: [autocorrelation(1), autocorrelation(2)],
  };
}
