import {
  button,
  choice,
  commandLine,
  downloaded,
  expect,
  field,
  figure,
  pick,
  resultsCsv,
  rowsOf,
  settled,
  tab,
  test,
  tile,
  type,
  view,
  watchForFaults,
} from './support/dashboard';
import { cleanFiles, textFile, vendorFiles, writeFolder } from './support/files';
import { openGrove } from './support/grove';

const ADD = 'Add files to this project';
const premiums = (csv: string) => [...csv.matchAll(/system,all,dip_unit,([^,]+)/g)].map(([, value]) => Number(value));

test('vendor files, one by one and corrected, give the same results after a reload and in a fresh profile', async ({
  page,
  browser,
  baseURL,
}, info) => {
  const { spreads, accounts, rates, firms } = vendorFiles();
  await page.goto('');
  await pick(page, [spreads]);
  await button(tile(page, 'bloomberg-cds.csv'), 'Basis points').click();
  await view(page, 'Overview');
  await expect(page.getByText('needs liabilities, and this dataset has none')).toBeVisible();
  await pick(page, [accounts], ADD);
  await settled(page);
  await pick(page, [rates, firms], ADD);
  await view(page, 'Data');
  await expect(page.getByRole('tab', { name: 'Tables (4)' })).toBeVisible();
  const unit = choice(tile(page, 'bloomberg-cds.csv'), 'Unit');
  await expect(unit).toHaveValue('bp');
  await unit.selectOption('Percent');
  await expect(unit).toHaveValue('percent');
  await view(page, 'Overview');
  await type(field(page, 'As of'), '5 Mar 2021');
  await settled(page);

  const results = await resultsCsv(page);
  const clean = premiums(commandLine('run', 'dip', writeFolder(info.outputPath('clean'), cleanFiles())));
  expect(premiums(results)).toEqual(clean.map((value) => expect.closeTo(value, 8)));

  await page.reload();
  await settled(page);
  expect(await resultsCsv(page)).toBe(results);
  const saved = await downloaded(page, /^Project:/, 'Save to a file');

  const elsewhere = await browser.newContext({ timezoneId: 'Pacific/Auckland' });
  const faults = watchForFaults(elsewhere, String(baseURL));
  const fresh = await elsewhere.newPage();
  await fresh.goto(String(baseURL));
  await pick(fresh, [saved]);
  await settled(fresh, 'bloomberg-cds');
  await expect(field(fresh, 'As of')).toHaveValue('5 Mar 2021');
  expect(await resultsCsv(fresh)).toBe(results);
  await view(fresh, 'Data');
  await expect(choice(tile(fresh, 'bloomberg-cds.csv'), 'Unit')).toHaveValue('percent');
  await elsewhere.close();
  expect(faults).toEqual([]);
});

test('an added file whose dates can be read both ways gets a question, and the results go on without it', async ({
  page,
}) => {
  await openGrove(page);
  const headline = await page.locator('.headline').innerText();
  await pick(
    page,
    [
      textFile('core_liabilities.csv', [
        ['date', 'ALD'],
        ['01/02/2020', 200_000],
        ['03/04/2021', 210_000],
      ]),
    ],
    ADD,
  );
  const table = tile(page, 'core_liabilities.csv');
  await expect(table).toContainText('Needs your answer');
  await view(page, 'Overview');
  await expect(page.locator('.headline')).toHaveText(headline);
  await expect(page.getByText(/The figures do without core_liabilities\.csv/)).toBeVisible();
  await page.getByRole('link', { name: 'See why' }).click();
  await button(table, 'Month first').click();
  await expect(table).toContainText('2 Jan 2020 to 4 Mar 2021');
  await settled(page);
});

test('an added file that would leave no dataset is refused, and the results stay', async ({ page }) => {
  await openGrove(page);
  const results = await resultsCsv(page);
  await pick(
    page,
    [
      textFile('assets.csv', [
        ['date', 'ALD (EUR m)', 'BIR (USD m)'],
        ['2020-12-31', 330_000, 260_000],
      ]),
    ],
    ADD,
  );
  await expect(page.getByRole('alertdialog')).toContainText('has no exchange rate');
  await page.keyboard.press('Escape');
  expect(await resultsCsv(page)).toBe(results);
});

