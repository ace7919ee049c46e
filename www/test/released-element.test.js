// The element and the site of version 0.1.0, and what it stored. See released/README.md.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  assertHasFields,
  assertIncludes,
  describedIds,
  fixture,
  folder,
  ids,
  wallGuid,
} from './released/released.js';
import { eventually, picture, pixel, share, useBrowser } from './support/browser.js';

const session = useBrowser({
  mounts: { '/released/': folder, '/site/': join(folder, '../../site-dist') },
});
const savedView = JSON.parse(fixture('view.json'));
const wide = { viewport: { width: 760, height: 360 } };

/** A page whose `viewer` shows yard.ifc from the south, as its `model`. */
async function showYard(attributes = {}, options = {}) {
  const page = await session.open(options);
  await page.evaluate(
    async ([attributes, ids]) => {
      window.ids = ids;
      const viewer = addViewer({ effects: 'none', ...attributes });
      window.model = await viewer.load('/released/yard.ifc');
      viewer.camera.lookFrom('south', { animate: false });
    },
    [attributes, ids],
  );
  return page;
}

test('attributes, their defaults and their properties', async () => {
  const effects = 'edges occlusion shadows tone-mapping transparency';
  // The property, its attribute, its default, and other values.
  const attributes = [
    ['src', 'src', '', 'a.ifc'],
    ['alt', 'alt', '', 'A yard'],
    ['poster', 'poster', '', 'data:,'],
    ['panels', 'panels', false, true],
    ['loading', 'loading', 'lazy', 'eager'],
    ['backend', 'backend', 'auto', 'webgpu', 'webgl'],
    ['lighting', 'lighting', 'auto', 'studio', 'model'],
    ['exposure', 'exposure', 1, 2],
    ['effects', 'effects', effects, 'none', 'edges shadows'],
    ['showSpaces', 'show-spaces', false, true],
    ['showOpenings', 'show-openings', false, true],
    ['hideAnnotations', 'hide-annotations', false, true],
    ['theme', 'theme', 'auto', 'light', 'dark'],
    ['gestures', 'gestures', 'auto', 'cooperative', 'greedy'],
    ['workers', 'workers', undefined, 3],
    ['allowOrigins', 'allow-origins', '', '*'],
  ];
  const page = await session.open();
  for (const [property, attribute, initial, ...values] of attributes) {
    const seen = await page.evaluate(
      ([property, attribute, values]) => {
        const create = () => document.createElement('oriel-viewer');
        const mirrored = values.map((value) => {
          const viewer = Object.assign(create(), { [property]: value });
          const copy = create();
          copy.setAttribute(attribute, viewer.getAttribute(attribute) ?? 'not mirrored');
          return viewer.hasAttribute(attribute) && copy[property];
        });
        return { initial: create()[property], mirrored };
      },
      [property, attribute, values],
    );
    assert.deepEqual(seen.mirrored, values, property);
    if (property === 'effects') {
      for (const effect of effects.split(' ')) assert.ok(seen.initial.includes(effect), effect);
    } else if (initial !== undefined) assert.equal(seen.initial, initial, property);
  }
});

