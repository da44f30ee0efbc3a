import { mkdirSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { CONTENT_POLICY } from '../../src/project/addresses';
import { builtProgram, onLinux } from './program';

const { folder, run, start } = builtProgram();
const page = join(folder, 'page');

beforeEach(() => {
  mkdirSync(join(page, 'assets'), { recursive: true });
  writeFileSync(join(page, 'index.html'), '<title>Tailwatch</title>');
  writeFileSync(join(page, 'assets/main.js'), 'export {};');
});

async function served(...command: string[]) {
  const { firstOutput } = await start([...command, '--port', '0', '--no-open']);
  return new URL(firstOutput.match(/http:\S+/)?.[0] ?? '');
}

test('the page and its scripts are served on the loopback address', async () => {
  const url = await served('serve');
  expect(url.hostname).toBe('127.0.0.1');
  expect(await (await fetch(url)).text()).toBe('<title>Tailwatch</title>');
  const script = await fetch(new URL('assets/main.js', url));
  expect([script.headers.get('content-type'), await script.text()]).toEqual(['text/javascript', 'export {};']);
});

test('serving is the default command, and nothing beside the page is served', async () => {
  const url = await served();
  for (const path of ['absent.js', 'package.json', '..%2fpackage.json']) {
    expect((await fetch(new URL(path, url))).status, path).toBe(404);
  }
});

test('no spelling of an address leads out of the page, or to a hidden file', async () => {
  const { hostname, port } = await served();
  writeFileSync(join(page, '.hidden'), 'private');
  const paths = ['/../package.json', '/assets/../../package.json', '/%2e%2e/package.json', '/..%5cpackage.json'];
  for (const path of [...paths, '/.hidden', '/%', '/%00', '/assets', '/assets/', `/${'a'.repeat(300)}`]) {
    // Unlike fetch, this sends the address as it is written.
    const status = await new Promise((resolve) => get({ hostname, port, path }, (r) => resolve(r.resume().statusCode)));
    expect(status, path).toBe(404);
  }
});

if (onLinux)
  test('nor does a link', async () => {
    symlinkSync(join(folder, 'package.json'), join(page, 'link.json'));
    expect((await fetch(new URL('link.json', await served()))).status).toBe(404);
  });

test('a range is served, refused if it lies past the end, and ignored if it is malformed', async () => {
  const url = new URL('assets/main.js', await served());
  const malformed = ['bytes=5-2', 'bytes=--1', 'bytes=a-b', 'bytes=', 'lines=1-2', 'bytes=0-1,4-5', 'bytes=-3'];
  for (const [range, ...expected] of [
    ...malformed.map((each) => [each, 200, 'export {};', null] as const),
    ['bytes=0-0', 206, 'e', 'bytes 0-0/10'],
    ['bytes=7-99999999999999999999', 206, '{};', 'bytes 7-9/10'],
    ['bytes=10-', 416, '', 'bytes */10'],
  ] as const) {
    const response = await fetch(url, { headers: { range } });
    expect([response.status, await response.text(), response.headers.get('content-range')], range).toEqual(expected);
  }
});

test('a build that is removed is not found, and the one that replaces it is served', async () => {
  const url = await served();
  const text = async (path: string) => (await fetch(new URL(path, url))).text();
  expect(await text('assets/main.js')).toBe('export {};');
  rmSync(page, { recursive: true });
  expect([(await fetch(url)).status, (await fetch(new URL('assets/main.js', url))).status]).toEqual([404, 404]);
  mkdirSync(join(page, 'assets'), { recursive: true });
  writeFileSync(join(page, 'index.html'), '<title>A longer Tailwatch</title>');
  writeFileSync(join(page, 'assets/new.js'), 'new');
  expect([await text('?view=data'), await text('assets/new.js')]).toEqual(['<title>A longer Tailwatch</title>', 'new']);
});

test.each(['index.html', 'offline.js'])('%s is revalidated by its content, and carries the policy', async (name) => {
  function build(text: string) {
    writeFileSync(join(page, name), text);
    utimesSync(join(page, name), 1e9, 1e9);
  }
  build('old');
  const url = new URL(name, await served());
  const first = await fetch(url);
  const again = () => fetch(url, { headers: { 'if-none-match': first.headers.get('etag') ?? '' } });
  const unchanged = await again();
  expect(unchanged.status).toBe(304);
  for (const { headers } of [first, unchanged]) {
    expect(headers.get('cache-control')).toBe('no-cache');
    expect(headers.get('content-security-policy')).toContain(CONTENT_POLICY);
  }
  build('new');
  expect(await (await again()).text()).toBe('new');
});

test('a port in use is refused with a remedy', async () => {
  const { port } = await served();
  const { status, stderr } = run(['serve', '--port', port, '--no-open']);
  expect(status).toBe(2);
  expect(stderr).toMatch(new RegExp(`^tailwatch: Port ${port}: It is in use.*--port\\.\n$`));
});

test('so is a number that is no port', () => {
  expect(run(['serve', '--port', '70000', '--no-open'])).toMatchObject({
    status: 2,
    stderr: 'tailwatch: --port: "70000" is not allowed. Give a whole number from 0 to 65535.\n',
  });
});

test('and a page that is not built', () => {
  rmSync(page, { recursive: true });
  expect(run(['serve', '--port', '0', '--no-open'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('The dashboard is not built. Run "npm run build".'),
  });
});
