import { writeFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { US_FINANCIALS } from '../src/project/us-financials';
import { sheetsOf } from '../test/briefing/read-back';
import { hasReference, referencePath } from '../test/reference';
import { expectAccessible } from './support/accessibility';
import {
  button,
  choice,
  commandLine,
  downloaded,
  expect,
  figure,
  numberIn,
  settled,
  tab,
  test,
  view,
} from './support/dashboard';
import { openSmallExample } from './support/small-example';

const row = (page: Page, name: string) =>
  page
    .locator('.journal')
    .getByRole('row')
    .filter({ has: page.getByRole('rowheader', { name, exact: true }) })
    .getByRole('cell');

async function add(page: Page, what: string, name: string) {
  await choice(page, `Add ${what}`).fill(name);
  await page.getByRole('option', { name }).first().click();
}

test('a model is built from nothing, exported, pinned, and found again from the exported table', async ({ page }) => {
  await openSmallExample(page);
  await view(page, 'Drivers');
  await choice(page, 'Study').selectOption('Your own');
  await add(page, 'an outcome', 'Default probability (%)');
  await add(page, 'a regressor', 'Leverage');
  await button(page, 'Leverage').click();
  await choice(page, 'Lag').selectOption('t−1');
  await page.keyboard.press('Escape');
  await expect(row(page, 'Clusters')).toHaveText(['8']);
  const shown = numberIn(await row(page, 'Leverage, t−1').innerText());
  await expect(page.getByRole('region', { name: 'In plain words' })).toContainText('not causes');
  await expectAccessible(page);

  expect((await downloaded(page, 'Export the estimates', 'LaTeX')).buffer.toString()).toContain(String(shown));
  const { estimates } = sheetsOf((await downloaded(page, 'Export the estimates', 'Workbook')).buffer).sheets;
  const exported = Number(estimates.find((cells) => cells.includes('lag(leverage,1)'))?.[4]);
  expect(Number(exported.toPrecision(4))).toBe(shown);
  await button(figure(page, /^Your own model/), /^Pin /).click();

  await tab(page, 'The table');
  const table = test.info().outputPath('table.csv');
  writeFileSync(table, (await downloaded(page, 'Export the table', 'Table (CSV)')).buffer);
  await expectAccessible(page);
  const fit = commandLine(
    'fit',
    'ols',
    table,
    '--y',
    'dip.pd_pct',
    '--x',
    '`lag(leverage,1)`',
    '--cluster',
    'firm',
    '--format',
    'json',
  );
  expect(JSON.parse(fit).coefficients['lag(leverage,1)'].estimate).toBeCloseTo(exported, 12);

  await view(page, 'Briefing');
  await expect(page.getByRole('article')).toContainText(String(shown));
  await expect(page.getByRole('article')).toContainText('Few clusters');
});

test.describe('on the real US data', () => {
  test.skip(!hasReference, 'It needs the reference folder.');
  test.use({ expectedFaults: /^Request to https:\/\/raw\.githubusercontent\.com\/TommasoBelluzzo/ });

  test('the first studies run on all 20 firms, too few clusters are refused, and what is missing is named', async ({
    page,
    context,
  }) => {
    await context.route(US_FINANCIALS.url, (route) =>
      route.fulfill({
        path: referencePath('data/us-financials.xlsx'),
        headers: { 'access-control-allow-origin': '*' },
      }),
    );
    await page.goto('');
    await button(page, 'Open real US data').click();
    await settled(page, 'US financials');
    await view(page, 'Drivers');
    await expect(row(page, 'Adjusted R²')).toHaveCount(9);
    await choice(page, 'Study').selectOption('firms');
    await expect(row(page, 'Clusters')).toHaveText(Array(15).fill('20'));

    await choice(page, 'Study').selectOption('size');
    await expect(row(page, 'Clusters')).toHaveText(Array(3).fill(['20', '', '']).flat());
    await expect(
      page.locator('.callout').filter({ hasText: 'Too few clusters: the sample has 2 (MET, PRU)' }),
    ).toHaveCount(3);
    await button(page, 'Alter').click();
    await choice(page, 'Errors').selectOption('Clustered by country');
    await expect(page.locator('main')).toContainText('Clustering by country: Too few clusters: the sample has 1 (US)');

    await choice(page, 'Study').selectOption('derivatives');
    await expect(page.locator('.empty')).toContainText('Uses derivatives');
  });
});
