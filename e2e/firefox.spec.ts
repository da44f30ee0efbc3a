// Playwright drives only its own build of Firefox, so the one that people have is driven by Puppeteer.
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { launch } from 'puppeteer-core';
import { deckOf } from '../test/briefing/read-back';
import { firefoxPath } from '../tools/browsers';
import { commandLine } from './support/dashboard';
import { cleanFiles, writeFolder } from './support/files';
import { oneFile } from './support/hosts';

test('in Firefox the one file reads files, gives the command line’s digits, keeps the project and exports a deck', async () => {
  const executablePath = firefoxPath();
  test.skip(!executablePath, 'It needs Firefox.');
  const folder = writeFolder(test.info().outputPath('grove'), cleanFiles());
  const downloads = test.info().outputPath('downloads');
  mkdirSync(downloads);
  const extraPrefsFirefox = {
    'browser.download.folderList': 2,
    'browser.download.dir': downloads,
    'browser.download.alwaysOpenPanel': false,
  };
  const browser = await launch({
    browser: 'firefox',
    executablePath,
    extraPrefsFirefox,
    defaultViewport: { width: 1280, height: 720 },
  });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(90_000);
    const faults: unknown[] = [];
    page.on('pageerror', (error) => void faults.push(error));
    const press = (role: string, text: string) => page.locator(`${role}::-p-text(${text})`).click();
    const shows = (text: string) =>
      page.waitForFunction((words) => document.querySelector('main')?.textContent?.includes(words), {}, text);
    async function downloaded(ending: string) {
      const find = () =>
        readdirSync(downloads).find(
          (name, _, all) =>
            name.endsWith(ending) &&
            !all.some((each) => each.endsWith('.part')) &&
            readFileSync(join(downloads, name)).length > 0,
        );
      await expect.poll(find, { timeout: 90_000 }).toBeTruthy();
      return readFileSync(join(downloads, String(find())));
    }

    await page.goto(oneFile().url);
    await shows('insuring against systemic losses');
    await press('button', 'Open data');
    const [chooser] = await Promise.all([page.waitForFileChooser(), press('[role=menuitem]', 'Files or a saved')]);
    await chooser.accept(readdirSync(folder).map((name) => join(folder, name)));
    await shows('Dogwood Life');
    await page.waitForFunction(() => !sessionStorage.getItem('tailwatch.journal'));

    await page.reload();
    await shows('Dogwood Life');
    await page.waitForSelector('[data-run=done]');
    await press('button', 'Results');
    await press('[role=menuitem]', 'Table');
    expect(new TextDecoder().decode(await downloaded('.csv'))).toBe(commandLine('run', 'dip', folder));

    await press('a', 'Briefing');
    await press('button', 'Make the standard pack');
    await shows('insuring against systemic losses');
    await press('button', 'Export');
    await press('[role=menuitem]', 'PowerPoint');
    expect(deckOf(await downloaded('.pptx')).slides[1].paragraphs.join()).toContain('Dogwood Life');
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
