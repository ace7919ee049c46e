// A plain file server for `npm start` and the tests. It sends no special headers, like the hosts that Oriel must suit.
import { createReadStream, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join, posix } from 'node:path';

/** @type {Record<string, string>} */
const types = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.mjs': 'text/javascript',
  '.png': 'image/png',
  '.webmanifest': 'application/manifest+json',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/**
 * @typedef {(request: import('node:http').IncomingMessage, response: import('node:http').ServerResponse) => boolean} Route
 * Returns true if it has answered the request.
 */

/**
 * Serves folders on localhost.
 * @param {Record<string, string>} mounts the folder for each URL prefix, such as `/` or `/assets/`; the first match wins
 * @param {{ port?: number, route?: Route }} [options]
 * @returns {Promise<{ url: string, close(): void }>}
 */
export async function serve(mounts, { port = 0, route } = {}) {
  const server = createServer((request, response) => {
    if (route?.(request, response)) return;
    const path = locate(mounts, request.url ?? '/');
    const stats = path === undefined ? undefined : statSync(path, { throwIfNoEntry: false });
    if (path === undefined || !stats?.isFile())
      return void response.writeHead(404).end('Not found');
    const type = types[extname(path)] ?? 'application/octet-stream';
    response.writeHead(200, { 'content-type': type, 'content-length': stats.size });
    const file = createReadStream(path, { highWaterMark: 1 << 20 });
    file.on('error', () => response.destroy()).pipe(response);
    response.on('close', () => file.destroy());
  });
  await new Promise((resolve, reject) =>
    server.once('error', reject).listen(port, '127.0.0.1', () => resolve(null)),
  );
  const address = /** @type {import('node:net').AddressInfo} */ (server.address());
  return {
    url: `http://localhost:${address.port}`,
    close: () => server.close().closeAllConnections(),
  };
}

/**
 * @param {Record<string, string>} mounts
 * @param {string} url
 */
function locate(mounts, url) {
  let path;
  try {
    path = posix.normalize(decodeURIComponent(new URL(url, 'http://localhost').pathname));
  } catch {
    return undefined;
  }
  const mount = Object.entries(mounts).find(([prefix]) => path.startsWith(prefix));
  if (!mount || /[\0\\]/.test(path)) return undefined;
  return join(mount[1], path.slice(mount[0].length), path.endsWith('/') ? 'index.html' : '');
}
