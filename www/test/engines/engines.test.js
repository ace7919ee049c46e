// The site in Chromium, Firefox and WebKit. Chromium comes first, since the others must draw what
// it draws.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { PNG } from 'pngjs';
import { serve } from '../../../scripts/serve.js';
import { missingBrowsers } from '../../../scripts/setup/other-browsers.js';
import { root } from '../../../scripts/setup/shell.js';
import { colourName, eventually, pixel } from '../support/browser.js';
import { ids, models, spots } from '../support/models.js';
import { drivers } from './drivers.js';

const bench = join(root, '../shared/corpus/bench');
const benchModel = 'duplex.ifc';
/** The part of the window that the viewer is given, which every engine's window can hold. */
const box = { width: 500, height: 300 };

let server, folder;
const chromiumsPictures = new Map();

before(async () => {
  server = await serve({ '/bench/': bench, '/': join(root, 'www/site-dist') });
  folder = mkdtempSync(join(tmpdir(), 'oriel-engines-'));
  for (const name of ['yard.ifc', 'faulty.ifc']) writeFileSync(join(folder, name), models[name]());
});

after(() => {
  server?.close();
  rmSync(folder, { recursive: true, force: true });
});

for (const [engine, start] of Object.entries(drivers)) {
  describe(engine, { skip: skipOf(engine) }, () => {
    let page;
    before(async () => (page = await start()));
    after(() => page?.close());

    test('the site opens a model by URL, and draws it as Chromium does', async () => {
      await openSite(page, 'samples/house.ifc');
      await expectChromiumsPicture(page, engine, 'house');
    });

    test('the showcase has its lamps and textures', async () => {
      await openSite(page, 'samples/showcase.ifc');
      await expectChromiumsPicture(page, engine, 'showcase');
    });

    const noCorpus = !existsSync(bench) && 'THERE IS NO CORPUS BESIDE THE CHECKOUT';
    test('a real building is on screen', { skip: noCorpus }, async () => {
      await openSite(page, `bench/${benchModel}`);
      await expectChromiumsPicture(page, engine, 'building');
    });

    test('a local file opens, a click selects, and a search finds', async () => {
      await openFile(page, 'yard.ifc');
      await page.evaluate(async () => {
        viewer.removeAttribute('panels');
        viewer.camera.lookFrom('south');
        await viewer.screenshot();
      });
      const at = await page.evaluate((point) => viewer.measure.project(point), spots.wall);
      const expectWall = (colour) =>
        eventually(async () => {
          const seen = pixel(await page.screenshot(), at.clientX, at.clientY);
          assert.equal(colourName(seen), colour);
        });
      await expectWall('red');
      await page.click(at.clientX, at.clientY);
      await expectWall('blue');
      assert.deepEqual(await page.evaluate(() => viewer.selection.map(({ id }) => id)), [ids.wall]);
      const search = async (text) => (await viewer.search(text)).map(({ id }) => id);
      assert.deepEqual(await page.evaluate(search, 'FireRating = 30'), [ids.column]);
    });

    test('the analysis worker checks a model', async () => {
      await openFile(page, 'faulty.ifc');
      const report = await page.evaluate(async () =>
        viewer.models[0].checkCsv().then((csv) => csv.text()),
      );
      assert.match(report, /MagnitudeGreaterZero/);
    });
  });
}

// A canvas in another format than the one that Firefox prefers crashes its software compositor.
test('Firefox draws with WebGPU too', { skip: skipOf('Firefox') }, async () => {
  const page = await drivers.Firefox({
    'dom.webgpu.enabled': true,
    'gfx.webgpu.ignore-blocklist': true,
  });
  try {
    await openSite(page, 'samples/house.ifc');
    await expectChromiumsPicture(page, 'Firefox-WebGPU', 'house');
    assert.equal(await page.evaluate(() => viewer.activeBackend), 'webgpu');
  } finally {
    await page.close();
  }
});

function skipOf(engine) {
  return missingBrowsers().includes(engine) && `${engine.toUpperCase()} IS NOT INSTALLED`;
}

async function openSite(page, src) {
  await page.goto(`${server.url}/?src=${src}`);
  await page.evaluate((box) => {
    window.viewer = document.querySelector('oriel-viewer');
    const size = `width: ${box.width}px; height: ${box.height}px; min-height: 0`;
    viewer.style.cssText = `position: fixed; inset: 0; z-index: 9; ${size}`;
  }, box);
  await expectModel(page, src.split('/').pop());
}

async function openFile(page, name) {
  await openSite(page, 'samples/road.ifc');
  const input = () => viewer.shadowRoot.querySelector('input[type=file]');
  await page.chooseFile(input, join(folder, name));
  await expectModel(page, name);
}

function expectModel(page, name) {
  const state = () => [viewer.models?.map((model) => model.name), viewer.busy];
  return eventually(async () => assert.deepEqual(await page.evaluate(state), [[name], false]));
}

/** Compares what is on screen, without the panels, whose text each engine draws in its own way. */
async function expectChromiumsPicture(page, engine, name) {
  await page.evaluate(async (isRoom) => {
    viewer.removeAttribute('panels');
    while (viewer.shadowRoot.querySelector('[part=toolbar]'))
      await new Promise(requestAnimationFrame);
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    viewer.camera.setCovered({ right: 0 });
    if (!isRoom) viewer.camera.lookFrom([1, -1.4, 0.8]);
    await viewer.screenshot();
  }, name === 'showcase');
  const picture = new PNG({ ...box });
  PNG.bitblt(await page.screenshot(), picture, 0, 0, box.width, box.height);
  mkdirSync(join(root, 'test-results'), { recursive: true });
  writeFileSync(join(root, `test-results/${name}-${engine}.png`), PNG.sync.write(picture));

  if (engine === 'Chromium') chromiumsPictures.set(name, picture.data);
  const expected = chromiumsPictures.get(name);
  const shareOver = (other) =>
    picture.data.filter((value, i) => Math.abs(value - other(i)) > 16).length / expected.length;
  assert.ok(shareOver((i) => picture.data[i % 4]) > 0.1, 'the picture is blank');
  const differing = shareOver((i) => expected[i]);
  assert.ok(differing < 0.01, `${differing} of the picture differs from Chromium's`);
}