test('loading, and the members of a model', async () => {
  const page = await showYard({ backend: 'webgl' });
  const seen = await page.evaluate(async () => {
    const blob = await (await fetch('/released/faulty.ifc')).blob();
    const sources = [blob, new File([blob], 'file.ifc'), await blob.arrayBuffer()];
    const { signal } = new AbortController();
    const adding = viewer.add(new URL('/released/faulty.ifc', location.href), { signal });
    const busy = viewer.busy;
    await adding;
    await viewer.add(sources[0], { name: 'blob.ifc', files: [] });
    await viewer.add(sources[1]);
    await viewer.add(sources[2]);
    const names = viewer.models.map(({ name }) => name);
    viewer.models[1].close();
    model.setLayerVisible(window.ids.layer, false);
    model.setVisible(false);
    const { name, url, visible, layers, elementIds, transform } = model;
    const open = viewer.models.length;
    const blobs = [model.csv([window.ids.wall], 'metric'), model.glb(), model.checkCsv()];
    const [csv, glb, findings] = await Promise.all(blobs);
    const files = {
      types: [csv.type, glb.type, findings.type],
      csv: (await csv.text()).split(/\r?\n/),
      glb: (await glb.text()).slice(0, 4),
      picture: (await viewer.screenshot('image/jpeg', 0.5)).type,
    };
    const { statistics, activeBackend } = viewer;
    const loading = viewer.load(blob).catch(({ name, reason }) => ({ name, reason }));
    viewer.cancel();
    const cancelled = await loading;
    viewer.close();
    return {
      busy,
      names,
      open,
      model: { name, url, visible, layers, isIdentity: transform.isIdentity },
      elementIds,
      files,
      statistics,
      activeBackend,
      cancelled,
      left: viewer.models.length,
    };
  });
  assertIncludes(seen, {
    busy: true,
    names: ['yard.ifc', 'faulty.ifc', 'blob.ifc', 'file.ifc', 'model.ifc'],
    open: 4,
    model: {
      name: 'yard.ifc',
      url: `${session.url}/released/yard.ifc`,
      visible: false,
      layers: [{ id: ids.layer, name: 'Posts', visible: false }],
      isIdentity: true,
    },
    files: {
      types: ['text/csv', 'model/gltf-binary', 'text/csv'],
      glb: 'glTF',
      picture: 'image/jpeg',
    },
    activeBackend: 'webgl',
    cancelled: { name: 'OrielError', reason: 'cancelled' },
    left: 0,
  });
  for (const id of describedIds) assert.ok(seen.elementIds.includes(id));
  assert.match(seen.files.csv[0], /^Id,GUID,Class,Name,Description,Tag,Predefined type,Type,/);
  assert.ok(seen.files.csv[1].startsWith(`${ids.wall},${wallGuid},IfcWall,Red wall,`));
  assertHasFields('statistics', seen.statistics);
});

test('every query, with its released request and reply', async () => {
  const page = await showYard();
  const query = (name, request) =>
    page.evaluate(([name, request]) => model.query(name, request), [name, request]);
  const call = (method, ...args) =>
    page.evaluate(([method, args]) => model[method](...args), [method, args]);

  assertHasFields('summary', await query('summary', { units: 'metric' }));
  assertHasFields('summary', await call('summary'));
  const eachElement = (ask) => Promise.all(describedIds.map(ask));
  assertHasFields('element', ...(await eachElement((key) => query('element', { key }))));
  assertHasFields('element', ...(await eachElement((id) => call('element', id, 'imperial'))));
  assertHasFields('record', await query('record', { key: ids.wall }));
  assertHasFields('tree-spatial', await query('tree', {}));
  assertHasFields('tree-class', await call('tree', 'class'));
  const search = { text: 'FireRating = 30', units: 'file', offset: 0, limit: 5 };
  assertHasFields('search', await query('search', search));

  assertIncludes(await query('links', { keys: [wallGuid, 9999] }), [
    { id: ids.wall, class: 'IfcWall', name: 'Red wall', guid: wallGuid },
    null,
  ]);
  const onGround = await query('expand', { keys: [ids.ground] });
  assert.ok(onGround.includes(ids.wall) && !onGround.includes(ids.slab));
  assertIncludes(await query('elementsUsing', { key: 30, limit: 1 }), {
    ids: [ids.wall],
    rows: [{ id: ids.wall }],
  });

  const roots = await query('treeRows', { by: 'spatial', offset: 0, limit: 5 });
  assertHasFields('tree-rows', roots);
  const { node } = roots.rows[0];
  assertIncludes(await query('treeRows', { node }), { total: 1, rows: [{ name: 'Plot' }] });
  const path = await query('treePath', { by: 'spatial', key: ids.wall });
  assertIncludes(path[0], { node, position: 0 });
  assert.deepEqual(await query('treeElements', { node: path.at(-1).node }), [ids.wall]);

  for (const by of ['class', 'storey', 'material', 'type']) {
    assert.ok((await query('groups', { by })).some((group) => group.ids.includes(ids.wall)));
  }
  const ratings = await query('groups', { by: 'property', property: 'FireRating', units: 'file' });
  assertIncludes(ratings, [{ label: '30', ids: [ids.column] }, { label: '90' }, { isRest: true }]);
  assert.ok((await query('propertyNames', {})).includes('Pset_WallCommon.FireRating'));
  assert.deepEqual(await query('imagePaths', {}), []);

  await page.evaluate(async () => (window.model = await viewer.load('/released/faulty.ifc')));
  for (const { total, problems } of [
    await query('problems', { offset: 0, limit: 9 }),
    await call('problems', 9),
  ]) {
    assert.equal(total, problems.length);
    assertHasFields('problem', ...problems);
  }
  assertHasFields('check', await call('check', { limit: 1 }));
});

