import { createHash } from 'node:crypto';
import { readFile, realpath } from 'node:fs/promises';
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { extname, join, sep } from 'node:path';
import { CONTENT_POLICY } from '../project/addresses';

const TYPES = new Map([
  ['.html', 'text/html;charset=utf-8'],
  ['.js', 'text/javascript'],
  ['.css', 'text/css'],
  ['.svg', 'image/svg+xml'],
  ['.woff2', 'font/woff2'],
  ['.txt', 'text/plain;charset=utf-8'],
]);

/** Undefined for a hidden file, and for whatever lies outside the folder once links are followed. */
async function fileAt(folder: string, address: string): Promise<{ type: string; bytes: Buffer } | undefined> {
  const name = decodeURIComponent(address.replace(/[?#].*/s, '')).replace(/\/$/, '/index.html');
  if (/(^|[\\/])\./.test(name)) return undefined;
  const [root, path] = await Promise.all([realpath(folder), realpath(join(folder, name))]);
  if (!path.startsWith(root + sep)) return undefined;
  return { type: TYPES.get(extname(name)) ?? 'application/octet-stream', bytes: await readFile(path) };
}

/** The first and last byte asked for. RFC 9110, section 14.2, lets a server ignore any other kind of range. */
function rangeOf({ headers }: IncomingMessage, size: number): [number, number] | undefined {
  const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(headers.range ?? '') ?? [];
  const [start, end] = [Number(first), last ? Number(last) : Number.POSITIVE_INFINITY];
  return start <= end && !headers['if-range'] ? [start, Math.min(end, size - 1)] : undefined;
}

async function answer(folder: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  function send(status: number, body?: Buffer): void {
    response.writeHead(status, status === 304 ? {} : { 'Content-Length': body?.length ?? 0 }).end(body);
  }
  // A worker takes its policy from its own response, not from the page's.
  response.setHeader('Content-Security-Policy', `${CONTENT_POLICY}; frame-ancestors 'none'`);
  response.setHeader('X-Content-Type-Options', 'nosniff');
  response.setHeader('Cache-Control', 'no-cache');
  const file = await fileAt(folder, request.url ?? '/').catch(() => undefined);
  if (!file) return send(404);
  const { type, bytes } = file;
  // Two builds can have an index.html of one length, and a packed one has a fixed time, so only the content tells them apart.
  const tag = `"${createHash('sha256').update(bytes).digest('base64url')}"`;
  response.setHeader('ETag', tag);
  if (request.headers['if-none-match'] === tag) return send(304);
  response.setHeader('Content-Type', type);
  const range = rangeOf(request, bytes.length);
  if (!range) return send(200, bytes);
  const [start, end] = range;
  response.setHeader('Content-Range', `bytes ${start > end ? '*' : `${start}-${end}`}/${bytes.length}`);
  return start > end ? send(416) : send(206, bytes.subarray(start, end + 1));
}

/** Each file is read whole when it is asked for, so the build may be replaced or removed at any moment. */
export function pageServer(folder: string): RequestListener {
  return (request, response) => void answer(folder, request, response).catch(() => response.destroy());
}
