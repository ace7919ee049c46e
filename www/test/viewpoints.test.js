// BCF viewpoints in the element: getViewpoint and setViewpoint.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import {
  assertNear,
  expectColours,
  expectInPage,
  picture,
  selectedIds,
  share,
  useBrowser,
} from './support/browser.js';
import { ids, spots } from './support/models.js';

const session = useBrowser();
const point = ([x, y, z]) => ({ x, y, z });
const numbers = ({ x, y, z }) => [x, y, z];
const fromSouth = {
  camera_view_point: point([3.5, -12, 1.5]),
  camera_direction: point([0, 1, 0]),
  camera_up_vector: point([0, 0, 1]),
};

function componentsOf(page, keys) {
  return page.evaluate(
    async (keys) => (await model.query('links', { keys })).map(({ guid }) => ({ ifc_guid: guid })),
    keys,
  );
}

const set = (page, viewpoint) =>
  page.evaluate((viewpoint) => viewer.setViewpoint(viewpoint), viewpoint);

async function screenshot(page) {
  const bytes = await page.evaluate(async () => [
    ...new Uint8Array(await (await viewer.screenshot()).arrayBuffer()),
  ]);
  return PNG.sync.read(Buffer.from(bytes));
}

/** Saves the view through a file of each version, spoils it, restores it, and compares the pictures. */
async function expectRoundTrip(page, name) {
  const before = await screenshot(page);
  assert.ok(share(before, 'pale') < 0.99, `${name} is blank`);
  const viewpoint = await page.evaluate(() => viewer.getViewpoint());
  for (const version of ['2.1', '3.0']) {
    await page.evaluate(
      async ([viewpoint, version]) => {
        const topic = { guid: '', title: 'A view', comments: [], viewpoints: [viewpoint] };
        const { bytes } = await viewer.writeBcf({ topics: [topic] }, { version });
        await viewer.setViewpoint({});
        viewer.camera.set({ projection: 'perspective' });
        viewer.camera.lookFrom('north');
        await viewer.setViewpoint((await viewer.readBcf(bytes)).topics[0].viewpoints[0]);
      },
      [viewpoint, version],
    );
    const after = await screenshot(page);
    const different = before.data.filter(
      (byte, index) => Math.abs(byte - after.data[index]) > 8,
    ).length;
    assert.ok(
      different < before.data.length / 2000,
      `${name} in ${version}: ${different} bytes differ`,
    );
  }
}

test('a view that is saved to a file and restored gives the same picture', async () => {
  const page = await session.show('yard.ifc');
  await page.evaluate(async ({ wall, column, slab }) => {
    viewer.camera.set({ eye: [12, -9, 7], target: [3, 1, 1], fieldOfView: 33 });
    viewer.showSpaces = true;
    await Promise.all([viewer.select(column), viewer.colour(wall, '#ff00ff80'), viewer.xray(slab)]);
  }, ids);
  await expectRoundTrip(page, 'perspective');
  await page.evaluate(async ({ slab }) => {
    viewer.showSpaces = false;
    viewer.camera.set({ projection: 'orthographic' });
    viewer.sections.setPlanes([{ point: [2, 0, 2], normal: [0.3, 0, 1] }]);
    viewer.sections.setBox({ min: [1, -1, 0.5], max: [6.5, 4, 5] });
    await viewer.hide(slab);
  }, ids);
  await expectRoundTrip(page, 'orthographic with planes');
  await page.evaluate(() => viewer.camera.set({ eye: [3.00002, 1.00001, 15], target: [3, 1, 0] }));
  await expectRoundTrip(page, 'a plan that is turned');
  await page.evaluate(async () => {
    await viewer.load('/models/far-yard.ifc');
    viewer.camera.set({ eye: [12, 5e6 - 9, 7], target: [3, 5e6, 1], projection: 'perspective' });
    viewer.sections.setPlanes([{ point: [0, 5e6 + 0.5, 0], normal: [0, -1, 0] }]);
  });
  await expectRoundTrip(page, 'far from the origin');
});

