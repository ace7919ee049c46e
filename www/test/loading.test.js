// Sources, progress, cancelling, and every way in which a load can fail.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { PNG } from 'pngjs';
import { plainName } from '../../scripts/bundle.js';
import { Project } from '../../scripts/samples/ifc/project.js';
import { serve } from '../../scripts/serve.js';
import { root } from '../../scripts/setup/shell.js';
import { countedFiles } from '../../scripts/size.js';
import {
  eventually,
  expectColours,
  expectInPage,
  expectYard,
  picture,
  share,
  useBrowser,
} from './support/browser.js';
import { builtName } from './support/built.js';
import { models, papered, spots } from './support/models.js';
import { zip } from './support/zip.js';

const yard = models['yard.ifc']();
const cyan = PNG.sync.write({ width: 1, height: 1, data: Buffer.from([0, 255, 255, 255]) });
const routes = {
  '/near/papered.ifc': (response) => response.end(papered('paper.png')),
  '/near/paper.png': (response) => response.end(cyan),
  '/login.ifc': (response) => response.end('<!doctype html><html><title>Sign in</title></html>'),
  '/stalls.ifc': (response) => response.write(yard.slice(0, 2000)),
  '/breaks.ifc': (response) =>
    response.write(yard.slice(0, 2000), () => setTimeout(() => response.destroy(), 300)),
  '/two.ifczip': (response) =>
    response.end(zip({ 'a/yard.ifc': yard, 'a/annex.ifc': models['annex.ifc']() })),
  '/huge.ifc': (response) => response.end(yard.replace('DATA;', `DATA;/*${' '.repeat(140e6)}*/`)),
  '/poster.svg': (response) =>
    response
      .setHeader('content-type', 'image/svg+xml')
      .end(
        '<svg xmlns="http://www.w3.org/2000/svg"><rect width="100%" height="100%" fill="cyan"/></svg>',
      ),
};
const session = useBrowser({
  route: (request, response) => (routes[request.url]?.(response), request.url in routes),
  // 128 MB, so that running out of memory is quick.
  args: ['--js-flags=--wasm-max-mem-pages=2048'],
});
const otherOrigin = await serve({ '/': join(root, 'assets') });
after(otherOrigin.close);

const names = () => viewer.models.map(({ name }) => name);
const fired = (page, type) =>
  page.evaluate((type) => events.filter((event) => event.type === type), type);

test('it loads a File, a Blob, a URL and bytes', async () => {
  const page = await session.open();
  const counts = await page.evaluate(async () => {
    const viewer = addViewer({ effects: 'none' });
    const url = new URL('/models/yard.ifc', location.href);
    const bytes = new Uint8Array(await (await fetch(url)).arrayBuffer());
    const counts = [];
    for (const source of [
      new File([bytes], 'a.ifc'),
      new Blob([bytes]),
      url,
      bytes,
      bytes.buffer,
    ]) {
      counts.push((await viewer.load(source)).elementIds.length);
    }
    return counts;
  });
  assert.deepEqual(counts, [4, 4, 4, 4, 4]);
  assert.equal(await page.evaluate(() => viewer.models.length), 1);
  await expectYard(page);
});

test('a zip of several models opens them all', async () => {
  const page = await session.open();
  await page.evaluate(async () => void (await addViewer({ effects: 'none' }).load('/two.ifczip')));
  assert.deepEqual((await page.evaluate(names)).sort(), ['annex.ifc', 'yard.ifc']);
});

test('images come from beside the model or with it, and from another origin only if the page allows it', async (t) => {
  let contacts = 0;
  const route = (_, response) => (
    contacts++,
    Boolean(response.setHeader('access-control-allow-origin', '*').end(cyan))
  );
  const foreign = await serve({}, { route });
  t.after(foreign.close);
  const page = await session.open();
  const load = async ({ url, text, image, allowOrigins }) => {
    Object.assign((window.viewer ??= addViewer({ effects: 'none' })), { allowOrigins });
    const files = image ? [new File([new Uint8Array(image)], 'Paper.png')] : [];
    window.model = await viewer.load(url ?? new Blob([text]), { files });
    return (await model.problems()).total;
  };
  const paper = async (source) => [
    await page.evaluate(load, source),
    share(await picture(page), 'cyan') > 0.05,
  ];

  assert.deepEqual(await paper({ url: '/near/papered.ifc' }), [0, true]);
  assert.match(await page.evaluate(async () => (await model.glb()).text()), /image\/png/);
  assert.deepEqual(await paper({ text: papered('C:\\Maps\\Paper.png'), image: [...cyan] }), [
    0,
    true,
  ]);
  const text = papered(`${foreign.url}/paper.png`);
  assert.deepEqual([await paper({ text }), contacts], [[1, false], 0]);
  assert.deepEqual([await paper({ text, allowOrigins: foreign.url }), contacts], [[0, true], 1]);
});

