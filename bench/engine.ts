import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Dataset } from '../src/dataset/dataset';
import { simulateExample } from '../src/dataset/example';
import { datasetFiles } from '../src/export/dataset-folder';
import { resultCsv } from '../src/export/result-table';
import { readDataset } from '../src/import';
import { agreement } from './engine-agreement';
import { poolOf, premiumOf, verdict } from './runs';

const LEAST_RATIO = 25;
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
    for (const [name, text] of datasetFiles(commonExample())) writeFileSync(join(folder, name), text);
    const own = await runTailwatch(folder);
    console.log(`Tailwatch, one worker: ${own.cpuSeconds.toFixed(1)} s of CPU. The baseline takes a few minutes.`);
    const baseline = runBaseline(python, folder);
    console.log(`NumPy baseline, one thread: ${baseline.cpuSeconds.toFixed(1)} s of CPU`);
    const ratio = baseline.cpuSeconds / own.cpuSeconds;
    const checks = [
      { text: `Tailwatch is ${ratio.toFixed(1)} times as fast (at least ${LEAST_RATIO})`, holds: ratio >= LEAST_RATIO },
      ...agreement(own.csv, baseline.csv),
    ];
    return verdict(checks);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
