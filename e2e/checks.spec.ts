import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { expectAccessible } from './support/accessibility';
import {
  button,
  choice,
  commandLine,
  downloaded,
  drop,
  expect,
  field,
  figure,
  pick,
  resultsCsv,
  settled,
  stored,
  test,
  tile,
  type,
  view,
} from './support/dashboard';
import { textFile, writeFolder } from './support/files';

const CASES = 'test/fixtures/checks';

/** The sound tables, with those of some cases in their place. */
function folderOf(name: string, ...cases: string[]) {
  const paths = ['clean', ...cases].flatMap((each) =>
    readdirSync(join(CASES, each)).map((file) => [file, join(CASES, each, file)] as const),
  );
  const files = [...new Map(paths)].filter(([file]) => /^(?!right-).*csv$/.test(file));
  return writeFolder(
    test.info().outputPath(name),
    files.map(([file, path]) => ({ name: file, buffer: readFileSync(path) })),
  );
}

async function open(page: Page, ...cases: string[]) {
  const folder = folderOf('banks', ...cases);
  await page.goto('');
  await drop(page, [folder]);
  await settled(page, 'banks');
  return folder;
}

const row = (page: Page, name: string | RegExp) => page.getByRole('listitem', { name });
const verdict = (page: Page) => tile(page, 'Checks').getByRole('heading', { level: 2 });
const last = (table: string, metric: string) =>
  Number([...table.matchAll(new RegExp(`system,all,${metric},([^,]+)`, 'g'))].at(-1)?.[1]);

test('five faults at once lead, in three clicks, to the figures of the clean data', async ({ page }) => {
  const folder = await open(
    page,
    'spreads-too-large',
    'one-report-in-billions',
    'caps-in-thousands',
    'share-split',
    'deposit-ratio',
  );
  await expect(page.locator('.headline')).toContainText(
    /This leaves out .*BRIVA.*until the checks of the data are answered/,
  );
  await expect(figure(page, 'Largest contributors').locator('footer')).toContainText('Set aside: ');

  await page.getByRole('link', { name: 'See the checks' }).click();
  await expect(verdict(page)).toHaveText('4 checks must be answered');
  await expect(row(page, /^Spreads in another unit/)).toContainText(
    /Premium in the week to .* bp with these values, \d+ bp once repaired/,
  );
  await expect(row(page, /^A table on another scale/)).toContainText(
    /SRISK in the week to .*: 0 with these values, [1-9]/,
  );
  await expect(row(page, /^A share split/)).toContainText('Repaired');
  await expectAccessible(page);
  await button(page, 'Repair all 4').click();
  await expect(verdict(page)).toHaveText('The data is ready');
  await view(page, 'Overview');
  await settled(page);
  await expect(page.locator('main')).not.toContainText(/set aside|leaves out/i);

  const clean = [folderOf('clean'), `core_liabilities=${CASES}/deposit-ratio/right-core_liabilities.csv`];
  const results = await resultsCsv(page);
  expect(results).toBe(commandLine('run', 'dip', folder, '--accept', 'all'));
  expect(last(results, 'dip_unit') / last(commandLine('run', 'dip', ...clean), 'dip_unit')).toBeCloseTo(1, 3);
  await view(page, 'Capital');
  await settled(page);
  expect(last(await resultsCsv(page), 'srisk') / last(commandLine('run', 'srisk', ...clean), 'srisk')).toBeCloseTo(
    1,
    3,
  );
});

test('answers are given one by one, undone, and kept through a reload, newer files and a saved project', async ({
  page,
}) => {
  const folder = await open(page, 'spreads-too-large');
  await view(page, 'Data');
  await page.getByText('See all 2').click();
  await button(
    page.getByRole('listitem').filter({ hasText: /^The spreads of BRIVA/ }),
    'Repair: divide by 1,000',
  ).click();
  await button(row(page, /^Spreads in another unit/), 'These values are right').click();
  await expect(verdict(page)).toHaveText('The data is ready');
  await page.getByText('2 checks that you have answered').click();
  await button(row(page, /^Spreads/).filter({ hasText: 'Taken as right' }), 'Undo').click();
  await expect(verdict(page)).toHaveText('1 check must be answered');

  const [heading, ...lines] = readFileSync(join(folder, 'cds.csv'), 'utf8').trim().split('\n');
  const newer = textFile('cds.csv', [[heading], [String(lines.at(-1)).replace(/^[\d-]+/, '2022-06-27')]]);
  await pick(page, [newer], 'Add files to this project');
  await expect(page.getByRole('tab', { name: 'Tables (9)' })).toBeVisible();
  await stored(page);
  await page.reload();
  await expect(verdict(page)).toHaveText('1 check must be answered');
  await pick(page, [await downloaded(page, /^Project:/, 'Save to a file')]);
  await expect(button(page, 'Project: banks (2)')).toBeVisible();
  await expect(verdict(page)).toHaveText('1 check must be answered');
  await expect(page.getByText('1 check that you have answered')).toBeVisible();
});

