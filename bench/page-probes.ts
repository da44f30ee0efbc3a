import { execFileSync } from 'node:child_process';
import type { Browser, Page } from '@playwright/test';

/** Runs in the page before its own code, and notes what happens when. */
export function watchStart(): void {
  const seen = { chart: 0, done: 0, longestTask: 0, scripts: [] as string[] };
  Object.assign(window, { seen });
  // The simulation starts once the page has its project.
  let simulating = Number.POSITIVE_INFINITY;
  new PerformanceObserver((list) => {
    for (const { startTime, duration } of list.getEntries()) {
      if (startTime > simulating && !(startTime > seen.done && seen.done))
        seen.longestTask = Math.max(seen.longestTask, duration);
    }
  }).observe({ type: 'longtask' });
  const look = (): void => {
    if (document.querySelector('[data-run]')) simulating = Math.min(simulating, performance.now());
    if (!seen.chart && document.querySelector('.plot path[stroke-width="1.75"]')) {
      seen.chart = performance.now();
      seen.scripts = performance.getEntriesByType('resource').flatMap(({ name }) => /assets\/.*\.js$/.exec(name) ?? []);
    }
    if (seen.chart && document.querySelector('[data-run=done]')) seen.done = performance.now();
    else requestAnimationFrame(look);
  };
  look();
}

export interface Start {
  chart: number;
  done: number;
  longestTask: number;
  /** Those fetched before the first chart. */
  scripts: string[];
}

export async function startOf(page: Page): Promise<Start> {
  const seen = (): Start | false => Reflect.get(window, 'seen').done > 0 && Reflect.get(window, 'seen');
  return (
    await page.waitForFunction(seen, undefined, { polling: 500, timeout: 600_000 })
  ).jsonValue() as Promise<Start>;
}

export interface Step {
  /** A button to press, or a slider or field to set to `value`. */
  control: string;
  value?: string;
  /** The step lasts while something matches this. */
  busy?: string;
}

/** Milliseconds from an action to the first painted frame in which it is complete. */
export function timeOf(page: Page, step: Step): Promise<number> {
  return page.evaluate(async ({ control, value, busy }) => {
    const painted = (): Promise<unknown> => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const element = document.querySelector(control) as HTMLInputElement;
    await painted();
    const start = performance.now();
    if (value === undefined) element.click();
    else {
      // React listens for events on a field, but ignores a value that was set through the element itself.
      Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value')?.set?.call(element, value);
      element.dispatchEvent(new Event('input', { bubbles: true }));
    }
    do await painted();
    while (busy && document.querySelector(busy));
    return performance.now() - start;
  }, step);
}

function residentBytes(processes: number[]): number[] {
  const isWindows = process.platform === 'win32';
  const [command, ...args] = isWindows
    ? ['powershell', '-NoProfile', '-Command', `(Get-Process -Id ${processes} -ErrorAction Ignore).WorkingSet64`]
    : ['ps', '-o', 'rss=', '-p', processes.join(',')];
  const sizes = execFileSync(command, args, { encoding: 'utf8' }).trim().split(/\s+/);
  return sizes.map((size) => Number(size) * (isWindows ? 1 : 1024));
}

/** Samples the resident memory of the tab's process, which holds its workers too. The result gives the peak in MB. */
export async function watchMemory(browser: Browser): Promise<() => number> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const tabs = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  let peak = 0;
  const sample = (): void => {
    peak = Math.max(peak, ...residentBytes(tabs).map((bytes) => bytes / 1e6));
  };
  const timer = setInterval(sample, 250);
  return () => {
    clearInterval(timer);
    sample();
    return peak;
  };
}
