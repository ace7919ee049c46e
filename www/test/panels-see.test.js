// Seeing, cutting, measuring and taking away.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import validator from 'gltf-validator';
import { PNG } from 'pngjs';
import {
  assertNear,
  clickAt,
  drag,
  eventually,
  expectColours,
  expectInPage,
  onScreen,
  pixelAt,
  selectedIds,
  share,
  useBrowser,
} from './support/browser.js';
import { ids, spots } from './support/models.js';
import {
  button,
  desktop,
  details,
  downloaded,
  expectText,
  frameLeft,
  inspect,
  press,
} from './support/panels.js';

const session = useBrowser();
const gap = (a, b) => Math.max(...a.map((channel, i) => Math.abs(channel - b[i])));
const background = [0xee, 0xf0, 0xf2];
const camera = (page) =>
  page.evaluate(() => ({ ...viewer.camera.state, ...viewer.camera.orientation }));

test('hide, isolate, x-ray, show all, spaces and layers', async () => {
  const page = await inspect(session, 'yard.ifc', 'visibility');
  const panel = page.getByRole('region', { name: 'Visibility' });
  const solid = await eventually(
    async () => (await expectColours(page, [spots.wall, 'red']), pixelAt(page, spots.wall)),
  );
  await clickAt(page, spots.wall);
  await press(details(page), 'Hide');
  await expectColours(page, [spots.wall, 'pale'], [spots.column, 'green']);
  await clickAt(page, spots.column);
  await press(panel, 'Isolate');
  await expectColours(page, [spots.slab, 'pale'], [spots.column, 'blue']);
  await press(panel, 'Show all');
  await press(panel, 'X-ray the rest');
  await eventually(async () => {
    const ghost = await pixelAt(page, spots.wall);
    assert.ok(gap(ghost, background) > 3 && gap(ghost, solid) > 60, `${ghost}`);
  });
  await page.keyboard.press('u');
  await page.keyboard.press('Escape');
  await expectColours(page, [spots.wall, 'red'], [spots.column, 'green'], [spots.slab, 'yellow']);

  await panel.getByRole('switch', { name: 'Posts' }).click();
  await expectColours(page, [spots.column, 'pale']);
  assert.ok(gap(await pixelAt(page, spots.space), background) < 3);
  await panel.getByRole('switch', { name: 'Spaces' }).click();
  await eventually(async () => assert.ok(gap(await pixelAt(page, spots.space), background) > 10));
  assert.ok(
    await page.evaluate(() =>
      events.filter(({ type }) => type === 'change').every(({ user }) => user),
    ),
  );
});

test('zooming to the selection leaves it clear of the details', async () => {
  const page = await inspect(session, 'yard.ifc');
  await clickAt(page, spots.slab);
  await press(details(page), 'Zoom to fit');
  const card = await details(page).boundingBox();
  await eventually(async () => {
    const [[left], [right]] = [await onScreen(page, [0, 0, 3]), await onScreen(page, [7, 0, 3])];
    assert.ok(left > 48 && right < card.x && right - left > 450, `${left} to ${right}`);
  });
});

test('colouring by storey or property, with a legend that selects', async () => {
  const page = await inspect(session, 'yard.ifc', 'colours');
  const legend = page.getByRole('list', { name: 'Legend' });
  const pixels = async () => [
    await pixelAt(page, spots.wall),
    await pixelAt(page, spots.column),
    await pixelAt(page, spots.slab),
  ];
  await page.getByLabel('Colour by').selectOption('storey');
  await expectText(legend, 'Ground', 'Upper');
  await eventually(async () => {
    const [wall, column, slab] = await pixels();
    assert.ok(gap(wall, column) < 12 && gap(wall, slab) > 40);
  });
  await page.getByLabel('Colour by').selectOption('property');
  await page.getByLabel('Property', { exact: true }).selectOption('Pset_WallCommon.FireRating');
  await legend.getByRole('button', { name: /^60/ }).click();
  await expectInPage(page, selectedIds, [ids.wall]);
  await page.getByLabel('Colour by').selectOption('none');
  await expectColours(page, [spots.column, 'green'], [spots.slab, 'yellow']);
});

test('a section plane has a filled cap and follows its handle, and so does the box', async () => {
  const page = await inspect(session, 'yard.ifc', 'section');
  // The hatch would cover the view's own cap.
  await page.getByRole('switch', { name: 'Hatch the cut by material' }).click();
  await press(page, 'Horizontal');
  await expectColours(page, [spots.slab, 'pale'], [[2, 0, 1], 'red']);
  const height = () => page.evaluate(() => viewer.sections.planes[0].point[2]);
  assertNear(await height(), 1.9, 0.01);
  const { x, y, width } = await button(page, 'Move plane 1').boundingBox();
  await drag(page, [x + width / 2, y + width / 2], [0, 30]);
  const dragged = await height();
  assert.ok(dragged < 1.4 && dragged > 0.5, `${dragged}`);
  await button(page, 'Move plane 1').press('ArrowUp');
  assertNear(await height(), dragged + 0.1, 1e-6);

  // Without a cap, one would look down into the wall and meet its bottom.
  await page.evaluate(() => viewer.camera.lookFrom('top'));
  const inside = [1, 0.4, dragged + 0.1];
  const hit = await page.evaluate(
    (at) => viewer.measure.pick(...at).point,
    await onScreen(page, inside),
  );
  assertNear(hit, inside, 0.02);
  await eventually(async () => assert.ok(gap(await pixelAt(page, inside), background) > 60));

  await press(page, 'Remove plane 1');
  await frameLeft(page);
  await page.getByRole('switch', { name: 'Section box' }).click();
  const east = await button(page, 'Move the box’s east face').boundingBox();
  await drag(page, [east.x + east.width / 2, east.y + east.height / 2], [-70, 0]);
  await expectColours(page, [spots.column, 'pale'], [spots.wall, 'red']);
});

