// The analysis engine, and how a file reaches the workers.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { eventually, expectYard, reportMemory, useBrowser } from './support/browser.js';
import { ids, models } from './support/models.js';
import { deflatedZip } from './support/zip.js';

const yard = models['yard.ifc']();
const padded = (text, padding) => Buffer.from(text.replace('DATA;', `DATA;/*${padding}*/`));
/** Letters that do not compress to less than what is worth a second worker. */
const noise = Array.from(
  { length: 6e5 },
  () => 'abcdefghijklmnop'[Math.floor(Math.random() * 16)],
).join('');
const large = padded(yard, noise + ' '.repeat(105e6));
const xml = `<ifcXML><IfcWall id="w" GlobalId="0000000000000000000001" Name="Plain wall"/></ifcXML>`;

const requests = [];
const files = {
  '/large.ifc': () => large,
  '/small.ifc.gz': () => gzipSync(padded(yard, noise)),
  '/large.ifc.gz': () => gzipSync(large, { level: 1 }),
  '/large.ifczip': () => deflatedZip('large.ifc', large),
  '/wall.ifcxml': () => xml,
  // Each download has another time in its header.
  '/changing.ifc': () => Buffer.concat([Buffer.from(`/*${requests.length % 10}*/`), large]),
};
const session = useBrowser({
  route({ url }, response) {
    requests.push(url);
    if (url in files) response.end(files[url]());
    return url in files;
  },
});

const fetches = (pattern) => requests.filter((url) => pattern.test(url)).length;
const workersOf = (page, kind) =>
  page.workers().filter((worker) => worker.url().includes(`/${kind}-worker`));

async function load(url, attributes = {}, options = {}) {
  requests.length = 0;
  const page = await session.open(options);
  await page.evaluate(
    async ([url, attributes]) =>
      void (window.model = await addViewer({ effects: 'none', ...attributes }).load(url)),
    [url, attributes],
  );
  return page;
}

/** Runs in the page: notes the method of each call to a worker, and holds back those that `hold` names. */
function watchCalls() {
  window.calls = [];
  window.held = [];
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (call, transfer) {
    window.calls.push(call.method);
    window.lastWorker = this;
    if (window.hold && call.method === 'answer' && call.args[1].includes(window.hold)) {
      window.held.push(() => post.call(this, call, transfer));
    } else post.call(this, call, transfer);
  };
}

test('it is fetched on first use, and neither ends the base engine nor downloads a large model again', async () => {
  const page = await load('/large.ifc', { workers: 3 });
  await expectYard(page);
  const [base] = workersOf(page, 'engine');
  assert.equal(fetches(/analysis/), 0);

  assert.equal(await page.evaluate(async () => (await model.check()).count), 0);
  assert.match(await page.evaluate(async () => (await model.csv()).text()), /Red wall/);
  assert.equal(fetches(/large/), 1);
  assert.equal(fetches(/analysis_bg/), 1);
  assert.deepEqual(workersOf(page, 'engine'), [base]);
  assert.equal(workersOf(page, 'analysis').length, 1);
});

test('a selection does not wait for a check, and closing the model cancels the check', async () => {
  const page = await load('/models/yard.ifc', {}, { init: watchCalls });
  await page.evaluate(() => {
    window.hold = '"check"';
    window.outcome = model.check().catch((error) => error.reason);
  });
  await page.waitForFunction(() => window.held.length === 1);
  const name = await page.evaluate(async (id) => {
    await viewer.select(id);
    return (await viewer.properties(viewer.selection[0])).name;
  }, ids.wall);
  assert.equal(name, 'Red wall');
  await page.evaluate(() => model.close());
  assert.equal(await page.evaluate(() => window.outcome), 'cancelled');
});

test('one worker holds all the models of a viewer, and ends with the last of them', async () => {
  const page = await load('/models/yard.ifc');
  const tables = await page.evaluate(async () => {
    await viewer.add('/models/annex.ifc');
    return Promise.all(viewer.models.map(async (each) => (await each.csv()).text()));
  });
  assert.match(tables[0], /Red wall/);
  assert.match(tables[1], /Magenta wall/);
  assert.equal(workersOf(page, 'analysis').length, 1);

  await page.evaluate(() => model.close());
  assert.equal(await page.evaluate(async () => (await viewer.models[0].csv()).text()), tables[1]);
  await page.evaluate(() => viewer.models[0].close());
  await eventually(() => assert.equal(page.workers().length, 0));
});

