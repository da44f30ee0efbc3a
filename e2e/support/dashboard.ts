import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { type BrowserContext, test as base, expect, type Locator, type Page } from '@playwright/test';

export { expect };

/** Any console error, uncaught exception or request that leaves the page's origin. */
export function watchForFaults(context: BrowserContext, origin: string) {
  const faults: string[] = [];
  context.on('console', (message) => void (message.type() === 'error' && faults.push(message.text())));
  context.on('weberror', (fault) => void faults.push(String(fault.error().stack)));
  context.on('request', (request) => {
    if (/^https?:/.test(request.url()) && !request.url().startsWith(origin)) faults.push(`Request to ${request.url()}`);
  });
  return faults;
}

/** A fault fails the test, unless it matches `expectedFaults`. */
export const test = base.extend<{ expectedFaults: RegExp | undefined; faults: string[] }>({
  expectedFaults: [undefined, { option: true }],
  faults: [
    async ({ context, baseURL, expectedFaults }, use) => {
      const faults = watchForFaults(context, String(baseURL));
      await use(faults);
      expect(faults.filter((fault) => !expectedFaults?.test(fault))).toEqual([]);
    },
    { auto: true },
  ],
});

export const button = (scope: Page | Locator, name: string | RegExp) =>
  scope.getByRole('button', { name, exact: true });
export const figure = (page: Page, name: string | RegExp) => page.getByRole('figure', { name, exact: true });
export const tile = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const field = (scope: Page | Locator, name: string) => scope.getByRole('textbox', { name, exact: true });
export const choice = (scope: Page | Locator, name: string) => scope.getByRole('combobox', { name, exact: true });
export const tab = (page: Page, name: string | RegExp) => page.getByRole('tab', { name }).click();
export const view = (page: Page, name: string) => page.getByRole('navigation').getByRole('link', { name }).click();

/** Waits until the project is open, with nothing provisional on the page. */
export async function settled(page: Page, project?: string) {
  const patience = { timeout: 180_000 };
  if (project) await expect(button(page, `Project: ${project}`)).toBeVisible(patience);
  await expect(page.locator('[data-run=done]')).toBeVisible(patience);
  await expect(
    page.locator('.provisional, progress, .waiting').or(page.getByText(/^(Simulating|Computing)…$/)),
  ).toHaveCount(0, patience);
}

export const reportCores = (page: Page, cores: number) =>
  page.addInitScript((value) => Object.defineProperty(navigator, 'hardwareConcurrency', { value }), cores);

/** Waits for the writes that have begun. */
export const stored = (page: Page) => page.waitForFunction(() => !sessionStorage.getItem('tailwatch.journal'));

export async function type(input: Locator, text: string) {
  await input.fill(text);
  await input.press('Enter');
}

export async function choose(page: Page, menu: string | RegExp, item: string) {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item }).click();
}

export interface TestFile {
  name: string;
  buffer: Buffer;
}

export async function pick(page: Page, files: TestFile[], item = 'Files or a saved project') {
  const chooser = page.waitForEvent('filechooser');
  await choose(page, 'Open data', item);
  await (await chooser).setFiles(files.map((file) => ({ ...file, mimeType: 'application/octet-stream' })));
}

/** Drags files from the disk onto the page, as the operating system would. */
export async function drop(page: Page, files: string[]) {
  await expect(button(page, 'Open data')).toBeVisible();
  const session = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', {
      type,
      x: 400,
      y: 400,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  }
}

export async function downloaded(page: Page, menu: string | RegExp, item: string): Promise<TestFile> {
  const [download] = await Promise.all([page.waitForEvent('download', { timeout: 120_000 }), choose(page, menu, item)]);
  return { name: download.suggestedFilename(), buffer: readFileSync(await download.path()) };
}

/** The decoder drops the byte order mark, which the command line does not write. */
export const resultsCsv = async (page: Page) =>
  new TextDecoder().decode((await downloaded(page, 'Results', 'Table (CSV)')).buffer);

export const commandLine = (...args: string[]) =>
  execFileSync(process.execPath, ['dist/cli/tailwatch.js', ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: 'pipe',
  });

/** The cells of the rows that are on the page. */
export const rowsOf = (scope: Locator) =>
  scope
    .locator('tbody:not(.spacer) tr')
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent ?? '')));

/** The first number in a text. */
export const numberIn = (text: string | null) =>
  Number(/-?\d[\d.]*/.exec((text ?? '').replace('−', '-').replaceAll(',', ''))?.[0]);

/** What a reader sees of the view, which must be the same after a reload. */
export async function expectToSurviveReload(page: Page) {
  await settled(page);
  const words = () =>
    page.locator('main').locator('.headline, .lead, .tile, .profile, .subtitle, .legend').allInnerTexts();
  const [before, address] = [await words(), page.url()];
  expect(before.length).toBeGreaterThan(2);
  await page.reload();
  await settled(page);
  expect([await words(), page.url()]).toEqual([before, address]);
}
