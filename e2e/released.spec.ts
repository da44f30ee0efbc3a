// What users stored or bookmarked with a release must open in every later one. Layout 1 was written by commit 3ab1d7f.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { restoreStore } from './support/browser-store';
import {
  button,
  choice,
  drop,
  expect,
  field,
  figure,
  resultsCsv,
  settled,
  tab,
  test,
  tile,
  view,
} from './support/dashboard';
import { releasedAddresses } from './support/released';
import { openSmallExample } from './support/small-example';

const PROJECT = 'Comité, March';

/** Each layout's premium on 5 Mar 2021, with its error. The project of layout 2 also has a correction by hand. */
const PREMIUMS = [
  [2182.008, 20.888],
  [1834.389, 17.427],
];

for (const [at, [storedPremium, storedError]] of PREMIUMS.entries()) {
  test(`a browser store of layout ${at + 1} opens whole`, async ({ page }) => {
    await restoreStore(
      page,
      JSON.parse(gunzipSync(readFileSync(`test/fixtures/browser-store/layout-${at + 1}.json.gz`)).toString()),
    );
    await page.goto('');
    await settled(page, PROJECT);

    await test.step('at its last view and settings, with the figures that it had', async () => {
      expect(page.url()).toContain('asof=2021-03-05&firm=DOG&dip.threshold=0.15');
      const results = await resultsCsv(page);
      const row = (name: string) =>
        (new RegExp(`^2021-03-05,${name},(.*)`, 'm').exec(results)?.[1] ?? '').split(',').map(Number);
      // This probability rests on the corrected unit and on the excluded quote.
      expect(row('firm,ALD,pd')[0]).toBeCloseTo(0.016194689283191677, 14);
      expect(row('system,all,liabilities')[0]).toBeCloseTo(989383.5616438356, 6);
      const [premium, error] = row('system,all,dip');
      expect(Math.abs(premium - storedPremium)).toBeLessThan(3 * Math.hypot(error, storedError));
    });

    await test.step('with its files and corrections', async () => {
      await view(page, 'Data');
      await tab(page, 'Tables (4)');
      await expect(choice(tile(page, 'bloomberg-cds.csv'), 'Unit')).toHaveValue('percent');
      await tab(page, 'Firms');
      await expect(page.getByLabel('Elm Re is a G-SIFI')).toBeChecked();
      await tab(page, 'Report');
      await expect(page.getByLabel(/^Exclude: ALD/)).toBeChecked();
    });

    await test.step('with its episode and its scenario', async () => {
      await view(page, 'Crises');
      await expect(figure(page, 'Episodes')).toContainText('Spring squall');
      await view(page, 'What-if');
      await expect(figure(page, 'Saved scenarios compared')).toContainText('Half a Dogwood');
    });

    await test.step('with its briefing and the wording that was edited', async () => {
      await view(page, 'Briefing');
      const pages = page.getByRole('listbox', { name: 'Pages' }).getByRole('option');
      await expect(pages).toHaveCount(14);
      const first = page.getByRole('article', { name: 'What the committee should know' });
      for (const words of ['Risk is contained.', 'Dogwood Life bears watching.', 'Agreed with the chair.'])
        await expect(first).toContainText(words);
      await pages.last().click();
      await expect(field(page, 'The page’s week')).toHaveValue('5 Mar 2021');
      await expect(page.getByRole('article', { name: 'Full ranking' })).toContainText('Dogwood Life');
    });

    await test.step('and with the episode that was added to the example', async () => {
      await page.goto('#/crises');
      await expect(figure(page, 'Episodes')).toContainText('Autumn 2008');
    });
  });
}

test('the address of every released tab leads to its figures', async ({ page }) => {
  await openSmallExample(page);
  for (const { address, view, tab, figures } of releasedAddresses(page)) {
    await test.step(`${view}, ${tab ?? 'its only tab'}`, async () => {
      await page.goto(address);
      await expect(page.getByRole('heading', { level: 1 }).first()).toHaveText(view);
      if (tab) await expect(page.getByRole('tab', { selected: true })).toContainText(tab);
      for (const name of figures) await expect(figure(page, name)).toBeVisible({ timeout: 120_000 });
      await expect(page.getByText(/address (was ignored|names)/)).toHaveCount(0);
    });
  }
});

test('a project from before the checks keeps its figures, and says what a check would change', async ({ page }) => {
  await page.goto('');
  await drop(page, [resolve('test/fixtures/released/faulty-spreads.tailwatch')]);
  await settled(page, 'faulty-spreads');
  const firms = async () => Number([...(await resultsCsv(page)).matchAll(/system,all,firms,(\d+)/g)].at(-1)?.[1]);
  expect(await firms()).toBe(8);
  await expect(page.locator('.headline')).toContainText(/cost 440\sbp/);
  await expect(
    page.getByText(/shows the values that it was stored with\. 2 checks of the data would change its figures/),
  ).toBeVisible();
  await view(page, 'Briefing');
  await button(page, 'Make the standard pack').click();
  await expect(page.getByRole('article')).toContainText('Caution: these figures rest on values that a check has found');
  await view(page, 'Data');
  await expect(tile(page, 'Checks')).toContainText(/\d{3} bp with these values, 11\d bp once repaired/);
  await button(page, 'Repair all 2').click();
  await view(page, 'Overview');
  await settled(page);
  await expect(page.locator('.headline')).toContainText(/cost 119\sbp/);
  await expect(page.getByText('would change its figures')).toBeHidden();
});
