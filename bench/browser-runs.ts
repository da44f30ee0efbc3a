import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type Browser, chromium, type Page } from '@playwright/test';
import { launchOptions } from '../tools/browsers';
import { watchMemory } from './page-probes';

export const ADDRESS = 'http://127.0.0.1:7185/';
/** A browser that has just started is still busy with itself. */
export const SETTLING_MS = 2000;

export function report(what: string, measured: number, target: number, unit = 'ms'): boolean {
  const met = measured <= target;
  console.log(
    `${what.padEnd(58)} ${measured.toFixed(0).padStart(5)} ${unit}, ${(measured / target).toFixed(2)} of ${target} ${unit}${met ? '' : '  MISSED'}`,
  );
  return met;
}

export async function inBrowser<Result>(use: (page: Page, browser: Browser) => Promise<Result>): Promise<Result> {
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.waitForTimeout(SETTLING_MS);
    return await use(page, browser);
  } finally {
    await browser.close();
  }
}

/** Builds the page, and serves it while `use` lasts. */
export async function served<Result>(use: () => Promise<Result>): Promise<Result> {
  execSync('npm run build', { stdio: 'ignore' });
  const server = spawn(process.execPath, [
    'dist/cli/tailwatch.js',
    'serve',
    '--no-open',
    '--port',
    new URL(ADDRESS).port,
  ]);
  await Promise.race([once(server.stdout, 'data'), once(server.stderr, 'data')]);
  return use().finally(() => server.kill());
}

/** In a visit of its own, since sampling takes time from the page. The page is told of so many cores, whatever the machine has. */
export function peakMemory(address: string, cores: number): Promise<number> {
  return inBrowser(async (page, browser) => {
    await page.addInitScript((value) => Object.defineProperty(navigator, 'hardwareConcurrency', { value }), cores);
    await page.goto(address, { waitUntil: 'commit' });
    const peak = await watchMemory(browser);
    await page.waitForSelector('[data-run=done]', { timeout: 600_000 });
    await page.waitForTimeout(SETTLING_MS);
    return peak();
  });
}