test('several workers give the model that one does, with rising progress, and only one stays', async () => {
  // Counted in the page, since Playwright misses a worker that ends before it has attached.
  const init = () => {
    window.workersStarted = 0;
    window.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        window.workersStarted++;
      }
    };
  };
  const page = await session.open({ init });
  const load = async (workers) => {
    window.viewer ??= addViewer({ effects: 'none' });
    viewer.workers = workers;
    events.length = 0;
    const model = await viewer.load('/models/blocks.ifc');
    return [model.elementIds.length, viewer.statistics.triangles];
  };
  assert.deepEqual(await page.evaluate(load, 1), [1200, 14400]);
  assert.deepEqual(await page.evaluate(load, 3), [1200, 14400]);
  assert.equal(await page.evaluate(() => window.workersStarted), 4);
  await eventually(() => assert.equal(page.workers().length, 1));
  const fractions = (await fired(page, 'progress')).map(({ fraction }) => fraction);
  assert.deepEqual(
    fractions,
    fractions.toSorted((a, b) => a - b),
  );
  assert.ok(fractions.length > 5 && fractions.at(-1) === 1);
  assert.equal(await page.getByRole('progressbar').count(), 0);
});

test('the bare element fetches only code that the size budget counts', async () => {
  for (const backend of ['webgpu', 'webgl']) {
    const page = await session.newPage();
    const fetched = [];
    page
      .context()
      .on('request', (request) =>
        fetched.push(...(/\/dist\/(.*)/.exec(request.url())?.slice(1) ?? [])),
      );
    await page.goto(`${session.url}/page.html`);
    await page.evaluate(
      async (backend) => void (await addViewer({ backend }).load('/models/yard.ifc')),
      backend,
    );
    assert.ok(fetched.map(plainName).includes('engine_bg.wasm'));
    assert.deepEqual(
      fetched.filter((name) => !countedFiles(backend).includes(name)),
      [],
    );
  }
});

test('each failed fetch names its cause and shows it, and the model on screen stays', async () => {
  const page = await session.show('yard.ifc');
  const expectFailure = async (src, reason, words) => {
    const error = await page.evaluate(
      async (src) => ((viewer.src = src), (await next(viewer, 'error')).detail),
      src,
    );
    assert.equal(error.reason, reason, error.message);
    assert.match(error.message, words);
    assert.ok((await page.getByRole('alert').innerText()).includes(error.message));
  };
  await expectFailure('/missing.ifc', 'http', /missing\.ifc was not found.*404/);
  await expectFailure('/login.ifc', 'not-ifc', /HTML|web page/);
  await expectFailure('/breaks.ifc', 'network', /broke off/);
  await expectFailure(`${otherOrigin.url}/house.ifc`, 'cors', /CORS/);
  await expectFailure('/huge.ifc', 'memory', /memory/);
  await page.context().setOffline(true);
  await expectFailure('/models/annex.ifc', 'offline', /offline/);
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await expectColours(page, [spots.wall, 'red']);
  assert.deepEqual(await page.evaluate(names), ['yard.ifc']);
  await eventually(() => assert.equal(page.workers().length, 1));
});

test('an element that needs more memory than there is costs only itself', async () => {
  const file = new Project('ring.ifc', 'Ring');
  const { shapes } = file;
  const axis = file.add(
    'IfcAxis1Placement',
    shapes.point([2000, 0, 0]),
    shapes.direction([0, 1, 0]),
  );
  const ring = file.add(
    'IfcRevolvedAreaSolid',
    shapes.circle(200),
    shapes.axes(),
    axis,
    2 * Math.PI,
  );
  const [huge, small] = [ring, shapes.box([0, 0, 0], [1, 1, 1])].map(
    (solid) =>
      file.product('IfcMember', 'Part', {
        shapes: [file.shape('SweptSolid', [solid])],
        rest: [null, null],
      }).ref.id,
  );
  const page = await session.open();
  const { ids, problems } = await page.evaluate(async (text) => {
    const model = await addViewer({ effects: 'none' }).load(new Blob([text]));
    return { ids: [...model.elementIds], ...(await model.problems()) };
  }, file.toString());
  assert.deepEqual(ids, [small]);
  assert.deepEqual(
    problems.map(({ message }) => message),
    ['The element was not drawn: it needs more memory than there is.'],
  );
  assert.equal(problems[0].element.id, huge);
});

