import sirv from 'sirv';
import { pdfPages } from '../test/briefing/read-back';
import { button, downloaded, drop, expect, figure, settled, test, view } from './support/dashboard';
import { cleanFiles, writeFolder } from './support/files';
import { openGrove } from './support/grove';
import { host } from './support/hosts';

test.describe('the content security policy', () => {
  test.use({ expectedFaults: /Content Security Policy|Request to http:\/\/127\.0\.0\.1/ });

  test('lets neither the page nor its workers reach another host, or run a script from text', async ({ page }) => {
    const reached: unknown[] = [];
    const other = await host((request, response) => {
      reached.push(request.url);
      response.end();
    });
    await openGrove(page);
    const send = (origin: string) =>
      fetch(origin, { mode: 'no-cors' }).then(
        () => 'sent',
        () => 'refused',
      );
    const outcomes = [await page.evaluate(send, other.origin), await page.workers()[0].evaluate(send, other.origin)];
    const ran = await page.evaluate(async (origin) => {
      document.head.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }));
      await new Promise((onerror) => Object.assign(new Image(), { onerror, src: origin }));
      return 'ran' in window;
    }, other.origin);
    other.stop();
    expect([outcomes, ran, reached]).toEqual([['refused', 'refused'], false, []]);
  });
});

test.describe('from a sub-path of a static host', () => {
  test.use({ serviceWorkers: 'allow', expectedFaults: /^Request to http:\/\/127\.0\.0\.1:\d+\/risk\/tailwatch\// });

  test('the page works, and after one visit it does so with the host gone', async ({ page }) => {
    const files = sirv('dist/page');
    const { origin, stop } = await host((request, response) => {
      request.url = request.url?.startsWith('/risk/tailwatch/')
        ? request.url.slice('/risk/tailwatch'.length)
        : '/absent';
      files(request, response);
    });
    await page.goto(`${origin}/risk/tailwatch/`);
    await expect(page.locator('.headline')).toContainText('bp');
    await expect(page.locator('meta[http-equiv=Content-Security-Policy]')).toHaveAttribute(
      'content',
      /^default-src 'none'/,
    );
    const notices = await (await page.request.get(`${origin}/risk/tailwatch/third-party-notices.txt`)).text();
    for (const name of ['react-dom', 'echarts', 'pdfkit', '@e965/xlsx', '@fontsource-variable/inter'])
      expect(notices).toContain(`\n${name} `);
    await page.evaluate(async () => void (await navigator.serviceWorker.ready));
    stop();

    await page.reload();
    await drop(page, [writeFolder(test.info().outputPath('grove'), cleanFiles())]);
    await settled(page, 'grove');
    await view(page, 'Drivers');
    await button(figure(page, /^What goes with/), /^Pin /).click();
    await view(page, 'Briefing');
    expect((await pdfPages((await downloaded(page, 'Export', 'PDF')).buffer))[1]).toContain('What goes with');
  });
});
