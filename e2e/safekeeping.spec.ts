import type { Page } from '@playwright/test';
import { expectAccessible } from './support/accessibility';
import {
  button,
  choose,
  downloaded,
  expect,
  field,
  figure,
  pick,
  settled,
  stored,
  test,
  type,
  view,
} from './support/dashboard';
import { cleanFiles } from './support/files';
import { openGrove } from './support/grove';

const PROJECT = /^Project:/;

async function expectInMenu(page: Page, text: string | RegExp) {
  await button(page, PROJECT).click();
  await expect(page.getByRole('menu')).toContainText(text);
  await page.keyboard.press('Escape');
}

for (const [isGranted, words] of [
  [true, 'is granted'],
  [false, 'is not granted'],
] as const) {
  test(`the menu says that persistent storage ${words}`, async ({ page }) => {
    await page.addInitScript((answer) => {
      StorageManager.prototype.persist = async () => answer;
    }, isGranted);
    await openGrove(page);
    await expectInMenu(page, `Persistent storage ${words}`);
    await button(page, PROJECT).click();
    await expectAccessible(page);
  });
}

test.describe(() => {
  test.use({ timezoneId: 'Europe/Paris' });

  test('the menu says when the project was last saved to a file, and whether it has changed since', async ({
    page,
  }) => {
    await openGrove(page);
    await expectInMenu(page, 'Never saved to a file.');
    await page.clock.setFixedTime('2024-03-04T23:30Z');
    await downloaded(page, PROJECT, 'Save to a file');
    await page.reload();
    await settled(page, 'grove');
    await expectInMenu(page, 'Last saved to a file on 5 Mar 2024 at 00:30.');
    await choose(page, PROJECT, 'Rename');
    await type(field(page, 'Name'), 'March');
    await expectInMenu(page, 'Last saved to a file on 5 Mar 2024 at 00:30, and changed since.');
  });
});

test('a reload while files are being read is asked about, and reported', async ({ page, context }) => {
  await openGrove(page);
  await stored(page);
  await page.reload();
  await context.route(/reader\.worker/, () => undefined);
  await pick(page, cleanFiles().slice(0, 2));
  await expect(page.getByText('Reading 2 files…')).toBeVisible();
  const asked: string[] = [];
  page.on('dialog', (dialog) => void (asked.push(dialog.type()) && dialog.accept()));
  await page.reload();
  await expect(
    page.getByText(/reading cds\.csv, liabilities\.csv, so nothing was opened.*Choose them again/),
  ).toBeVisible();
  await context.unrouteAll();
  await pick(page, cleanFiles());
  await settled(page, 'cds and 3 more');
  await expect(page.getByText('Choose them again')).toBeHidden();
  await stored(page);
  await page.reload();
  await settled(page, 'cds and 3 more');
  await expect(page.getByText('Choose them again')).toBeHidden();
  expect(asked).toEqual(['beforeunload']);
});

test.describe('a store that is slow to open', () => {
  const SLOW = 'storage is slow to open';

  /** Holds back the store's answer from the next load on. The result lets it through. */
  async function holdStore(page: Page) {
    await page.addInitScript(() => {
      const released = new Promise((resolve) => addEventListener('release-store', resolve));
      IDBOpenDBRequest.prototype.addEventListener = function (type: string, listener: EventListener) {
        const late = (event: Event) => void released.then(() => listener(event));
        EventTarget.prototype.addEventListener.call(this, type, type === 'success' ? late : listener);
      };
    });
    return () => page.evaluate(() => dispatchEvent(new Event('release-store')));
  }

  test('is waited for, and the project opens as it was left', async ({ page, context }) => {
    await openGrove(page);
    await view(page, 'Rankings');
    await settled(page);
    // The view is stored a moment after it is shown.
    await page.waitForTimeout(1000);
    const later = await context.newPage();
    const release = await holdStore(later);
    await later.goto('');
    await expect(later.getByText(SLOW)).toBeVisible();
    await release();
    await settled(later, 'grove');
    await expect(figure(later, 'Full ranking')).toBeVisible();
    await expect(later.locator('.messages')).toBeEmpty();
  });

  test('holds up neither the example nor new files, and loses nothing of either', async ({ page }) => {
    await page.goto('');
    await button(figure(page, 'Largest contributors'), /^Pin /).click();
    await stored(page);
    const release = await holdStore(page);
    await page.reload();
    await expect(page.locator('.headline')).toContainText('bp');
    await release();
    await expect(page.getByRole('link', { name: 'Briefing' })).toContainText('1');

    await page.reload();
    await pick(page, cleanFiles());
    await expect(page.locator('.headline')).toContainText('Dogwood Life');
    await expect(page.getByText(/slow to open.*is whole in this tab/)).toBeVisible();
    await release();
    await stored(page);
    await expect(page.locator('.messages')).toBeEmpty();
    await expect(page.locator('.headline')).toContainText('Dogwood Life');
  });
});
