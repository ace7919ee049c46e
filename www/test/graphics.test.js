// Never a blank view: what happens when the graphics fail, and on devices with less to give.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  eventually,
  expectColours,
  expectInPage,
  expectYard,
  picture,
  share,
  useBrowser,
} from './support/browser.js';
import {
  countTargets,
  olderWebGpu,
  shadersRefusedLater,
  webGlFaults,
  webGpuFaults,
} from './support/graphics-faults.js';
import { ids, spots } from './support/models.js';
import { button, desktop, expectText, inspect, press } from './support/panels.js';

const session = useBrowser();
const both = (...scripts) => scripts.map((script) => `(${script})();`).join('');
const fired = (page, type) =>
  page.evaluate((type) => events.filter((event) => event.type === type), type);

/** Resolves to the reason why the load failed, or else to the back end that drew it. */
function load(page, url, attributes = {}) {
  return page.evaluate(
    ([url, attributes]) =>
      addViewer(attributes)
        .load(url)
        .then(
          () => viewer.activeBackend,
          (error) => error.reason,
        ),
    [url, attributes],
  );
}

function shareThatDiffers(one, other) {
  assert.equal(one.data.length, other.data.length);
  const differing = one.data.filter((value, i) => Math.abs(value - other.data[i]) > 16);
  return differing.length / one.data.length;
}

for (const [name, fault] of Object.entries(webGpuFaults)) {
  test(`with ${name} in WebGPU, the model is on screen through WebGL2 before \`load\``, async () => {
    const page = await session.open({ init: fault });
    assert.equal(await load(page, '/models/yard.ifc', { effects: 'none' }), 'webgl');
    // At once, and not eventually.
    assert.ok(share(await picture(page), 'yellow') > 0.02);
    await expectYard(page);
    assert.equal((await fired(page, 'load')).length, 1);
    assert.deepEqual(await fired(page, 'error'), []);
  });
}

for (const [name, fault] of Object.entries(webGlFaults)) {
  test(`with ${name} in WebGL2 too, there is one error and no \`load\``, async () => {
    const page = await session.open({ init: both(webGpuFaults['a refused shader'], fault) });
    const reason = name === 'too little memory' ? 'memory' : 'no-gpu';
    assert.equal(await load(page, '/models/yard.ifc', { effects: 'none' }), reason);
    await expectText(page.getByRole('alert'), /graphics/);
    assert.deepEqual(await fired(page, 'load'), []);
    assert.deepEqual(
      (await fired(page, 'error')).map((event) => event.reason),
      [reason],
    );
  });
}

test('a viewer that asks for WebGPU is told when it fails, and can be switched', async () => {
  const page = await session.open({ init: webGpuFaults['a refused shader'] });
  assert.equal(await load(page, '/models/yard.ifc', { backend: 'webgpu' }), 'no-gpu');
  await expectText(page.getByRole('alert'), 'WebGPU could not draw');
  assert.deepEqual(await fired(page, 'load'), []);
  await page.evaluate(async () => {
    await viewer.switchBackend('webgl');
    await viewer.load('/models/yard.ifc');
  });
  await expectYard(page);
});

test('a failure after the load moves the models, the camera and all state', async () => {
  const page = await session.show('yard.ifc', {}, { init: shadersRefusedLater });
  const before = await page.evaluate(async (ids) => {
    await viewer.add('/models/annex.ifc');
    viewer.camera.lookFrom('south');
    await viewer.colour(ids.wall, 'cyan');
    await viewer.hide(ids.column);
    await viewer.select(ids.slab);
    await viewer.screenshot();
    window.refusesShaders = true;
    // A section needs shaders that have not been made yet.
    viewer.sections.setPlanes([{ point: [1, 0, 0], normal: [-1, 0, 0] }]);
    return [viewer.activeBackend, viewer.saveView()];
  }, ids);
  assert.equal(before[0], 'webgpu');
  await expectInPage(page, () => viewer.activeBackend, 'webgl');
  await expectColours(
    page,
    [spots.wall, 'cyan'],
    [spots.column, 'pale'],
    [spots.slab, 'blue'],
    [[0.5, 0, 1.4], 'pale'],
    [[8.5, 0, 1], 'magenta'],
  );
  assert.deepEqual(await page.evaluate(() => viewer.saveView()), before[1]);
  assert.equal(await page.evaluate(() => viewer.models[0] === model), true);
  assert.ok((await fired(page, 'change')).some(({ aspect }) => aspect === 'backend'));
  assert.deepEqual(await fired(page, 'error'), []);
  assert.equal(await load(page, '/models/yard.ifc'), 'webgl');
});