test('a correction by hand is previewed, settles its check, and gives the command line’s digits', async ({ page }) => {
  const folder = await open(page, 'spreads-too-small');
  await view(page, 'Data');
  await button(page, 'Correct by hand…').click();
  const dialog = page.getByRole('dialog');
  await field(dialog, 'Factor').fill('1,5');
  await expect(dialog.getByRole('status')).toContainText('is no number');
  await field(dialog, 'Factor').fill('100');
  await expect(dialog.getByRole('status')).toContainText(
    /\d+ values will change\. On 4 Jan 2021, [\d.]+ becomes 92\.9/,
  );
  await expectAccessible(page);
  await button(dialog, 'Apply').click();
  await expect(verdict(page)).toHaveText('The data is ready');

  await button(page, 'Correct values…').click();
  await choice(dialog, 'Series').selectOption('CALDO');
  await choice(dialog, 'Correction').selectOption('Mark as subordinated');
  await type(field(dialog, 'Factor'), '0.6');
  await expect(tile(page, 'Checks')).toContainText('Marked subordinated, and multiplied by 0.6, throughout.');
  await settled(page);
  expect(await resultsCsv(page)).toBe(
    commandLine('run', 'dip', folder, '--rescale', 'cds:FERRO=100', '--subordinated', 'CALDO=0.6'),
  );
  await button(page, 'Undo the correction of CDS spreads of FERRO').click();
  await expect(verdict(page)).toHaveText('1 check must be answered');
});

test('a firm with weekly prices is named wherever it is left out, also once that is accepted', async ({ page }) => {
  await open(page, 'weekly-prices');
  await view(page, 'Data');
  await button(page, /^Repair: leave them out/).click();
  await view(page, 'Capital');
  await expect(page.getByText('This leaves out FERRO, for want of daily prices.')).toBeVisible();
  await expect(figure(page, 'By firm').locator('footer')).toContainText('Left out: prices that are not daily (FERRO).');
});

test('a suspect price is named under every figure that rests on it, and under no other', async ({ page }) => {
  const folder = folderOf('banks');
  const prices = readFileSync(join(folder, 'prices.csv'), 'utf8').replace(
    /^(2022-05-11),([^,]+)/m,
    (_, date, price) => `${date},${price / 2}`,
  );
  writeFolder(folder, [{ name: 'prices.csv', buffer: Buffer.from(prices) }]);
  await page.goto('');
  await drop(page, [folder]);
  await settled(page, 'banks');
  const NAMED = 'Open checks: a jump that reverses (ARBEN).';
  await expect(page.locator('main')).not.toContainText(NAMED);
  const project = page.url().split('?')[1];
  const portfolio =
    'lcvar.scope=ARBEN,BRIVA&lcvar.window=250&lcvar.start=2022-05-02&lcvar.end=2022-05-20&lcvar.draws=500';
  for (const place of [
    'capital?',
    'capital?capital=tail&',
    'connections?connections=correlations&',
    'drivers?',
    'rankings?lead=mes&',
    `portfolio?${portfolio}&`,
  ]) {
    await page.goto(`#/${place}${project}`);
    await expect(page.locator('figure > footer').first()).toContainText(NAMED);
    await settled(page);
    expect(
      (await page.locator('figure > footer').allInnerTexts()).filter((text) => !text.includes(NAMED)),
      place,
    ).toEqual([]);
  }
  expect(String((await downloaded(page, 'Export Profit and loss against the forecast', 'CSV')).buffer)).toContain(
    NAMED,
  );
  await page.goto(`#/capital?${project}`);
  await settled(page);
  expect(JSON.parse(String((await downloaded(page, 'Results', 'JSON')).buffer)).warnings.join()).toContain(
    'prices, spike (suspect): The prices of ARBEN',
  );
});
