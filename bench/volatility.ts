import { spawnSync } from 'node:child_process';
import type { Results } from '../src/analyses/results';
import { withDefaults } from '../src/analyses/settings';
import { srisk } from '../src/analyses/srisk';
import { withCapitalSettings } from '../src/analyses/srisk/revalue';
import type { Dataset } from '../src/dataset/dataset';
import { simulateExample } from '../src/dataset/example';
import { fitGarch } from '../src/models/volatility/garch';
import { sortedKnown } from '../src/numerics/order-statistics';
import { randomStream } from '../src/numerics/random';
import { runAnalysis } from '../src/workers/run-analysis';
import { type Check, poolOf, verdict } from './runs';

const DAYS = 4700;
const SERIES = 20;
const LEAST_RATIO = 10;
const WORKERS = 2;
const MOST_SECONDS = 5;
const MOST_MEGABYTES = 1000;

/** APARCH with a power of 2 is GJR-GARCH. Prints the CPU seconds of all fits after a warm-up, then each likelihood. */
const FGARCH = `
suppressMessages(library(fGarch))
returns <- matrix(scan("stdin", quiet = TRUE), nrow = ${DAYS})
fit <- function(x) -garchFit(~aparch(1, 1), x, delta = 2, include.delta = FALSE, include.mean = FALSE, trace = FALSE)@fit$llh
invisible(fit(returns[, 1]))
time <- system.time(likelihoods <- apply(returns, 2, fit))
cat(format(c(time[[1]] + time[[2]], likelihoods), digits = 12))`;

function cpuSecondsSince(began: NodeJS.CpuUsage): number {
  const { user, system } = process.cpuUsage(began);
  return (user + system) / 1e6;
}

/** Percent returns with parameters like a large bank's. */
function simulatedReturns(seed: number): Float64Array {
  const random = randomStream(seed, 'benchmark');
  let variance = 2.5;
  return new Float64Array(DAYS).map(() => {
    const value = Math.sqrt(variance) * random.normal();
    variance = 0.04 + (value < 0 ? 0.12 : 0.03) * value * value + 0.91 * variance;
    return value;
  });
}

function againstFgarch(): Check[] {
  const series = Array.from({ length: SERIES }, (_, seed) => simulatedReturns(seed));
  for (const returns of series) fitGarch(returns);
  const began = process.cpuUsage();
  const fits = series.map((returns) => fitGarch(returns));
  const own = cpuSecondsSince(began);
  const perFit = (seconds: number): string => `${((1000 * seconds) / SERIES).toFixed(1)} ms of CPU`;
  console.log(`One GJR-GARCH fit on ${DAYS} days, from all its starts: ${perFit(own)}`);

  if (spawnSync('Rscript', ['-e', 'library(fGarch)']).status !== 0) {
    console.log('skip The ratio needs R with fGarch, which is not installed. On Debian: apt-get install r-cran-fgarch');
    return [];
  }
  const input = series.map((returns) => returns.join('\n')).join('\n');
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' };
  const { status, stdout, stderr } = spawnSync('Rscript', ['-e', FGARCH], { input, env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`fGarch failed:\n${stderr}`);
  const [seconds, ...likelihoods] = stdout.trim().split(/\s+/).map(Number);
  console.log(`R's fGarch: ${perFit(seconds)}`);
  const gap = Math.max(...fits.map((fit, i) => Math.abs(fit.logLikelihood - likelihoods[i])));
  return [
    {
      text: `Tailwatch is ${(seconds / own).toFixed(1)} times as fast (at least ${LEAST_RATIO})`,
      holds: seconds / own >= LEAST_RATIO,
    },
    {
      // fGarch starts its recursion a little differently.
      text: `The log-likelihoods of ${SERIES} series differ by ${gap.toFixed(3)} at most (0.1 allowed)`,
      holds: gap < 0.1 && fits.every(({ converged }) => converged),
    },
  ];
}

async function timedRun(
  pool: ReturnType<typeof poolOf>,
  dataset: Dataset,
  frequency: string,
): Promise<{ results: Results; seconds: number; text: string }> {
  const [began, cpu] = [performance.now(), process.cpuUsage()];
  const settings = withDefaults(srisk, { frequency });
  const results = await runAnalysis(pool, { dataset, analysis: srisk.id, settings });
  const seconds = (performance.now() - began) / 1000;
  return { results, seconds, text: `${seconds.toFixed(2)} s, ${cpuSecondsSince(cpu).toFixed(2)} s of CPU` };
}

function sliderTimes(results: Results, dataset: Dataset): string {
  const times = Array.from({ length: 21 }, (_, step) => {
    const began = process.cpuUsage();
    withCapitalSettings(results, dataset, { capitalRatio: 0.04 + step / 400 });
    return 1000 * cpuSecondsSince(began);
  });
  return `${sortedKnown(times)[10].toFixed(0)} ms of CPU in the median, ${times[0].toFixed(0)} ms the first time`;
}

async function onTheExample(): Promise<Check[]> {
  const dataset = simulateExample();
  const pool = poolOf(WORKERS);
  // The process's own peak may stem from an earlier part.
  let peak = 0;
  const sampler = setInterval(() => {
    peak = Math.max(peak, process.memoryUsage.rss() / 1e6);
  }, 10);
  try {
    const daily = await timedRun(pool, dataset, 'daily');
    const weekly = await timedRun(pool, dataset, 'weekly');
    console.log(`srisk again, weekly, on the same fits: ${weekly.text}`);
    console.log(
      `Another capital ratio on ${weekly.results.dates.length} weeks: ${sliderTimes(weekly.results, dataset)}`,
    );
    const { dates, models = [] } = daily.results;
    const converged = models.filter((model) => model.converged).length;
    return [
      {
        text: `srisk for ${dataset.firms.length} firms and ${dates.length} days on ${WORKERS} new workers: ${daily.text} (under ${MOST_SECONDS} s)`,
        holds: daily.seconds < MOST_SECONDS,
      },
      { text: `${converged} of ${models.length} fits converged`, holds: converged === models.length },
      { text: `Peak memory ${peak.toFixed(0)} MB (under ${MOST_MEGABYTES})`, holds: peak < MOST_MEGABYTES },
    ];
  } finally {
    clearInterval(sampler);
    pool.close();
  }
}

/** One GJR-GARCH fit beside R's fGarch, and the srisk analysis of the example. True if it passes. */
export async function benchVolatility(): Promise<boolean> {
  const checks = [...againstFgarch(), ...(await onTheExample())];
  return verdict(checks);
}
