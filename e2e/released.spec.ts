// What users stored or bookmarked with a release must open in every later one. The fixtures were written by commit 3ab1d7f.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { restoreStore } from './support/browser-store';
import { choice, expect, field, figure, resultsCsv, settled, tab, test, tile, view } from './support/dashboard';
import { releasedAddresses } from './support/released';
import { openSmallExample } from './support/small-example';

const PROJECT = 'Comité, March';

test('a browser store of layout 1 opens whole', async ({ page }) => {
  await restoreStore(
    page,
    JSON.parse(gunzipSync(readFileSync('test/fixtures/browser-store/layout-1.json.gz')).toString()),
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
    expect(Math.abs(premium - 2182.008)).toBeLessThan(3 * Math.hypot(error, 20.888));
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
