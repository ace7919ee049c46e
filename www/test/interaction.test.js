// What keeps a large or a crowded viewer quick: changes made in part, queries in steps, and shared workers.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually, picture, share, useBrowser } from './support/browser.js';
import { ids } from './support/models.js';
import { expectRows, inspect } from './support/panels.js';

const session = useBrowser();

/** Runs in the page: notes each request, and the worker that it went to. */
function watchRequests() {
  window.requests = [];
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (call, transfer) {
    if (call.method === 'answer') {
      window.requests.push({ json: call.args[1], worker: this });
      window.onRequest?.(call.args[1], this);
    }
    post.call(this, call, transfer);
  };
  window.countOf = (text) => window.requests.filter(({ json }) => json.includes(text)).length;
}

/** Makes the worker's clock race, so that a query pauses after every step. */
async function hurryWorker(page) {
  await eventually(() => assert.equal(page.workers().length, 1));
  await page.workers()[0].evaluate(() => {
    let now = 0;
    performance.now = () => (now += 1000);
  });
}

async function stillOf(page) {
  await page.evaluate(() => viewer.screenshot().then(() => undefined));
  return picture(page);
}

const small = { viewport: { width: 320, height: 240 } };

test('a few elements that change give the picture that a change to all of them does', async () => {
  const page = await session.show('blocks.ifc', {}, small);
  await page.evaluate(() => viewer.camera.lookFrom('top'));
  const plain = await stillOf(page);
  // The first and the last block lie in different rows of the table of states.
  const uploaded = await page.evaluate(async () => {
    const blocks = model.elementIds.sort((a, b) => a - b);
    await viewer.select(blocks[0]);
    await viewer.screenshot();
    const before = viewer.statistics.stateBytesUploaded;
    await viewer.select([]);
    await viewer.screenshot();
    const uploaded = viewer.statistics.stateBytesUploaded - before;
    await viewer.select([blocks[300], blocks.at(-1)]);
    await viewer.xray(blocks.slice(500, 560));
    await viewer.hide(blocks.slice(700, 760));
    return uploaded;
  });
  assert.equal(uploaded, 1024 * 16);
  const inPart = await stillOf(page);
  assert.ok(share(inPart, 'red') < share(plain, 'red'));
  await page.evaluate(() => viewer.clearColours());
  assert.ok(inPart.data.equals((await stillOf(page)).data));
});

test('a section that is set from close by has all its caps from afar', async () => {
  const page = await session.show('blocks.ifc', {}, small);
  const cutFrom = async (height) => {
    await page.evaluate(async (height) => {
      const lookFrom = (z) => viewer.camera.set({ eye: [20, 14, z], target: [20, 15, 0] });
      viewer.sections.clear();
      lookFrom(height);
      await viewer.screenshot();
      viewer.sections.setPlanes([{ point: [0, 0, 0.5], normal: [0, 0, 1] }]);
      await next(viewer, 'frame');
      lookFrom(50);
    }, height);
    return stillOf(page);
  };
  const fromAfar = await cutFrom(50);
  assert.ok(share(fromAfar, 'red') > 0.1);
  assert.ok(fromAfar.data.equals((await cutFrom(3)).data));
});

test('a slow query lets a selection pass, can be cancelled, and gives whole pages', async () => {
  const page = await session.show('blocks.ifc', {}, { ...small, init: watchRequests });
  await hurryWorker(page);
  const outcome = await page.evaluate(async () => {
    const order = [];
    const searches = ['Item', 'Item 0001', 'Item 0002', 'Item 0003', 'Item 0004', 'Item 0005'];
    const searching = searches.map((text) => viewer.search(text).finally(() => order.push(text)));
    await viewer.select(model.elementIds[0]);
    order.push('selected');
    const counts = (await Promise.all(searching)).map((found) => found.length);

    const controller = new AbortController();
    window.onRequest = () => window.countOf('Column') === 3 && controller.abort();
    const ask = () =>
      viewer.search('Column', 'file', { signal: controller.signal }).catch(({ reason }) => reason);
    const reasons = [await ask(), await ask()];
    for (let turn = 0; turn < 5; turn++) await model.query('links', { keys: [1] });
    const steps = window.countOf('Column');

    const first = await model.query('search', { text: 'Column', limit: 2 });
    const expectedIds = first.ids.splice(0);
    const later = await model.query('search', { text: 'Column', offset: 1198 });
    return { order, counts, reasons, steps, expectedIds, later };
  });
  assert.equal(outcome.order[0], 'selected');
  const names = Array.from({ length: 1200 }, (_, index) => String(index).padStart(6, '0'));
  const countWith = (digit) => names.filter((name) => name.includes(`000${digit}`)).length;
  assert.deepEqual(outcome.counts, [1200, ...[1, 2, 3, 4, 5].map(countWith)]);
  assert.deepEqual(outcome.reasons, ['cancelled', 'cancelled']);
  assert.equal(outcome.steps, 3);
  assert.equal(outcome.expectedIds.length, 1200);
  assert.deepEqual(outcome.later.ids, outcome.expectedIds);
  assert.deepEqual(
    outcome.later.rows.map(({ name }) => name),
    ['Item 001198', 'Item 001199'],
  );
});

