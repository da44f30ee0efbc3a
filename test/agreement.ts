import { afterEach, expect } from 'vitest';

/** Checks differences against their tolerances, and prints for each test the one that came nearest to its own. */
export function agreement() {
  let nearest: { share: number; text: string } | undefined;
  afterEach(({ task }) => {
    if (nearest) console.info(`${task.name}: ${nearest.text}`);
    nearest = undefined;
  });
  return (difference: number, allowed: number, label: string) => {
    const size = Math.abs(difference);
    expect(size, label).toBeLessThanOrEqual(allowed);
    const share = size / allowed || 0;
    if (share >= (nearest?.share ?? 0))
      nearest = { share, text: `${size.toExponential(0)} of ${allowed.toExponential(0)} allowed, in ${label}` };
  };
}
