import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import type { Plugin } from 'vite';

const ID = 'virtual:kernels';
const FOLDER = 'src/kernels/assembly';
const CACHE = 'node_modules/.cache/kernels';
// Warning 112 is about vectors that cross to JavaScript; these stay inside the module.
const FLAGS = [
  '-O3',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--noAssert',
  '--use',
  'abort=',
  '--disableWarning',
  '112',
];

function sources(): string[] {
  return ['src/kernels/layout.ts', ...readdirSync(FOLDER).map((name) => join(FOLDER, name))];
}

function compile(): Buffer {
  const compiler = createRequire(import.meta.url).resolve('assemblyscript/bin/asc.js');
  const hash = createHash('sha256').update(FLAGS.join(' '));
  for (const path of ['package-lock.json', ...sources()]) hash.update(readFileSync(path));
  const binary = join(CACHE, `${hash.digest('hex')}.wasm`);
  if (!existsSync(binary)) {
    mkdirSync(CACHE, { recursive: true });
    const partial = `${binary}.${process.pid}.wasm`;
    execFileSync(process.execPath, [compiler, join(FOLDER, 'index.ts'), '--outFile', partial, ...FLAGS], {
      stdio: 'inherit',
    });
    renameSync(partial, binary);
  }
  return readFileSync(binary);
}

/** Compiles the AssemblyScript on demand, so that the page, the command line and the tests load one module. */
export function kernelsPlugin(): Plugin {
  return {
    name: 'kernels',
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    load(id): string | undefined {
      if (id !== `\0${ID}`) return undefined;
      for (const path of sources()) this.addWatchFile(resolve(path));
      return `export default '${compile().toString('base64')}';`;
    },
  };
}