test('selecting, hiding, colouring and finding, by every kind of target', async () => {
  const page = await showYard();
  const seen = await page.evaluate(async (wallGuid) => {
    const { wall, column, slab, ground } = window.ids;
    const selected = () => viewer.selection.map((ref) => ref.model === model && ref.id);
    const among = (list) =>
      [wall, column, slab].filter((id) =>
        list.some((each) => each.model === model && each.ids.includes(id)),
      );
    const seen = {};
    await viewer.select(wallGuid);
    await viewer.select({ model, id: column }, { mode: 'add' });
    await viewer.select([wall, { model, ids: [slab] }], { mode: 'toggle' });
    seen.selected = selected();
    await viewer.hide(ground);
    await viewer.show(column);
    seen.hidden = among(viewer.hiddenElements);
    await viewer.isolate(wall);
    seen.isolated = among(viewer.hiddenElements);
    await viewer.showAll();
    await viewer.hide({ model, ids: [ground], exact: true });
    seen.exact = among(viewer.hiddenElements);
    await viewer.xray(slab);
    seen.xrayed = among(viewer.xrayedElements);
    await viewer.xrayAllBut(slab);
    seen.xrayedRest = among(viewer.xrayedElements);
    await viewer.colour([wall, slab], 'tomato');
    await viewer.colour(slab, null);
    seen.colours = viewer.saveView().models[0].colours;
    await viewer.clearColours();
    seen.cleared = Object.keys(viewer.saveView().models[0].colours);
    seen.bounds = await viewer.bounds(wall);
    seen.properties = await viewer.properties(wallGuid, 'metric');
    seen.found = (await viewer.search('IfcColumn', 'file')).map(
      (ref) => ref.model === model && ref.id,
    );
    await viewer.fit(column, { animate: false });
    seen.fittedX = viewer.camera.state.target[0];
    viewer.configure({ lighting: 'studio', exposure: 2, showSpaces: true, theme: 'dark' });
    seen.settings = [viewer.lighting, viewer.exposure, viewer.showSpaces, viewer.theme];
    viewer.focus();
    seen.focused = document.activeElement === viewer;
    return seen;
  }, wallGuid);
  assertIncludes(seen, {
    selected: [ids.column, ids.slab],
    hidden: [ids.wall],
    isolated: [ids.column, ids.slab],
    exact: [],
    xrayed: [ids.slab],
    xrayedRest: [ids.wall, ids.column],
    colours: { tomato: [ids.wall] },
    cleared: [],
    bounds: { min: [0, 0, 0], max: [4, 0.8, 2.8] },
    properties: { id: ids.wall, name: 'Red wall' },
    found: [ids.column],
    fittedX: 6.5,
    settings: ['studio', 2, true, 'dark'],
    focused: true,
  });
});

