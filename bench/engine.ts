import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Dataset } from '../src/dataset/dataset';
import { simulateExample } from '../src/dataset/example';
import { datasetFiles } from '../src/export/dataset-folder';
import { resultCsv } from '../src/export/result-table';
import { readDataset } from '../src/import';
import { meanOfKnown } from '../src/numerics/vectors';
import { agreement } from './engine-agreement';
import { inFreshProcess, poolOf, premiumOf, verdict } from './runs';

const LEAST_RATIO = 25;
/** Makes this program do one run on that folder and print its CPU time. */
const ONE_RUN = 'TAILWATCH_BENCH_FOLDER';
const RESULT = 'result.csv';
/** Tailwatch runs this often before the baseline and as often after it, since a machine's speed drifts. */
const REPEATS = 3;
const BASELINE = 'bench/dip_numpy.py';
const PYTHONS = ['/usr/bin/python3', 'python3', 'python'];
/** Runs the script that follows it and prints the CPU time, which leaves out the loading of libraries. */
const TIMED = `
import runpy, sys, time, numpy, pandas, scipy.optimize
sys.argv.pop(0)
began = time.process_time()
runpy.run_path(sys.argv[0], run_name="__main__")
print(time.process_time() - began, file=sys.stderr)`;

interface Run {
  csv: string;
  cpuSeconds: number;
}

/** The baseline knows no exits, parents or core liabilities, so both sides get the example without them. */
function commonExample(): Dataset {
  const example = simulateExample();
  const { cds, liabilities, rates } = example.tables;
  const firms = example.firms.map(({ id, name, sector, region, country }) => ({ id, name, sector, region, country }));
  return { ...example, firms, tables: { cds, liabilities, rates } };
}

function findPython(): string | undefined {
  return PYTHONS.find((python) => spawnSync(python, ['-c', 'import numpy, pandas, scipy']).status === 0);
}

function runBaseline(python: string, folder: string): Run {
  // OpenBLAS is left to choose the fastest kernels for the processor.
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1', OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  const { status, stdout, stderr } = spawnSync(python, ['-c', TIMED, BASELINE, folder], {
    env,
    encoding: 'utf8',
    maxBuffer: 1e9,
  });
  if (status !== 0) throw new Error(`${BASELINE} failed:\n${stderr}`);
  return { csv: stdout, cpuSeconds: Number(stderr.trim().split('\n').at(-1)) };
}

/** From files to result table, like the baseline. The time of every thread counts, the compiler's included. */
async function runTailwatch(folder: string): Promise<Run> {
  const began = process.cpuUsage();
  const { dataset } = readDataset(
    readdirSync(folder).map((name) => ({ name, bytes: readFileSync(join(folder, name)) })),
  );
  const pool = poolOf(1);
  const pieces = [...resultCsv(await premiumOf(pool, dataset).finally(() => pool.close()))];
  const { user, system } = process.cpuUsage(began);
  return { csv: pieces.join(''), cpuSeconds: (user + system) / 1e6 };
}

/** Tailwatch on one worker beside the NumPy baseline on one thread, both at a precision of 1%. True if it passes. */
export async function benchEngine(): Promise<boolean> {
  const single = process.env[ONE_RUN];
  if (single) {
    const { csv, cpuSeconds } = await runTailwatch(join(single, 'data'));
    writeFileSync(join(single, RESULT), csv);
    console.log(cpuSeconds);
    return true;
  }
  const python = findPython();
  if (!python) {
    console.error(
      `The baseline needs a Python with NumPy, SciPy and pandas, and none of ${PYTHONS.join(', ')} has them. ` +
        'Run "pip install numpy scipy pandas", or install python3-numpy, python3-scipy and python3-pandas.',
    );
    return false;
  }
  const folder = mkdtempSync(join(tmpdir(), 'tailwatch-bench-'));
  try {
    const data = join(folder, 'data');
    mkdirSync(data);
    for (const [name, text] of datasetFiles(commonExample())) writeFileSync(join(data, name), text);
    const repeated = (): number[] =>
      Array.from({ length: REPEATS }, () => inFreshProcess('engine', { [ONE_RUN]: folder }));
    console.log('The baseline takes a few minutes.');
    const [before, baseline, after] = [repeated(), runBaseline(python, data), repeated()];
    const times = [...before, ...after];
    const seconds = meanOfKnown(times);
    console.log(
      `Tailwatch, one worker: ${seconds.toFixed(1)} s of CPU, the mean of ${times.map((each) => each.toFixed(1)).join(', ')}`,
    );
    console.log(`NumPy baseline, one thread: ${baseline.cpuSeconds.toFixed(1)} s of CPU`);
    const ratio = baseline.cpuSeconds / seconds;
    const checks = [
      { text: `Tailwatch is ${ratio.toFixed(1)} times as fast (at least ${LEAST_RATIO})`, holds: ratio >= LEAST_RATIO },
      ...agreement(readFileSync(join(folder, RESULT), 'utf8'), baseline.csv),
    ];
    return verdict(checks);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
