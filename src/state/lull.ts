import { enginePool } from './pools';

const LOOK_MS = 400;
/** Workers also rest while charts are drawn, so one quiet look is not enough. */
const QUIET_LOOKS = 2;

/** Ends once the workers have been idle for a moment, or after `mostMs`. For chores that would slow the first results. */
export async function lull(mostMs = 10_000): Promise<void> {
  for (let looks = 0, quiet = 0; looks * LOOK_MS < mostMs && quiet < QUIET_LOOKS; looks++) {
    await new Promise((resolve) => setTimeout(resolve, LOOK_MS));
    quiet = enginePool.isBusy ? 0 : quiet + 1;
  }
}
