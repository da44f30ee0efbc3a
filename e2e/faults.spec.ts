import type { Page } from '@playwright/test';
import {
  button,
  commandLine,
  drop,
  expect,
  figure,
  numberIn,
  resultsCsv,
  settled,
  test,
  tile,
  view,
} from './support/dashboard';
import { cleanFiles, writeFolder } from './support/files';
import { openGrove } from './support/grove';

/** Takes long enough to be disturbed. */
const FINE = 'precision=0.003';
const engines = (page: Page) => page.workers().filter((worker) => worker.url().includes('engine'));
const running = (page: Page) => expect(page.locator('[data-run=running]')).toBeVisible();

test('workers that are killed in mid-run are replaced, and no digit changes', async ({ page }) => {
  const folder = await openGrove(page);
  const doomed = engines(page);
  await page.goto(`${page.url()}&dip.${FINE}`);
  await running(page);
  for (const worker of doomed) await worker.evaluate(() => void setTimeout(close));
  await settled(page);
  expect(engines(page).filter((worker) => doomed.includes(worker))).toEqual([]);
  expect(await resultsCsv(page)).toBe(commandLine('run', 'dip', folder, '--set', FINE));
});

test('through fifty settings in a row, no figure shows under another’s, and no worker is left over', async ({
  page,
}) => {
  const folder = await openGrove(page);
  const { shown, stale } = await page.evaluate(async () => {
    const [address, seen] = [location.hash, { shown: 0, stale: [] as string[] }];
    for (let i = 1; i <= 50; i++) {
      const setting = `threshold=${(100 + i) / 1000}`;
      location.hash = `${address}&dip.${setting}`;
      await new Promise((resolve) => addEventListener('hashchange', resolve, { once: true }));
      await new Promise((resolve) => setTimeout(resolve, i % 10 === 0 ? 600 : 3 * i));
      for (const { textContent } of document.querySelectorAll('figure > footer')) {
        seen.shown++;
        if (!textContent?.endsWith(`${setting}.`)) seen.stale.push(`${setting}: ${textContent}`);
      }
    }
    return seen;
  });
  expect([shown > 0, stale]).toEqual([true, []]);
  await settled(page);
  expect(await resultsCsv(page)).toBe(commandLine('run', 'dip', folder, '--set', 'threshold=0.15'));
  expect(engines(page).length).toBeLessThanOrEqual(await page.evaluate(() => navigator.hardwareConcurrency));
});

test('a dataset that is opened during a run gets its own figures, and the first is still there', async ({ page }) => {
  const folder = writeFolder(test.info().outputPath('grove'), cleanFiles());
  await page.goto(`#/overview?dip.${FINE}`);
  await expect(figure(page, 'Largest contributors')).toContainText('Simulated');
  await running(page);
  await drop(page, [folder]);
  await expect(button(page, 'Project: grove')).toBeVisible();
  expect(await page.locator('main').innerText()).not.toContain('Simulated');
  await settled(page, 'grove');
  expect(await resultsCsv(page)).toBe(commandLine('run', 'dip', folder));
  await page.goBack();
  await expect(figure(page, 'Largest contributors')).toContainText('Source: Simulated');
});

type Answer = { headers: Record<string, string>; body: string };

/** What each restriction does to the engine's script on its way to the browser. */
const RESTRICTIONS: Record<string, (answer: Answer) => Partial<Answer>> = {
  'without SIMD': ({ body }) => ({ body: `WebAssembly.validate = () => false;\n${body}` }),
  'without WebAssembly': ({ body }) => ({ body: `delete self.WebAssembly;\n${body}` }),
  'under a policy that forbids compiling': ({ headers }) => ({
    headers: { ...headers, 'content-security-policy': "script-src 'self'" },
  }),
};

for (const [restriction, change] of Object.entries(RESTRICTIONS)) {
  test(`${restriction} the plain twins give the same premium, with a notice`, async ({ page, context }) => {
    await context.route(/engine\.worker/, async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, ...change({ headers: response.headers(), body: await response.text() }) });
    });
    const folder = await openGrove(page);
    await expect(page.locator('.messages')).toContainText('run in plain JavaScript');
    await button(page, /warning/).click();
    await expect(page.getByRole('dialog')).toContainText('WebAssembly SIMD is not available');
    await page.keyboard.press('Escape');
    const premiumIn = (table: string) => Number(/2021-12-31,system,all,dip_unit,([^,]+)/.exec(table)?.[1]);
    const [plain, fast] = [await resultsCsv(page), commandLine('run', 'dip', folder)].map(premiumIn);
    expect(plain).not.toBe(fast);
    expect(Math.abs(plain / fast - 1)).toBeLessThan(0.001);
  });
}

test.describe('a view that fails', () => {
  test.use({ expectedFaults: /Broken on purpose/ });

  test('says so, and leaves the other views and the project working', async ({ page, context }) => {
    await context.route(/assets\/Compare-.*\.js/, (route) =>
      route.fulfill({
        contentType: 'text/javascript',
        body: 'export default () => { throw new Error("Broken on purpose"); };',
      }),
    );
    await openGrove(page);
    const premium = async () => numberIn(await tile(page, 'Premium').locator('.figure').innerText());
    const before = await premium();
    await view(page, 'Compare');
    await expect(page.getByRole('alert')).toContainText('This view');
    await view(page, 'Overview');
    expect(await premium()).toBe(before);
  });
});
