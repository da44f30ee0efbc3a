import { enginePool } from './pools';

const LOOK_MS = 400;
const MOST_LOOKS = 25;
/** Workers also rest while charts are drawn, so one quiet look is not enough. */
const QUIET_LOOKS = 2;

/** Ends once the workers have been idle for a moment, or after ten seconds. For chores that would slow the first results. */
export async function lull(): Promise<void> {
  for (let looks = 0, quiet = 0; looks < MOST_LOOKS && quiet < QUIET_LOOKS; looks++) {
    await new Promise((resolve) => setTimeout(resolve, LOOK_MS));
    quiet = enginePool.isBusy ? 0 : quiet + 1;
  }
}
