import { withCarry } from '../dataset/balance-sheet';
import type { Computation } from './analysis';
import { prepare } from './dip/job';

type Loader = () => Promise<Computation>;

function withFits(
  jobs: Promise<Pick<Computation, 'prepare'>>,
  fits: Promise<Pick<Computation, 'fitter'>>,
): Promise<Computation> {
  return Promise.all([jobs, fits]).then(([{ prepare }, { fitter }]) => ({ prepare, fitter }));
}

/**
 * Only workers and `inspect` import these, so that the page loads none of the models' code. A worker sets up only
 * the premium at its start, which the first chart waits for.
 */
const COMPUTATIONS: Record<string, Loader> = {
  dip: async () => ({ prepare }),
  srisk: () => withFits(import('./srisk'), import('./srisk/fits')),
  tail: () => withFits(import('./tail'), import('./tail/fits')),
  multifactor: () => import('./multifactor'),
  solvency: () => withFits(import('./solvency'), import('./solvency/fits')),
  spillover: () => withFits(import('./spillover'), import('./spillover/fits')),
  lcvar: () => import('./lcvar'),
};

export async function computationOf(analysis: string): Promise<Computation> {
  const { prepare, fitter } = await COMPUTATIONS[analysis]();
  return {
    prepare: (dataset, settings, fits) => prepare(withCarry(dataset, settings), settings, fits),
    fitter: fitter && ((dataset, settings) => fitter(withCarry(dataset, settings), settings)),
  };
}