test('a plan in one click, the view cube, the projection and a walk', async () => {
  const page = await inspect(session, 'yard.ifc', 'plans');
  await page.getByRole('button', { name: 'Ground' }).click();
  await expectInPage(page, () => viewer.sections.planes.map(({ point }) => point[2]), [1.2]);
  assertNear((await camera(page)).elevation, 90, 0.5);
  assert.equal((await camera(page)).projection, 'orthographic');
  await expectColours(page, [[5, 0.5, 0], 'pale']);
  await press(page, 'Leave the plan');
  await expectColours(page, [[3, 1, 3.8], 'yellow']);

  await press(page, 'East view');
  assertNear([(await camera(page)).azimuth, (await camera(page)).elevation], [90, 0], 0.5);
  await press(page, 'Orthographic view');
  assert.equal((await camera(page)).projection, 'orthographic');

  await press(page, 'Walk');
  const start = await camera(page);
  assert.equal(start.projection, 'perspective');
  await page.keyboard.down('s');
  await eventually(async () => assert.ok(gap((await camera(page)).eye, start.eye) > 0.3));
  await page.keyboard.up('s');
  await page.keyboard.press('Escape');
  await expectInPage(page, () => viewer.camera.navigation, 'orbit');
});

test('measured lengths, angles, areas and points equal the modelled ones', async () => {
  const page = await inspect(session, 'yard.ifc', 'measure');
  const latest = page.getByRole('log').locator('.measurement').first();
  // Each click is a little inside the wall's corner, so that it must snap.
  const [a, b, c, d] = [
    [0.08, 0, 0.08],
    [3.92, 0, 0.08],
    [3.92, 0, 2.72],
    [0.08, 0, 2.72],
  ];
  await page.evaluate(
    (id) => (viewer.camera.set({ eye: [2, -12, 1.4], target: [2, 0, 1.4] }), viewer.isolate(id)),
    ids.wall,
  );
  const measure = async (kind, ...points) => {
    await press(page, kind);
    for (const point of points) await clickAt(page, point);
  };
  await measure('Distance', a, c);
  await expectText(
    latest,
    `${Math.hypot(4, 2.8).toFixed(3)} m`,
    'X 4.000 m',
    'Y 0.000 m',
    'Z 2.800 m',
  );
  await measure('Angle', b, a, c);
  await expectText(latest, `${((Math.atan2(2.8, 4) * 180) / Math.PI).toFixed(1)}°`);
  await measure('Area', a, b, d, a);
  await expectText(latest, '5.600 m²');
  await measure('Face', spots.wall);
  await expectText(latest, '11.200 m²');
  await measure('Point', c);
  await expectText(
    latest,
    'X 4.000 m',
    'Easting 1 004.000 m',
    'Northing 2 000.000 m',
    'Height 32.800 m',
  );
  assert.deepEqual(await page.evaluate(selectedIds), []);
});

test('lighting, exposure and effects can be set', async () => {
  const page = await inspect(session, 'yard.ifc', 'display');
  await expectColours(page, [spots.wall, 'red']);
  const [red] = await pixelAt(page, spots.wall);
  await page.getByRole('slider', { name: 'Exposure' }).fill('-2');
  await eventually(async () => assert.ok((await pixelAt(page, spots.wall))[0] < red - 40));
  await press(page, 'Studio');
  await page.getByRole('switch', { name: 'Edges' }).click();
  await expectInPage(page, () => [viewer.exposure, viewer.lighting, viewer.effects], [
    0.25,
    'studio',
    'edges',
  ]);
});

test('a PNG, a CSV, a valid GLB, and a link that restores the view', async () => {
  const page = await inspect(session, 'yard.ifc', 'export');
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate((id) => viewer.hide(id), ids.slab);
  const png = PNG.sync.read((await downloaded(page, 'Picture')).bytes);
  assert.ok(share(png, 'red') > 0.01 && share(png, 'yellow') === 0);

  const glb = await downloaded(page, '3D model');
  const { issues, info } = await validator.validateBytes(new Uint8Array(glb.bytes));
  assert.deepEqual(
    [glb.name, issues.numErrors, issues.numWarnings, info.totalTriangleCount],
    ['yard.glb', 0, 0, 24],
  );

  await clickAt(page, spots.wall);
  await expectText(details(page), 'Red wall');
  const [header, ...lines] = (await downloaded(page, 'Table')).bytes
    .toString()
    .trim()
    .split(/\r?\n/);
  assert.match(header, /FireRating/);
  assert.deepEqual(
    lines.map((line) => line.includes('Red wall')),
    [true],
  );

  await page.getByRole('button', { name: 'Copy a link' }).click();
  await page.getByText('Link copied').waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  assert.match(link, /#view=1\./);
  const other = await session.newPage(desktop);
  await other.goto(link);
  await other.evaluate(
    () => void addViewer({ src: '/models/yard.ifc', panels: '', effects: 'none' }),
  );
  await expectInPage(other, selectedIds, [ids.wall]);
  await expectColours(other, [spots.wall, 'blue'], [spots.slab, 'pale']);
  assertNear((await camera(other)).eye, (await camera(page)).eye, 1e-6);
});
