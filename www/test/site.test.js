// The built site, from a sub-path of a server that sends no special headers.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { samples } from '../../scripts/samples/write.js';
import { serve } from '../../scripts/serve.js';
import { root } from '../../scripts/setup/shell.js';
import { expectNoViolations } from './support/accessibility.js';
import {
  eventually,
  expectInPage,
  expectYard,
  picture,
  share,
  useBrowser,
} from './support/browser.js';

const mounts = { '/some/folder/': join(root, 'www/site-dist') };
const session = useBrowser({ mounts });
const names = () => document.querySelector('oriel-viewer').models?.map(({ name }) => name);
const desktop = { viewport: { width: 700, height: 420 } };

test('the samples in assets/ are what their scripts write', () => {
  // A PNG's bytes vary with the version of zlib.
  const withoutImages = (text) => text.replace(/"0[\dA-F]+"/g, '');
  for (const file of samples.map((sample) => sample())) {
    assert.ok(
      withoutImages(readFileSync(join(root, 'assets', file.fileName), 'utf8')) ===
        withoutImages(file.toString()),
      `run \`npm run samples\` for ${file.fileName}`,
    );
  }
});

test('it opens on the showcase, offers every sample, and works offline after one visit', async () => {
  const server = await serve(mounts);
  const page = await session.newPage(desktop);
  try {
    await page.goto(`${server.url}/some/folder/`);
    await page.getByRole('banner').getByText('Files never leave your device').waitFor();
    await expectInPage(page, names, ['showcase.ifc']);
    await expectNoViolations(page);
    await expectInPage(page, () => navigator.serviceWorker.controller !== null, true);
  } finally {
    server.close();
  }

  await page.goto(`${server.url}/some/folder/?src=samples/house.ifc`);
  await expectInPage(page, names, ['house.ifc']);
  assert.ok(
    share(await picture(page, { clip: { x: 360, y: 50, width: 330, height: 250 } }), 'pale') < 0.9,
  );
  for (const [link, name] of [
    ['Bridge', 'bridge.ifc'],
    ['Road and tunnel', 'road.ifc'],
  ]) {
    await page.getByRole('link', { name: link }).click();
    await expectInPage(page, names, [name]);
    assert.equal(new URL(page.url()).search, `?src=samples/${name}`);
  }
});

test('?src= opens a model, and nothing is sent anywhere', async () => {
  const page = await session.newPage({ ...desktop, serviceWorkers: 'block' });
  const requests = new Set();
  page
    .context()
    .on('request', (request) =>
      requests.add(`${request.method()} ${new URL(request.url()).origin}`),
    );
  await page.goto(`${session.url}/some/folder/?src=/models/yard.ifc&src=/models/annex.ifc`);
  await expectInPage(page, names, ['yard.ifc', 'annex.ifc']);
  await expectYard(page);
  assert.deepEqual([...requests], [`GET ${session.url}`]);
});

test('each example on the embedding page runs beside its code', async () => {
  const page = await session.newPage({ viewport: { width: 420, height: 420 } });
  await page.goto(`${session.url}/some/folder/embed.html`);
  await page.addStyleTag({ content: 'oriel-viewer { height: 200px !important }' });
  const examples = await page.locator('.example').all();
  assert.equal(examples.length, 6);
  for (const example of examples) {
    const viewer = example.locator('oriel-viewer');
    assert.match(await example.locator('pre').innerText(), /<oriel-viewer/);
    await viewer.scrollIntoViewIfNeeded();
    await eventually(async () =>
      assert.equal(await viewer.evaluate(({ models }) => models.length), 1),
    );
  }
  await page.locator('#picker').click();
  await page.locator('#picked', { hasText: /.+: .+/ }).waitFor();
  await eventually(async () =>
    assert.ok(share(await picture(page.locator('#finder')), 'red') > 0.005),
  );
  assert.equal(
    await page.locator('#cutter').evaluate(({ sections }) => sections.planes[0].point[2]),
    4.2,
  );
});

test('it can be installed as an app, and opens the files that it is launched with', async () => {
  const page = await session.newPage({ ...desktop, serviceWorkers: 'block' });
  await page.addInitScript(() => {
    const value = { setConsumer: (consumer) => (window.launch = consumer) };
    Object.defineProperty(window, 'launchQueue', { value });
  });
  await page.goto(`${session.url}/some/folder/?src=/models/annex.ifc`);
  const devtools = await page.context().newCDPSession(page);
  const { errors, manifest, data } = await devtools.send('Page.getAppManifest');
  assert.deepEqual(errors, []);
  assert.equal(manifest.scope, `${session.url}/some/folder/`);
  assert.ok(Object.values(JSON.parse(data).file_handlers[0].accept).flat().includes('.ifc'));
  const { installabilityErrors } = await devtools.send('Page.getInstallabilityErrors');
  // A test's own profile is always private.
  assert.deepEqual(
    installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito'),
    [],
  );

  await expectInPage(page, names, ['annex.ifc']);
  await page.evaluate(async () => {
    const file = new File([await (await fetch('/models/yard.ifc')).blob()], 'desktop.ifc');
    window.launch({ files: [{ getFile: async () => file }] });
  });
  await expectInPage(page, names, ['desktop.ifc']);
});