test('a wrong or broken file is refused with its name, and the project stays', async ({ page }) => {
  await openGrove(page);
  const results = await resultsCsv(page);
  const files = [
    { name: 'photo.png', buffer: Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex') },
    { name: 'empty.csv', buffer: Buffer.alloc(0) },
    { name: 'cut.xlsx', buffer: Buffer.from('PK\x03\x04 and no more') },
  ];
  for (const [i, file] of files.entries()) {
    await pick(page, [file], i === 2 ? ADD : undefined);
    await expect(page.getByRole('alertdialog')).toContainText(file.name);
    await page.keyboard.press('Escape');
  }
  expect(await resultsCsv(page)).toBe(results);
});

test('firms are edited together, and the edits can be undone', async ({ page }) => {
  await openGrove(page);
  const share = await tile(page, 'Insurers’ share').innerText();
  await view(page, 'Data');
  await tab(page, 'Firms');
  for (const name of ['Alder Bank', 'Birch Bank']) await page.getByLabel(`Tick ${name}`).check();
  await button(page, 'Edit 2 firms…').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Sector').fill('Life insurers');
  await type(dialog.getByLabel('Parent'), 'Alder Bank');
  await expect(dialog).toContainText('A firm cannot own itself');
  await type(dialog.getByLabel('Parent'), '');
  expect((await rowsOf(tile(page, 'Firm editor'))).filter((cells) => cells[3] === 'Life insurers')).toHaveLength(3);
  await view(page, 'Overview');
  await settled(page);
  await expect(tile(page, 'Insurers’ share')).not.toHaveText(share, { useInnerText: true });
  await page.goBack();
  await page.getByLabel('Tick all firms shown').check();
  await button(page, 'Edit 5 firms…').click();
  await button(page, 'Go back to what the files say').click();
  await view(page, 'Overview');
  await expect(tile(page, 'Insurers’ share')).toHaveText(share, { useInnerText: true });
});

test('a jump that reverses is flagged, kept, and excluded only on request', async ({ page }) => {
  const [cds, ...others] = cleanFiles();
  const spiked = cds.buffer.toString().replace(/^2021-03-03,[^,]+/m, '2021-03-03,4000');
  await openGrove(page, [{ ...cds, buffer: Buffer.from(spiked) }, ...others]);
  const risk = async () => Number(/2021-03-05,firm,ALD,pd,([^,]+)/.exec(await resultsCsv(page))?.[1]);
  const kept = await risk();
  await button(page, /^\d warnings?$/).click();
  await expect(page.getByRole('dialog')).toContainText('Suspect cds: The spreads of ALD jump');
  await page.getByRole('link', { name: 'See all doubts about the data' }).click();
  await expect(figure(page, 'Suspect values')).toContainText('A jump that reverses');
  await page.getByLabel(/^Exclude: ALD/).check();
  await settled(page);
  expect(await risk()).toBeLessThan(kept / 2);
  await tab(page, 'Coverage');
  expect((await rowsOf(figure(page, 'Coverage of firms over time'))).map((cells) => cells.slice(2).join(' '))).toEqual([
    '519 0',
    '520 0',
    '520 0',
    '520 0',
    '500 1',
  ]);
});

test('a name that matches no other is shown, joined by hand, and classified from the directory', async ({ page }) => {
  const [cds, liabilities] = cleanFiles();
  const renamed = (file: typeof cds, name: string) => ({
    ...file,
    buffer: Buffer.from(file.buffer.toString().replace('DOG', name)),
  });
  await openGrove(page, [renamed(cds, 'Allianz'), renamed(liabilities, 'Firm 4')]);
  await view(page, 'Data');
  await tab(page, 'Matching');
  await expect(page.getByText('Absent', { exact: true })).toHaveCount(2);
  await button(page, 'Match Firm 4…').click();
  await choice(page, 'It is the same firm as').selectOption('Allianz');
  await button(page, 'Join').click();
  await expect(page.getByText('Every firm is in every table.')).toBeVisible();
  await tab(page, 'Firms');
  await button(page, /^Suggestions for/).click();
  await button(page, /^Apply to/).click();
  await expect(page.getByRole('row', { name: /Allianz/ })).toContainText('Multi-line insurersEuropeDE');
});

test('the template downloads as a workbook', async ({ page }) => {
  await page.goto('');
  const { name, buffer } = await downloaded(page, 'Open data', 'Download a template');
  expect([name, buffer.subarray(0, 2).toString()]).toEqual(['tailwatch-template.xlsx', 'PK']);
});

test('data that gives no week a result says why', async ({ page }) => {
  await page.goto('');
  await pick(page, [
    cleanFiles()[0],
    textFile('liabilities.csv', [
      ['date', 'ZZZ'],
      ['2020-12-31', 1000],
    ]),
  ]);
  await expect(page.getByText(/No week has a result.*no recent report of liabilities \(5 firms\)/)).toBeVisible();
  await view(page, 'Data');
  await expect(tile(page, 'Analyses')).toContainText('not yet');
});
