// Structural models, ports, space boundaries, stations, symbols and points: their pixels on both back ends, the panel, and their data.
/* global diagrams */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open } from 'oriel-viewer/headless';
import { PNG } from 'pngjs';
import { expectNoViolations } from './support/accessibility.js';
import {
  clickAt,
  expectInPage,
  onScreen,
  pixel,
  selectedIds,
  useBrowser,
} from './support/browser.js';
import * as models from './support/diagram-models.js';
import { desktop, expectText, phone, press } from './support/panels.js';

const files = {
  frame: models.frame(),
  services: models.services(),
  symbols: models.symbols(),
  survey: models.survey(),
};
const session = useBrowser({
  route(request, response) {
    const file = files[request.url.slice('/diagram-models/'.length)];
    if (file) response.end(file.text);
    return Boolean(file);
  },
});

const fromSouth = { eye: [4.5, -20, 2.5], target: [4.5, 0, 2.5], fieldOfView: 28 };
const fromAbove = { eye: [4, 0.5, 12], target: [4, 0.5, 0], fieldOfView: 34 };

/** Loads a model, and looks at it without perspective. */
function show(page, name, camera) {
  return page.evaluate(
    async ([name, camera]) => {
      window.model = await viewer.load(`/diagram-models/${name}`);
      window.diagrams = await viewer.diagrams();
      viewer.camera.set({ ...camera, projection: 'orthographic' }, { animate: false });
    },
    [name, camera],
  );
}

const configure = (page, settings) => page.evaluate((all) => diagrams.configure(all), settings);

/** In the page, before it loads: `written` has the texts of the last picture that had labels. */
function recordLabels() {
  const { fillText, setTransform } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.setTransform = function (...matrix) {
    window.written = [];
    setTransform.apply(this, matrix);
  };
  CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
    window.written?.push({ text, x, y });
    fillText.call(this, text, x, y);
  };
}

/** The viewer's own screenshot, and the labels on it. */
async function shoot(page) {
  const { bytes, labels } = await page.evaluate(async () => {
    window.written = [];
    const blob = await viewer.screenshot();
    return { bytes: [...new Uint8Array(await blob.arrayBuffer())], labels: window.written };
  });
  return {
    image: PNG.sync.read(Buffer.from(bytes)),
    labels,
    texts: labels.map(({ text }) => text).sort(),
  };
}

/** The hue in degrees, which light and shade leave alone. A grey has none. */
function hueOf([red, green, blue]) {
  if (Math.max(red, green, blue) - Math.min(red, green, blue) < 20) return undefined;
  const radians = Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue);
  return ((radians * 180) / Math.PI + 360) % 360;
}

const hues = {
  red: 3,
  brown: 22,
  orange: 27,
  sand: 41,
  yellow: 47,
  lime: 78,
  green: 148,
  teal: 180,
  blue: 217,
  purple: 281,
  pink: 319,
  none: undefined,
};
const hueSlack = 9;

/** Checks the colour at each point of the model, and gives the picture. */
async function expectHues(page, ...expected) {
  const shot = await shoot(page);
  const places = await page.evaluate(
    (points) => points.map((point) => viewer.measure.project(point)),
    expected.map(([point]) => point),
  );
  for (const [index, [point, name]] of expected.entries()) {
    const colour = pixel(shot.image, places[index].clientX, places[index].clientY);
    const [hue, wanted] = [hueOf(colour), hues[name]];
    const isRight = hue === wanted || Math.abs(((hue - wanted + 540) % 360) - 180) < hueSlack;
    assert.ok(isRight, `${point} is ${colour}, not ${name}`);
  }
  return shot;
}

