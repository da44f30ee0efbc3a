import type { FittedModel } from './results';

export type Heading = Pick<FittedModel, 'subject' | 'until' | 'observations'>;
export type Estimates = Omit<FittedModel, keyof Heading | 'model'>;

export const NOT_CONVERGED: Estimates = { converged: false, parameters: {}, atBound: [], diagnostics: {} };

/** The figures of a fit that did not converge are withheld. */
export function fittedModel(heading: Heading, model: string, estimates: Estimates): FittedModel {
  return { ...heading, model, ...(estimates.converged ? estimates : NOT_CONVERGED) };
}
