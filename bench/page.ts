import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type Browser, chromium, type Page } from '@playwright/test';
import { day, isoDay } from '../src/dataset/calendar';
import { SECTORS } from '../src/dataset/sectors';
import { randomStream } from '../src/numerics/random';
import { launchOptions } from '../tools/chromium';
import { type Start, type Step, startOf, timeOf, watchMemory, watchStart } from './page-probes';
import { median } from './runs';

const ADDRESS = 'http://127.0.0.1:7185/';
/** A browser that has just started is still busy with itself. */
const SETTLING_MS = 2000;
const REPEATS = 9;
const PREVIOUS_WEEK: Step = { control: '[aria-label="Previous week"]' };
const VIEWS = ['overview', 'crises?crises=playback', 'sectors', 'rankings', 'compare', 'capital'];
const MANY_FIRMS = 2000;

function report(what: string, measured: number, target: number, unit = 'ms'): boolean {
  const met = measured <= target;
  console.log(
    `${what.padEnd(58)} ${measured.toFixed(0).padStart(5)} ${unit}, ${(measured / target).toFixed(2)} of ${target} ${unit}${met ? '' : '  MISSED'}`,
  );
  return met;
}

async function inBrowser<Result>(use: (page: Page, browser: Browser) => Promise<Result>): Promise<Result> {
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.waitForTimeout(SETTLING_MS);
    return await use(page, browser);
  } finally {
    await browser.close();
  }
}

async function medianTime(page: Page, step: (i: number) => Step, pause = 400): Promise<number> {
  const times: number[] = [];
  for (let i = 0; i < REPEATS; i++) {
    await page.waitForTimeout(pause);
    times.push(await timeOf(page, step(i)));
  }
  return median(times);
}

async function visit(page: Page, place: string): Promise<void> {
  await page.evaluate((fragment) => location.assign(fragment), `#/${place}`);
  await page.waitForTimeout(1500);
  await page.waitForSelector('progress', { state: 'detached', timeout: 120_000 });
}

/** The median of three first visits, each in a fresh profile. */
async function opening(): Promise<boolean[]> {
  const visits: (Start & { memory: number })[] = [];
  for (let i = 0; i < 3; i++) {
    await inBrowser(async (page, browser) => {
      await page.addInitScript(watchStart);
      await page.goto(ADDRESS, { waitUntil: 'commit' });
      const peakMemory = await watchMemory(browser);
      const start = await startOf(page);
      await page.waitForTimeout(1000);
      visits.push({ ...start, memory: peakMemory() });
    });
  }
  const [coarse, done, longestTask, memory] = (['coarse', 'done', 'longestTask', 'memory'] as const).map((figure) =>
    median(visits.map((visit) => visit[figure])),
  );
  console.log(
    `The full precision took ${done.toFixed(0)} ms, ${(done / coarse).toFixed(1)} times as long as the coarse history.`,
  );
  return [
    report('Coarse whole history of the example on screen', coarse, 3000),
    report('Longest task on the page while it sharpens', longestTask, 200),
    report('Peak memory of the tab with its workers', memory, 500, 'MB'),
  ];
}

async function exploring(page: Page): Promise<boolean[]> {
  await page.goto(ADDRESS);
  await page.waitForSelector('[data-run=done]', { timeout: 600_000 });
  const met: boolean[] = [];
  for (const view of VIEWS) {
    await visit(page, `${view}${view.includes('?') ? '&' : '?'}asof=2009-03-13`);
    met.push(report(`Moving the as-of date: ${view}`, await medianTime(page, () => PREVIOUS_WEEK), 100));
  }
  await visit(page, 'capital?asof=2009-03-13');
  const ratio = (i: number): Step => ({ control: '[aria-label="Capital ratio"]', value: String(0.04 + i / 200) });
  met.push(report('Moving the capital ratio', await medianTime(page, ratio), 200));
  await visit(page, 'what-if?asof=2009-03-13&shocks=spreads,2,industry:insurance');
  const shock = (i: number): Step => ({
    control: '.dial input[type=range]',
    value: String(2.1 + i / 10),
    busy: '.tile[aria-busy=true]',
  });
  return [...met, report('A what-if on 13 Mar 2009', await medianTime(page, shock, 1500), 300)];
}

/** Weekly spreads for two years, which give a year of results. */
function manyFirms(): { name: string; mimeType: string; buffer: Buffer }[] {
  const ids = Array.from({ length: MANY_FIRMS }, (_, i) => `F${i}`);
  const random = randomStream(1, 'many firms');
  let spreads = ids.map(() => 200 * Math.exp(0.5 * random.normal()));
  const weeks = Array.from({ length: 104 }, (_, week) => {
    const common = random.normal();
    spreads = spreads.map((spread) => spread * Math.exp(0.03 * (common + random.normal())));
    return [isoDay(day('2020-01-03') + 7 * week), ...spreads.map((spread) => spread.toFixed(2))];
  });
  const sectors = [...SECTORS.keys()];
  const tables = {
    cds: [['date', ...ids], ...weeks],
    liabilities: [
      ['date', ...ids],
      ['2020-12-31', ...ids.map(() => Math.round(50_000 * Math.exp(random.normal())))],
    ],
    firms: [['id', 'sector'], ...ids.map((id, i) => [id, sectors[i % sectors.length]])],
  };
  return Object.entries(tables).map(([name, rows]) => ({
    name: `${name}.csv`,
    mimeType: 'text/csv',
    buffer: Buffer.from(rows.join('\n')),
  }));
}

async function ranking(page: Page): Promise<boolean[]> {
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Open data' }).click();
  await page.getByRole('menuitem').first().click();
  await (await chooser).setFiles(manyFirms());
  await page.waitForURL(/project=/);
  await page.waitForSelector('[data-run=done]', { timeout: 900_000 });
  await page.getByRole('link', { name: 'Rankings' }).click();
  await page.waitForTimeout(1500);
  const steps: [string, (i: number) => Step][] = [
    ['moving the date', () => PREVIOUS_WEEK],
    ['searching', (i) => ({ control: 'input[type=search]', value: i % 2 ? 'f1' : 'f' })],
    ['sorting', () => ({ control: 'th:nth-child(2) button' })],
  ];
  const met: boolean[] = [];
  for (const [what, step] of steps)
    met.push(report(`Rankings of ${MANY_FIRMS} firms: ${what}`, await medianTime(page, step), 100));
  return met;
}

export async function benchPage(): Promise<boolean> {
  execSync('npm run build', { stdio: 'ignore' });
  const server = spawn(process.execPath, [
    'dist/cli/tailwatch.js',
    'serve',
    '--no-open',
    '--port',
    new URL(ADDRESS).port,
  ]);
  await Promise.race([once(server.stdout, 'data'), once(server.stderr, 'data')]);
  try {
    const first = await opening();
    return [
      ...first,
      ...(await inBrowser(async (page) => [...(await exploring(page)), ...(await ranking(page))])),
    ].every(Boolean);
  } finally {
    server.kill();
  }
}
