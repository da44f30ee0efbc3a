import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { InputError } from '../dataset/input-error';
import { wholeNumberFlag } from './flags';
import { writeToStdout } from './output';
import { pageServer } from './page-server';

const HOST = '127.0.0.1';
/** A browser keeps its stored work per port, so the port stays the same from one start to the next. */
const DEFAULT_PORT = 7183;

async function listen(server: Server, port: number): Promise<boolean> {
  server.listen(port, HOST);
  return once(server, 'listening').then(
    () => true,
    () => false,
  );
}

function openInBrowser(url: string): void {
  const launchers: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };
  spawn(launchers[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('No browser could be started; open that address yourself.'))
    .unref();
}

export async function serve(args: string[]): Promise<void> {
  const { values: flags } = parseArgs({ args, options: { port: { type: 'string' }, 'no-open': { type: 'boolean' } } });
  const port = wholeNumberFlag('port', flags.port, 0, 65_535);
  const page = fileURLToPath(new URL(/* @vite-ignore */ '../page', import.meta.url));
  if (!existsSync(join(page, 'index.html'))) {
    throw new InputError({ place: page, cause: 'The dashboard is not built.', remedy: 'Run "npm run build".' });
  }
  const server = createServer(pageServer(page));

  if (!(await listen(server, port ?? DEFAULT_PORT))) {
    if (port !== undefined || !(await listen(server, 0))) {
      throw new InputError({
        place: `Port ${port ?? DEFAULT_PORT}`,
        cause: 'It is in use or reserved.',
        remedy: 'Stop the program that has it, or choose another with --port.',
      });
    }
    console.error(
      `Port ${DEFAULT_PORT} is in use, so another is taken. A browser keeps its stored work apart for each port.`,
    );
  }
  const url = `http://${HOST}:${(server.address() as AddressInfo).port}/`;
  await writeToStdout(`Tailwatch is at ${url} (Ctrl+C stops it)\n`).catch((error: unknown) => {
    server.close();
    throw error;
  });
  if (!flags['no-open']) openInBrowser(url);
}