test('a missing worker or wasm is reported as such', async () => {
  for (const file of ['engine-worker.js', 'engine_bg.wasm']) {
    const page = await session.open();
    await page.context().route(`**/${builtName(file)}`, (route) => route.fulfill({ status: 404 }));
    assert.equal(
      await page.evaluate(() =>
        addViewer()
          .load('/models/yard.ifc')
          .catch((error) => error.reason),
      ),
      'startup',
    );
  }
});

test('a load is cancelled by cancel(), a signal or the button, without an error', async () => {
  const page = await session.open();
  const begin = () => {
    window.viewer ??= addViewer();
    window.controller = new AbortController();
    window.outcome = viewer
      .load('/stalls.ifc', { signal: controller.signal })
      .catch((error) => error.reason);
  };
  const ways = [
    () => page.evaluate(() => viewer.cancel()),
    () => page.evaluate(() => controller.abort()),
    () => page.getByRole('button', { name: 'Cancel' }).click(),
  ];
  for (const cancel of ways) {
    await page.evaluate(begin);
    await page.getByRole('progressbar').waitFor();
    await cancel();
    assert.equal(await page.evaluate(() => outcome), 'cancelled');
  }
  assert.deepEqual(await fired(page, 'error'), []);
  await eventually(() => assert.equal(page.workers().length, 0));
});

test('changing src during a load shows only the last model', async () => {
  const page = await session.open();
  await page.evaluate(async () => {
    const viewer = addViewer({ src: '/models/blocks.ifc', effects: 'none' });
    while ((await next(viewer, 'progress')).detail.phase !== 'meshing');
    viewer.src = '/stalls.ifc';
    await next(viewer, 'progress');
    viewer.src = '/models/annex.ifc';
    await next(viewer, 'load');
  });
  assert.deepEqual(
    (await fired(page, 'load')).map(({ model }) => model),
    ['annex.ifc'],
  );
  assert.deepEqual(await fired(page, 'error'), []);
  const image = await picture(page);
  assert.ok(share(image, 'magenta') > 0.05);
  assert.equal(share(image, 'red'), 0);
});

test('it shows its poster and content, and fetches nothing, until it is scrolled into view', async () => {
  const page = await session.open();
  const fetched = [];
  page.on('request', (request) => fetched.push(new URL(request.url()).pathname));
  await page.evaluate(() => {
    document.body.style.paddingTop = '2000px';
    addViewer({ src: '/stalls.ifc', poster: '/poster.svg', effects: 'none' }).innerHTML =
      '<p>Coming soon</p>';
  });
  await page.waitForTimeout(500);
  assert.deepEqual(fetched, ['/poster.svg']);
  await page.evaluate(() => viewer.scrollIntoView());
  await page.getByRole('progressbar').waitFor();
  assert.ok(share(await picture(page), 'cyan') > 0.7);
  assert.equal(await page.getByText('Coming soon').isVisible(), true);
  await page.evaluate(() => (viewer.src = '/models/yard.ifc'));
  await expectYard(page);
  assert.equal(await page.getByText('Coming soon').isVisible(), false);
});

test('an element that kills its worker costs only itself', async () => {
  // The worker's wasm traps whenever it is asked to mesh product number 700.
  const trap = () => {
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = async (module, imports) => {
      const { exports } = await instantiate(module, imports);
      const engine_mesh = (...args) => {
        if (args.at(-1) === 700) throw new WebAssembly.RuntimeError('unreachable');
        return exports.engine_mesh(...args);
      };
      return { instance: { exports: { ...exports, engine_mesh } }, module };
    };
  };
  const body = `(${trap})();${readFileSync(join(root, 'www/dist', builtName('engine-worker.js')), 'utf8')}`;
  const page = await session.open();
  await page
    .context()
    .route('**/engine-worker-*.js', (route) =>
      route.fulfill({ body, contentType: 'text/javascript' }),
    );
  for (const workers of [1, 2]) {
    await page.evaluate(
      async (workers) =>
        (window.model = await addViewer({ workers, effects: 'none' }).load('/models/blocks.ifc')),
      workers,
    );
    await expectInPage(page, () => model.elementIds.length, 1199);
    const { problems } = await page.evaluate(() => model.problems());
    assert.deepEqual(
      problems.map(({ element }) => element.class),
      ['IfcColumn'],
    );
  }
});
