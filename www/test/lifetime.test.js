// Many viewers, lost contexts, and giving everything back.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  clickAt,
  eventually,
  expectColours,
  expectInPage,
  expectYard,
  picture,
  share,
  reportMemory,
  useBrowser,
} from './support/browser.js';
import { models, spots } from './support/models.js';

let downloads = 0;
function route({ url }, response) {
  if (url !== '/large.ifc') return false;
  // In pieces, so that its size is not known beforehand.
  const [head, tail] = models['yard.ifc']().split('DATA;');
  for (const piece of [head, 'DATA;', Buffer.alloc(110e6, ' '), tail]) response.write(piece);
  downloads++;
  return Boolean(response.end());
}
const session = useBrowser({ route });

/** Keeps an eye on the page's wasm memories, WebGL contexts and WebGPU devices. */
function watchResources() {
  const wrap = (owner, name, seen) => {
    const original = owner[name];
    owner[name] = function (...args) {
      const result = original.apply(this, args);
      Promise.resolve(result).then(
        (value) => value && seen(value),
        () => undefined,
      );
      return result;
    };
  };
  const [memories, contexts] = [[], []];
  window.devices = new Set();
  wrap(WebAssembly, 'instantiate', (instance) => memories.push(instance.exports.memory));
  wrap(
    HTMLCanvasElement.prototype,
    'getContext',
    (context) => context instanceof WebGL2RenderingContext && contexts.push(new WeakRef(context)),
  );
  wrap(GPUAdapter.prototype, 'requestDevice', (device) => {
    devices.add(device);
    device.lost.then(() => devices.delete(device));
  });
  window.wasmBytes = () => memories.reduce((sum, memory) => sum + memory.buffer.byteLength, 0);
  window.liveContexts = () =>
    devices.size +
    new Set(contexts.map((ref) => ref.deref()).filter((gl) => gl && !gl.isContextLost())).size;
}

test('twenty viewers on one page all show their model, and each answers a click', async () => {
  const page = await session.open({ init: watchResources, viewport: { width: 500, height: 320 } });
  await page.addStyleTag({
    content:
      'oriel-viewer { float: left; width: 100px; height: 80px !important } ::part(label) { display: none }',
  });
  await page.evaluate(async () => {
    const viewers = Array.from({ length: 20 }, () =>
      addViewer({ src: '/models/yard.ifc', backend: 'webgl', effects: 'none' }),
    );
    await Promise.all(viewers.map((viewer) => next(viewer, 'load')));
  });
  const viewers = await page.locator('oriel-viewer').all();
  for (const viewer of viewers) await expectYard(viewer);
  assert.ok((await page.evaluate(() => liveContexts())) <= 8);

  // These have given their contexts to others by now.
  const parked = await page.evaluate(() =>
    [...document.querySelectorAll('oriel-viewer')].map(
      (each) => each.shadowRoot.querySelector('canvas').getContext('2d') !== null,
    ),
  );
  for (const viewer of viewers.filter((_, i) => parked[i]).slice(0, 2)) {
    await viewer.evaluate((element) => (window.viewer = element));
    await clickAt(page, [3, 1, 3.8]);
    await eventually(async () => assert.ok(share(await picture(viewer), 'blue') > 0.05));
  }
  assert.ok(parked.filter(Boolean).length >= 12);
});

const losses = {
  webgl: () =>
    viewer.shadowRoot
      .querySelector('canvas')
      .getContext('webgl2')
      .getExtension('WEBGL_lose_context')
      .loseContext(),
  webgpu: () => devices.forEach((device) => device.destroy()),
};

for (const [backend, lose] of Object.entries(losses)) {
  test(`${backend} recovers from a lost context`, async () => {
    const page = await session.show('yard.ifc', { backend }, { init: watchResources });
    await page.evaluate(async () => viewer.colour(await viewer.search('wall'), 'magenta'));
    await page.evaluate(lose);
    await page.evaluate(async () => viewer.hide(await viewer.search('column')));
    await expectColours(
      page,
      [spots.wall, 'magenta'],
      [spots.column, 'pale'],
      [spots.slab, 'yellow'],
    );
    assert.deepEqual(await page.evaluate(() => events.filter(({ type }) => type === 'error')), []);
  });
}

test('fifty cycles of loading and removing leave memory flat', async () => {
  const page = await session.open({ init: watchResources, viewport: { width: 120, height: 90 } });
  const devtools = await page.context().newCDPSession(page);
  const after = async (cycles) => {
    await page.evaluate(async (cycles) => {
      for (let i = 0; i < cycles; i++) {
        const viewer = addViewer({
          backend: i % 2 ? 'webgl' : 'webgpu',
          effects: 'none',
          panels: '',
        });
        await viewer.load('/assets/house.ifc');
        viewer.remove();
      }
      events.length = 0;
    }, cycles);
    await eventually(() => assert.equal(page.workers().length, 0));
    await expectInPage(page, () => liveContexts(), 0);
    for (let i = 0; i < 2; i++) await devtools.send('HeapProfiler.collectGarbage');
    const { usedSize } = await devtools.send('Runtime.getHeapUsage');
    const { nodes } = await devtools.send('Memory.getDOMCounters');
    return { script: usedSize, nodes, wasm: await page.evaluate(() => wasmBytes()) };
  };
  const [early, late] = [await after(10), await after(40)];
  const figures = JSON.stringify({ early, late });
  // One house that was not freed would take 300 kB of wasm memory, and one viewer 100 nodes.
  assert.ok(
    late.wasm - early.wasm < 1e6 &&
      late.script - early.script < 1e6 &&
      late.nodes - early.nodes < 400,
    figures,
  );
});

test('a large file of unknown size is held once, by one worker', async () => {
  const page = await session.open({ init: reportMemory(4) });
  await page.evaluate(
    async () => void (await addViewer({ workers: 3, effects: 'none' }).load('/large.ifc')),
  );
  await expectYard(page);
  assert.equal(await page.evaluate(async () => (await viewer.search('wall')).length), 1);
  assert.equal(downloads, 1);
  await eventually(() => assert.equal(page.workers().length, 1));
});

test('a viewer that is moved keeps its model, and one that comes back loads it again', async () => {
  const page = await session.open();
  await page.evaluate(async () => {
    await next(addViewer({ src: '/models/yard.ifc', effects: 'none' }), 'load');
    document.body.appendChild(document.createElement('div')).append(viewer);
  });
  assert.equal(await page.evaluate(() => viewer.models.length), 1);
  await page.evaluate(() => viewer.remove());
  await expectInPage(page, () => viewer.models.length, 0);
  await page.evaluate(() => document.body.append(viewer));
  await expectYard(page);
});

test('an idle viewer draws nothing, and asks for no frames', async () => {
  const init = () => {
    const request = requestAnimationFrame;
    window.requests = 0;
    window.requestAnimationFrame = (callback) => (window.requests++, request(callback));
  };
  const page = await session.open({ init });
  await page.evaluate(async () => void (await addViewer({ panels: '' }).load('/models/yard.ifc')));
  const activity = () => page.evaluate(() => [viewer.statistics.frames, requests]);
  await page.waitForTimeout(500);
  const before = await activity();
  await page.mouse.move(200, 100);
  await page.waitForTimeout(1500);
  assert.deepEqual(await activity(), before);
  await page.evaluate(() => viewer.camera.lookFrom('top'));
  await eventually(async () => assert.ok((await activity())[0] > before[0]));
});
