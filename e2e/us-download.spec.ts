import { readFileSync } from 'node:fs';
import type { BrowserContext, Page } from '@playwright/test';
import { US_FINANCIALS } from '../src/project/us-financials';
import { hasReference, referencePath } from '../test/reference';
import { expectAccessible } from './support/accessibility';
import { button, drop, expect, field, settled, stored, test } from './support/dashboard';
import { oneFile } from './support/hosts';

const WORKBOOK = referencePath('data/us-financials.xlsx');
const LINK = '#/rankings?project=us-financials&asof=2009-03-13&firm=AIG&firm=MET&dip.precision=0.05';

test.use({ expectedFaults: /^Request to https:\/\/raw\.githubusercontent\.com\/TommasoBelluzzo/ });

/** Answers in GitHub's place, so that no request leaves the machine. The result counts the requests. */
async function standIn(context: BrowserContext, body: Buffer) {
  const asked = { times: 0 };
  await context.route(US_FINANCIALS.url, (route) => {
    asked.times++;
    return route.fulfill({ body, headers: { 'access-control-allow-origin': '*' } });
  });
  return asked;
}

async function expectLinkOpen(page: Page) {
  await settled(page, 'US financials');
  expect(new URL(page.url()).hash).toBe(LINK);
  await expect(field(page, 'As of')).toHaveValue('13 Mar 2009');
  for (const name of ['American International Group', 'MetLife'])
    await expect(page.getByRole('checkbox', { name })).toBeChecked();
}

test('a link offers the download, and what is not the published workbook is refused', async ({ page, context }) => {
  const asked = await standIn(context, Buffer.from('date,AIG\n2009-03-13,100\n'));
  await page.goto(LINK);
  await expect(page.getByRole('heading', { name: 'This link needs the US workbook' })).toBeVisible();
  await expectAccessible(page);
  expect(asked.times).toBe(0);
  await button(page, 'Download the US data').click();
  await expect(page.getByRole('alertdialog')).toContainText('its SHA-256 differs');
  await button(page, 'OK').click();
  expect(new URL(page.url()).hash).toBe(LINK);
  await button(page, 'Show the example instead').click();
  await expect(page.locator('.headline')).toContainText('bp');
});

test.describe('with the real workbook', () => {
  test.skip(!hasReference, 'It needs the reference folder.');

  test('one changed byte is refused; the true one opens the link in the one file as it was sent', async ({
    page,
    context,
  }) => {
    const bytes = readFileSync(WORKBOOK);
    // This is in the time of the zip's first entry, so the workbook would still read.
    await standIn(context, Buffer.from(bytes.with(10, bytes[10] ^ 1)));
    await page.goto(oneFile().url + LINK);
    await button(page, 'Download the US data').click();
    await expect(page.getByRole('alertdialog')).toContainText('its SHA-256 differs');
    await button(page, 'OK').click();
    await standIn(context, bytes);
    await button(page, 'Download the US data').click();
    await expectLinkOpen(page);
  });

  test('a project that holds it spares the download', async ({ page, context }) => {
    const asked = await standIn(context, Buffer.alloc(0));
    await page.goto('');
    await drop(page, [WORKBOOK]);
    await expect(button(page, 'Project: us-financials')).toBeVisible();
    await stored(page);
    await page.goto(LINK);
    await button(page, 'Download the US data').click();
    await expectLinkOpen(page);
    expect(asked.times).toBe(0);
  });

  test('dropped on the offer, it opens the link too', async ({ page }) => {
    await page.goto(LINK);
    await expect(button(page, 'Download the US data')).toBeVisible();
    await drop(page, [WORKBOOK]);
    await expectLinkOpen(page);
  });
});
