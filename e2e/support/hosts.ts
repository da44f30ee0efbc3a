import { once } from 'node:events';
import { copyFileSync, mkdirSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from '@playwright/test';

export async function host(answer: RequestListener) {
  const server = createServer(answer).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const stop = () => void server.close().closeAllConnections();
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, stop };
}

/** A copy of the one file, alone in a folder with a name such as people give. */
export function oneFile() {
  const folder = test.info().outputPath('Risques #2 (comité)');
  mkdirSync(folder, { recursive: true });
  const path = join(folder, 'tailwatch.html');
  copyFileSync('dist/tailwatch.html', path);
  return { path, url: pathToFileURL(path).href };
}
