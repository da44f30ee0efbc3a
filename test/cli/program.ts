import { type StdioOptions, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, inject, onTestFinished } from 'vitest';
import type { Dataset } from '../../src/dataset/dataset';
import { datasetFiles } from '../../src/export/dataset-folder';

/** A test of what only Linux has is defined only there, since a skipped test counts as a failure. */
export const onLinux = process.platform === 'linux';

export function writeDataset(folder: string, dataset: Dataset) {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of datasetFiles(dataset)) writeFileSync(join(folder, name), text);
}

/** The text of each file in a folder, hidden ones too. */
export const contentsOf = (folder: string) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

interface Options {
  cwd?: string;
  env?: Record<string, string>;
  stdio?: StdioOptions;
  limits?: string[];
  node?: string[];
}

/** The command line, in a folder of its own. */
export function builtProgram() {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'tailwatch-cli-')));
  const at = (...names: string[]) => join(folder, ...names);
  const script = join(folder, 'cli/tailwatch.js');
  beforeAll(() => {
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    cpSync(inject('builtCommandLine'), join(folder, 'cli'), { recursive: true });
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  /** `limits` are those of `prlimit`, and `node` the flags for Node itself. */
  function commandOf(args: string[], { limits, node = [] }: Options): [string, string[]] {
    const own = [...node, script, ...args];
    return limits ? ['prlimit', [...limits, process.execPath, ...own]] : [process.execPath, own];
  }

  const run = (args: string[], options: Options = {}) =>
    spawnSync(...commandOf(args, options), {
      cwd: options.cwd ?? folder,
      env: { ...process.env, ...options.env },
      stdio: options.stdio,
      encoding: 'utf8',
      maxBuffer: 1e8,
      timeout: 100_000,
    });

  /** The process ends with the test. Windows cannot remove the folder before it has. */
  function launch(args: string[], options: Options = {}) {
    const child = spawn(...commandOf(args, options), { cwd: folder });
    const exit = once(child, 'exit');
    onTestFinished(async () => {
      child.kill('SIGKILL');
      await exit;
    });
    return { child, exit };
  }

  /** Resolves at the first output. */
  async function start(args: string[]) {
    const { child } = launch(args);
    const [firstOutput] = await once(child.stdout, 'data');
    return { child, firstOutput: String(firstOutput) };
  }

  /** Flags that make Node run some code before the program. */
  function preload(name: string, code: string) {
    writeFileSync(at(name), code);
    return ['--require', at(name)];
  }

  return { folder, at, run, launch, start, preload };
}
