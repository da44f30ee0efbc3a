import type { Locator, Page } from '@playwright/test';
import { expectAccessible } from './support/accessibility';
import { button, choice, commandLine, expect, pick, rowsOf, tab, test, tile, view } from './support/dashboard';
import { writeFolder } from './support/files';

const file = (name: string, ...lines: string[]) => ({ name, buffer: Buffer.from(`${lines.join('\n')}\n`) });
const DAYS = ['2020-01-13', '2020-01-14', '2020-01-15'];
const dates = file('dates.csv', ...DAYS);
const undated = file('cds.csv', 'ALD (%),BIR (%)', '0.9,0.6', '0.91,0.61', '0.92,0.62');
const spreads = file('cds.csv', 'date,ALD,BIR', ...DAYS.map((day) => `${day},90,60`));

async function review(page: Page, files: ReturnType<typeof file>[], refusal: RegExp) {
  await page.goto('');
  await pick(page, files);
  const dialog = page.getByRole('alertdialog');
  await expect(dialog).toContainText(refusal);
  await expect(dialog).not.toContainText('--');
  await button(dialog, 'Review the tables').click();
}

async function openData(page: Page, files: ReturnType<typeof file>[]) {
  await page.goto('');
  await pick(page, files);
  await expect(button(page, /^Project: .* more$/)).toBeVisible();
  await view(page, 'Data');
}

const showColumns = (card: Locator) => card.getByText('Where each column goes').click();
const rowOf = (card: Locator, heading: string) =>
  card.getByRole('row').filter({ has: choice(card.page(), `Where ${heading} goes`) });

async function send(card: Locator, heading: string, label: string) {
  const select = choice(card, `Where ${heading} goes`);
  await select.selectOption({ label });
  await expect(select.locator('option:checked')).toHaveText(label);
}

test('a list with unknown headings is mapped to the fields of firms, as on the command line', async ({
  page,
}, info) => {
  const list = file('sample.csv', 'Kennung,Haus,Sitz,Notiz', 'ALD,Alder Bank,Germany,x', 'BIR,Birch Bank,GBR,y');
  await review(page, [list, spreads], /sample\.csv/);
  const card = tile(page, 'sample.csv');
  await send(card, 'Kennung', 'Id');
  await expect(choice(card, 'Holds')).toHaveValue('firms');
  await send(card, 'Haus', 'Name');
  await send(card, 'Sitz', 'Country');
  await expect(rowOf(card, 'Sitz')).toContainText(/Germany · GBR.*DE · GB/);
  await expectAccessible(page);
  await tab(page, /^Firms/);
  await expect(page.getByRole('row', { name: /Birch Bank/ })).toContainText('GB');
  expect(await rowsOf(page.getByRole('tabpanel').getByRole('table').last())).toHaveLength(2);

  const flags = ['Kennung=firms.id', 'Haus=firms.name', 'Sitz=firms.country'].flatMap((each) => [
    '--column',
    `sample.csv:${each}`,
  ]);
  const report = commandLine('inspect', writeFolder(info.outputPath('study'), [list, spreads]), ...flags);
  expect(report).toMatch(/2 firms.*sample\.csv: firms.*Germany as DE, GBR as GB/s);
});

test('an undated table is refused with the remedy, and takes its dates on its card', async ({ page }) => {
  const prices = file('prices.csv', 'date,ALD,BIR', ...DAYS.map((day) => `${day},10,20`));
  await review(
    page,
    [undated, prices, file('quarters.csv', '2019-09-30', '2019-12-31')],
    /take them from another table/,
  );
  const card = tile(page, 'cds.csv');
  await choice(card, 'Dates from').selectOption('quarters.csv');
  await expect(card).toContainText('It has 3 rows of figures, but quarters.csv has 2 dates.');
  await choice(card, 'Dates from').selectOption('prices.csv');
  await expect(card).toContainText('2 columns, 3 dates, 13 Jan 2020 to 15 Jan 2020');
  await showColumns(card);
  await expect(rowOf(card, 'ALD (%)')).toContainText(/0\.9 · 0\.91 · 0\.92.*90 · 91 · 92 bp/);
  await expectAccessible(page);
});

test('a file of dates beside a table is assumed, and the report says so', async ({ page }) => {
  await openData(page, [undated, dates]);
  await expect(choice(tile(page, 'cds.csv'), 'Dates from')).toHaveValue('dates.csv');
  await expect(choice(tile(page, 'dates.csv'), 'Holds')).toHaveValue('dates');
  await tab(page, /^Report/);
  await expect(page.getByText('It has no dates, so those of dates.csv were taken, row by row.')).toBeVisible();
});

test('a long table that fails is rescued by naming its firm and its date', async ({ page }) => {
  const rows = DAYS.flatMap((day, at) => [
    `2021-05-20,${day},11,${90 + at},12.5`,
    `2021-05-20,${day},12,${60 + at},11`,
  ]);
  await review(
    page,
    [file('cds.csv', 'Date,Stichtag,Nr,Spread,Tier 1', ...rows, '2021-05-20,2020-01-16,11,9O,1')],
    /"9O" is not a number/,
  );
  const card = tile(page, 'cds.csv');
  await send(card, 'Stichtag', 'The date');
  await send(card, 'Nr', 'The firm');
  await send(card, 'Tier 1', 'Firm characteristics');
  await send(card, 'Spread', 'Left out');
  await expect(card).toContainText('1 column, 4 dates, 13 Jan 2020 to 16 Jan 2020');
  await expect(rowOf(card, 'Date')).toContainText('Another column gives the dates.');
  await expect(page.getByRole('tab', { name: 'Firms (2)' })).toBeVisible();
  await page.setViewportSize({ width: 390, height: 800 });
  await expectAccessible(page);
});
