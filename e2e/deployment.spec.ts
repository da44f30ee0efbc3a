import { readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { pdfPages } from '../test/briefing/read-back';
import { button, downloaded, drop, expect, figure, settled, test, view } from './support/dashboard';
import { cleanFiles, writeFolder } from './support/files';
import { host } from './support/hosts';

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};
const ASSETS = readdirSync('dist/page/assets');
const OFFER = 'A new version of Tailwatch is available';

/** The build by its paths, with every hashed name changed as a new build's would be. */
function build(prefix: string) {
  const renamed = (text: string) => ASSETS.reduce((all, name) => all.replaceAll(name, prefix + name), text);
  const paths = [
    'index.html',
    'offline.js',
    'browser-check.js',
    'icon.svg',
    'third-party-notices.txt',
    ...ASSETS.map((name) => `assets/${name}`),
  ];
  return new Map(
    paths.map((path) => {
      const bytes = readFileSync(`dist/page/${path}`);
      return [`/${renamed(path)}`, extname(path) in TYPES ? renamed(bytes.toString()) : bytes];
    }),
  );
}

for (const serviceWorkers of ['block', 'allow'] as const) {
  test.describe(`where service workers are ${serviceWorkers}ed`, () => {
    test.use({ serviceWorkers, expectedFaults: /^Request to http:\/\/127\.0\.0\.1|status of 404/ });

    test('a tab outlives a new deployment, and offers a reload', async ({ page }) => {
      let files = build('old-');
      const fetched = new Set<string>();
      const { origin, stop } = await host(({ url = '' }, response) => {
        const path = url === '/' ? '/index.html' : url;
        response.writeHead(files.has(path) ? 200 : 404, {
          'Content-Type': TYPES[extname(path)] ?? 'text/plain',
          'Cache-Control': 'no-store',
        });
        response.end(files.get(path), () => fetched.add(path));
      });
      await page.goto(origin);
      await view(page, 'Data');
      await expect
        .poll(() => [...files.keys()].filter((path) => /assets.*js$/.test(path) && !fetched.has(path)))
        .toEqual([]);
      await expect(page.getByText(OFFER)).toBeHidden();
      files = build('new-');

      // The reader, these views and the packer had none of them been used.
      await drop(page, [writeFolder(test.info().outputPath('grove'), cleanFiles())]);
      await settled(page, 'grove');
      await view(page, 'Drivers');
      await expect(page.getByText(OFFER)).toBeVisible();
      await button(figure(page, /^What goes with/), /^Pin /).click();
      await view(page, 'Briefing');
      expect((await pdfPages((await downloaded(page, 'Export', 'PDF')).buffer))[1]).toContain('What goes with');

      await button(page, 'Reload').click();
      await expect(page.locator('script[type=module]')).toHaveAttribute('src', /new-/);
      await expect(page.getByRole('article')).toContainText('What goes with');
      await view(page, 'Overview');
      await settled(page, 'grove');
      await expect(page.getByText(OFFER)).toBeHidden();
      stop();
    });
  });
}
