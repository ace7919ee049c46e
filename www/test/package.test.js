// The packed package, installed outside the checkout and used in each way that a user would.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after, test } from 'node:test';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import webpack from 'webpack';
import { serve } from '../../scripts/serve.js';
import { root } from '../../scripts/setup/shell.js';
import { clickAt, expectYard, useBrowser } from './support/browser.js';
import { models, spots } from './support/models.js';

const app = mkdtempSync(join(tmpdir(), 'oriel-app-'));
after(() => rmSync(app, { recursive: true, force: true }));

const run = (program, ...args) => execFileSync(program, args, { cwd: app, encoding: 'utf8' });
function write(path, text) {
  mkdirSync(dirname(join(app, path)), { recursive: true });
  writeFileSync(join(app, path), text);
}

write('package.json', '{ "name": "app", "private": true, "type": "module" }');
write('public/yard.ifc', models['yard.ifc']());
write('src/index.js', "import 'oriel-viewer';");
const tarball = run('npm', 'pack', root, '--ignore-scripts', '--silent').trim().split('\n').pop();
run('npm', 'install', `./${tarball}`, '--offline', '--no-audit', '--no-fund', '--silent');

const installed = '/node_modules/oriel-viewer/www/dist';
const html = (script, model = '/public/yard.ifc') =>
  `<!doctype html><link rel="icon" href="${model}">${script}<oriel-viewer src="${model}" effects="none" panels></oriel-viewer>`;
const module = (src) => `<script type="module" src="${src}"></script>`;

const session = useBrowser();

async function host(t, headers = {}) {
  const server = await serve(
    { '/': app },
    { route: (_, response) => (response.setHeaders(new Map(Object.entries(headers))), false) },
  );
  t.after(server.close);
  return server.url;
}

/** The pixels, the panels, and the checker, which has a worker and wasm of its own. */
async function expectWorking(url) {
  const page = await session.newPage({ viewport: { width: 420, height: 420 } });
  const complaints = [];
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  await page.goto(url);
  await expectYard(page);
  await page.getByRole('button', { name: 'Browse and search' }).click();
  await page.getByRole('treeitem', { name: 'Ground' }).waitFor();
  assert.equal(
    await page
      .locator('oriel-viewer')
      .evaluate(async (viewer) => (await viewer.models[0].check()).count),
    0,
  );
  assert.deepEqual(complaints, []);
}