test('an export does not need the bytes that the page gave, and takes a dialect', async () => {
  const page = await session.open();
  const [table, findings] = await page.evaluate(async () => {
    const bytes = new Uint8Array(await (await fetch('/models/faulty.ifc')).arrayBuffer());
    const model = await addViewer({ effects: 'none' }).load(bytes);
    bytes.fill(0);
    const options = { dialect: 'semicolon' };
    const blobs = [await model.csv(undefined, 'metric', options), await model.checkCsv(options)];
    return Promise.all(blobs.map((blob) => blob.text()));
  });
  assert.match(table, /;IfcWall;Sound wall;/);
  assert.match(findings, /^Rule;Description;/);
});

test('ifcXML is read by the analysis engine, from one download', async () => {
  const page = await load('/wall.ifcxml');
  assert.equal(await page.evaluate(async () => (await viewer.search('plain')).length), 1);
  assert.match(await page.evaluate(async () => (await model.csv()).text()), /Plain wall/);
  assert.equal(fetches(/wall\.ifcxml/), 1);
  await eventually(() => assert.equal(workersOf(page, 'engine').length, 0));
});

test('helpers open an archive only if the device has room for its model once it is inflated', async () => {
  for (const [url, gigabytes, openings] of [
    ['/small.ifc.gz', 4, 3],
    ['/large.ifc.gz', 4, 1],
    ['/large.ifczip', 4, 1],
    ['/large.ifczip', 8, 3],
  ]) {
    const init = `(${watchCalls})(); ${reportMemory(gigabytes)}`;
    const page = await load(url, { workers: 3 }, { init });
    const count = (method) =>
      page.evaluate((method) => window.calls.filter((call) => call === method).length, method);
    assert.deepEqual([await count('start'), await count('open')], [3, openings], url);
    await page.close();
  }
});

test('a local file is read in slices, and never as a stream', async () => {
  const page = await session.open();
  const { count, longest } = await page.evaluate(async () => {
    const text = await (await fetch('/models/yard.ifc')).text();
    const file = new File([text.replace('DATA;', `DATA;${' '.repeat(9e6)}`)], 'a.ifc');
    let longest = 0;
    const read = Blob.prototype.arrayBuffer;
    Blob.prototype.stream = undefined;
    Blob.prototype.arrayBuffer = function () {
      longest = Math.max(longest, this.size);
      return read.call(this);
    };
    const model = await addViewer({ effects: 'none' }).load(file);
    return { count: model.elementIds.length, longest };
  });
  assert.equal(count, 4);
  assert.ok(longest > 0 && longest < 4e6);
});

test('a large file that is fetched again for a new worker must be the same file', async () => {
  for (const [url, expected] of [
    ['/large.ifc', 'Red wall'],
    ['/changing.ifc', 'file-changed'],
  ]) {
    const page = await load(url, {}, { init: watchCalls });
    const outcome = await page.evaluate((id) => {
      window.lastWorker.dispatchEvent(new ErrorEvent('error', { message: 'It died.' }));
      return model.element(id).then(
        ({ name }) => name,
        ({ code }) => code,
      );
    }, ids.wall);
    assert.equal(outcome, expected);
    assert.equal(fetches(new RegExp(url)), 2);
    await page.close();
  }
});

test('a query drops the fields that it used to ignore, and refuses those that never existed', async () => {
  const page = await load('/models/yard.ifc');
  const outcomes = await page.evaluate(() => {
    const ask = (name, fields) =>
      model.query(name, fields).then(
        () => 'answered',
        ({ reason }) => reason,
      );
    return Promise.all([
      ask('propertyNames', { units: 'metric', limit: 3 }),
      ask('summary'),
      ask('search', { txet: 'wall' }),
      ask('nothing', {}),
    ]);
  });
  assert.deepEqual(outcomes, ['answered', 'answered', 'invalid', 'invalid']);
});
