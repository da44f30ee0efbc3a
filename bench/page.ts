import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { day, isoDay } from '../src/dataset/calendar';
import { SECTORS } from '../src/dataset/sectors';
import { randomStream } from '../src/numerics/random';
import { sum } from '../src/numerics/vectors';
import { ADDRESS, inBrowser, peakMemory, report, SETTLING_MS, served } from './browser-runs';
import { type Start, type Step, startOf, timeOf, watchStart } from './page-probes';
import { median } from './runs';

const [VISITS, REPEATS] = [5, 9];
const PREVIOUS_WEEK: Step = { control: '[aria-label="Previous week"]' };
const VIEWS = ['overview', 'crises?crises=playback', 'sectors', 'rankings', 'compare', 'capital'];
const MANY_FIRMS = 2000;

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

function gzippedKilobytes(scripts: string[]): number {
  return sum([...new Set(scripts)].map((name) => gzipSync(readFileSync(`dist/page/${name}`)).length / 1000));
}

async function reopening(page: Page): Promise<number> {
  await page.waitForTimeout(SETTLING_MS);
  await page.reload({ waitUntil: 'commit' });
  return (await startOf(page)).done;
}

/** The median of five first visits, each in a fresh profile and followed by a reload. */
async function opening(): Promise<boolean[]> {
  const visits: (Start & { again: number })[] = [];
  for (let i = 0; i < VISITS; i++) {
    await inBrowser(async (page) => {
      await page.addInitScript(watchStart);
      await page.goto(ADDRESS, { waitUntil: 'commit' });
      visits.push({ ...(await startOf(page)), again: await reopening(page) });
    });
  }
  const [chart, done, longestTask, again] = (['chart', 'done', 'longestTask', 'again'] as const).map((figure) =>
    median(visits.map((visit) => visit[figure])),
  );
  const [own, workers] = [false, true].map((ofWorker) =>
    gzippedKilobytes(visits[0].scripts.filter((name) => name.includes('.worker') === ofWorker)),
  );
  console.log(
    `The full precision took ${done.toFixed(0)} ms. The workers' script is ${workers.toFixed(0)} kB, gzipped.`,
  );
  return [
    report('First chart: the example’s whole history, coarse', chart, 1500),
    report('The page’s script until then, gzipped', own, 450, 'kB'),
    report('Longest task on the page while it simulates', longestTask, 100),
    report('Peak memory of the tab with its workers', await peakMemory(ADDRESS, 2), 500, 'MB'),
    report('Reopening the example', again, 1000),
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

/** What the page holds after fifty changes of a setting, and after fifty more. */
async function changing(page: Page): Promise<boolean[]> {
  const session = await page.context().newCDPSession(page);
  const held: number[] = [];
  for (let i = 1; i <= 100; i++) {
    await page.evaluate((fragment) => location.assign(fragment), `#/overview?dip.threshold=${(100 + i) / 1000}`);
    await page.waitForTimeout(100);
    if (i % 50 !== 0) continue;
    await page.waitForSelector('[data-run=done]', { timeout: 600_000 });
    await page.waitForTimeout(SETTLING_MS);
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
    held.push((usedSize + backingStorageSize) / 1e6);
  }
  await visit(page, 'overview');
  return [
    report(`Growth from ${held[0].toFixed(0)} MB over fifty more changes of a setting`, held[1] - held[0], 25, 'MB'),
  ];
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
  await page.addInitScript(watchStart);
  const again = median([await reopening(page), await reopening(page), await reopening(page)]);
  const met = [report(`Reopening a project of ${MANY_FIRMS} firms`, again, 1000)];
  await page.getByRole('link', { name: 'Rankings' }).click();
  await page.waitForTimeout(1500);
  const steps: [string, (i: number) => Step][] = [
    ['moving the date', () => PREVIOUS_WEEK],
    ['searching', (i) => ({ control: 'input[type=search]', value: i % 2 ? 'f1' : 'f' })],
    ['sorting', () => ({ control: 'th:nth-child(2) button' })],
  ];
  for (const [what, step] of steps)
    met.push(report(`Rankings of ${MANY_FIRMS} firms: ${what}`, await medianTime(page, step), 100));
  for (const view of VIEWS.filter((each) => each !== 'rankings' && each !== 'capital')) {
    await visit(page, `${view}${view.includes('?') ? '&' : '?'}${/project=\w+/.exec(page.url())}`);
    met.push(report(`${MANY_FIRMS} firms, moving the date: ${view}`, await medianTime(page, () => PREVIOUS_WEEK), 200));
  }
  return met;
}

export function benchPage(): Promise<boolean> {
  return served(async () => {
    const first = await opening();
    const later = await inBrowser(async (page) => [
      ...(await exploring(page)),
      ...(await changing(page)),
      ...(await ranking(page)),
    ]);
    return [...first, ...later].every(Boolean);
  });
}
