import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, inject, onTestFinished } from 'vitest';

/** The command line, in a folder of its own. */
export function builtProgram() {
  const folder = mkdtempSync(join(tmpdir(), 'tailwatch-cli-'));
  const script = join(folder, 'cli/tailwatch.js');
  beforeAll(() => {
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    cpSync(inject('builtCommandLine'), join(folder, 'cli'), { recursive: true });
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  const run = (args: string[], env: Record<string, string> = {}) =>
    spawnSync(process.execPath, [script, ...args], {
      cwd: folder,
      env: { ...process.env, ...env },
      encoding: 'utf8',
      maxBuffer: 1e8,
      timeout: 100_000,
    });

  /** Resolves at the first output. The process ends with the test. */
  async function start(args: string[]) {
    const child = spawn(process.execPath, [script, ...args], { cwd: folder });
    onTestFinished(() => void child.kill());
    const [firstOutput] = await once(child.stdout, 'data');
    return { child, firstOutput: String(firstOutput) };
  }

  return { folder, run, start };
}