test('the search box gives up a search when its text changes', async () => {
  const options = { viewport: { width: 800, height: 400 }, init: watchRequests };
  const page = await inspect(session, 'blocks.ifc', 'browse', options);
  // This search never ends, since its steps are swapped for the first step of a new one.
  await hurryWorker(page);
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function ({ method, args }, transfer) {
      const json = args[1]?.replace?.('endless', `endless ${Math.random()}`) ?? args[1];
      post.call(this, { method, args: args.with(1, json) }, transfer);
    };
  });
  const box = page.getByRole('searchbox', { name: 'Search' });
  await box.fill('endless');
  await page.waitForFunction(() => window.countOf('endless') > 100);
  await box.fill('Item 001199');
  await expectRows(page, ['Item 001199']);
  assert.equal(await page.getByRole('alert').filter({ hasText: /./ }).count(), 0);
});

/** Ten models, from buffers that the page then uses for something else. */
async function openTen() {
  const page = await session.open({ ...small, init: watchRequests });
  await page.evaluate(async () => {
    addViewer({ effects: 'none' });
    for (let index = 0; index < 10; index++) {
      const text = await (await fetch('/models/yard.ifc')).text();
      const bytes = new TextEncoder().encode(text.replaceAll('Red wall', `Wall ${index}`));
      await viewer.add(bytes);
      bytes.fill(0);
    }
  });
  await expectWorkers(page, 3);
  return page;
}

function expectWorkers(page, count) {
  return eventually(() => assert.equal(page.workers().length, count));
}

function wallNames(page) {
  return page.evaluate(
    (id) => Promise.all(viewer.models.map(async (model) => (await model.element(id)).name)),
    ids.wall,
  );
}

const walls = (...numbers) => numbers.map((number) => `Wall ${number}`);

test('ten models keep three workers, which end with the last of their models', async () => {
  const page = await openTen();
  assert.deepEqual(await wallNames(page), walls(0, 1, 2, 3, 4, 5, 6, 7, 8, 9));
  const { reason, csv } = await page.evaluate(async () => {
    // The third model's worker is the one that is shared.
    const asked = viewer.models[2].query('summary', {}).catch(({ reason }) => reason);
    for (const model of viewer.models.slice(0, 8)) model.close();
    return { reason: await asked, csv: await (await viewer.models[1].csv()).text() };
  });
  assert.equal(reason, 'cancelled');
  assert.match(csv, /Wall 9/);
  assert.deepEqual(await wallNames(page), walls(8, 9));
  await page.evaluate(() => viewer.close());
  await expectWorkers(page, 0);
});

test('a request that kills a shared worker costs the other models nothing', async () => {
  const page = await openTen();
  const outcomes = await page.evaluate((id) => {
    window.onRequest = (json, worker) => {
      const die = () => worker.dispatchEvent(new ErrorEvent('error', { message: 'It died.' }));
      if (json.includes('poison')) queueMicrotask(die);
    };
    const ask = (model, index) =>
      index === 5 ? model.query('search', { text: 'poison' }) : model.element(id);
    const outcomeOf = (asked) =>
      asked.then(
        ({ name }) => name,
        ({ reason }) => reason,
      );
    return Promise.all(viewer.models.map(ask).map(outcomeOf));
  }, ids.wall);
  assert.deepEqual(outcomes, [...walls(0, 1, 2, 3, 4), 'internal', ...walls(6, 7, 8, 9)]);
  // The model that is to blame keeps a worker to itself from now on.
  assert.deepEqual(await wallNames(page), walls(0, 1, 2, 3, 4, 5, 6, 7, 8, 9));
  await expectWorkers(page, 4);
  assert.deepEqual(await wallNames(page), walls(0, 1, 2, 3, 4, 5, 6, 7, 8, 9));
});
