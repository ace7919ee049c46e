// What an embedding page can do.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { assertNear, clickAt, expectColours, share, useBrowser } from './support/browser.js';
import { ids, spots } from './support/models.js';

const session = useBrowser();

test('elements are selected, hidden, isolated and coloured by id or GUID, with no geometry uploaded', async () => {
  const page = await session.show('yard.ifc');
  const uploaded = () => page.evaluate(() => viewer.statistics.geometryBytesUploaded);
  const before = await uploaded();
  const guid = await page.evaluate(async (id) => (await viewer.properties(id)).guid, ids.column);

  await page.evaluate((guid) => viewer.select(guid), guid);
  await expectColours(page, [spots.column, 'blue']);
  assert.deepEqual(await page.evaluate(() => events), [
    { type: 'select', user: false, ids: [ids.column], model: undefined },
  ]);

  // Not awaited: they must still take effect in order.
  await page.evaluate(
    ({ wall, slab }) => void (viewer.select([]), viewer.hide([wall, slab]), viewer.show(slab)),
    ids,
  );
  await expectColours(page, [spots.wall, 'pale'], [spots.column, 'green'], [spots.slab, 'yellow']);
  await page.evaluate((storey) => viewer.isolate(storey), ids.ground);
  await expectColours(page, [spots.wall, 'red'], [spots.column, 'green'], [spots.slab, 'pale']);
  await page.evaluate(
    (guid) => Promise.all([viewer.showAll(), viewer.colour(guid, 'magenta'), viewer.hide(987654)]),
    guid,
  );
  await expectColours(page, [spots.column, 'magenta'], [spots.slab, 'yellow']);
  await page.evaluate((guid) => viewer.colour(guid, null), guid);
  await expectColours(page, [spots.column, 'green']);
  assert.equal(await uploaded(), before);
});

test('it gives properties, search results, bounds and a screenshot', async () => {
  const page = await session.show('yard.ifc');
  const search = (text) =>
    page.evaluate(async (text) => (await viewer.search(text)).map(({ id }) => id), text);
  assert.deepEqual(await search('FireRating = 60'), [ids.wall]);
  assert.deepEqual(await search('green'), [ids.column]);
  const wall = await page.evaluate((id) => viewer.properties(id), ids.wall);
  assert.deepEqual([wall.class, wall.name, wall.type.name], ['IfcWall', 'Red wall', 'Thick wall']);
  assert.equal(await page.evaluate(() => viewer.properties(987654)), null);
  const { min, max } = await page.evaluate((id) => viewer.bounds(id), ids.column);
  assertNear([...min, ...max], [6, 0, 0, 7, 1, 2.8], 1e-3);

  const bytes = await page.evaluate(async (id) => {
    void viewer.hide(id);
    return [...new Uint8Array(await (await viewer.screenshot()).arrayBuffer())];
  }, ids.column);
  const image = PNG.sync.read(Buffer.from(bytes));
  assert.deepEqual([image.width, image.height, share(image, 'green')], [400, 300, 0]);
  assert.ok(share(image, 'red') > 0.05);
});

test('a saved view comes back whole, and a damaged one changes nothing', async () => {
  const page = await session.show('yard.ifc');
  const saved = await page.evaluate(async ({ wall, column, slab }) => {
    viewer.camera.set({ eye: [3, -14, 4], target: [3.5, 0, 1.5], projection: 'orthographic' });
    viewer.sections.setPlanes([{ point: [1, 0, 0], normal: [-1, 0, 0] }]);
    viewer.exposure = 1.5;
    await Promise.all([viewer.hide(slab), viewer.colour(wall, 'magenta'), viewer.select(column)]);
    return JSON.stringify(viewer.saveView());
  }, ids);
  assert.equal(JSON.parse(saved).version, 1);

  await page.evaluate(async (saved) => {
    viewer.exposure = 1;
    await viewer.load('/models/yard.ifc');
    await viewer.restoreView(JSON.parse(saved));
  }, saved);
  const restored = [
    [spots.wall, 'magenta'],
    [spots.column, 'blue'],
    [spots.slab, 'pale'],
    [[0.5, 0, 1.4], 'pale'],
  ];
  await expectColours(page, ...restored);
  const view = await page.evaluate(() => viewer.saveView());
  assertNear(view.camera.eye, [3, -14, 4], 1e-6);
  assert.deepEqual([view.camera.projection, view.settings.exposure], ['orthographic', 1.5]);

  const failure = (view) =>
    page.evaluate(
      (view) => viewer.restoreView(view).catch((error) => `${error.reason}: ${error.message}`),
      view,
    );
  assert.match(await failure({ ...view, version: 2 }), /^invalid: .*newer/);
  assert.match(await failure({ ...view, models: [{ name: 'yard.ifc' }] }), /^invalid: .*damaged/);
  assert.match(
    await failure((await page.evaluate(() => viewer.viewLink())).slice(0, -20)),
    /^invalid: .*cut short/,
  );
  await expectColours(page, ...restored);
});

test('models in different units and origins are aligned, and each can be hidden or closed', async () => {
  const page = await session.show('yard.ifc');
  await page.evaluate(async () => {
    window.annex = await viewer.add('/models/annex.ifc');
    viewer.camera.lookFrom('south');
  });
  const annex = [8.5, 0, 1];
  await expectColours(page, [spots.wall, 'red'], [annex, 'magenta']);
  await clickAt(page, annex);
  await page.getByText('Magenta wall').waitFor();
  await page.evaluate(() => model.setVisible(false));
  await expectColours(page, [spots.wall, 'pale']);
  await page.evaluate(() => (model.setVisible(true), window.annex.close()));
  await expectColours(page, [spots.wall, 'red'], [annex, 'pale']);
  assert.deepEqual(
    await page.evaluate(() => [viewer.models.length, viewer.selection.length]),
    [1, 0],
  );
  assert.equal(
    await page.evaluate(() => window.annex.tree().catch((error) => error.reason)),
    'cancelled',
  );
});

test('attributes mirror properties, also those set before the element was defined', async () => {
  const page = await session.open();
  const result = await page.evaluate(() => {
    const early = document.implementation.createHTMLDocument().createElement('oriel-viewer');
    Object.assign(early, { lighting: 'studio', showSpaces: true });
    document.body.append(early);
    early.setAttribute('exposure', '2');
    early.setAttribute('backend', 'nonsense');
    return [
      early.getAttribute('lighting'),
      early.hasAttribute('show-spaces'),
      early.exposure,
      early.backend,
    ];
  });
  assert.deepEqual(result, ['studio', true, 2, 'auto']);
});
