// One bare page for each back end, and tests that run on both.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { PNG } from 'pngjs';
import { launchChromium } from '../../../scripts/setup/browser.js';
import { root } from '../../../scripts/setup/shell.js';
import { serveBenchPage } from '../../../scripts/bench-page/serve.js';
import { assertNear, pixel } from '../support/browser.js';

/** What the server has, by path, and the paths that it has been asked for. */
export const served = new Map();
export const requests = [];

/** The picture spans 8 m from above, so that each pixel is 1/16 m. */
export const size = 128;
export const shown = 'the model on show';
export const background = [255, 255, 255];

const pages = {};
const complaints = [];
let server, browser;

before(async () => {
  const route = (request, response) => {
    requests.push(request.headers.host + request.url);
    if (served.has(request.url))
      response.setHeader('access-control-allow-origin', '*').end(served.get(request.url));
    return served.has(request.url);
  };
  server = await serveBenchPage(
    join(root, 'scripts/bench-page/page.ts'),
    { '/assets/': join(root, 'assets') },
    route,
  );
  browser = await launchChromium();
  for (const backend of ['webgpu', 'webgl']) {
    const page = (pages[backend] = await browser.newPage());
    page.on(
      'console',
      (message) =>
        /404|GPU stall|loseContext/.test(message.text()) || complaints.push(message.text()),
    );
    await page.goto(server.url);
    const opened = await page.evaluate(async (backend) => {
      window.stage = await window.tools.BenchPage.open(backend);
      window.view = window.stage.view;
      return window.stage.attach();
    }, backend);
    assert.equal(opened, backend);
  }
});

after(async () => {
  await browser?.close();
  server?.close();
});

export const serverUrl = () => server.url;

/** Runs `check` on each back end. Anything on the console fails it, and a failure leaves its last picture behind. */
export function onBothBackends(name, check) {
  for (const backend of ['webgpu', 'webgl']) {
    test(`${name} (${backend})`, async () => {
      const screen = new Screen(pages[backend]);
      try {
        await check(screen);
        assert.deepEqual(complaints, []);
      } catch (error) {
        screen.save(`${name.replace(/\W+/g, '-').slice(0, 60)}-${backend}.png`);
        throw error;
      } finally {
        complaints.length = 0;
      }
    });
  }
}

export const bothScreens = () => Object.values(pages).map((page) => new Screen(page));

class Screen {
  constructor(page) {
    this.page = page;
  }

  /** From above, with no effects and by its own lights, unless told otherwise. Returns the problems' messages. */
  async show(
    model,
    { lighting = 'model', effects = [], files = {}, origins = [], at = [0, 0, 0] } = {},
  ) {
    const isPath = typeof model === 'string';
    if (!isPath) served.set('/models/model.ifc', Buffer.isBuffer(model) ? model : model.toString());
    const dropped = Object.entries(files).map(([name, bytes]) => [name, [...Buffer.from(bytes)]]);
    const settings = {
      url: isPath ? model : '/models/model.ifc',
      lighting,
      effects,
      dropped,
      origins,
      at,
      size,
    };
    const problems = await this.page.evaluate(
      async ({ url, lighting, effects, dropped, origins, at, size }) => {
        const { stage, view } = window;
        const files = dropped.map(([name, bytes]) => new File([Uint8Array.from(bytes)], name));
        const problems = await stage.load(url, {
          files,
          allowsOrigin: (origin) => origins.includes(origin),
        });
        view.resize(size, size, 1);
        view.setColours(0xffffff, 0x0000ff);
        view.setLighting(lighting);
        view.setExposure(1);
        view.setRoleVisible('space', false);
        const all = 'edges occlusion shadows tone-mapping transparency bounce mirrors';
        for (const effect of all.split(' ')) view.setEffect(effect, effects.includes(effect));
        view.setSun([]);
        view.setLightThroughHidden(false);
        view.setSectionPlanes([]);
        view.setSectionBox(undefined);
        view.projection = 'orthographic';
        view.setCamera([at[0], at[1], at[2] + 4, ...at, 90], false);
        return problems;
      },
      settings,
    );
    await this.draw();
    return problems.map(({ message }) => message);
  }

  /** Calls a method of the view. `shown` stands for the number of the model on show. */
  call(method, ...args) {
    return this.page.evaluate(
      ([method, args]) => {
        const result = window.view[method](
          ...args.map((arg) => (arg === 'the model on show' ? window.stage.model : arg)),
        );
        return ArrayBuffer.isView(result) ? [...result] : result;
      },
      [method, args],
    );
  }

  async change(method, ...args) {
    await this.call(method, ...args);
    await this.draw();
  }

  /** Draws with all that the tracer gives at rest. */
  async rest() {
    await this.page.evaluate(() => window.stage.trace());
    await this.draw();
  }

  async draw() {
    const url = await this.page.evaluate(() => window.stage.shoot());
    this.image = PNG.sync.read(Buffer.from(url.split(',')[1], 'base64'));
  }

  async at([x, y, z = 0]) {
    return pixel(this.image, ...(await this.call('project', [x, y, z])));
  }

  /** `expected` is linear light: one number for a grey, or three. */
  async expectLight(point, expected, tolerance = 2) {
    const channels = Array.isArray(expected) ? expected : [expected, expected, expected];
    assertNear(await this.at(point), channels.map(encoded), tolerance);
  }

  async expectPixel(point, expected, tolerance = 2) {
    assertNear(await this.at(point), expected, tolerance);
  }

  /** The box, in metres as seen from above, around the pixels that `counts`; and their number. */
  ink(counts = (colour) => Math.min(...colour) < 160) {
    const found = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity, count: 0 };
    for (let index = 0; index < size * size; index++) {
      const [column, row] = [index % size, Math.floor(index / size)];
      const [x, y] = [column / 16 - 4, 4 - (row + 1) / 16];
      if (!counts(pixel(this.image, column, row), [x, y])) continue;
      [found.left, found.bottom] = [Math.min(found.left, x), Math.min(found.bottom, y)];
      [found.right, found.top] = [
        Math.max(found.right, x + 1 / 16),
        Math.max(found.top, y + 1 / 16),
      ];
      found.count++;
    }
    return found;
  }

  save(name) {
    mkdirSync(join(root, 'test-results'), { recursive: true });
    if (this.image) writeFileSync(join(root, 'test-results', name), PNG.sync.write(this.image));
  }
}

export function encoded(light) {
  const clipped = Math.min(light, 1);
  return 255 * (clipped <= 0.0031308 ? 12.92 * clipped : 1.055 * clipped ** (1 / 2.4) - 0.055);
}

export const linear = (srgb) => (srgb <= 0.04045 ? srgb / 12.92 : ((srgb + 0.055) / 1.055) ** 2.4);

/** The middle of the pixel that holds a point, where the shader works out its light. */
export const middle = (...point) => point.map((metres) => (Math.floor(metres * 16) + 0.5) / 16);
