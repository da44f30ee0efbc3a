import { expectAccessible } from './support/accessibility';
import {
  expect,
  expectToSurviveReload,
  field,
  figure,
  numberIn,
  settled,
  tab,
  test,
  type,
  view,
} from './support/dashboard';
import { openSmallExample, systemFigure } from './support/small-example';

const DATE = '2009-05-15';

test('solvency capital follows its sliders, and spillovers their level, to the command line’s figures', async ({
  page,
}) => {
  const folder = await openSmallExample(page);
  const lead = page.locator('.lead');
  await type(field(page, 'As of'), DATE);

  await view(page, 'Capital');
  await tab(page, 'Solvency');
  await settled(page);
  const ratio = async () => numberIn(/\((.*?)%/.exec(await lead.innerText())?.[1] ?? '');
  const before = await ratio();
  expect(before).toBeCloseTo(100 * systemFigure('solvency', folder, DATE, 'capital_to_assets'), 1);
  await page.getByRole('slider', { name: 'Loss given default' }).fill('0.5');
  await expect.poll(async () => Math.abs((await ratio()) - 2 * before)).toBeLessThan(0.16);
  await expect(figure(page, 'Reported solvency ratios').locator('.plot')).toBeVisible();
  await expectAccessible(page);

  await view(page, 'Connections');
  const total = async () => numberIn(await lead.locator('b').first().innerText());
  await expect(lead).toContainText('an industry’s volatility');
  expect(await total()).toBeCloseTo(100 * systemFigure('spillover', folder, DATE, 'spillover'), 1);
  await page.getByRole('radio', { name: 'Firms' }).click();
  await expect(lead).toContainText('a firm’s volatility');
  expect(await total()).toBeCloseTo(100 * systemFigure('spillover', folder, DATE, 'spillover', 'between=firm'), 1);
  await expectToSurviveReload(page);

  await tab(page, 'Correlation map');
  await expect(figure(page, 'Who moves with whom')).toContainText('to 15 May 2009');
  await type(field(page, 'As of'), '2008-06-13');
  await expect(figure(page, 'Who moves with whom')).toContainText('to 13 Jun 2008');
});
