// The element's lamps and sun: the worker that traces light, illuminance, and their controls.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { integers, Scene } from './render/scene.js';
import { expectNoViolations } from './support/accessibility.js';
import {
  clickAt,
  eventually,
  expectInPage,
  onScreen,
  pixel,
  useBrowser,
} from './support/browser.js';
import { desktop, expectText, inspect, press } from './support/panels.js';

const degrees = (whole) => integers([whole, 0, 0]);

/** A lamp of 2,000 cd in every direction, 2 m over the floor, and a wall 1 m beside it. */
function litRooms() {
  const scene = new Scene().floor();
  scene.put([scene.shapes.box([1, -5, 0], [1.1, 5, 3])], { entity: 'IfcWall' });
  const even = scene.look.distribution('C', [0], [0, 180], () => 1000);
  const lamp = scene.look.goniometric(even, { frame: { at: [0, 0, 2] }, lumens: 2000 });
  return scene.lamp([lamp]).toString();
}

const session = useBrowser({
  route: (request, response) => request.url === '/lit.ifc' && Boolean(response.end(litRooms())),
});

async function showRooms(page, attributes = {}) {
  await page.evaluate(async (attributes) => {
    await addViewer({ lighting: 'model', effects: 'shadows', ...attributes }).load('/lit.ifc');
    viewer.camera.lookFrom('top');
  }, attributes);
}

async function greyInScreenshot(page, point) {
  const bytes = await page.evaluate(async () => [
    ...new Uint8Array(await (await viewer.screenshot()).arrayBuffer()),
  ]);
  return pixel(PNG.sync.read(Buffer.from(bytes)), ...(await onScreen(page, point)))[1];
}

test('a screenshot waits for the light, and then drawing stops and the worker goes with its model', async () => {
  const page = await session.open();
  await showRooms(page);
  assert.ok((await greyInScreenshot(page, [-1, 0, 0])) > 200);
  assert.equal(await greyInScreenshot(page, [2.5, 0, 0]), 0);
  await eventually(async () => {
    const frames = () => page.evaluate(() => viewer.statistics.frames);
    const before = await frames();
    await page.waitForTimeout(500);
    assert.equal(await frames(), before);
  });
  await page.evaluate(() => viewer.switchBackend('webgl'));
  assert.equal(await greyInScreenshot(page, [2.5, 0, 0]), 0);
  const tracers = () => page.workers().filter((worker) => worker.url().includes('light')).length;
  assert.equal(tracers(), 1);
  await page.evaluate(() => viewer.close());
  await eventually(() => assert.equal(tracers(), 0));
});

test('without the tracer’s files the lamps still shine, and the picture is whole', async () => {
  const page = await session.open();
  await page.context().route('**/light_bg*', (route) => route.fulfill({ status: 404 }));
  await showRooms(page);
  assert.ok((await greyInScreenshot(page, [2.5, 0, 0])) > 100);
  await expectInPage(page, () => viewer.statistics.resolutionScale, 1);
  const reason = () => viewer.measure.illuminance([0, 0, 0]).catch((error) => error.reason);
  assert.equal(await page.evaluate(reason), 'startup');
});

test('illuminance follows the inverse-square and cosine laws, and stops at the wall', async () => {
  const page = await session.open(desktop);
  await showRooms(page, { panels: 'measure', effects: 'none' });
  for (const [point, normal, expected] of [
    [[0, 0, 1], [0, 0, 1], 2000],
    [[0, 0, 0], [0, 0, 1], 500],
    [[-2, 0, 0], [0, 0, 1], 250 * Math.SQRT1_2],
    [[0, 0, 0.5], [Math.sqrt(3), 0, 1], 2000 / 1.5 ** 2 / 2],
    [[1, 0, 2], [-1, 0, 0], 2000],
    [[0, 0, 0], [0, 0, -1], 0],
    [[2, 0, 0], [0, 0, 1], 0],
  ]) {
    const lux = await page.evaluate((at) => viewer.measure.illuminance(...at), [point, normal]);
    assert.ok(Math.abs(lux - expected) <= 0.03 * expected, `${lux} lx at ${point}`);
  }

  await press(page, 'Illuminance');
  await clickAt(page, [0, 0, 0]);
  await expectText(page.getByRole('log'), /Illuminance (49\d|500) lx/);
  await page.getByRole('switch', { name: 'Illuminance in false colours' }).check();
  await expectText(page.getByRole('group', { name: 'Direct illuminance in lux' }), '1,000');
  await expectNoViolations(page);
  const link = await page.evaluate(() => viewer.viewLink());
  await press(page, 'Back to true colours');
  await page.evaluate(() => viewer.measure.setItems([]));
  await page.evaluate((link) => viewer.restoreView(link), link);
  await expectText(page.getByRole('log'), /Illuminance (49\d|500) lx/);
  assert.equal(await page.evaluate(() => viewer.lighting), 'illuminance');
});

test('a model with no place asks for one, and the slider moves the sun through the day', async () => {
  const page = await inspect(session, 'plot.ifc', 'display');
  const code = () => viewer.sun.set({ time: '2024-06-20T12:00Z' }).catch((error) => error.code);
  assert.equal(await page.evaluate(code), 'sun-needs-place');
  await page.getByRole('switch', { name: 'The real sun' }).click();
  await page.getByText('The model does not say where it is.').waitFor();
  for (const [name, value] of [
    ['Latitude', '51.48'],
    ['Longitude', '15'],
  ]) {
    await page.getByLabel(name).fill(value);
    await page.keyboard.press('Enter');
  }
  await page.getByLabel('Date').fill('2024-06-20');
  await expectInPage(page, () => viewer.sun.state.time, '2024-06-20T13:00:00.000Z');
  await page.getByRole('slider', { name: 'Time' }).fill('720');
  await page.getByText(/62° high, 179° from north/).waitFor();
  await expectNoViolations(page);

  const restored = await page.evaluate(async () => {
    const [view, before] = [await viewer.viewLink(), viewer.sun.state];
    viewer.sun.clear();
    await viewer.restoreView(view);
    return [viewer.sun.state, before];
  });
  assert.deepEqual(...restored);
});

test('the sun turns with the model’s true north', async () => {
  // North lies along +X, so the sun at noon in Greenwich stands towards -X.
  const scene = new Scene().floor();
  scene.product('IfcSite', 'Site', {
    rest: [null, null, degrees(51), degrees(0), null, null, null],
  });
  const north = scene.add('IfcDirection', [1, 0]);
  const context = /(IFCGEOMETRICREPRESENTATIONCONTEXT\(.*),\$\);/;
  const file = scene.toString().replace(context, `$1,#${north.id});`);
  const page = await session.open();
  const { direction, latitude } = await page.evaluate(async (file) => {
    await addViewer({ effects: 'none' }).load(new Blob([file]));
    return viewer.sun.set({ time: '2024-11-03T11:43:34Z' });
  }, file);
  assert.equal(latitude, 51);
  assert.ok(direction[0] < -0.9 && Math.abs(direction[1]) < 0.01, String(direction));
});
