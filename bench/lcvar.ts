import { lcvar } from '../src/analyses/lcvar';
import { VINE } from '../src/analyses/lcvar/fitted-models';
import { withDefaults } from '../src/analyses/settings';
import { simulateExample } from '../src/dataset/example';
import { DEPENDENCE_MODELS } from '../src/models/copula/dependence';
import { runAnalysis } from '../src/workers/run-analysis';
import { type Check, poolOf, verdict } from './runs';

const WORKERS = 2;
/** The dissertation's job: the 230 trading days after 1 January 2011, for six firms with three series each. */
const JOB = { start: '2011-01-03', end: '2011-11-18' };
const [FIRMS, DAYS, PAIRS] = [6, 230, 153];
const MOST_SECONDS = 60;
const MOST_BYTES = 1e9;

/** The job from cold workers, for each model of dependence. True if all pass. */
export async function benchLcvar(): Promise<boolean> {
  const dataset = simulateExample();
  const quoted = dataset.firms.filter(({ id, exit }) => !exit && dataset.tables.bid?.columns.has(id));
  const firms = quoted.filter(({ sector }, i) => quoted.findIndex((other) => other.sector === sector) === i);
  const scope = firms.slice(0, FIRMS).map(({ id }) => id);
  const checks: Check[] = [];
  for (const dependence of DEPENDENCE_MODELS) {
    const settings = withDefaults(lcvar, { ...JOB, scope: scope.join(','), dependence });
    const pool = poolOf(WORKERS);
    const sizes = [process.memoryUsage.rss()];
    const [began, cpu, timer] = [
      performance.now(),
      process.cpuUsage(),
      setInterval(() => sizes.push(process.memoryUsage.rss()), 50),
    ];
    const { dates, models = [] } = await runAnalysis(pool, { dataset, analysis: lcvar.id, settings }).finally(() => {
      clearInterval(timer);
      pool.close();
    });
    const [seconds, used, bytes] = [(performance.now() - began) / 1000, process.cpuUsage(cpu), Math.max(...sizes)];
    const vines = models.filter(({ model }) => model === VINE);
    const whole = dates.length === DAYS && vines.every(({ diagnostics }) => diagnostics.pairs === PAIRS);
    const holds = whole && seconds < MOST_SECONDS && bytes < MOST_BYTES;
    checks.push({
      holds,
      text:
        `${dependence}, ${scope.join(' ')}, ${dates.length} days, ${vines.length} vines, ${WORKERS} workers: ` +
        `${seconds.toFixed(1)} s (under ${MOST_SECONDS}), ${((used.user + used.system) / 1e6).toFixed(1)} s of CPU, ` +
        `${(bytes / 1e6).toFixed(0)} MB (under ${MOST_BYTES / 1e6})`,
    });
  }
  return verdict(checks);
}
