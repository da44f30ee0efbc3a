import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium, type LaunchOptions } from '@playwright/test';

type Environment = Record<string, string | undefined>;

/** Without these, Chromium calls its maker's servers at every start. */
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function onPath(names: string[], env: Environment): string[] {
  return (env.PATH ?? '').split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
}

/** Windows puts no browser on the path. */
function inProgramFiles(paths: string[], env: Environment): string[] {
  const folders = [env.ProgramFiles, env['ProgramFiles(x86)'], env.LOCALAPPDATA].flatMap((folder) => folder ?? []);
  return paths.flatMap((path) => folders.map((folder) => join(folder, path)));
}

/** Chromium, Chrome or Edge. */
export function findChromium(env: Environment = process.env): string | undefined {
  const places = [
    ...onPath(['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'], env),
    ...onPath(['microsoft-edge', 'microsoft-edge-stable', 'msedge.exe'], env),
    ...inProgramFiles(['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'], env),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
    chromium.executablePath(),
  ];
  return env.TAILWATCH_CHROMIUM || places.find(existsSync);
}

function findFirefox(env: Environment = process.env): string | undefined {
  const places = [
    ...onPath(['firefox-esr', 'firefox', 'firefox.exe'], env),
    ...inProgramFiles(['Mozilla Firefox/firefox.exe'], env),
    '/Applications/Firefox.app/Contents/MacOS/firefox',
  ];
  return env.TAILWATCH_FIREFOX || places.find(existsSync);
}

function run(...command: string[]): void {
  console.error(`A browser is missing. Running: ${command.join(' ')}`);
  spawnSync(command[0], command.slice(1), { stdio: 'inherit' });
}

function installOnDebian(name: string, find: () => string | undefined): string | undefined {
  if (!existsSync('/etc/debian_version')) return undefined;
  const apt = [...(process.getuid?.() === 0 ? [] : ['sudo', '-n']), 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get'];
  run(...apt, 'update', '-q');
  run(...apt, 'install', '-y', '-q', '--no-install-recommends', name);
  return find();
}

function downloadChromium(): string | undefined {
  run(process.execPath, createRequire(import.meta.url).resolve('@playwright/test/cli'), 'install', 'chromium');
  return findChromium();
}

/** Finds Chromium, Chrome or Edge, or installs a Chromium. */
export function launchOptions(): LaunchOptions {
  const executablePath = findChromium() ?? installOnDebian('chromium', findChromium) ?? downloadChromium();
  if (!executablePath)
    throw new Error(
      'No Edge, Chrome or Chromium could be found or installed. Install one, or set TAILWATCH_CHROMIUM to its path.',
    );
  return { executablePath, args: QUIET };
}

/** Finds Firefox, or on Debian installs it. */
export function firefoxPath(): string | undefined {
  return findFirefox() ?? installOnDebian('firefox-esr', findFirefox);
}
