// Where phones, older browsers and privacy settings differ from desktop Chromium, each imitated in it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { Project } from '../../scripts/samples/ifc/project.js';
import { enumeration, typed } from '../../scripts/samples/ifc/step.js';
import {
  assertNear,
  expectColours,
  expectInPage,
  picture,
  share,
  useBrowser,
} from './support/browser.js';
import { models, papered, spots } from './support/models.js';
import { inspect, phone, press } from './support/panels.js';
import { zip } from './support/zip.js';

const png = (...rgb) => PNG.sync.write({ width: 1, height: 1, data: Buffer.from([...rgb, 255]) });
const cyan = png(0, 255, 255);
const magenta = png(255, 0, 255);

/** The cookie of each request for the image. */
const cookies = [];
const routes = {
  '/near/papered.ifc': (_, response) => response.end(papered('paper.png')),
  '/near/paper.png': (request, response) => {
    cookies.push(request.headers.cookie);
    response.end(cyan);
  },
};
const session = useBrowser({
  route: (request, response) => {
    routes[request.url]?.(request, response);
    return request.url in routes;
  },
});

/** Opens a model from an address, or from bytes, and gives the messages of its problems. */
function load(page, source) {
  return page.evaluate(
    async (source) => {
      window.viewer ??= addViewer({ effects: 'none', lighting: 'studio' });
      window.model = await viewer.load(Array.isArray(source) ? Uint8Array.from(source) : source);
      return (await model.problems()).problems.map(({ message }) => message);
    },
    typeof source === 'string' ? source : [...source],
  );
}

/** A red text in a box 3 m wide and 2 m high, with 0.2 m between its letters. */
function lettered(content, path) {
  const file = new Project('lettered.ifc', 'Lettered');
  const length = (metres) => typed('IfcLengthMeasure', metres);
  const extent = file.add('IfcPlanarExtent', 3, 2);
  const literal = file.add(
    'IfcTextLiteralWithExtent',
    content,
    file.shapes.axes(),
    enumeration(path),
    extent,
    'top-left',
  );
  const style = file.add(
    'IfcTextStyle',
    null,
    file.add('IfcTextStyleForDefinedFont', file.rgb(0xff0000), null),
    file.add('IfcTextStyleTextModel', null, null, null, length(0.2), null, null, null),
    file.add('IfcTextStyleFontModel', 'Font', ['sans-serif'], null, null, 'bold', length(0.4)),
    null,
  );
  const shape = file.shape('Annotation2D', [file.styled(literal, style)]);
  file.product('IfcAnnotation', 'Note', { shapes: [shape], rest: [] });
  return Buffer.from(file.toString());
}

test('the file picker belongs to an input that stays in the document, and takes a file twice', async () => {
  const page = await inspect(session, 'yard.ifc', '', phone);
  const file = { name: 'annex.ifc', mimeType: '', buffer: Buffer.from(models['annex.ifc']()) };
  for (const count of [2, 3]) {
    await press(page, 'Files');
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      press(page, 'Add a model…'),
    ]);
    await press(page, 'Close the panel');
    assert.equal(await chooser.element().evaluate((input) => input.isConnected), true);
    await chooser.setFiles(file);
    await page.waitForFunction((count) => viewer.models.length === count && !viewer.busy, count);
    assert.equal(await chooser.element().evaluate((input) => input.value), '');
  }
});