/** The policies that the manual gives, the one for a CDN second. */
function documentedPolicies() {
  const manual = readFileSync(join(root, 'docs/embedding.md'), 'utf8');
  return [...manual.matchAll(/^Content-Security-Policy: ([^`]+)/gm)].map(([, policy]) =>
    policy.replace(/\s+/g, ' ').trim(),
  );
}

test('in a plain HTML page, and there under the strict policy', async (t) => {
  write('plain.html', html(module(`${installed}/oriel-viewer.js`)));
  await expectWorking(`${await host(t)}/plain.html`);
  const [policy] = documentedPolicies();
  assert.match(policy, /default-src 'none'/);
  await expectWorking(`${await host(t, { 'content-security-policy': policy })}/plain.html`);
});

test('from another origin, under the policy for a CDN', async (t) => {
  const cdn = await host(t, { 'access-control-allow-origin': '*' });
  write('cdn.html', html(module(`${cdn}${installed}/oriel-viewer.js`)));
  const policy = documentedPolicies()[1].replaceAll('https://cdn.example.com', cdn);
  await expectWorking(`${await host(t, { 'content-security-policy': policy })}/cdn.html`);
});

test('in a Vite app, built and in development', async (t) => {
  write('index.html', html(module('/src/index.js'), '/yard.ifc'));
  await vite.build({ root: app, logLevel: 'warn' });
  const built = await serve({ '/': join(app, 'dist') });
  t.after(built.close);
  await expectWorking(`${built.url}/`);

  const development = await (
    await vite.createServer({
      root: app,
      logLevel: 'error',
      server: { port: 0, host: '127.0.0.1' },
    })
  ).listen();
  t.after(() => development.close());
  await expectWorking(development.resolvedUrls.local[0]);
});

test('in a webpack app', async (t) => {
  const stats = await new Promise((resolve, reject) =>
    webpack(
      { context: app, mode: 'production', output: { path: join(app, 'packed') } },
      (error, stats) => (error ? reject(error) : resolve(stats)),
    ),
  );
  assert.deepEqual(stats.toJson().errors, []);
  write('webpack.html', html('<script defer src="/packed/main.js"></script>'));
  await expectWorking(`${await host(t)}/webpack.html`);
});

test('in React, as the manual shows it', async (t) => {
  const [, example] = /```jsx\n([^`]+)/.exec(readFileSync(join(root, 'docs/embedding.md'), 'utf8'));
  const mount = `import { createRoot } from 'react-dom/client';
    createRoot(document.querySelector('main')).render(<Building src="/public/yard.ifc" />);`;
  await esbuild.build({
    stdin: { contents: example + mount, loader: 'jsx', resolveDir: root },
    jsx: 'automatic',
    bundle: true,
    format: 'esm',
    alias: { 'oriel-viewer': `${installed}/oriel-viewer.js` },
    external: [`${installed}/*`],
    outfile: join(app, 'react.js'),
  });
  write(
    'react.html',
    `<!doctype html><link rel="icon" href="data:,"><main></main>${module('/react.js')}`,
  );
  const page = await session.newPage({ viewport: { width: 420, height: 600 } });
  await page.goto(`${await host(t)}/react.html`);
  await expectYard(page);
  await page.locator('oriel-viewer').evaluate((element) => (window.viewer = element));
  await clickAt(page, spots.wall);
  await page.locator('main > p', { hasText: 'Red wall' }).waitFor();
});

test('in Node, the headless entry gives meshes and the element does no harm', () => {
  write(
    'node.js',
    `import { readFileSync } from 'node:fs';
    import { OrielViewer } from 'oriel-viewer';
    import { open } from 'oriel-viewer/headless';
    const model = await open(readFileSync('public/yard.ifc'));
    const placed = [...model.meshes()].flatMap(({ indices, instances }) => instances.map(({ id }) => [model.element(id).name, indices.length / 3]));
    console.log(JSON.stringify([typeof OrielViewer, typeof HTMLElement, Object.fromEntries(placed)]));`,
  );
  const triangles = { 'Red wall': 12, 'Green column': 12, 'Yellow slab': 12, Porch: 12 };
  assert.deepEqual(JSON.parse(run('node', 'node.js')), ['function', 'undefined', triangles]);
});

test('its declarations type a strict program, and catch a wrong one', () => {
  write(
    'typed.ts',
    `import 'oriel-viewer';
    import { open } from 'oriel-viewer/headless';
    const viewer = document.createElement('oriel-viewer');
    document.body.append(viewer);
    viewer.addEventListener('error', ({ detail }) => detail.reason === 'cors' && detail.message.length);
    export const name: string | undefined = (await (await viewer.load('a.ifc')).element(1))?.name;
    export const tree = (await open(new Uint8Array())).tree();
    // @ts-expect-error
    viewer.backend = 'vulkan';
    // @ts-expect-error
    viewer.addEventListener('select', ({ detail }) => detail.reason);`,
  );
  const options = [
    '--noEmit',
    '--strict',
    '--target',
    'es2022',
    '--module',
    'nodenext',
    '--skipDefaultLibCheck',
  ];
  assert.equal(
    run('node', join(root, 'node_modules/typescript/bin/tsc'), ...options, 'typed.ts'),
    '',
  );
});

test('its manifest and its manual name every attribute, member and event', () => {
  const manifest = JSON.parse(readFileSync(join(app, installed, 'custom-elements.json'), 'utf8'));
  const { tagName, attributes, members, events, cssParts, cssProperties } =
    manifest.modules[0].declarations[0];
  assert.equal(tagName, 'oriel-viewer');
  const names = [attributes, members, events, cssParts, cssProperties]
    .flat()
    .map(({ name }) => name);
  for (const name of ['src', 'show-spaces', 'load', 'select', '--oriel-background'])
    assert.ok(names.includes(name), name);
  const manual = readFileSync(join(root, 'docs/element.md'), 'utf8');
  const mirrors = attributes.map(({ fieldName }) => fieldName);
  assert.deepEqual(
    names.filter((name) => !mirrors.includes(name) && !new RegExp(`\`${name}[\`(]`).test(manual)),
    [],
  );
});