test('the camera, sections and measuring', async () => {
  const page = await showYard();
  const state = {
    eye: [3, -12, 1.4],
    target: [3, 0, 1.4],
    fieldOfView: 40,
    projection: 'orthographic',
  };
  const seen = await page.evaluate(async (state) => {
    const { camera, sections, measure } = viewer;
    const seen = {};
    for (const side of ['top', 'bottom', 'north', 'south', 'west', [1, 1, 1], 'east']) {
      camera.lookFrom(side, { animate: false });
    }
    seen.orientation = camera.orientation;
    camera.setCovered({ right: 0 });
    camera.fit({ min: [0, 0, 0], max: [1, 1, 1] });
    camera.set(state, { animate: false });
    seen.state = camera.state;
    await viewer.screenshot();

    const { clientX, clientY } = measure.project([2, 0, 1.4]);
    const hit = measure.pick(clientX, clientY);
    seen.hit = { ...hit, model: hit.model === model };
    const corner = measure.project([0.05, 0, 0.05]);
    seen.snapped = { ...measure.snap(corner.clientX, corner.clientY, 12), model: undefined };
    seen.face = measure.face(clientX, clientY);
    const a = [0, 0, 0];
    const b = [3, 0, 0];
    const c = [3, 4, 0];
    seen.figures = [measure.distance(a, c), measure.angle(a, b, c), measure.area([a, b, c])];

    sections.setPlanes([{ point: [0, 0, 2], normal: [0, 0, 1] }]);
    sections.setBox({ min: [0, 0, 0], max: [5, 5, 5] });
    sections.drag(0, 0, 0);
    sections.move(0, 0.5);
    seen.sections = { planes: sections.planes, box: sections.box };
    seen.handles = sections.handles();
    seen.outline = sections.outlines()[0].map((number) => typeof number);
    sections.clear();
    seen.cleared = { planes: sections.planes, box: sections.box };

    camera.showPlan(1.2, undefined, { animate: false });
    seen.plan = { navigation: camera.navigation, height: sections.planes[0].point[2] };
    camera.startWalk();
    const height = camera.state.eye[2];
    camera.walk(0, 0, 1);
    seen.walk = { navigation: camera.navigation, rise: camera.state.eye[2] - height };
    camera.navigate('orbit');
    seen.navigation = camera.navigation;
    return seen;
  }, state);
  assertIncludes(seen, {
    orientation: { azimuth: 90, elevation: 0 },
    state,
    hit: { model: true, id: ids.wall, point: [2, 0, 1.4], normal: [0, -1, 0], kind: 'face' },
    snapped: { id: ids.wall, kind: 'vertex' },
    face: { area: 4 * 2.8 },
    figures: [{ length: 5, parts: [3, 4, 0] }, 90, { area: 6, perimeter: 12 }],
    sections: {
      planes: [{ point: [0, 0, 2.5], normal: [0, 0, 1] }],
      box: { min: [0, 0, 0], max: [5, 5, 5] },
    },
    outline: ['number', 'number', 'number', 'number'],
    cleared: { planes: [], box: undefined },
    plan: { navigation: 'pan', height: 1.2 },
    walk: { navigation: 'walk', rise: 1 },
    navigation: 'orbit',
  });
  assert.equal(seen.face.outline[0].length, 3);
  assertHasFields('handle', ...seen.handles);
});

test('events and their details', async () => {
  const page = await session.open();
  await page.evaluate(async () => {
    const viewer = addViewer({ effects: 'none' });
    window.heard = [];
    const types = 'progress load error select pick change camera-change frame'.split(' ');
    for (const type of types) {
      viewer.addEventListener(type, ({ detail, bubbles, cancelable }) => {
        const replacer = (key, value) => (key === 'model' ? value?.name : value);
        const plain = JSON.parse(JSON.stringify(detail, replacer));
        window.heard.push({ type, bubbles, cancelable, detail: plain });
      });
    }
    viewer.src = '/released/yard.ifc';
    await next(viewer, 'load');
    viewer.camera.lookFrom('south', { user: true, animate: false });
    viewer.camera.navigate('pan');
    viewer.sections.clear();
    viewer.exposure = 2;
    await Promise.all([viewer.hide(67), viewer.colour(55, 'red'), viewer.screenshot()]);
    await viewer.add('/released/absent.ifc').catch(() => undefined);
  });
  const { clientX, clientY } = await page.evaluate(() => viewer.measure.project([2, 0, 2.5]));
  await page.mouse.click(clientX, clientY);
  await page.waitForFunction(() => viewer.selection.length > 0);

  const heard = await page.evaluate(() => window.heard);
  const details = (type) => heard.filter((each) => each.type === type).map(({ detail }) => detail);
  for (const { type, bubbles, cancelable, detail } of heard) {
    assert.deepEqual([bubbles, cancelable], [false, type === 'pick'], type);
    assert.equal(typeof detail.user, 'boolean', type);
  }
  const progress = details('progress').filter(({ name }) => name === 'yard.ifc');
  assertIncludes(progress.at(-1), { phase: 'meshing', fraction: 1 });
  const phases = details('progress').map(({ phase }) => phase);
  for (const phase of ['reading', 'indexing']) assert.ok(phases.includes(phase), phase);
  assertIncludes(details('load'), [{ model: 'yard.ifc', user: false }]);
  const message = 'absent.ifc was not found: the server answered 404.';
  assertIncludes(details('error'), [{ reason: 'http', message }]);
  const wall = { model: 'yard.ifc', id: ids.wall };
  assertIncludes(details('select'), [{ selection: [wall], user: true }]);
  assertHasFields('pick', ...details('pick'));
  assertIncludes(details('pick'), [{ hit: wall, user: true }]);
  assert.ok(details('camera-change').some(({ user }) => user));
  assert.ok(details('frame').length > 0);
  const aspects = details('change').map(({ aspect }) => aspect);
  for (const aspect of 'busy models visibility colours sections settings navigation'.split(' ')) {
    assert.ok(aspects.includes(aspect), aspect);
  }
});

