import { commandLine, expect, reportCores, resultsCsv, settled, test } from './support/dashboard';
import { openGrove } from './support/grove';

/** Long enough for the pool to grow as far as it may. */
const FINE = 'precision=0.003';

for (const [cores, most] of [
  [1, 1],
  [2, 2],
  [16, 3],
  [128, 3],
]) {
  test(`with ${cores} cores, at most ${most} workers give the digits of the command line`, async ({ page }) => {
    await reportCores(page, cores);
    const folder = await openGrove(page);
    await page.goto(`${page.url()}&dip.${FINE}`);
    await expect(page.locator('figure > footer').first()).toContainText(FINE);
    await settled(page);
    const engines = page.workers().filter((worker) => worker.url().includes('engine'));
    expect(engines.length).toBeGreaterThan(0);
    expect(engines.length).toBeLessThanOrEqual(most);
    expect(await resultsCsv(page)).toBe(commandLine('run', 'dip', folder, '--set', FINE));
  });
}
