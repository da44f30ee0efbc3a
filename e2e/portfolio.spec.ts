import { expectAccessible } from './support/accessibility';
import {
  button,
  choice,
  expect,
  expectToSurviveReload,
  field,
  figure,
  numberIn,
  rowsOf,
  settled,
  test,
  type,
  view,
} from './support/dashboard';
import { openSmallExample, small, systemFigure } from './support/small-example';

test('a portfolio is forecast month by month, can be stopped, and gives the command line’s figures', async ({
  page,
}) => {
  const folder = await openSmallExample(page);
  const [odd, plain] = [small.firms[2], small.firms[5]];
  await page.goto(
    `${page.url().replace('overview', 'portfolio')}&lcvar.draws=1000&lcvar.scope=${odd.id}&from=2008-07-01`,
  );
  await settled(page);
  await choice(page, 'Add a firm').fill(plain.name);
  await page.getByRole('option', { name: plain.name }).click();
  await type(field(page, `Amount of ${odd.name}`), '-3');
  await expect(page.getByRole('alert')).toContainText('no positive amount');
  await type(field(page, `Amount of ${odd.name}`), '3');

  const forecasts = figure(page, 'Profit and loss against the forecast');
  await expect(forecasts).toContainText('amounts=3,1');
  await button(page.locator('main'), 'Stop').click();
  await expect(forecasts).toContainText('Provisional');
  await expect(page.locator('main')).not.toContainText('Losses exceeded');
  await button(page.locator('main'), 'Resume').click();
  await settled(page);

  const forecast = systemFigure(
    'lcvar',
    folder,
    '2009-06-26',
    'lcvar',
    'draws=1000',
    `scope=${odd.id},${plain.id}`,
    'amounts=3,1',
  );
  const [shown, exceedances] = (await page.locator('.lead b').allInnerTexts()).map(numberIn);
  expect(shown).toBe(Number((100 * forecast).toPrecision(3)));
  const tests = await rowsOf(figure(page, 'How well the three models forecast'));
  expect(tests[1]).toEqual([
    'Exceedances',
    String(exceedances),
    expect.stringMatching(/^\d+$/),
    expect.stringMatching(/^\d+$/),
  ]);

  const tree = figure(page, 'The vine’s first tree');
  await tree.getByRole('radio', { name: 'Table' }).click();
  expect(await rowsOf(tree)).toHaveLength(5);
  await expect(tree).toContainText(`${odd.name}, price`);
  await tree.getByRole('radio', { name: 'Chart' }).click();
  await type(field(page, 'As of'), '2008-10-10');
  await expect(tree).toContainText('For Oct 2008, fitted up to 30 Sep 2008');
  await expectAccessible(page);
  await expectToSurviveReload(page);

  await view(page, 'Rankings');
  await expect(page.locator('main')).not.toContainText('LC-VaR');
});
