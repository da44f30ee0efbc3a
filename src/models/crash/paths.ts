import * as layout from '../../kernels/layout';
import { interpolate, tabulatedQuantile } from '../copula/table-lookup';
import { type Draws, drawPath } from './tilt';

const { HORIZON, KNOTS, WARP } = layout;

/** An equation's record, and the draws that drive it. */
export interface PathLevel extends Draws {
  record: Float32Array;
}

export interface SimulatedPaths {
  /** Each path's likelihood ratio. */
  weights: Float64Array;
  /** For each leaf, each path's log return over the horizon. */
  returns: Float64Array[];
}

/** Runs the chain, from its head down, along the numbered paths, and each leaf below it. */
export type PathLoop = (chain: PathLevel[], leaves: PathLevel[], paths: Int32Array) => SimulatedPaths;

/** What the levels of one path leave for those below, a row per level. */
interface Trail {
  /** Standardised returns; the first row is the lagged head's. */
  residuals: Float64Array[];
  /** The copula's whitened scores. */
  scores: Float64Array[];
  uniforms: Float64Array[];
}

/**
 * Draws from the t copula given the levels above, which has the law of one chi-square draw shared by all of them. The
 * level below the head scores the head's draws anew, since it is the one that sets the degrees of freedom.
 */
function innovations(record: Float32Array, above: number, { scores, uniforms }: Trail): Float64Array {
  const [ownTable, headTable, innovationTable] = [
    layout.LEVEL_OWN_TABLE,
    layout.LEVEL_HEAD_TABLE,
    layout.LEVEL_INNOVATION_TABLE,
  ].map((first) => record.subarray(first));
  const degrees = record[layout.LEVEL_DEGREES];
  return uniforms[above].map((uniform, day) => {
    if (above === 1) scores[0][day] = tabulatedQuantile(headTable, uniforms[0][day]);
    let spread = degrees;
    for (let j = 0; j < above; j++) spread += scores[j][day] * scores[j][day];
    scores[above][day] = tabulatedQuantile(ownTable, uniform) * Math.sqrt(spread / (degrees + above));
    let x = 0;
    for (let j = 0; j <= above; j++) x += record[layout.LEVEL_LOADINGS + j] * scores[j][day];
    return interpolate(innovationTable, (x / (WARP + Math.abs(x)) + 1) * KNOTS);
  });
}

function nextVariance(record: Float32Array, garch: number, variance: number, shock: number): number {
  const response = record[garch + 1] + (shock < 0 ? record[garch + 2] : 0);
  const next = record[garch] + record[garch + 3] * variance + response * shock * shock;
  return Math.min(next, record[layout.LEVEL_VARIANCE_BOUND]);
}

const cellOf = (i: number, j: number): number => ((i * (i + 1)) >> 1) + j;
const [reduced, solved] = [new Float64Array(15), new Float64Array(5)];

/** Q_yx·Q_xx⁻¹·(√Q_jj·z_j)/√Q_yy, by elimination: the standardised return that the factors explain. */
function explained(q: Float64Array, factors: number, residuals: Float64Array[], day: number): number {
  reduced.set(q);
  for (let j = 0; j < factors; j++) solved[j] = Math.sqrt(q[cellOf(j, j)]) * residuals[j][day];
  solved[factors] = 0;
  for (let j = 0; j < factors; j++) {
    for (let i = j + 1; i <= factors; i++) {
      const multiple = reduced[cellOf(i, j)] / Math.max(reduced[cellOf(j, j)], layout.LEAST_PIVOT);
      solved[i] -= multiple * solved[j];
      for (let k = j + 1; k <= i; k++) reduced[cellOf(i, k)] -= multiple * reduced[cellOf(k, j)];
    }
  }
  return -solved[factors] / Math.sqrt(q[cellOf(factors, factors)]);
}

function runLevel(record: Float32Array, above: number, trail: Trail): number {
  const { residuals } = trail;
  const factors = above + 1;
  const shocks = innovations(record, above, trail);
  const q = Float64Array.from(record.subarray(layout.LEVEL_FIRST_Q, layout.LEVEL_FIRST_Q + reduced.length));
  const [a, b, limit] = [record[layout.LEVEL_DCC_A], record[layout.LEVEL_DCC_B], record[layout.LEVEL_MOVE_BOUND]];
  if (above === 0) residuals[0][0] = record[layout.LEVEL_LAST_RESIDUAL];
  let variance = record[layout.LEVEL_RETURN_GARCH + 4];
  let errorVariance = record[layout.LEVEL_ERROR_GARCH + 4];
  let total = 0;
  for (let day = 0; day < HORIZON; day++) {
    const volatility = Math.sqrt(variance);
    const error = Math.sqrt(errorVariance) * shocks[day];
    const move = Math.min(Math.max(volatility * explained(q, factors, residuals, day) + error, -limit), limit);
    residuals[factors][day] = move / volatility;
    total += move;
    variance = nextVariance(record, layout.LEVEL_RETURN_GARCH, variance, move);
    errorVariance = nextVariance(record, layout.LEVEL_ERROR_GARCH, errorVariance, error);
    for (let i = 0, cell = 0; i <= factors; i++) {
      for (let j = 0; j <= i; j++, cell++)
        q[cell] = record[layout.LEVEL_INTERCEPT + cell] + b * q[cell] + a * residuals[i][day] * residuals[j][day];
    }
  }
  return total;
}

/** The twin of kernels/assembly/crash-paths.ts, in double precision. */
export const crashPaths: PathLoop = (chain, leaves, paths) => {
  const rows = (count: number): Float64Array[] => Array.from({ length: count }, () => new Float64Array(HORIZON));
  const lagged = new Float64Array(HORIZON + 1);
  const trail = { residuals: [lagged, lagged.subarray(1), ...rows(3)], scores: rows(4), uniforms: rows(4) };
  const weights = new Float64Array(paths.length).fill(1);
  const returns = leaves.map(() => new Float64Array(paths.length));
  paths.forEach((path, p) => {
    const run = (level: PathLevel, above: number): number => {
      weights[p] *= drawPath(level, path, trail.uniforms[above]);
      return runLevel(level.record, above, trail);
    };
    chain.forEach(run);
    leaves.forEach((leaf, i) => {
      returns[i][p] = run(leaf, chain.length);
    });
  });
  return { weights, returns };
};