async function checkStructure(page) {
  await show(page, 'frame', fromSouth);
  const [beam, overBeam, inProfile, reactionHead] = [
    [1.25, 0, 4],
    [3, 0, 4.12],
    [3.25, 0, 3.7],
    [0, 0, -0.58],
  ];
  const opened = await expectHues(
    page,
    [beam, 'blue'],
    [[8.25, 0, 1], 'brown'],
    [[3.5, 0, 1], 'sand'],
    [[0.17, 0, -0.1], 'green'],
    [[9.15, 0, -0.27], 'lime'],
    [[9.2, 0, -0.05], 'none'],
    [[5.77, 0, 3.95], 'yellow'],
    [[2.727, 0, 4.14], 'red'],
    [reactionHead, 'purple'],
    [inProfile, 'none'],
  );
  assert.deepEqual(opened.texts, ['15,000 N', '5,000 N/m', 'Ry Rz', 'Ty Tz']);
  const { x, y } = opened.labels.find(({ text }) => text === '5,000 N/m');
  const across = Array.from({ length: 40 }, (_, step) => pixel(opened.image, x - 20 + step, y));
  assert.ok(
    across.some((colour) => Math.max(...colour) < 110),
    'the label has no ink',
  );

  // The strut's local Z leads down and to the left, so the arrow comes from above and to the right.
  const [alongLocalZ, alongGlobalX, alongGlobalZ] = [
    [7.68, 0, 2.135],
    [7.72, 0, 2],
    [7.5, 0, 2.22],
  ];
  await configure(page, { loadCase: 'Wind', units: 'metric' });
  const wind = await expectHues(
    page,
    [[2.727, 0, 4.14], 'none'],
    [reactionHead, 'none'],
    [alongLocalZ, 'red'],
    [alongGlobalX, 'none'],
    [[2.5, 0, 0.5], 'red'],
  );
  assert.deepEqual(wind.texts, ['0.8 kN/m²', '1 kN', 'Ry Rz', 'Ty Tz']);
  await configure(page, { loadAxes: 'global', profiles: true });
  const resolved = await expectHues(
    page,
    [alongLocalZ, 'none'],
    [alongGlobalX, 'red'],
    [alongGlobalZ, 'red'],
    [inProfile, 'blue'],
    [[3.25, 0, 3.5], 'none'],
  );
  assert.deepEqual(resolved.texts.slice(0, 2), ['0.6 kN', '0.8 kN']);

  await configure(page, { structure: false });
  const plain = await expectHues(page, [overBeam, 'none'], [[0.17, 0, -0.1], 'none']);
  assert.deepEqual(plain.texts, []);
}

async function checkServices(page) {
  const { ids } = files.services;
  await show(page, 'services', fromAbove);
  // Each cone is wide at its base and has come to a point at its other end.
  const cones = [
    [[1.83, 0.04, 0], 'red'],
    [[1.98, 0.05, 0], 'none'],
    [[2.04, 0.04, 0], 'blue'],
    [[2.18, 0.05, 0], 'none'],
  ];
  const boundaries = [
    [[1, 1.5, 0], 'orange'],
    [[3, 1.5, 0], 'blue'],
    [[5, 1.5, 0], 'teal'],
  ];
  const tick = [[2, -1.3, 0], 'blue'];
  const absent = (list) => list.map(([point]) => [point, 'none']);
  await page.evaluate(
    (ids) => viewer.xray([ids.first, ids.second].map((id) => ({ model, id, exact: true }))),
    ids,
  );
  await expectHues(page, ...absent([...cones, ...boundaries, tick]));
  await configure(page, { ports: true, boundaries: true, stations: true, stationInterval: 2 });
  const all = await expectHues(page, ...cones, ...boundaries, tick, [[3, -1.3, 0], 'none']);
  assert.deepEqual(all.texts, ['0+000', '0+002', '0+004', '0+006', '0+008']);

  await page.evaluate((id) => viewer.isolate({ model, id, exact: true }), ids.room);
  const isolated = await expectHues(page, ...absent([...cones, tick]), ...boundaries);
  assert.deepEqual(isolated.texts, []);
}

async function checkSymbols(page) {
  await show(page, 'symbols', { ...fromAbove, eye: [4, 1.5, 12], target: [4, 1.5, 0] });
  const { image } = await shoot(page);
  const at = async (point) => pixel(image, ...(await onScreen(page, point)));
  assert.deepEqual(
    [await at([0.5, 2.4, 0]), await at([5.2, 1.2, 0])],
    [
      [255, 0, 0],
      [0, 0, 255],
    ],
  );
  for (const point of [
    [2.5, 2.4, 0],
    [5.5, 1.5, 0],
    [3.85, 1, 0],
  ])
    assert.equal(hueOf(await at(point)), undefined);
}

async function checkPoints(page) {
  await show(page, 'survey', { eye: [1000, 0, 4000], target: [1000, 0, 0], fieldOfView: 34 });
  // A pixel is 5 m here.
  const [west, east] = [
    [10, 0, 0],
    [2000, 0, 5],
  ];
  const both = await expectHues(page, [west, 'pink'], [east, 'pink'], [[40, 0, 0], 'none']);
  assert.deepEqual(both.texts, ['East', 'West']);
  await page.evaluate(() => model.setLayerVisible(model.layers[0].id, false));
  await configure(page, { labels: false });
  assert.deepEqual((await expectHues(page, [west, 'pink'], [east, 'none'])).texts, []);
  await clickAt(page, [0, 0, 0]);
  await expectInPage(page, selectedIds, [files.survey.ids.west]);
}

