// The site and the package on hosts that redirect, fail, stall, and deploy a new version.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { test } from 'node:test';
import { serve } from '../../scripts/serve.js';
import { root } from '../../scripts/setup/shell.js';
import { eventually, expectInPage, useBrowser } from './support/browser.js';
import { models } from './support/models.js';

const session = useBrowser();
const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
const names = () => document.querySelector('oriel-viewer')?.models?.map(({ name }) => name);

/** The files of a built folder, by their paths. */
function built(folder) {
  const top = join(root, folder);
  const paths = readdirSync(top, { recursive: true }).map((path) => path.replaceAll('\\', '/'));
  const files = paths.filter((path) => statSync(join(top, path)).isFile());
  return new Map(files.map((path) => [path, readFileSync(join(top, path))]));
}

/** What a later build would be: every hash differs, and every script says that it is the next. */
function nextVersion(files) {
  const rehash = (text) => text.replace(/-[A-Z\d]{4}([A-Z\d]{4}\.(js|css|wasm))/g, '-NEXT$1');
  const change = (path, content) => {
    if (!(extname(path) in types)) return content;
    const text = rehash(String(content));
    if (path === 'offline.js') return text.replace(/"[\da-f]{16}"/, '"next"');
    return path.endsWith('.js') ? `self.isNext = true;${text}` : text;
  };
  return new Map([...files].map(([path, content]) => [rehash(path), change(path, content)]));
}

/** Serves `host.files`, unless `host.intercept` has answered. */
async function startHost(t, files) {
  const host = { files, intercept: () => false };
  const route = (request, response) => {
    const path = new URL(request.url, 'http://localhost').pathname.slice(1);
    if (host.intercept(path, response)) return true;
    const page = [path, `${path}.html`, `${path}index.html`].find((each) => host.files.has(each));
    const content = page ? host.files.get(page) : models[path]?.();
    response.setHeader('content-type', types[extname(page ?? '')] ?? 'application/octet-stream');
    response.writeHead(content ? 200 : 404, { 'cache-control': 'no-store' }).end(content);
    return true;
  };
  const server = await serve({}, { route });
  t.after(server.close);
  return Object.assign(host, server);
}

/** Opens the site, and waits until its service worker has it all. */
async function visit(host) {
  const page = await session.newPage();
  await page.goto(`${host.url}/?src=yard.ifc`);
  await expectInPage(page, () => navigator.serviceWorker.controller !== null, true);
  return page;
}

async function expectBridge(page, host) {
  await page.goto(`${host.url}/?src=samples/bridge.ifc`, { waitUntil: 'commit' });
  await expectInPage(page, names, ['bridge.ifc']);
}

/** Whether the page's scripts, and each of its workers, are of the next version. */
async function versionsIn(page) {
  const isNext = () => self.isNext === true;
  const all = [page, ...page.workers()].map((each) => each.evaluate(isNext).catch(() => undefined));
  return [...new Set(await Promise.all(all))].filter((answer) => answer !== undefined);
}

test('the site works offline on a host with clean URLs', async (t) => {
  const host = await startHost(t, built('www/site-dist'));
  host.intercept = (path, response) => {
    const location = `/${path.replace(/(index)?\.html$/, '')}`;
    if (path.endsWith('.html')) response.writeHead(308, { location }).end();
    return path.endsWith('.html');
  };
  const page = await visit(host);
  await page.goto(`${host.url}/index.html?src=yard.ifc`);
  assert.equal(new URL(page.url()).pathname, '/');
  host.close();
  await expectBridge(page, host);
  for (const path of ['embed', 'embed.html']) {
    await page.goto(`${host.url}/${path}`);
    await page.getByRole('heading', { name: 'Put an IFC model in your page' }).waitFor();
  }
});

test('the site uses its copy when the server fails or does not answer', async (t) => {
  const host = await startHost(t, built('www/site-dist'));
  const page = await visit(host);
  host.intercept = (_, response) => Boolean(response.writeHead(503).end());
  await expectBridge(page, host);
  host.intercept = () => true;
  await expectBridge(page, host);
});

test('after a deployment an open tab keeps its version of the site, and a new tab has the next', async (t) => {
  const host = await startHost(t, built('www/site-dist'));
  const old = await visit(host);
  host.files = nextVersion(host.files);

  const next = await old.context().newPage();
  await next.goto(`${host.url}/?src=annex.ifc`);
  await expectInPage(next, names, ['annex.ifc']);
  assert.deepEqual(await versionsIn(next), [true]);
  await expectInPage(
    next,
    async () => {
      const { installing, waiting, active } = await navigator.serviceWorker.getRegistration();
      const isKept = (await caches.keys()).some((name) => name.endsWith(' next'));
      return isKept && !installing && !waiting && active.state;
    },
    'activated',
  );

  // The check has a worker and wasm that this tab has not used yet.
  const findings = await old.locator('oriel-viewer').evaluate(async (viewer) => {
    const model = await viewer.load('faulty.ifc');
    return (await model.check()).count;
  });
  assert.ok(findings > 0);
  assert.deepEqual(await versionsIn(old), [false]);

  await old.close();
  await eventually(async () => {
    await next.reload();
    assert.equal(await next.evaluate(async () => (await caches.keys()).length), 1);
  });
});

test('after a deployment of the package, an open page opens further models with its own version', async (t) => {
  const page = await session.newPage();
  const html = '<script type="module" src="oriel-viewer.js"></script><oriel-viewer></oriel-viewer>';
  const host = await startHost(t, built('www/dist').set('index.html', html));
  await page.goto(host.url);
  const viewer = page.locator('oriel-viewer');
  await viewer.evaluate(async (viewer) => void (await viewer.load('yard.ifc')));
  host.files = nextVersion(host.files);
  // Workers that start in the same moment as the first do not ask the server again.
  await page.waitForTimeout(1000);
  await viewer.evaluate(async (viewer) => void (await viewer.load('faulty.ifc')));
  assert.deepEqual(await versionsIn(page), [false]);

  // Code that the page had not loaded is gone. It says so, and does not take the next version's.
  const failure = await viewer.evaluate(({ models }) =>
    models[0].check().catch(({ reason, message }) => `${reason}: ${message}`),
  );
  assert.match(failure, /^startup: .*reload the page/);
});

test('the site takes its back end from the address', async (t) => {
  const host = await startHost(t, built('www/site-dist'));
  const page = await session.newPage({ serviceWorkers: 'block' });
  for (const backend of ['webgl', 'webgpu']) {
    await page.goto(`${host.url}/?src=yard.ifc&backend=${backend}`);
    await expectInPage(page, names, ['yard.ifc']);
    const viewer = page.locator('oriel-viewer');
    assert.equal(await viewer.evaluate(({ activeBackend }) => activeBackend), backend);
    await viewer.evaluate(async (viewer) => void (await viewer.load('annex.ifc', { user: true })));
    assert.equal(new URL(page.url()).search, `?src=annex.ifc&backend=${backend}`);
  }
});