test('parts, slots, custom properties and the names of the panels', async () => {
  const page = await showYard({ panels: 'files' }, wide);
  await page.locator('[part~=panel]').waitFor();
  const parts = 'view poster progress notice label error toolbar panel view-cube'.split(' ');
  for (const part of parts) {
    await page.locator(`[part~=${part}]`).first().waitFor({ state: 'attached' });
  }
  const seen = await page.evaluate(async () => {
    const slotted = ['', 'poster', 'menu'].map((slot) => {
      const child = Object.assign(document.createElement('p'), { slot });
      return viewer.appendChild(child).assignedSlot?.name;
    });
    const properties = {
      background: 'rgb(255, 0, 255)',
      selection: 'rgb(0, 255, 255)',
      surface: 'rgb(1, 2, 3)',
      text: 'rgb(4, 5, 6)',
      accent: 'rgb(7, 8, 9)',
      radius: '3px',
      font: 'monospace',
    };
    for (const [name, value] of Object.entries(properties)) {
      viewer.style.setProperty(`--oriel-${name}`, value);
    }
    await viewer.select(window.ids.slab);
    const style = (part) => getComputedStyle(viewer.shadowRoot.querySelector(`[part~=${part}]`));
    const { backgroundColor, color, borderRadius, fontFamily } = style('label');
    const accent = style('progress').backgroundColor;
    return { slotted, style: [backgroundColor, color, accent, borderRadius, fontFamily] };
  });
  assertIncludes(seen, {
    slotted: ['', 'poster', 'menu'],
    style: ['rgb(1, 2, 3)', 'rgb(4, 5, 6)', 'rgb(7, 8, 9)', '3px', 'monospace'],
  });
  await page.evaluate(() => (viewer.panels = false));
  await eventually(async () => {
    const image = await picture(page);
    assert.deepEqual(pixel(image, 5, 5), [255, 0, 255]);
    assert.ok(share(image, 'cyan') > 0, 'the selection is not cyan');
  });

  await page.evaluate(() => viewer.select([]));
  const names =
    'files browse visibility colours section plans measure display export problems help';
  for (const name of names.split(' ')) {
    await page.locator('[part~=toolbar]').waitFor({ state: 'detached' });
    await page.evaluate((name) => viewer.setAttribute('panels', name), name);
    await page.locator('[part~=panel]').waitFor();
    await page.evaluate(() => (viewer.panels = false));
  }
});

test('a saved view and a link of version 1 open whole', async () => {
  for (const saved of [savedView, fixture('link.txt')]) {
    const page = await showYard();
    const [read, restored, link] = await page.evaluate(async (saved) => {
      const read = await viewer.readView(saved);
      await viewer.restoreView(saved);
      return [read, viewer.saveView(), await viewer.viewLink()];
    }, saved);
    const { version, ...content } = savedView;
    assert.equal(version, 1);
    assertIncludes(read, content);
    assertIncludes(restored, content);
    assert.equal(typeof restored.version, 'number');
    assert.match(link, /#view=\d+\./);
  }
});

test('the site opens each ?src=, and follows a link and preferences of version 1', async () => {
  const page = await session.newPage({ ...wide, serviceWorkers: 'block' });
  await page.addInitScript(
    (text) => localStorage.setItem('oriel-viewer.preferences', text),
    fixture('preferences.json'),
  );
  const { hash } = new URL(fixture('link.txt'));
  await page.goto(`${session.url}/site/?src=/released/yard.ifc&src=/released/faulty.ifc${hash}`);
  const viewer = page.locator('oriel-viewer');
  await eventually(async () => {
    const { camera, planes, box, settings, models } = savedView;
    const view = await viewer.evaluate((viewer) => viewer.saveView());
    const expected = { camera, planes, box, settings };
    assertIncludes(view, { ...expected, models: [models[0], { name: 'faulty.ifc' }] });
  });
  assert.equal(await viewer.evaluate((viewer) => viewer.theme), 'dark');
  // The link selects the wall, whose width of 0.8 m the details show in feet.
  await page
    .getByText(/^2\.62\d* ft$/)
    .first()
    .waitFor({ state: 'attached' });
});
