import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';

declare module 'vitest' {
  interface ProvidedContext {
    builtCommandLine: string;
  }
}

/** Builds the command line before the tests, so that none runs a stale build. Vite allows one build at a time. */
export default function build(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), 'tailwatch-build-'));
  const flags = ['--ssr', '--logLevel', 'error', '--outDir', folder];
  execFileSync(process.execPath, ['node_modules/vite/bin/vite.js', 'build', ...flags]);
  project.provide('builtCommandLine', folder);
  return () => rmSync(folder, { recursive: true });
}
