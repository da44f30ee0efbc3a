import type { Page } from '@playwright/test';
import { strToU8, zipSync } from 'fflate';
import {
  button,
  choose,
  downloaded,
  expect,
  field,
  pick,
  resultsCsv,
  settled,
  stored,
  tab,
  test,
  type,
  view,
} from './support/dashboard';
import { openGrove } from './support/grove';

const PROJECT = /^Project:/;
const mark = (page: Page, firm: string) => page.getByLabel(`${firm} is a G-SIFI`);

async function openFirms(page: Page) {
  await view(page, 'Data');
  await tab(page, 'Firms');
}

async function projectNames(page: Page) {
  await button(page, PROJECT).click();
  const names = await page
    .getByRole('group', { name: 'Projects in this browser' })
    .getByRole('menuitem')
    .allInnerTexts();
  await page.keyboard.press('Escape');
  return names.sort();
}

test('projects are renamed, found again with their results, and deleted', async ({ page, context }) => {
  await openGrove(page);
  await choose(page, PROJECT, 'Rename');
  await type(field(page, 'Name'), 'Committee, March');
  await stored(page);
  const later = await context.newPage();
  await later.goto('');
  await settled(later, 'Committee, March');
  expect(later.workers(), 'stored results need no simulation').toEqual([]);
  await page.close();
  await choose(later, PROJECT, 'Delete');
  await button(later, 'Delete').click();
  await expect.poll(() => projectNames(later)).toEqual(['Global financials']);
});

test('a full store says so, and the project can still be saved whole', async ({ page, context, baseURL }) => {
  const session = await context.newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(String(baseURL)).origin, quotaSize: 10_000 });
  await openGrove(page);
  await expect(page.getByText(/storage is full.*“grove” is whole in this tab/)).toBeVisible();
  const results = await resultsCsv(page);
  await pick(page, [await downloaded(page, PROJECT, 'Save to a file')]);
  await settled(page, 'grove (2)');
  expect(await resultsCsv(page)).toBe(results);
});

test('without a store the dashboard works, says so, and warns before the page is left', async ({ page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
  });
  await openGrove(page);
  await expect(page.getByText(/does not let Tailwatch store anything.*save it to a file/)).toBeVisible();
  await view(page, 'Rankings');
  const [dialog] = await Promise.all([page.waitForEvent('dialog'), page.close({ runBeforeUnload: true })]);
  expect(dialog.type()).toBe('beforeunload');
  await dialog.dismiss();
});

test('two tabs follow each other, and keep both versions if they cross', async ({ page, context }) => {
  await openGrove(page);
  await openFirms(page);
  const other = await context.newPage();
  await other.goto(page.url());
  await settled(other, 'grove');
  await mark(page, 'Alder Bank').check();
  await expect(mark(other, 'Alder Bank')).toBeChecked();
  await expect(other.getByText('was changed in another tab')).toBeVisible();

  // As if the news of one change had not yet reached the other tab.
  await page.evaluate(() => {
    BroadcastChannel.prototype.postMessage = () => undefined;
  });
  await mark(page, 'Birch Bank').check();
  await stored(page);
  await mark(other, 'Elm Re').check();
  await expect(other.getByText('Both versions are kept')).toBeVisible();
  await stored(other);
  for (const [each, name, marks] of [
    [page, 'grove', [true, false]],
    [other, 'grove (2)', [false, true]],
  ] as const) {
    await each.reload();
    await settled(each, name);
    expect([await mark(each, 'Birch Bank').isChecked(), await mark(each, 'Elm Re').isChecked()]).toEqual(marks);
  }
});

test('a reload in the middle of a write loses no edit', async ({ page }) => {
  await openGrove(page);
  await openFirms(page);
  await stored(page);
  // Keeps the write's transaction busy, so that it never commits.
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...args) {
      const spin = () => this.count().addEventListener('success', spin);
      if (this.name === 'projects') spin();
      return put.apply(this, args);
    };
  });
  await mark(page, 'Elm Re').check();
  page.once('dialog', (dialog) => void dialog.accept());
  await page.reload();
  await expect(page.getByText(/was being stored\. It is restored/)).toBeVisible();
  await expect(mark(page, 'Elm Re')).toBeChecked();
});

test('a damaged or newer project file is refused, and the open project stays', async ({ page }) => {
  await openGrove(page);
  const { buffer } = await downloaded(page, PROJECT, 'Save to a file');
  const newer = zipSync({ 'tailwatch.json': strToU8(JSON.stringify({ format: 'tailwatch-project', version: 99 })) });
  for (const [bytes, words] of [
    [buffer.subarray(0, -40), 'It is damaged'],
    [newer, 'saved by a newer Tailwatch'],
  ] as const) {
    await pick(page, [{ name: 'old.tailwatch', buffer: Buffer.from(bytes) }]);
    await expect(page.getByRole('alertdialog')).toContainText(words);
    await button(page, 'OK').click();
  }
  expect(await projectNames(page)).toEqual(['Global financials', 'grove']);
});
