import type { Computation } from './analysis';
import * as dip from './dip';
import * as lcvar from './lcvar';
import * as multifactor from './multifactor';
import { analysisNamed } from './registry';
import * as solvency from './solvency';
import { fitter as assetFitter } from './solvency/fits';
import * as spillover from './spillover';
import { fitter as volatilityFitter } from './spillover/fits';
import * as srisk from './srisk';
import { fitter as seriesFitter } from './srisk/fits';
import * as tail from './tail';
import { fitter as stateFitter } from './tail/fits';

/** Only workers import these, so that the page loads none of the models' code. */
const COMPUTATIONS: Record<string, Computation> = {
  dip: { prepare: dip.prepare },
  srisk: { prepare: srisk.prepare, fitter: seriesFitter },
  tail: { prepare: tail.prepare, fitter: stateFitter },
  multifactor: { prepare: multifactor.prepare },
  solvency: { prepare: solvency.prepare, fitter: assetFitter },
  spillover: { prepare: spillover.prepare, fitter: volatilityFitter },
  lcvar: { prepare: lcvar.prepare },
};

export const computationOf = (analysis: string): Computation => COMPUTATIONS[analysisNamed(analysis).id];
