import { normalCdf } from '../../numerics/normal';
import { dot, sum } from '../../numerics/vectors';

/** The Herfindahl-Hirschman index: the sum of squared shares. */
export function concentrationOf(exposures: number[]): number {
  const shares = exposures.map((exposure) => exposure / sum(exposures));
  return dot(shares, shares);
}

export interface Obligor {
  /** The distance to default, which stands for −Φ⁻¹(pd) since that underflows for a safe firm. */
  distance: number;
  correlation: number;
  concentration: number;
}

/** The default probability when the common factor is `stress` standard deviations down (Vasicek 2002). */
export function stressedProbability({ distance, correlation, concentration }: Obligor, stress: number): number {
  const own = (1 - correlation) * (1 - concentration);
  const excess = Math.sqrt(1 - own) * stress - distance;
  // A portfolio of one has no risk but the factor's: it defaults or it does not.
  return own > 0 ? normalCdf(excess / Math.sqrt(own)) : Number(excess > 0);
}
