import { readFileSync, truncateSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Page } from '@playwright/test';
import { deckOf, pdfPages, sheetsOf } from '../test/briefing/read-back';
import { hasReference, referencePath } from '../test/reference';
import { expectAccessible } from './support/accessibility';
import {
  button,
  commandLine,
  downloaded,
  drop,
  expect,
  field,
  numberIn,
  pick,
  reportCores,
  resultsCsv,
  settled,
  stored,
  test,
  tile,
  type,
  view,
} from './support/dashboard';
import { cleanFiles, writeFolder } from './support/files';
import { oneFile } from './support/hosts';

test.use({ offline: true });

test('the one file, alone on a disk and offline, is the whole product', async ({ page, context }) => {
  const [{ url }, folder] = [oneFile(), writeFolder(test.info().outputPath('grove'), cleanFiles())];
  const requests = new Set<string>();
  context.on('request', (request) => void (/^(blob|data):/.test(request.url()) || requests.add(request.url())));
  await page.goto(url);
  await drop(page, [folder]);
  await settled(page, 'grove');

  await test.step('with the kernels, and so the digits of the command line', async () => {
    expect(await resultsCsv(page)).toBe(commandLine('run', 'dip', folder));
  });

  await test.step('with every export', async () => {
    const exported = async (menu: string, item: string) => (await downloaded(page, menu, item)).buffer;
    expect(Object.keys(sheetsOf(await exported('Results', 'Workbook')).sheets)).toContain('results');
    expect(JSON.parse(String(await exported('Results', 'JSON'))).analysis).toBe('dip');
    expect(Object.keys(sheetsOf(await exported('Open data', 'Download a template')).sheets)).toContain('cds');
    expect((await exported('Export Largest contributors', 'PNG')).toString('latin1', 1, 4)).toBe('PNG');
    expect(String(await exported('Export Largest contributors', 'SVG'))).toContain('Dogwood Life');
    await view(page, 'Briefing');
    await button(page, 'Make the standard pack').click();
    expect(deckOf(await exported('Export', 'PowerPoint')).slides[1].paragraphs.join()).toContain('Dogwood Life');
    expect((await pdfPages(await exported('Export', 'PDF')))[1]).toContain('Dogwood Life');
    expect(Object.keys(sheetsOf(await exported('Export', 'Workbook')).sheets)).toContain('About');
    expect(String(await exported('Export', 'results only'))).toContain('Dogwood Life');
  });

  await test.step('with its licences', async () => {
    await button(page, 'Settings').click();
    const [licences] = await Promise.all([
      context.waitForEvent('page'),
      page.getByRole('link', { name: /licen[cs]es/i }).click(),
    ]);
    await expect(licences.locator('body')).toContainText('pdfkit');
    await licences.close();
    await page.keyboard.press('Escape');
  });

  await test.step('with its projects, in the browser and in files', async () => {
    await stored(page);
    const later = await context.newPage();
    await later.goto(url);
    await settled(later, 'grove');
    await expect(later.getByRole('article')).toContainText('Dogwood Life');
    await pick(later, [await downloaded(later, /^Project:/, 'Save to a file')]);
    await settled(later, 'grove (2)');
  });
  expect([...requests]).toEqual([url]);
});

test('with 64 cores it takes the US workbook, shows about 88 bp for 13 Mar 2009, and exports the deck', async ({
  page,
}) => {
  test.skip(!hasReference, 'It needs the reference folder.');
  await reportCores(page, 64);
  await page.goto(oneFile().url);
  await drop(page, [referencePath('data/us-financials.xlsx')]);
  await settled(page, 'us-financials');
  await type(field(page, 'As of'), '13 Mar 2009');
  const premium = numberIn(await tile(page, 'Premium').locator('.figure').textContent());
  expect(Math.abs(premium - 88)).toBeLessThanOrEqual(2);
  await view(page, 'Briefing');
  await button(page, 'Make the standard pack').click();
  const { slides } = deckOf((await downloaded(page, 'Export', 'PowerPoint')).buffer);
  expect(slides[1].paragraphs.join()).toContain(`13 Mar 2009, insuring against systemic losses cost ${premium} bp`);
});

test('"tailwatch page" writes that file, with the licences of what is in it', () => {
  const out = test.info().outputPath('risk.html');
  commandLine('page', '--out', out);
  expect(readFileSync(out).equals(readFileSync('dist/tailwatch.html'))).toBe(true);
  for (const name of ['react-dom', 'echarts', 'pdfkit']) expect(readFileSync(out).includes(`\n${name} `)).toBe(true);
});

test.describe('a page that cannot start says why', () => {
  test.use({ expectedFaults: /CORS policy|Failed to load resource|Content Security Policy/ });
  const headings = (page: Page) => page.getByRole('heading');

  for (const path of ['dist/page/index.html', 'index.html']) {
    test(`${path} from a disk`, async ({ page }) => {
      await page.goto(pathToFileURL(path).href);
      await expect(headings(page)).toHaveText(['Open tailwatch.html instead']);
      await expectAccessible(page);
    });
  }

  test('the one file, cut short', async ({ page }) => {
    const { path, url } = oneFile();
    truncateSync(path, 5_000_000);
    await page.goto(url);
    await expect(headings(page)).toHaveText(['Tailwatch did not load in full']);
  });

  test('in an old browser, from a disk or a host', async ({ page, context }) => {
    await context.setOffline(false);
    await page.addInitScript(() => Reflect.deleteProperty(AbortSignal, 'any'));
    for (const address of [oneFile().url, '']) {
      await page.goto(address);
      await expect(headings(page)).toHaveText(['This browser is too old for Tailwatch']);
      expect(page.workers()).toEqual([]);
    }
  });
});
