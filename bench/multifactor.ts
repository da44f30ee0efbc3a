import { multifactor } from '../src/analyses/multifactor';
import { seriesOf, systemColumn } from '../src/analyses/results';
import { withDefaults } from '../src/analyses/settings';
import type { Dataset, FirmTableName, Table } from '../src/dataset/dataset';
import { simulateExample } from '../src/dataset/example';
import { runAnalysis } from '../src/workers/run-analysis';
import { type Check, poolOf, verdict } from './runs';

const FIRMS = 190;
const WORKERS = 2;
/** The example's last day, which has the full ten years behind it. */
const DATE = '2014-12-31';
const MOST_SECONDS = 30;
const MOST_BYTES = 1e9;
/** What Engle, Jondeau and Rockinger (2013) report for 196 firms. */
const PUBLISHED_SECONDS = 1200;
const TABLES: FirmTableName[] = ['prices', 'market_caps', 'liabilities'];

/** The example's firms that are listed throughout, repeated under new ids until there are enough. */
function fullSample(): Dataset {
  const example = simulateExample();
  const isWhole = (prices?: Float64Array): boolean => (prices?.[0] ?? 0) > 0 && (prices?.at(-1) ?? 0) > 0;
  const whole = example.firms.filter(({ id, exit }) => !exit && isWhole(example.tables.prices?.columns.get(id)));
  const sources = Array.from({ length: FIRMS }, (_, i) => whole[i % whole.length]);
  const firms = sources.map(({ id, name, sector, region, country }, i) => ({
    id: `${id}${i}`,
    name,
    sector,
    region,
    country,
  }));
  const copies = TABLES.map((name) => {
    const { dates, columns } = example.tables[name] as Table;
    return [name, { dates, columns: new Map(firms.map(({ id }, i) => [id, columns.get(sources[i].id)])) }];
  });
  return { ...example, firms, tables: { indices: example.tables.indices, ...Object.fromEntries(copies) } };
}

/** One date from cold workers with nothing fitted, for each shock. True if all pass. */
export async function benchMultifactor(): Promise<boolean> {
  const sample = fullSample();
  const checks: Check[] = [];
  for (const shock of ['world', 'europe', 'domestic']) {
    const pool = poolOf(WORKERS);
    const settings = withDefaults(multifactor, { shock, date: DATE });
    const [began, cpu] = [performance.now(), process.cpuUsage()];
    let bytes = 0;
    const sampler = setInterval(() => {
      bytes = Math.max(bytes, process.memoryUsage.rss());
    }, 50);
    const results = await runAnalysis(pool, { dataset: { ...sample }, analysis: multifactor.id, settings }).finally(
      () => {
        clearInterval(sampler);
        pool.close();
      },
    );
    const [seconds, { user, system }] = [(performance.now() - began) / 1000, process.cpuUsage(cpu)];
    const holds = seconds < MOST_SECONDS && bytes < MOST_BYTES;
    checks.push({
      holds,
      text:
        `${shock} shock, ${seriesOf(results, systemColumn('firms')).values[0]} firms, ${WORKERS} workers: ` +
        `${seconds.toFixed(1)} s (under ${MOST_SECONDS}; ${(PUBLISHED_SECONDS / seconds).toFixed(0)} times the paper’s speed), ` +
        `${((user + system) / 1e6).toFixed(1)} s of CPU, ${(bytes / 1e6).toFixed(0)} MB (under ${MOST_BYTES / 1e6})`,
    });
  }
  return verdict(checks);
}
