import { readFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import { US_FINANCIALS } from '../src/project/us-financials';
import { hasReference, referencePath } from '../test/reference';
import {
  button,
  choice,
  commandLine,
  drop,
  expect,
  expectToSurviveReload,
  field,
  figure,
  numberIn,
  pick,
  resultsCsv,
  rowsOf,
  settled,
  tab,
  test,
  tile,
  type,
  view,
} from './support/dashboard';

const WORKBOOK = referencePath('data/us-financials.xlsx');
const AIG = 'American International Group';

function reference(date: string, column: string) {
  const line = readFileSync(referencePath('reference/us-financials/dip.csv'), 'utf8')
    .split('\n')
    .find((each) => each.startsWith(`${date},${column},`));
  return Number(line?.split(',')[4]);
}

/** Presses Tab until the element has the focus. */
async function tabTo(page: Page, target: Locator) {
  await expect(target).toBeVisible();
  for (let presses = 0; presses < 120; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press('Tab');
  }
  throw new Error(`The keyboard does not reach ${target}.`);
}

test.describe('with the real workbook', () => {
  test.skip(!hasReference, 'It needs the reference folder.');

  test('dropped on the page, it gives about 88 bp and a tenth for insurers; a broken file leaves it open', async ({
    page,
  }) => {
    await page.goto('');
    await drop(page, [WORKBOOK]);
    await settled(page, 'us-financials');
    await type(field(page, 'As of'), '2009-03-13');
    const shown = async (name: string) => numberIn(await tile(page, name).locator('.figure').textContent());
    expect(Math.abs((await shown('Premium')) - 88)).toBeLessThanOrEqual(2);
    expect(Math.round(await shown('Insurers’ share'))).toBe(10);
    const headline = await page.locator('.headline').innerText();

    await pick(page, [{ name: 'cut.xlsx', buffer: readFileSync(WORKBOOK).subarray(0, 500_000) }]);
    await expect(page.getByRole('alertdialog')).toContainText(/cut\.xlsx.*(damaged|cut short)/);
    await button(page, 'OK').click();
    await expect(page.locator('.headline')).toHaveText(headline);

    await page.goto(`${page.url()}&from=2008-09-01&to=2008-09-30`);
    expect(await resultsCsv(page)).toBe(
      commandLine('run', 'dip', WORKBOOK, '--from', '2008-09-01', '--to', '2008-09-30'),
    );
  });

  test.describe('fetched by the button', () => {
    test.use({ expectedFaults: /^Request to https:\/\/raw\.githubusercontent\.com\/TommasoBelluzzo/ });
    test.beforeEach(async ({ page, context }) => {
      await context.route(US_FINANCIALS.url, (route) =>
        route.fulfill({ path: WORKBOOK, headers: { 'access-control-allow-origin': '*' } }),
      );
      await page.goto('');
      await tabTo(page, button(page, 'Open real US data'));
      await page.keyboard.press('Enter');
      await settled(page, 'US financials');
    });

    test('by keyboard alone: which insurer contributed most in the week before Lehman failed, and why', async ({
      page,
    }) => {
      expect(readFileSync(referencePath('data/README.md'), 'utf8')).toContain(US_FINANCIALS.url.split('/')[5]);
      await expect(figure(page, 'Largest contributors')).toContainText('Tommaso Belluzzo');
      const press = async (target: Locator, key = 'Enter') => {
        await tabTo(page, target);
        await page.keyboard.press(key);
      };
      await press(field(page, 'As of'), 'ControlOrMeta+a');
      await page.keyboard.type('12 Sep 2008\n');
      await expect(page.locator('.headline')).toContainText(`led by ${AIG}.`);
      await expectToSurviveReload(page);

      await press(page.getByRole('link', { name: 'Rankings' }));
      await tabTo(page, choice(page, 'Firms'));
      await page.keyboard.type('All i');
      await expect(figure(page, 'Full ranking').getByRole('checkbox')).toHaveCount(5);
      const [first] = await rowsOf(figure(page, 'Full ranking'));
      expect(first[1]).toBe(AIG);
      expect(numberIn(first[2]) / 1e4 / reference('2008-09-12', 'system,all,dip_unit')).toBeCloseTo(
        reference('2008-09-12', 'firm,AIG,dip_share'),
        2,
      );
      await press(page.getByRole('checkbox', { name: AIG }), 'Space');
      await expectToSurviveReload(page);

      await press(page.getByRole('link', { name: 'Compare' }));
      await tabTo(page, choice(page, 'Add a firm'));
      await page.keyboard.type('metl');
      await page.keyboard.press('ArrowDown');
      await page.keyboard.press('Enter');
      await expect(tile(page, AIG)).toContainText(
        /1st of 5 among its peers.*raised by its large size(,| and) high default risk/,
      );
      await expect(tile(page, AIG)).toContainText(
        `Default risk${(100 * reference('2008-09-12', 'firm,AIG,pd')).toFixed(1)}%`,
      );
      await expect(tile(page, 'MetLife')).toContainText(/2nd( to 3rd)? of 5/);
      await expectToSurviveReload(page);
    });

    test('how the financial and euro crises differ', async ({ page }) => {
      await view(page, 'Crises');
      for (const name of ['Subprime Mortgage', 'European Sovereign Debt'])
        await page.getByLabel(`Compare ${name}`).uncheck();
      for (const name of ['Financial crisis', 'Euro crisis']) await page.getByLabel(`Compare ${name}`).check();
      await page.getByRole('radio', { name: 'Around the peak' }).click();
      await expect(page.locator('.lead')).toContainText(
        /^Financial crisis peaked at 9\d bp.*Euro crisis peaked at (69|70|71) bp/,
      );
      await expect(page.locator('.lead')).toContainText(`The leading insurers were ${AIG} and MetLife.`);
      await expectToSurviveReload(page);

      // Fannie Mae and Freddie Mac consolidated their trusts in 2010, which tripled their liabilities and raised the threshold.
      await tab(page, 'Why it changed');
      await type(field(page, 'Earlier week'), '13 Mar 2009');
      await type(field(page, 'Later week'), '25 Nov 2011');
      await expect(page.locator('.lead')).toContainText(
        /fell from 8\d bp to (69|70|71) bp, mainly through balance sheets/,
      );
      const causes = figure(page, 'The change by cause');
      await causes.getByRole('radio', { name: 'Table' }).click();
      const steps = (await rowsOf(causes)).map(([, value]) => numberIn(value));
      const end = steps.pop() ?? Number.NaN;
      expect(steps.reduce((total, step) => total + step)).toBeCloseTo(end, 1);
      expect(end / 1e4 / reference('2011-11-25', 'system,all,dip_unit')).toBeCloseTo(1, 1);
      await expectToSurviveReload(page);
    });

    test('what halving AIG would have changed', async ({ page }) => {
      await type(field(page, 'As of'), '12 Sep 2008');
      await view(page, 'What-if');
      await expect(tile(page, 'Premium')).toContainText('No change');
      await button(page, `Halve ${AIG}`).click();
      await expect(tile(page, 'Premium (amount)').locator('b.down')).toBeVisible();
      const [, , , after, change] =
        (await rowsOf(figure(page, 'The ranking, before and after'))).find((cells) => cells[2] === AIG) ?? [];
      // Half the loss, and less often part of a distress.
      expect(-numberIn(change.replace('$', ''))).toBeGreaterThan(numberIn(after));
      await expectToSurviveReload(page);

      await button(page, 'Save…').click();
      await type(field(page, 'Name'), 'Half an AIG');
      await choice(page, 'Shock 1, kind').selectOption('Let default');
      await expect(tile(page, 'Premium (amount)').locator('b.up')).toBeVisible();
      await button(page, 'Save…').click();
      await type(field(page, 'Name'), 'AIG fails');
      await expectToSurviveReload(page);
      const amounts = (await rowsOf(figure(page, 'Saved scenarios compared'))).map((cells) => numberIn(cells[2]));
      expect(amounts).toHaveLength(3);
      expect(amounts.toSorted((a, b) => a - b)).toEqual([amounts[1], amounts[0], amounts[2]]);
    });
  });
});

test.describe('without a connection', () => {
  test.use({ expectedFaults: /raw\.githubusercontent\.com|Failed to load resource/ });

  test('the button says so, and the example stays', async ({ page, context }) => {
    await context.route(US_FINANCIALS.url, (route) => route.abort('internetdisconnected'));
    await page.goto('');
    await expect(page.locator('.headline')).toContainText('bp');
    await context.setOffline(true);
    await button(page, 'Open real US data').click();
    await expect(page.getByRole('alertdialog')).toContainText('You are offline');
    await button(page, 'OK').click();
    await expect(page.locator('.headline')).toContainText('bp');
  });
});
