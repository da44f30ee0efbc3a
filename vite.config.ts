import { resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin, type ViteUserConfig } from 'vitest/config';
import { handoutPlugin } from './tools/handout-plugin.ts';
import { kernelsPlugin } from './tools/kernels-plugin.ts';
import { noticePlugins } from './tools/notices-plugin.ts';
import { oneFilePlugin } from './tools/one-file-plugin.ts';
import { pagePlugin } from './tools/page-plugin.ts';

// Neither the plugins' timings nor React's "use client" marks mean anything for these builds.
const checks = { bundlerTimings: false, moduleLevelDirective: false };

const notices = noticePlugins();

/** Nothing in these acts by being imported, so what the page does not call stays out of it. */
const PURE =
  /src[\\/](analyses|dataset|kernels|models|numerics)[\\/]|node_modules[\\/]@stdlib[\\/]math-base-special-(beta|digamma|gammaln)/;
const treeshake = { moduleSideEffects: [{ test: PURE, sideEffects: false }] };

const PAGE_FOLDER = 'dist/page';
/** The oldest browsers that have all that the page calls. public/browser-check.js turns older ones away. */
const target = ['chrome116', 'edge116', 'firefox124', 'safari17.4'];

const page: ViteUserConfig = {
  // Relative addresses let the build run from any sub-path of a static host.
  base: './',
  plugins: [react(), kernelsPlugin(), handoutPlugin(), notices.write, pagePlugin()],
  worker: {
    format: 'iife',
    plugins: () => [kernelsPlugin(), handoutPlugin(), notices.gather],
    rolldownOptions: { checks, treeshake },
  },
  build: {
    outDir: PAGE_FOLDER,
    target,
    // A style sheet that came later might be gone by then, after a new deployment.
    cssCodeSplit: false,
    chunkSizeWarningLimit: 1300,
    rolldownOptions: { checks, treeshake },
  },
  test: {
    include: ['src/**/*.test.ts', 'test/**/*.test.ts'],
    globalSetup: 'test/cli/build.ts',
    // By default Vitest leaves a core idle, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    reporters: ['default', './test/skips-reporter.ts'],
  },
};

/** Follows the page's build, and takes its workers. */
const oneFile: ViteUserConfig = {
  base: './',
  plugins: [react(), kernelsPlugin(), oneFilePlugin(PAGE_FOLDER)],
  build: {
    outDir: 'dist',
    emptyOutDir: false,
    copyPublicDir: false,
    target,
    cssCodeSplit: false,
    modulePreload: false,
    assetsInlineLimit: () => true,
    rolldownOptions: { checks, treeshake, output: { codeSplitting: false } },
  },
};

/** `report` renders views, which name the page's workers but never start them there. */
const withoutBrowserWorkers: Plugin = {
  name: 'without-browser-workers',
  enforce: 'pre',
  resolveId: (id) => (id.endsWith('?worker&url') ? '\0no-worker' : undefined),
  load: (id) => (id === '\0no-worker' ? "export default '';" : undefined),
};

/** A Node program with its dependencies bundled in, so that the package needs none. */
function program(outDir: string, input: Record<string, string>): ViteUserConfig {
  return {
    plugins: [kernelsPlugin(), handoutPlugin(), withoutBrowserWorkers, notices.write],
    define: { 'process.env.NODE_ENV': '"production"' },
    publicDir: false,
    // For Node, this part of the PDF writer would read its table from a file beside the bundle.
    resolve: { alias: { '#binary-trie': resolve('node_modules/unicode-properties/binaryTrie.browser.js') } },
    // Only the benchmark uses Playwright, which cannot be bundled.
    ssr: { noExternal: true, external: ['@playwright/test'] },
    build: {
      outDir,
      target: 'node20',
      rolldownOptions: {
        checks,
        input: { ...input, 'engine-worker': 'src/workers/engine.node-worker.ts' },
        // Side by side, so that any chunk finds the worker's script next to itself.
        output: { chunkFileNames: '[name]-[hash].js' },
      },
    },
  };
}

export default defineConfig(({ isSsrBuild, mode }) => {
  if (!isSsrBuild) return mode === 'one-file' ? oneFile : page;
  return mode === 'bench'
    ? program('node_modules/.cache/bench', { bench: 'bench/main.ts' })
    : program('dist/cli', { tailwatch: 'src/cli/main.ts' });
});