test('textures, lamps and text move to the other back end and back', async () => {
  const page = await session.open({ viewport: { width: 200, height: 150 } });
  assert.equal(await load(page, '/assets/showcase.ifc', { effects: 'none' }), 'webgpu');
  await page.evaluate(async () => {
    viewer.camera.set({ eye: [1.7, 0.45, 1.4], target: [4.5, 5, 1.2], fieldOfView: 54 });
    await viewer.screenshot();
  });
  const first = await picture(page);
  assert.ok(new Set(first.data).size > 100, 'the picture is blank');
  for (const backend of ['webgl', 'webgpu']) {
    await page.evaluate((backend) => viewer.switchBackend(backend), backend);
    assert.equal(await page.evaluate(() => viewer.activeBackend), backend);
    assert.ok(shareThatDiffers(first, await picture(page)) < 0.01);
  }
  assert.equal((await fired(page, 'load')).length, 1);
});

test('Display switches the back end, and a choice of WebGL2 lasts', async () => {
  const page = await inspect(session, 'yard.ifc', 'display', desktop);
  const panel = page.getByRole('region', { name: 'Display' });
  await expectText(panel, 'Drawing with WebGPU');
  await press(panel, 'WebGL2');
  await expectText(panel, 'Drawing with WebGL2');
  await expectColours(page, [spots.column, 'green']);
  await expectInPage(page, () => /webgl/.test(localStorage['oriel-viewer.preferences']), true);

  await page.reload();
  await load(page, '/models/yard.ifc', { panels: 'display', effects: 'none' });
  await expectText(panel, 'Drawing with WebGL2');
  assert.equal(await button(panel, 'WebGL2').getAttribute('aria-pressed'), 'true');
});

test('a browser that knows fewer limits than wgpu keeps WebGPU', async () => {
  const page = await session.open({ init: olderWebGpu });
  assert.equal(await load(page, '/models/yard.ifc', { effects: 'none' }), 'webgpu');
  await expectYard(page);
  assert.equal(await page.evaluate(() => Object.hasOwn(navigator.gpu, 'requestAdapter')), false);
});

test('the canvas has the format that the browser prefers', async () => {
  for (const format of ['bgra8unorm', 'rgba8unorm']) {
    const init = `GPU.prototype.getPreferredCanvasFormat = () => '${format}';`;
    const page = await session.show('yard.ifc', { backend: 'webgpu' }, { init });
    const configured = () =>
      viewer.shadowRoot.querySelector('canvas').getContext('webgpu').getConfiguration().format;
    assert.equal(await page.evaluate(configured), format);
    await expectColours(page, [spots.wall, 'red']);
  }
});

test('glass shows on a GPU that cannot multisample floats', async () => {
  const noFloatSamples = () => {
    const prototype = WebGL2RenderingContext.prototype;
    const { renderbufferStorageMultisample } = prototype;
    prototype.getInternalformatParameter = () => new Int32Array();
    prototype.renderbufferStorageMultisample = function (target, samples, format, ...size) {
      if (format === this.RGBA16F) return;
      renderbufferStorageMultisample.call(this, target, samples, format, ...size);
    };
  };
  const attributes = { backend: 'webgl', effects: 'transparency' };
  const page = await session.show('yard.ifc', attributes, { init: noFloatSamples });
  await page.evaluate(async (wall) => {
    await viewer.colour(wall, 'rgb(0 0 255 / 0.8)');
    await viewer.screenshot();
  }, ids.wall);
  await expectColours(page, [spots.wall, 'blue'], [spots.column, 'green']);
});