test('a viewpoint is in metres, with Z up, in the coordinates of a model and not of the map', async () => {
  const page = await session.show('yard.ifc');
  const [ofYard, ofAnnex] = await page.evaluate(async () => {
    const annex = await viewer.add('/models/annex.ifc');
    viewer.camera.set({
      eye: [3, -10, 2],
      target: [3, 0, 2],
      fieldOfView: 90,
      projection: 'orthographic',
    });
    viewer.sections.setPlanes([{ point: [9, 0, 1], normal: [0, 0, 1] }]);
    return [
      await viewer.getViewpoint(),
      await viewer.getViewpoint({ model: annex, snapshot: false }),
    ];
  });
  const camera = ofYard.orthogonal_camera;
  assertNear(
    [camera.camera_view_point, camera.camera_direction, camera.camera_up_vector].flatMap(numbers),
    [3, -10, 2, 0, 1, 0, 0, 0, 1],
    1e-9,
  );
  assertNear([camera.view_to_world_scale, camera.aspect_ratio], [20, 4 / 3], 1e-9);
  assert.equal(PNG.sync.read(Buffer.from(ofYard.snapshot.snapshot_data, 'base64')).width, 400);
  assertNear(numbers(ofAnnex.orthogonal_camera.camera_view_point), [-5, -10, 2], 1e-6);
  assertNear(Object.values(ofAnnex.clipping_planes[0]).flatMap(numbers), [1, 0, 1, 0, 0, 1], 1e-6);
  assert.equal(ofAnnex.snapshot, undefined);

  const angleFor = async (aspect_ratio) => {
    await set(page, { perspective_camera: { ...fromSouth, field_of_view: 90, aspect_ratio } });
    return page.evaluate(() => viewer.camera.state.fieldOfView);
  };
  assertNear(await angleFor(undefined), 90, 1e-9);
  // A picture twice as wide for its height as the view needs twice the tangent.
  assertNear(await angleFor(8 / 3), (2 * Math.atan(2) * 180) / Math.PI, 1e-9);
});

test('visibility applies in the standard’s order, and unknown elements are counted', async () => {
  const page = await session.show('yard.ifc');
  const [wall, column, slab, ground] = await componentsOf(page, [
    ids.wall,
    ids.column,
    ids.slab,
    ids.ground,
  ]);
  const stranger = { ifc_guid: '0'.repeat(22) };
  const result = await set(page, {
    perspective_camera: { ...fromSouth, field_of_view: 45 },
    components: {
      selection: [stranger, { authoring_tool_id: String(ids.wall) }],
      coloring: [{ color: 'FF00FFFF', components: [column] }],
      visibility: { default_visibility: true, exceptions: [slab, ground] },
    },
  });
  assert.deepEqual(result, { elements: 5, missing: 2, planesLeftOut: 0 });
  await expectInPage(page, selectedIds, []);
  await expectColours(page, [spots.wall, 'red'], [spots.column, 'cyan'], [spots.slab, 'pale']);

  const hints = { spaces_visible: true };
  await set(page, {
    components: {
      visibility: { default_visibility: false, exceptions: [wall], view_setup_hints: hints },
    },
  });
  await expectColours(page, [spots.wall, 'red'], [spots.column, 'pale']);
  assert.equal(await page.evaluate(() => viewer.showSpaces), true);

  const visibility = async (change) => {
    await page.evaluate(change, ids);
    return (await page.evaluate(() => viewer.getViewpoint({ snapshot: false }))).components
      .visibility;
  };
  await set(page, {});
  const fewHidden = await visibility(({ wall }) => viewer.hide(wall));
  assert.deepEqual([fewHidden.default_visibility, fewHidden.exceptions], [true, [wall]]);
  const fewVisible = await visibility(({ column }) => viewer.isolate(column));
  assert.deepEqual([fewVisible.default_visibility, fewVisible.exceptions], [false, [column]]);
});

test('planes remove the half that they point into, lines and bitmaps are drawn, and nonsense changes nothing', async () => {
  const page = await session.show('yard.ifc');
  const halves = new PNG({ width: 2, height: 1 });
  halves.data.set([255, 0, 255, 255, 0, 255, 255, 255]);
  const bitmap = {
    bitmap_type: 'png',
    bitmap_data: PNG.sync.write(halves).toString('base64'),
    height: 1,
  };
  await set(page, {
    perspective_camera: { ...fromSouth, field_of_view: 45 },
    clipping_planes: [{ location: point([5, 0, 0]), direction: point([1, 0, 0]) }],
    lines: [{ start_point: point([0, 0, -1]), end_point: point([7, 0, -1]) }],
    bitmaps: [
      { ...bitmap, location: point([2, 0, 5]), normal: point([0, -1, 0]), up: point([0, 0, 1]) },
    ],
  });
  await expectColours(
    page,
    [spots.wall, 'red'],
    [spots.column, 'pale'],
    [[3, 0, -1], 'red'],
    [[1.2, 0, 5], 'magenta'],
    [[2.8, 0, 5], 'cyan'],
    [[3.2, 0, 5], 'pale'],
  );

  const broken = {
    perspective_camera: { ...fromSouth, camera_direction: point([0, 0, 0]), field_of_view: 45 },
  };
  const reason = await page.evaluate(
    (broken) => viewer.setViewpoint(broken).catch((error) => error.reason),
    broken,
  );
  assert.equal(reason, 'invalid');
  assert.equal(await page.evaluate(() => viewer.sections.planes.length), 1);
  await set(page, {});
  assert.equal(share(await picture(page), 'magenta'), 0);
});
