import { InputError } from '../dataset/input-error';
import type { Analysis } from './analysis';
import { dip } from './dip';
import { lcvar } from './lcvar';
import { multifactor } from './multifactor';
import { solvency } from './solvency';
import { spillover } from './spillover';
import { srisk } from './srisk';
import { tail } from './tail';

export const ANALYSES: Analysis[] = [dip, srisk, tail, multifactor, solvency, spillover, lcvar];

export function analysisNamed(id: string): Analysis {
  const analysis = ANALYSES.find((each) => each.id === id);
  if (analysis) return analysis;
  throw new InputError({
    place: `Analysis "${id}"`,
    cause: 'There is no analysis of that name.',
    remedy: `Choose from: ${ANALYSES.map((each) => each.id).join(', ')}.`,
  });
}
