import { expectAccessible } from './support/accessibility';
import { button, commandLine, expect, field, resultsCsv, settled, test, tile, type } from './support/dashboard';
import { keyboardFaults } from './support/keyboard';

const PLACES = [
  'overview?',
  'crises?',
  'crises?crises=playback',
  'crises?crises=why',
  'crises?crises=measures',
  'sectors?',
  'sectors?sectors=measures&measure=tail:delta_covar',
  'sectors?sectors=inputs',
  'rankings?',
  'rankings?rankings=persistence',
  'rankings?rankings=distributions',
  'compare?',
  'overview?lead=srisk',
  'capital?',
  'capital?capital=market',
  'capital?capital=crash',
  'capital?capital=tail',
  'capital?capital=models',
  'capital?capital=solvency',
  'connections?',
  'connections?connections=correlations',
  'drivers?study=derivatives',
  'what-if?shocks=spreads,2,all',
  'briefing?',
  'data?',
  'data?data=coverage',
  'data?data=report',
];

test('the example opens by itself, gives the command line’s digits, and every view is accessible', async ({ page }) => {
  test.slow();
  await page.goto('');
  await expect(page.getByText('Simulated', { exact: true })).toBeVisible();

  await test.step('a stopped run looks provisional, and resumes', async () => {
    await button(page, 'Stop').click();
    await expect(page.getByText(/^Stopped$|The simulation was stopped/).first()).toBeVisible();
    await expect(button(page, 'Results')).toBeDisabled();
    await button(page, 'Resume').first().click();
    await expect(page.getByText('Provisional').first()).toBeVisible();
    await settled(page);
  });

  await test.step('the digits', async () => {
    await page.goto('#/overview?from=2009-03-01&to=2009-03-31');
    await type(field(page, 'As of'), '11 March 2009');
    await expect(field(page, 'As of')).toHaveValue('13 Mar 2009');
    const expected = commandLine(
      'run',
      'dip',
      'example',
      '--from',
      '2009-03-01',
      '--to',
      '2009-03-31',
      '--workers',
      '1',
    );
    expect(await resultsCsv(page)).toBe(expected);
    const premium = Number(/2009-03-13,system,all,dip_unit,([^,]+)/.exec(expected)?.[1]);
    await expect(tile(page, 'Premium')).toContainText(`${Math.round(premium * 1e4)} bp`);
  });

  await test.step('a second visit computes nothing', async () => {
    await page.waitForFunction(() => localStorage.getItem('tailwatch.cached-example'));
    const before = await tile(page, 'Premium').innerText();
    await page.reload();
    await settled(page);
    expect([await tile(page, 'Premium').innerText(), page.workers().length]).toEqual([before, 0]);
  });

  for (const [colorScheme, width] of [
    ['light', 1280],
    ['dark', 390],
  ] as const) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 720 });
    // Tabs share their colours and layout, so the second pass takes each view's first.
    for (const place of PLACES.filter((each) => colorScheme === 'light' || !/^([\w-]+)\?\1=/.test(each))) {
      await test.step(`${place}, ${colorScheme}`, async () => {
        await page.goto(`#/${place}&asof=2009-03-13`);
        await settled(page);
        await expectAccessible(page);
        if (colorScheme === 'dark') expect.soft(await keyboardFaults(page)).toEqual([]);
      });
    }
  }
});
