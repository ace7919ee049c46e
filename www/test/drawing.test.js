// The bare element on each back end: the picture, and the mouse, touch and keys.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  assertNear,
  clickAt,
  drag,
  eventually,
  expectColours,
  expectInPage,
  expectYard,
  onScreen,
  picture,
  selectedIds,
  swipe,
  useBrowser,
} from './support/browser.js';
import { ids, spots } from './support/models.js';

const session = useBrowser();
const eye = (page) => page.evaluate(() => viewer.camera.state.eye);
const distance = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));

for (const backend of ['webgpu', 'webgl']) {
  test(`${backend} draws a model, and a click highlights and names an element`, async () => {
    const page = await session.show('yard.ifc', { backend });
    const context = (kind) => viewer.shadowRoot.querySelector('canvas').getContext(kind) !== null;
    assert.equal(await page.evaluate(() => viewer.activeBackend), backend);
    assert.equal(await page.evaluate(context, backend === 'webgl' ? 'webgl2' : 'webgpu'), true);
    await expectColours(
      page,
      [spots.wall, 'red'],
      [spots.column, 'green'],
      [spots.slab, 'yellow'],
      [spots.space, 'pale'],
    );

    await clickAt(page, spots.wall);
    await page.getByText('IfcWall Red wall').waitFor();
    await expectColours(page, [spots.wall, 'blue'], [spots.column, 'green']);
    const fired = await page.evaluate(() => events.filter(({ type }) => type === 'select'));
    assert.deepEqual(fired, [{ type: 'select', user: true, ids: [ids.wall], model: undefined }]);

    await page.mouse.click(5, 5);
    await expectColours(page, [spots.wall, 'red']);
  });
}

test('the two back ends give the same picture of the house', async () => {
  const pictures = [];
  for (const backend of ['webgpu', 'webgl']) {
    const page = await session.open();
    await page.evaluate(
      async (backend) => void (await addViewer({ backend }).load('/assets/house.ifc')),
      backend,
    );
    pictures.push((await picture(page)).data);
  }
  const [a, b] = pictures;
  const shareOver = (other) =>
    a.filter((value, i) => Math.abs(value - other(i)) > 16).length / a.length;
  assert.ok(shareOver((i) => a[i % 4]) > 0.1, 'the picture is blank');
  assert.ok(shareOver((i) => b[i]) < 0.01, `${shareOver((i) => b[i])} of the picture differs`);
});

test('without WebGPU it uses WebGL2, and without either it says so', async () => {
  const page = await session.show('yard.ifc', {}, { init: () => delete Navigator.prototype.gpu });
  assert.equal(await page.evaluate(() => viewer.activeBackend), 'webgl');
  await expectYard(page);

  const init = () => {
    delete Navigator.prototype.gpu;
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind === '2d' ? getContext.call(this, kind, ...rest) : null;
    };
  };
  const bare = await session.open({ init });
  assert.equal(
    await bare.evaluate(
      async () => (await next(addViewer({ src: '/models/yard.ifc' }), 'error')).detail.reason,
    ),
    'no-gpu',
  );
  await bare.getByRole('alert').getByText('neither WebGPU nor WebGL2').waitFor();
});

test('a drag orbits about the point under the cursor, the wheel zooms towards it, and a right drag pans', async () => {
  const page = await session.show('yard.ifc');
  const [place, start] = [await onScreen(page, spots.wall), await eye(page)];
  await drag(page, place, [40, 10]);
  const turned = await eye(page);
  assert.ok(distance(turned, start) > 1);
  assertNear(distance(turned, spots.wall), distance(start, spots.wall), 0.05);
  assertNear(await onScreen(page, spots.wall), place, 2);

  await page.mouse.move(...place);
  await page.mouse.wheel(0, -200);
  await eventually(async () =>
    assert.ok(distance(await eye(page), spots.wall) < 0.9 * distance(turned, spots.wall)),
  );
  assertNear(await onScreen(page, spots.wall), place, 2);

  await drag(page, place, [30, 20], { button: 'right' });
  assertNear(await onScreen(page, spots.wall), [place[0] + 30, place[1] + 20], 2);
  assert.deepEqual(await page.evaluate(selectedIds), []);
  assert.ok(
    await page.evaluate(() => events.some(({ type, user }) => type === 'camera-change' && user)),
  );

  await page.mouse.dblclick(...(await onScreen(page, spots.wall)));
  await eventually(async () => assertNear(await onScreen(page, [2, 0.4, 1.4]), [200, 150], 25));
});

test('one finger orbits, two pinch, and a tap selects', async () => {
  const page = await session.show('yard.ifc', {}, { hasTouch: true });
  await page.touchscreen.tap(...(await onScreen(page, spots.column)));
  await expectInPage(page, selectedIds, [ids.column]);
  const start = await eye(page);
  await swipe(
    page,
    [
      [130, 160],
      [110, 160],
    ],
    [
      [170, 160],
      [190, 160],
    ],
  );
  await eventually(async () =>
    assert.ok(distance(await eye(page), spots.wall) < 0.7 * distance(start, spots.wall)),
  );
  await swipe(page, [
    [150, 120],
    [150, 200],
  ]);
  await expectInPage(page, () => viewer.camera.orientation.elevation > 10, true);
});

test('keys alone turn, zoom and select', async () => {
  const page = await session.show('yard.ifc');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expectInPage(page, selectedIds, [ids.wall]);
  const start = await eye(page);
  await page.keyboard.press('+');
  assert.ok(distance(await eye(page), spots.wall) < distance(start, spots.wall));
  await page.keyboard.press('ArrowRight');
  assert.ok(Math.abs(await page.evaluate(() => viewer.camera.orientation.azimuth)) > 2);
});

test('it leaves scrolling to a page that scrolls, until it is clicked', async () => {
  const page = await session.show('yard.ifc', {}, { hasTouch: true });
  await page.addStyleTag({ content: 'body { height: 3000px }' });
  const start = await eye(page);
  await page.mouse.move(200, 100);
  await page.mouse.wheel(0, 40);
  await expectInPage(page, () => scrollY, 40);
  assert.deepEqual(await eye(page), start);

  await page.mouse.click(200, 100);
  await page.mouse.wheel(0, 40);
  await eventually(async () => assert.notDeepEqual(await eye(page), start));
  assert.equal(await page.evaluate(() => scrollY), 40);

  await swipe(page, [
    [200, 200],
    [200, 80],
  ]);
  await expectInPage(page, () => scrollY > 60, true);
});

test('it follows its size, the pixel ratio and the theme', async () => {
  const page = await session.show('yard.ifc');
  const canvasSize = () =>
    ['width', 'height'].map((side) => viewer.shadowRoot.querySelector('canvas')[side]);
  await page.setViewportSize({ width: 300, height: 200 });
  await expectInPage(page, canvasSize, [300, 200]);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expectColours(page, [spots.space, 'dark']);
  await page.evaluate(() => viewer.style.setProperty('--oriel-background', 'cyan'));
  await expectColours(page, [spots.space, 'cyan']);

  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Emulation.setDeviceMetricsOverride', {
    width: 300,
    height: 210,
    deviceScaleFactor: 2,
    mobile: false,
  });
  await expectInPage(page, canvasSize, [600, 420]);
});
