import type { Analysis } from '../src/analyses/analysis';
import { seriesOf, systemColumn } from '../src/analyses/results';
import { withDefaults } from '../src/analyses/settings';
import { solvency } from '../src/analyses/solvency';
import { spillover } from '../src/analyses/spillover';
import { simulateExample } from '../src/dataset/example';
import { runAnalysis } from '../src/workers/run-analysis';
import { type Check, poolOf, verdict } from './runs';

const WORKERS = 2;
/** Each with the metric that counts its firms or series. */
const RUNS: { analysis: Analysis; counted: string; mostSeconds: number }[] = [
  { analysis: solvency, counted: 'firms', mostSeconds: 5 },
  { analysis: spillover, counted: 'series', mostSeconds: 1 },
];

/** Every week of the example at the default settings, from cold workers with nothing fitted. True if both pass. */
export async function benchLinks(): Promise<boolean> {
  const dataset = simulateExample();
  const checks: Check[] = [];
  for (const { analysis, counted, mostSeconds } of RUNS) {
    const request = { dataset, analysis: analysis.id, settings: withDefaults(analysis, {}) };
    const [began, cpu] = [performance.now(), process.cpuUsage()];
    const pool = poolOf(WORKERS);
    const results = await runAnalysis(pool, request).finally(() => pool.close());
    const [seconds, { user, system }] = [(performance.now() - began) / 1000, process.cpuUsage(cpu)];
    const counts = seriesOf(results, systemColumn(counted)).values.filter(Number.isFinite);
    const holds = seconds < mostSeconds && counts.length === results.dates.length;
    checks.push({
      holds,
      text:
        `${analysis.id}, ${counts.length} weeks of up to ${Math.max(...counts)} ${counted}, ${WORKERS} workers: ` +
        `${seconds.toFixed(2)} s (under ${mostSeconds}), ${((user + system) / 1e6).toFixed(2)} s of CPU`,
    });
  }
  return verdict(checks);
}