test('a link is copied during the click itself, as Safari requires', async () => {
  const init = () => {
    let isClick = false;
    addEventListener('click', () => (isClick = true), { capture: true });
    addEventListener('click', () => (isClick = false));
    const during = (write) => async (content) => {
      if (!isClick) throw new DOMException('Too late', 'NotAllowedError');
      window.copied = await write(content);
    };
    navigator.clipboard.writeText = during((text) => text);
    navigator.clipboard.write = during(async ([item]) => (await item.getType('text/plain')).text());
  };
  const page = await inspect(session, 'yard.ifc', '', { ...phone, init });
  await press(page, 'More');
  await page.getByRole('button', { name: 'Export and share' }).click();
  await page.getByRole('button', { name: 'Copy a link' }).click();
  await page.getByRole('textbox', { name: 'Link' }).waitFor();
  assert.match(await page.evaluate(() => String(window.copied)), /#view=/);
});

test('images of the same name in two folders of a zip are told apart', async () => {
  const page = await session.open();
  for (const [path, colour] of [
    ['wood/diffuse.png', 'cyan'],
    ['red%20brick/diffuse.png', 'magenta'],
    ['C:\\Maps\\Red Brick\\diffuse.png', 'magenta'],
  ]) {
    const files = {
      'a.ifc': papered(path),
      'wood/diffuse.png': cyan,
      'red brick/diffuse.png': magenta,
    };
    assert.deepEqual(await load(page, zip(files)), []);
    assert.ok(share(await picture(page), colour) > 0.05, path);
  }
});

test('only a model that was fetched with cookies sends them for its images', async () => {
  const page = await session.open();
  await page.context().addCookies([{ name: 'session', value: 'secret', url: session.url }]);
  const text = papered(`${session.url}/near/paper.png`);
  const blobUrl = await page.evaluate((text) => URL.createObjectURL(new Blob([text])), text);
  cookies.length = 0;
  for (const source of ['/near/papered.ifc', Buffer.from(text), blobUrl]) {
    assert.deepEqual(await load(page, source), []);
  }
  assert.deepEqual(cookies, ['session=secret', undefined, undefined]);
});

/** Takes away what Firefox 121 or Safari 17.5 lacks. */
function beOlder() {
  delete Intl.Segmenter;
  delete AbortSignal.any;
  for (const name of ['letterSpacing', 'wordSpacing', 'imageSmoothingQuality'])
    Reflect.deleteProperty(OffscreenCanvasRenderingContext2D.prototype, name);
}

test('an older browser fetches images', async () => {
  const page = await session.open({ init: beOlder });
  assert.deepEqual(await load(page, '/near/papered.ifc'), []);
  assert.ok(share(await picture(page), 'cyan') > 0.05);
});

test('an older browser spaces, wraps and stacks text as a newer one does', async () => {
  const pages = [await session.open(), await session.open({ init: beOlder })];
  for (const model of [lettered('HHH HHH HHH', 'RIGHT'), lettered('HE\u0301H', 'DOWN')]) {
    const boxes = [];
    for (const page of pages) {
      assert.deepEqual(await load(page, model), []);
      await page.evaluate(() => viewer.camera.set({ eye: [1.5, -1.01, 6], target: [1.5, -1, 0] }));
      const shot = await page.evaluate(async () => [
        ...new Uint8Array(await (await viewer.screenshot()).arrayBuffer()),
      ]);
      boxes.push(boxOfRed(PNG.sync.read(Buffer.from(shot))));
    }
    assert.ok(boxes[0].every(Number.isFinite), 'no text is drawn');
    assertNear(boxes[1], boxes[0], 2);
  }
});

function boxOfRed({ data, width }) {
  const xs = [];
  const ys = [];
  for (let pixel = 0; pixel < data.length / 4; pixel++) {
    if (data[4 * pixel] - data[4 * pixel + 1] < 100) continue;
    xs.push(pixel % width);
    ys.push(Math.floor(pixel / width));
  }
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

test('an older browser scales a large image down without skipping pixels', async () => {
  // Of every eight columns, the middle two are magenta. Sampling alone would see only those.
  const width = 8 * 2048;
  const image = new PNG({ width, height: 1 });
  for (let x = 0; x < width; x++)
    image.data.set([3, 4].includes(x % 8) ? [255, 0, 255, 255] : [0, 255, 0, 255], 4 * x);
  const page = await session.open({ init: beOlder });
  await load(page, zip({ 'a.ifc': papered('a.png'), 'a.png': PNG.sync.write(image) }));
  assert.ok(share(await picture(page), 'green') > 0.05);
});

/** Answers every reading of a canvas with one wrong colour, as Firefox's resistFingerprinting does. */
function guardPixels() {
  for (const { prototype } of [CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D]) {
    prototype.getImageData = (x, y, width, height) => {
      const image = new ImageData(width, height);
      image.data.set(image.data.map((_, index) => (index % 4 === 1 ? 0 : 255)));
      return image;
    };
  }
}

test('a translucent colour that is written back as rgba(), as in Firefox, needs no pixels', async () => {
  const page = await session.show('yard.ifc', {}, { init: guardPixels });
  await page.evaluate(async () => {
    const { prototype } = CanvasRenderingContext2D;
    const { get, set } = Object.getOwnPropertyDescriptor(prototype, 'fillStyle');
    Object.defineProperty(prototype, 'fillStyle', {
      get,
      set(style) {
        if (!style.startsWith('color-mix')) set.call(this, style);
      },
    });
    await viewer.colour(await viewer.search('IfcSlab'), 'rgb(0 0 255 / 98%)');
  });
  await expectColours(page, [spots.slab, 'blue']);
});

test('under a guard against fingerprinting, colours are right and images and texts say why they are missing', async () => {
  const page = await session.show('yard.ifc', {}, { init: guardPixels });
  await page.evaluate(async () => {
    await viewer.colour(await viewer.search('IfcWall'), 'oklch(0.9 0.15 195)');
    await viewer.colour(await viewer.search('IfcSlab'), 'rgb(0 0 255 / 98%)');
  });
  await expectColours(page, [spots.wall, 'cyan'], [spots.slab, 'blue']);

  for (const source of ['/near/papered.ifc', lettered('HHH', 'RIGHT')]) {
    assert.match(String(await load(page, source)), /does not let the page read pixels/);
    assert.equal(share(await picture(page), 'magenta'), 0);
  }
  await expectInPage(page, () => events.filter(({ type }) => type === 'error'), []);
});