test('a mesh larger than a buffer is split, and looks the same', async () => {
  const smallBuffers = () => {
    const most = 32_768;
    Object.defineProperty(GPUSupportedLimits.prototype, 'maxBufferSize', { value: most });
    const { createBuffer } = GPUDevice.prototype;
    GPUDevice.prototype.createBuffer = function (descriptor) {
      if (descriptor.size > most) throw new RangeError('The buffer is too large');
      return createBuffer.call(this, descriptor);
    };
  };
  const shown = [];
  for (const init of [undefined, smallBuffers]) {
    const page = await session.open({ init });
    assert.equal(await load(page, '/models/blocks.ifc', { effects: 'edges' }), 'webgpu');
    shown.push({ image: await picture(page), ...(await page.evaluate(() => viewer.statistics)) });
  }
  const [whole, split] = shown;
  assert.ok(share(whole.image, 'red') > 0.1);
  assert.ok(split.drawCalls > 4 * whole.drawCalls);
  assert.equal(split.triangles, whole.triangles);
  assert.ok(shareThatDiffers(whole.image, split.image) < 0.001);
});

const screens = {
  'a phone': { most: 150e6, viewport: { width: 393, height: 852 }, deviceScaleFactor: 3 },
  'a 5K screen': { most: 400e6, viewport: { width: 2560, height: 1440 }, deviceScaleFactor: 2 },
};

for (const [name, { most, ...options }] of Object.entries(screens)) {
  test(`on ${name}, with glass and every effect, the targets take under ${most / 1e6} MB`, async () => {
    const page = await session.open({ init: countTargets, ...options });
    const attributes = { backend: 'webgpu', 'show-spaces': '' };
    assert.equal(await load(page, '/models/yard.ifc', attributes), 'webgpu');
    const [held, { renderTargetBytes, resolutionScale }] = await page.evaluate(() => [
      window.targetBytes(),
      viewer.statistics,
    ]);
    assert.ok(held > 0.75 * most && held < renderTargetBytes && renderTargetBytes <= most);
    assert.ok(resolutionScale > 0.6 && resolutionScale < 1, `the scale is ${resolutionScale}`);
    assert.ok(share(await picture(page, { scale: 'css' }), 'yellow') > 0.01);
  });
}

test('a slow device draws fewer pixels while the camera moves, and all of them at rest', async () => {
  const page = await session.show('yard.ifc');
  const [least, screenshotWidth] = await page.evaluate(async () => {
    let least = 1;
    for (let step = 0; step < 10; step++) {
      viewer.camera.lookFrom([Math.sin(step / 5), -1, 0.5]);
      await next(viewer, 'frame');
      least = Math.min(least, viewer.statistics.resolutionScale);
    }
    return [least, (await createImageBitmap(await viewer.screenshot())).width];
  });
  assert.ok(least <= 0.7, `the least scale was ${least}`);
  assert.equal(screenshotWidth, 400);
  await eventually(async () =>
    assert.equal(await page.evaluate(() => viewer.statistics.resolutionScale), 1),
  );
});

test('on Android the viewers take four contexts, and leave the page the rest', async () => {
  const userAgent = 'Mozilla/5.0 (Linux; Android 15; K) Chrome/150.0.0.0 Mobile Safari/537.36';
  const page = await session.open({ userAgent });
  await page.addStyleTag({
    content: 'oriel-viewer { float: left; width: 100px; height: 80px !important }',
  });
  const live = await page.evaluate(async () => {
    const attributes = { src: '/models/yard.ifc', backend: 'webgl', effects: 'none' };
    const viewers = Array.from({ length: 6 }, () => addViewer(attributes));
    await Promise.all(viewers.map((each) => next(each, 'load')));
    const canvases = viewers.map((each) => each.shadowRoot.querySelector('canvas'));
    return canvases.filter((canvas) => canvas.getContext('webgl2')).length;
  });
  assert.equal(live, 4);
});
