import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { ONE_FILE } from '../src/project/addresses';
import { ADDRESS, inBrowser, peakMemory, report, served } from './browser-runs';
import { startOf, watchStart } from './page-probes';
import { median } from './runs';

const FILE = `dist/${ONE_FILE}`;
const VISITS = 5;
const CORES = [1, 2, 16, 128];

function firstChart(address: string): Promise<number> {
  return inBrowser(async (page) => {
    await page.addInitScript(watchStart);
    await page.goto(address, { waitUntil: 'commit' });
    return (await startOf(page)).chart;
  });
}

/** The one file against the served page, in alternation, and the memory of both on small and large machines. */
export function benchDesks(): Promise<boolean> {
  return served(async () => {
    const ways = { 'The one file': pathToFileURL(FILE).href, 'The served page': ADDRESS };
    const times: number[][] = [];
    for (let i = 0; i < VISITS; i++) times.push([await firstChart(ways['The one file']), await firstChart(ADDRESS)]);
    const [fromDisk, fromHost] = [0, 1].map((way) => median(times.map((pair) => pair[way])));
    console.log(
      `${ONE_FILE} has ${(statSync(FILE).size / 1e6).toFixed(1)} MB. Its first chart takes ${fromDisk.toFixed(0)} ms, ${(fromDisk / fromHost).toFixed(2)} times as long as the served page's.`,
    );
    const met: boolean[] = [];
    for (const [way, url] of Object.entries(ways)) {
      for (const cores of CORES)
        met.push(report(`${way}, peak memory with ${cores} cores`, await peakMemory(url, cores), 600, 'MB'));
    }
    return met.every(Boolean);
  });
}
