import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';

// A user's shell has none of the runner's variables; its NODE_ENV would make a development build.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(NODE_ENV|VITEST.*)$/.test(name)));

/** On Windows, npm and the commands that it installs are batch files, so Node is given their scripts. */
const NPM = String(process.env.npm_execpath);

const output = (cwd: string, script: string, ...args: string[]) =>
  execFileSync(process.execPath, [script, ...args], { cwd, env, encoding: 'utf8', maxBuffer: 1e9, stdio: 'pipe' });

/** What to install. The tarball holds the working tree; the git address, the last commit. */
const SOURCES = {
  'npm pack': (folder: string) => {
    output('.', NPM, 'pack', '--pack-destination', folder);
    return `./${readdirSync(folder).find((name) => name.endsWith('.tgz'))}`;
  },
  'a git address': () => `git+${pathToFileURL('.').href.replace(/\/$/, '')}`,
};

describe.each(Object.entries(SOURCES))('installed outside the checkout from %s', (_, source) => {
  let folder: string;
  const program = () => join(folder, 'node_modules/tailwatch/dist/cli/tailwatch.js');

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'tailwatch-package-'));
    writeFileSync(join(folder, 'package.json'), '{ "private": true }');
    output(folder, NPM, 'install', '--no-audit', '--no-fund', '--prefer-offline', source(folder));
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  test('it brings no other package', () => {
    expect(readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual(['tailwatch']);
  });

  test('"tailwatch run dip example" gives every week', () => {
    const rows = [...output(folder, program(), 'run', 'dip', 'example').matchAll(/^(.*),system,all,dip_unit,(.*),/gm)];
    const premiums = new Map(rows.map(([, date, value]) => [date, 10_000 * Number(value)]));
    expect(premiums.size).toBe(523);
    expect(Math.abs((premiums.get('2009-03-13') ?? 0) / 83 - 1)).toBeLessThan(0.25);
  });

  test('"tailwatch page" writes the one file', () => {
    output(folder, NPM, 'exec', '--no', '--', 'tailwatch', 'page', '--out', 'risk.html');
    expect(readFileSync(join(folder, 'risk.html'), 'utf8')).toMatch(
      /^<!doctype html>.*id="engine\.worker.*<\/html>\s*$/s,
    );
  });

  test('"tailwatch serve" serves the page and every file of it', async () => {
    const server = spawn(process.execPath, [program(), 'serve', '--port', '0', '--no-open'], { cwd: folder, env });
    onTestFinished(async () => void (server.kill() && (await once(server, 'exit'))));
    const url = String(await once(server.stdout, 'data')).match(/http:\S+/)?.[0] ?? '';
    const html = await (await fetch(url)).text();
    const linked = Array.from(html.matchAll(/(?:src|href)="(\.\/[^"]+)"/g), ([, path]) => path);
    const assets = readdirSync(join(folder, 'node_modules/tailwatch/dist/page/assets')).map((name) => `assets/${name}`);
    expect(linked).toContainEqual(expect.stringMatching(/\.js$/));
    expect(assets).toContainEqual(expect.stringContaining('engine.worker'));
    for (const path of [...linked, ...assets]) {
      const response = await fetch(new URL(path, url));
      expect([response.status, (await response.arrayBuffer()).byteLength > 0], path).toEqual([200, true]);
    }
  });
});
