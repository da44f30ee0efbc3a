import { defineConfig } from '@playwright/test';
import { launchOptions } from './tools/browsers';

const port = Number(process.env.TAILWATCH_TEST_PORT ?? 7184);

export default defineConfig({
  testDir: 'e2e',
  // The page uses every core itself, but a second test fills the time in which the first waits.
  workers: 2,
  timeout: 240_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: [['list'], ['./e2e/support/skips-reporter.ts']],
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1280, height: 720 },
    // Each test would otherwise copy the whole build for use offline.
    serviceWorkers: 'block',
    actionTimeout: 30_000,
    launchOptions: launchOptions(),
  },
  webServer: { command: `node dist/cli/tailwatch.js serve --no-open --port ${port}`, port },
});
