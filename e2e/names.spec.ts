import { readFileSync } from 'node:fs';
import type { Dataset, Table } from '../src/dataset/dataset';
import { deckOf, pdfPages, sheetsOf } from '../test/briefing/read-back';
import { button, commandLine, downloaded, expect, figure, settled, test, view } from './support/dashboard';
import { cleanFiles } from './support/files';
import { openGrove } from './support/grove';
import { releasedAddresses } from './support/released';
import { openSmallExample, small } from './support/small-example';

/** Every JavaScript object has properties of these names. */
const INHERITED = ['__proto__', 'constructor', 'toString', 'hasOwnProperty', 'valueOf'];

const QUICK = 'dip.precision=0.05&lcvar.scope=__proto__&lcvar.start=2009-03-02&lcvar.end=2009-03-13&lcvar.draws=500';

/** They name firms, sectors, regions, events and variables. */
function withInheritedNames(): Dataset {
  const variables = [small.tables.state_variables, small.characteristics].map((table) => [
    ...(table?.columns.keys() ?? []),
  ]);
  const names = new Map(
    [small.firms.map(({ id }) => id).reverse(), ...variables].flatMap((own) =>
      own.map((name, i) => [name, INHERITED[i] ?? name]),
    ),
  );
  const renamed = (name: string) => names.get(name) ?? name;
  const withColumns = <Kind extends Table>(table: Kind): Kind => ({
    ...table,
    columns: new Map([...table.columns].map(([name, values]) => [renamed(name), values])),
  });
  const { characteristics, firms, tables } = small;
  return {
    ...small,
    firms: firms.map((firm, i) => ({
      ...firm,
      id: renamed(firm.id),
      name: renamed(firm.id),
      sector: INHERITED[i] && i < 3 ? INHERITED[i] : firm.sector,
      region: INHERITED[i % 2],
    })),
    events: INHERITED.map((name, i) => ({
      name,
      start: 13_900 + 80 * i,
      ...(i < 2 && { end: 13_960 + 80 * i }),
    })).concat({ name: '__proto__', start: 14_350 }),
    tables: Object.fromEntries(Object.entries(tables).map(([name, table]) => [name, withColumns(table)])),
    characteristics: characteristics && { ...withColumns(characteristics), ids: characteristics.ids.map(renamed) },
  };
}

const builtIns = () =>
  [
    Object.prototype,
    Object,
    ...Object.getOwnPropertyNames(Object.prototype).map((name) => Reflect.get({}, name)),
  ].flatMap((each) => Object.keys(each));

test('names that every object has are only text, in every tab and every export', async ({ page }) => {
  const folder = await openSmallExample(page, withInheritedNames());
  for (const { address, tab, figures } of releasedAddresses(page)) {
    await page.goto(address.replace(/firm=\w+&firm=\w+/, `firm=__proto__&firm=constructor&${QUICK}`));
    if (tab) await expect(page.getByRole('tab', { selected: true })).toContainText(tab);
    if (figures.length > 0) await expect(page.getByRole('figure').first()).toBeVisible({ timeout: 120_000 });
    await settled(page);
    for (const plot of await page.locator('.plot').all()) await plot.hover({ force: true });
    await expect(page.getByRole('alert')).toHaveCount(0);
    expect(await page.locator('main').innerText(), address).not.toMatch(/\[object |native code|undefined|NaN/);
  }
  await view(page, 'Overview');
  await expect(figure(page, 'Largest contributors').locator('.plot')).toContainText('__proto__');
  expect((await downloaded(page, 'Export Largest contributors', 'SVG')).buffer.toString()).toContain('>__proto__<');

  await view(page, 'Briefing');
  await button(page, 'Make the standard pack').click();
  await expect(page.getByRole('article')).toContainText('bp', { timeout: 120_000 });
  const exported = async (item: string) => (await downloaded(page, 'Export', item)).buffer;
  const out = test.info().outputPath('pack.pdf');
  commandLine('report', folder, '--out', out);
  for (const content of [
    await pdfPages(await exported('PDF')),
    await pdfPages(readFileSync(out)),
    deckOf(await exported('PowerPoint')).slides,
    sheetsOf(await exported('Workbook')).sheets,
  ]) {
    const text = JSON.stringify(content);
    expect(INHERITED.filter((name) => !text.includes(name))).toEqual([]);
    expect(text.match(/\[object |native code|could not/)).toBeNull();
  }
  for (const scope of [page, ...page.workers()]) expect(await scope.evaluate(builtIns)).toEqual([]);
});

test('every CSV file is marked as UTF-8 once, so that Excel keeps its accents', async ({ page }) => {
  await openGrove(
    page,
    cleanFiles().map(({ name, buffer }) => ({
      name,
      buffer: Buffer.from(String(buffer).replace('DOG', 'Société').replace('Dogwood Life', 'Société')),
    })),
  );
  const files = [
    await downloaded(page, 'Results', 'Table (CSV)'),
    await downloaded(page, 'Export Largest contributors', 'CSV'),
  ];
  await page.goto(`${page.url().replace('overview', 'drivers')}&drivers=table`);
  files.push(await downloaded(page, 'Export the table', 'Table (CSV)'));
  for (const { buffer } of files) expect(String(buffer).lastIndexOf('\ufeff')).toBe(0);
  for (const { buffer } of files.slice(0, 2)) expect(String(buffer)).toContain('Société');
});