for (const backend of ['webgpu', 'webgl']) {
  test(`each diagram has its colours in their places (${backend})`, async () => {
    const page = await session.open({ viewport: { width: 640, height: 480 }, init: recordLabels });
    await page.evaluate((backend) => void addViewer({ effects: 'none', backend }), backend);
    await checkStructure(page);
    await checkServices(page);
    await checkSymbols(page);
    await checkPoints(page);
    assert.equal(await page.evaluate(() => viewer.activeBackend), backend);
  });
}

test('a structure opens with its load case at hand, and its marks are elements', async () => {
  const { ids } = files.frame;
  const page = await session.open({ ...phone, init: recordLabels });
  await page.evaluate(() => void addViewer({ effects: 'none', panels: '' }));
  await show(page, 'frame', { ...fromSouth, fieldOfView: 50 });
  assert.deepEqual(await page.evaluate(() => model.layers), []);
  await page.getByRole('combobox', { name: 'Load case' }).selectOption('Wind');
  await expectInPage(page, () => diagrams.loadCaseOf(model).name, 'Wind');
  await clickAt(page, [7.68, 0, 2.135]);
  await expectInPage(page, selectedIds, [ids.gust]);

  await page.evaluate(() => viewer.sections.setPlanes([{ point: [5.5, 0, 0], normal: [1, 0, 0] }]));
  assert.deepEqual((await shoot(page)).texts, ['800 N/m²']);
  const refused = await page.evaluate(() =>
    diagrams
      .configure({ stations: true, stationInterval: -1 })
      .catch(({ code }) => [code, diagrams.settings.stations]),
  );
  assert.deepEqual(refused, ['invalid-station-interval', false]);

  await press(page, 'More about the structure');
  await expectText(
    page.getByRole('list', { name: 'Legend' }),
    'Beam or column 2',
    'Sliding support 1',
    'Force 2',
  );
  await expectNoViolations(page);
});

test('the panel shows ports through their pipes, and the menu selects what is connected', async () => {
  const { ids } = files.services;
  const page = await session.open(desktop);
  await page.evaluate(() => void addViewer({ effects: 'none', panels: 'diagrams' }));
  await show(page, 'services', fromAbove);
  await page.mouse.click(...(await onScreen(page, [3, 0, 0.2])), { button: 'right' });
  await page.getByRole('menuitem', { name: 'Select all that is connected' }).click();
  await expectInPage(page, selectedIds, [ids.first, ids.second]);
  await page.evaluate((id) => viewer.select(id), ids.second);
  await press(page, 'Upstream');
  await expectInPage(page, selectedIds, [ids.first, ids.second]);

  const isXrayed = (ids) =>
    `${JSON.stringify(ids)}.map((id) => viewer.xrayedElements.some(({ ids }) => ids.includes(id)))`;
  const ports = page.getByRole('switch', { name: 'Ports and their flow' });
  await ports.click();
  await expectInPage(page, isXrayed([ids.first, ids.outlet]), [true, false]);
  await ports.click();
  await expectInPage(page, isXrayed([ids.first, ids.outlet]), [false, false]);
});

test('a structure opens as bare lines if the analysis engine cannot be fetched', async () => {
  const page = await session.open();
  await page.route(/analysis_bg/, (route) => route.abort());
  const [count, { problems }] = await page.evaluate(async () => {
    const model = await addViewer({ effects: 'none' }).load('/diagram-models/frame');
    return [model.elementIds.length, await model.problems()];
  });
  assert.equal(count, 8);
  assert.match(problems[0].message, /analysis_bg/);
});

test('the headless API has the same data', async () => {
  const frame = await open(Buffer.from(files.frame.text));
  const { members, connections, loads } = await frame.structure({ loadCase: 'Snow' });
  assert.deepEqual(
    members.map(({ kind }) => kind),
    ['rigid', 'rigid', 'compression', 'membrane'],
  );
  assert.deepEqual(
    connections.map(({ support }) => support),
    ['fixed', 'sliding', undefined],
  );
  assert.deepEqual(
    loads.map(({ role, samples }) => [role, samples[0].along[2]]),
    [
      ['load', -5000],
      ['reaction', 15000],
    ],
  );
  await assert.rejects(frame.structure({ loadCase: 'Ice' }), { code: 'no-such-load-case' });
  frame.close();

  const { ids, text } = files.services;
  const services = await open(Buffer.from(text));
  assert.equal(
    (await services.ports()).items.filter(({ joinedTo }) => joinedTo.length > 0).length,
    2,
  );
  assert.deepEqual(await services.connected(ids.second, { reach: 'downstream' }), [ids.second]);
  assert.deepEqual(
    (await services.boundaries()).items.map(({ area }) => area),
    [2, 2, 2],
  );
  assert.deepEqual(
    (await services.stations({ interval: 5 })).items[0].stations[1].point,
    [5, -1.5, 0],
  );
  services.close();
});
