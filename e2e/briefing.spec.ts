import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Page } from '@playwright/test';
import { deckOf, pdfPages, sheetsOf } from '../test/briefing/read-back';
import { expectAccessible } from './support/accessibility';
import {
  button,
  commandLine,
  downloaded,
  expect,
  field,
  figure,
  settled,
  stored,
  tab,
  test,
  type,
  view,
} from './support/dashboard';
import { cleanFiles, ODD_NAME } from './support/files';
import { openGrove } from './support/grove';

const pages = (page: Page) => page.getByRole('listbox', { name: 'Pages' }).getByRole('option');
const pin = (page: Page, name: string) => button(figure(page, name), /^Pin .* to the briefing$/).click();
const listed = (page: Page, lines: (string | RegExp)[]) => expect(pages(page)).toHaveText(lines);
const NOTE = 'Ask about </script> and =1+1';

test('figures are pinned, annotated, reordered, presented and exported, and outlast a reload', async ({
  page,
  context,
}) => {
  await openGrove(page);
  await pin(page, 'Largest contributors');
  await type(field(page, 'As of'), '5 March 2021');
  await view(page, 'Rankings');
  await pin(page, 'Full ranking');
  await view(page, 'Briefing');
  await listed(page, [/Largest contributors.*Latest: 31 Dec 2021/, /Full ranking.*Fixed: 5 Mar 2021/]);

  await test.step('annotating and reordering, with undo', async () => {
    await pages(page).nth(1).click();
    await field(page, 'Title').fill('Türkiye İş Bankası');
    await field(page, 'Notes, shown on the page').fill(NOTE);
    await button(page, 'Move the page up').click();
    await listed(page, [/Türkiye İş Bankası/, /Largest/]);
    await button(page, 'Remove the page').click();
    await listed(page, [/Largest/]);
    await button(page, 'Undo').click();
    await listed(page, [/Türkiye İş Bankası/, /Largest/]);
    await pages(page).first().click();
    await expectAccessible(page);
  });

  const shown = page.getByRole('article', { name: 'Türkiye İş Bankası' });
  const before = await shown.innerText();
  expect(before).toContain(ODD_NAME);

  await test.step('presenting', async () => {
    await button(page, 'Present').click();
    const stage = page.getByRole('dialog', { name: 'Presentation' });
    await expect(stage.getByRole('heading', { level: 1 })).toHaveText('Systemic risk briefing');
    await page.keyboard.press('PageDown');
    await expect(stage).toContainText(NOTE);
    await page.keyboard.press('ArrowRight');
    await stage.locator('.plot').hover({ position: { x: 500, y: 40 } });
    await expect(stage.locator('.plot')).toContainText(/\d%/);
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await expect(stage).toBeHidden();
    await pages(page).first().click();
  });

  await test.step('reloading', async () => {
    await stored(page);
    await page.reload();
    await listed(page, [/Türkiye İş Bankası.*Fixed: 5 Mar 2021/, /Largest contributors.*Latest/]);
    expect(await shown.innerText()).toBe(before);
  });

  await test.step('exporting, as the command line does from the saved project', async () => {
    const project = test.info().outputPath('grove.tailwatch');
    writeFileSync(project, (await downloaded(page, /^Project:/, 'Save to a file')).buffer);
    const out = test.info().outputPath('pack.pptx');
    commandLine('report', project, '--out', out);
    const { slides } = deckOf((await downloaded(page, 'Export', 'PowerPoint')).buffer);
    expect(slides).toEqual(deckOf(readFileSync(out)).slides);
    expect(slides[1].paragraphs).toEqual(expect.arrayContaining(['Türkiye İş Bankası', NOTE, ODD_NAME]));
    expect((await pdfPages((await downloaded(page, 'Export', 'PDF')).buffer))[1]).toContain(NOTE);
    const { sheets, formulas } = sheetsOf((await downloaded(page, 'Export', 'Workbook')).buffer);
    expect([Object.values(sheets).flat(2).includes(ODD_NAME), formulas]).toEqual([true, []]);
  });

  await test.step('the HTML file, from the disk and with no request', async () => {
    const file = test.info().outputPath('pack.html');
    writeFileSync(file, (await downloaded(page, 'Export', 'results only')).buffer);
    const handout = await context.newPage();
    const requests: string[] = [];
    handout.on('request', (request) => void (request.url().startsWith('data:') || requests.push(request.url())));
    await handout.goto(pathToFileURL(file).href);
    await expect(handout.getByRole('article').first()).toContainText(NOTE);
    const bars = figure(handout, 'Largest contributors');
    await bars.getByRole('radio', { name: 'Table' }).click();
    const rank = (await bars.locator('tbody tr').allInnerTexts()).findIndex((row) => row.includes(ODD_NAME));
    await bars.getByRole('radio', { name: 'Chart' }).click();
    const { width = 0, height = 0 } = (await bars.locator('.plot').boundingBox()) ?? {};
    await bars.locator('.plot').hover({ position: { x: width / 2, y: (height * (rank + 0.5)) / 5 } });
    await expect(bars.locator('.plot')).toContainText(ODD_NAME);
    await expectAccessible(handout);
    expect([requests, await handout.locator('img').count()]).toEqual([[pathToFileURL(file).href], 0]);
  });
});

test('the standard pack moves on with newer files, and a fixed page stays', async ({ page }) => {
  const [spreads, ...others] = cleanFiles();
  const toSeptember = spreads.buffer.subarray(0, spreads.buffer.indexOf('2021-09-27'));
  await openGrove(page, [{ ...spreads, buffer: toSeptember }, ...others]);
  await view(page, 'Briefing');
  await button(page, 'Make the standard pack').click();
  await field(page, 'Sentences, written from the figures; one to a line').fill('All is well.');
  await expect(page.getByRole('article')).toContainText('All is well.');
  await pages(page).nth(1).click();
  await page.getByRole('radio', { name: 'Fixed' }).click();
  await pages(page).first().click();

  await button(page, 'Dates').click();
  const chooser = page.waitForEvent('filechooser');
  await button(page, 'Add newer files…').click();
  await (await chooser).setFiles({ ...spreads, mimeType: 'text/csv' });
  await view(page, 'Briefing');
  await expect(pages(page).nth(0)).toContainText('Latest: 31 Dec 2021');
  await expect(pages(page).nth(1)).toContainText('Fixed: 24 Sep 2021');
  await expect(page.getByRole('article')).not.toContainText('All is well.');
  await expect(field(page, 'Your earlier sentences')).toHaveValue('All is well.');
});

test('a project stored before there were briefings opens whole, and takes one', async ({ page }) => {
  await openGrove(page);
  await view(page, 'Data');
  await tab(page, 'Firms');
  await page.getByLabel('Elm Re is a G-SIFI').check();
  await stored(page);
  await page.evaluate(async () => {
    const done = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const store = (await done(indexedDB.open('tailwatch')))
      .transaction('projects', 'readwrite')
      .objectStore('projects');
    const [record] = await done(store.getAll());
    delete record.edits.briefings;
    await done(store.put(record, record.id));
  });
  await page.reload();
  await expect(page.getByLabel('Elm Re is a G-SIFI')).toBeChecked();
  await view(page, 'Overview');
  await settled(page, 'grove');
  await pin(page, 'Largest contributors');
  await view(page, 'Briefing');
  await listed(page, [/Largest contributors/]);
});
