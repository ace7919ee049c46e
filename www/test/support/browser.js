// What the browser tests share: one Chromium and one server for each test file, and ways to look at a page.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, afterEach, before } from 'node:test';
import { PNG } from 'pngjs';
import { serve } from '../../../scripts/serve.js';
import { launchChromium } from '../../../scripts/setup/browser.js';
import { root } from '../../../scripts/setup/shell.js';
import { models } from './models.js';

/** Long, because a software GPU on a busy machine is slow. Nothing waits this long unless it fails. */
export const patience = Number(process.env.ORIEL_PATIENCE_MS ?? 120_000);

/**
 * Serves the built package at /dist/, the samples at /assets/ and the test models at /models/, and starts Chromium.
 * A test fails if its page throws.
 */
export function useBrowser({ mounts = {}, route, args } = {}) {
  const contexts = [];
  const thrown = [];
  const session = {
    /** A blank page in a context of its own. */
    async newPage(options = {}) {
      const context = await session.browser.newContext({
        viewport: { width: 400, height: 300 },
        reducedMotion: 'reduce',
        ...options,
      });
      contexts.push(context);
      context.setDefaultTimeout(patience);
      context.on('weberror', (error) => thrown.push(error.error().stack ?? error.error()));
      return context.newPage();
    },

    /** A page with `addViewer(attributes)`, `next(viewer, type)` and `events`. */
    async open({ init, ...options } = {}) {
      const page = await session.newPage(options);
      if (init) await page.addInitScript(init);
      await page.goto(`${session.url}/page.html`);
      return page;
    },

    /** A page whose `viewer` shows a test model from the south, as its `model`. */
    async show(name, attributes = {}, options = {}) {
      const page = await session.open(options);
      await page.evaluate(
        async ([name, attributes]) => {
          window.model = await addViewer({ effects: 'none', ...attributes }).load(
            `/models/${name}`,
          );
          viewer.camera.lookFrom('south');
          events.length = 0;
        },
        [name, attributes],
      );
      return page;
    },
  };

  let server;
  before(async () => {
    const folders = { '/dist/': 'www/dist', '/assets/': 'assets', '/': 'www/test/support' };
    const own = Object.fromEntries(
      Object.entries(folders).map(([prefix, folder]) => [prefix, join(root, folder)]),
    );
    server = await serve(
      { ...mounts, ...own },
      { route: (request, response) => route?.(request, response) || serveModel(request, response) },
    );
    session.url = server.url;
    session.browser = await launchChromium(args);
  });
  afterEach(async () => {
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    assert.deepEqual(thrown.splice(0), [], 'the page threw');
  });
  after(async () => {
    await session.browser?.close();
    server?.close();
  });
  return session;
}

function serveModel(request, response) {
  const write = request.url.startsWith('/models/') && models[request.url.slice('/models/'.length)];
  if (write) response.end(write());
  return Boolean(write);
}

/** A script that makes a page's browser report so much memory. */
export const reportMemory = (gigabytes) =>
  `Object.defineProperty(navigator, 'deviceMemory', { value: ${gigabytes} });`;

/** Tries again until `check` stops throwing. */
export async function eventually(check) {
  for (const end = Date.now() + patience; ;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
}

export async function picture(target, options) {
  return PNG.sync.read(await target.screenshot(options));
}

export function pixel({ data, width }, x, y) {
  const start = 4 * (Math.floor(y) * width + Math.floor(x));
  return [...data.subarray(start, start + 3)];
}

/** Names a colour coarsely, so that the tests hold under any lighting. */
export function colourName([red, green, blue]) {
  const [low, high] = [Math.min(red, green, blue), Math.max(red, green, blue)];
  if (high - low < 45) return high > 200 ? 'pale' : high < 70 ? 'dark' : 'grey';
  const strong = [red, green, blue]
    .map((channel) => Number(channel > low + 0.65 * (high - low)))
    .join('');
  return {
    100: 'red',
    '010': 'green',
    '001': 'blue',
    110: 'yellow',
    101: 'magenta',
    '011': 'cyan',
  }[strong];
}

/** The share of a picture that has a colour. */
export function share(image, name) {
  let count = 0;
  for (let i = 0; i < image.data.length; i += 4)
    if (colourName(image.data.subarray(i, i + 3)) === name) count++;
  return count / (image.width * image.height);
}

/** Where a point of the model is in the window. */
export async function onScreen(page, point) {
  // After two frames, any change of layout has reached the view.
  const { clientX, clientY } = await page.evaluate(async (point) => {
    for (let i = 0; i < 2; i++) await new Promise(requestAnimationFrame);
    return viewer.measure.project(point);
  }, point);
  return [clientX, clientY];
}

export async function pixelAt(page, point) {
  const [x, y] = await onScreen(page, point);
  return pixel(await picture(page), x, y);
}

/** Waits until the screen shows each colour at its point of the model. */
export function expectColours(page, ...expected) {
  return eventually(async () => {
    const places = await Promise.all(expected.map(([point]) => onScreen(page, point)));
    const image = await picture(page);
    const names = places.map((place) => colourName(pixel(image, ...place)));
    assert.deepEqual(
      names,
      expected.map(([, name]) => name),
    );
  });
}

/** Waits until a page or an element shows the yard. */
export function expectYard(target) {
  return eventually(async () => {
    const image = await picture(target);
    for (const name of ['red', 'green', 'yellow'])
      assert.ok(share(image, name) > 0.002, `no ${name} in the picture`);
  });
}

export async function clickAt(page, point) {
  await page.mouse.click(...(await onScreen(page, point)));
}

export async function drag(page, [x, y], [dx, dy], options) {
  await page.mouse.move(x, y);
  await page.mouse.down(options);
  await page.mouse.move(x + dx, y + dy, { steps: 3 });
  await page.mouse.up(options);
}

/** A gesture of real touches: each finger is `[from, to]`. */
export async function swipe(page, ...fingers) {
  const devtools = await page.context().newCDPSession(page);
  const touch = (type, t) => {
    const touchPoints = fingers.map(([from, to], id) => ({
      id,
      x: from[0] + (to[0] - from[0]) * t,
      y: from[1] + (to[1] - from[1]) * t,
    }));
    return devtools.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: type === 'touchEnd' ? [] : touchPoints,
    });
  };
  await touch('touchStart', 0);
  for (const t of [0.25, 0.5, 0.75, 1]) await touch('touchMove', t);
  await touch('touchEnd', 1);
}

export function assertNear(actual, expected, tolerance) {
  const gaps = [actual].flat().map((value, i) => Math.abs(value - [expected].flat()[i]));
  assert.ok(
    gaps.every((gap) => gap <= tolerance),
    `${actual} is not within ${tolerance} of ${expected}`,
  );
}

/** Waits until `read`, run in the page, gives `expected`. */
export function expectInPage(page, read, expected) {
  return eventually(async () => assert.deepEqual(await page.evaluate(read), expected));
}

export const selectedIds = () => viewer.selection.map(({ id }) => id);
