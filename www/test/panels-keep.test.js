// Arranging and measuring models, and keeping views.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { expectNoViolations } from './support/accessibility.js';
import {
  assertNear,
  clickAt,
  eventually,
  expectColours,
  expectInPage,
  picture,
  share,
  useBrowser,
} from './support/browser.js';
import {
  button,
  desktop,
  downloaded,
  expectRows,
  expectText,
  frameLeft,
  inspect,
  press,
} from './support/panels.js';

const session = useBrowser();
const at = { west: [1, 0, 1.4], east: [4.5, 0, 1.4], upper: [3, 0, 4], column: [8, -0.25, 1.4] };
const hiddenCount = () => viewer.hiddenElements[0]?.ids.length ?? 0;

test('a slider pulls the storeys apart', async () => {
  const page = await inspect(session, 'plot.ifc', 'visibility');
  await page.getByRole('slider', { name: 'Pull apart' }).fill('2');
  await expectColours(page, [at.west, 'red'], [at.upper, 'pale'], [[3, 0, 6], 'magenta']);
  await page.getByRole('slider', { name: 'Pull apart' }).fill('0');
  await expectColours(page, [at.upper, 'magenta']);
});

test('a gap, an edge and a radius are measured', async () => {
  const page = await inspect(session, 'plot.ifc', 'measure');
  await page.evaluate(() => viewer.camera.set({ eye: [4, -10, 9], target: [4, 0, 2] }));
  const measure = async (kind, points, ...expected) => {
    await press(page, kind);
    for (const point of points) await clickAt(page, point);
    await expectText(page.locator('.measurement').first(), ...expected);
  };
  await measure('Gap', [at.west, at.east], 'Gap 1.000 m');
  await measure('Edge', [[4.5, 0, 0]], 'Edge 3.000 m');
  // A circle is drawn as a polygon, which is a little shorter and narrower.
  await measure('Edge', [[8, -0.25, 2.8]], /Edge 3\.1[234]\d m/);
  await measure(
    'Radius',
    [
      [7.5, 0.25, 2.8],
      [8, -0.25, 2.8],
      [8.5, 0.25, 2.8],
    ],
    /Radius 0\.(50|49)\d m/,
  );
});

test('a model is moved and turned, by numbers and by points, and the tools know where it is', async () => {
  const page = await inspect(session, 'yard.ifc', 'files');
  await page.evaluate(async () => void (window.annex = await viewer.add('/models/annex.ifc')));
  await page.evaluate(() => viewer.camera.set({ eye: [7, -12, 9], target: [7, 0, 1] }));
  const annex = page.locator('.model', { hasText: 'annex.ifc' });
  const corners = () =>
    page.evaluate(async () =>
      Object.values(await viewer.bounds({ model: annex, ids: annex.elementIds })).flat(),
    );
  const expectCorners = (expected) =>
    eventually(async () => assertNear(await corners(), expected, 1e-4));
  const clashCount = () => page.evaluate(async () => (await viewer.clashes()).count);
  await annex.getByText('Position').click();
  assert.equal(await clashCount(), 0);
  await annex.getByLabel('Move along X (mm)').fill('-1500');
  await page.keyboard.press('Enter');
  await expectCorners([6.5, 0, 0, 7.5, 1, 2]);
  assert.equal(await clashCount(), 1);
  await expectNoViolations(page);
  await press(annex, 'Reset');

  await press(annex, 'Move by points');
  for (const point of [
    [8, 0, 0],
    [7, 0, 0],
  ])
    await clickAt(page, point);
  await expectCorners([7, 0, 0, 8, 1, 2]);
  await press(annex, 'Turn by points');
  for (const point of [
    [8, 0, 2],
    [8, 1, 2],
    [7, 0, 0],
  ])
    await clickAt(page, point);
  await expectCorners([7, -1, 0, 8, 0, 2]);
  assert.equal(await annex.getByLabel('Turn (degrees)').inputValue(), '90');
});

test('a link still works on a model that was renamed and exported again, and says what it lacks', async () => {
  const page = await inspect(session, 'plot.ifc');
  const link = await page.evaluate(async () => {
    const find = (name) => viewer.search(name);
    await viewer.hide(await find('Upper wall'));
    await viewer.colour([...(await find('West wall')), ...(await find('East wall'))], 'cyan');
    model.setOffset({ translation: [0, 0, 1] });
    viewer.measure.setItems([
      {
        kind: 'distance',
        points: [
          [0, 0, 0],
          [3, 4, 0],
        ],
      },
    ]);
    return viewer.viewLink();
  });
  await page.goto('about:blank');
  await page.goto(link);
  await page.evaluate(() =>
    addViewer({ panels: '', effects: 'none' }).load('/models/plot-exported-again.ifc'),
  );
  await page.getByText('1 element of the view was not found.').waitFor();
  await expectColours(page, [[1, 0, 3.4], 'cyan'], [[4.5, 0, 3.4], 'red'], [[3, 0, 5], 'pale']);
  await page.getByText('5.000 m').waitFor();

  const isolated = await page.evaluate(async () => {
    await viewer.isolate(await viewer.search('Round column'));
    const view = viewer.saveView();
    await viewer.load('/models/plot.ifc');
    return [view.models[0].guids.hidden.allBut.length, await viewer.restoreView(view)];
  });
  assert.deepEqual(isolated, [1, { missing: 0, missingModels: [] }]);
  await expectInPage(page, hiddenCount, 4);
});

test('named views and searches are kept, exported and imported', async () => {
  const page = await inspect(session, 'plot.ifc', 'views');
  await page.evaluate(async () => viewer.hide(await viewer.search('Upper wall')));
  await press(page, 'Save this view');
  await page.getByRole('textbox', { name: 'Name' }).fill('Ground only');
  await page.keyboard.press('Enter');
  await eventually(async () =>
    assert.ok(share(await picture(page.locator('.thumbnail')), 'yellow') > 0.1),
  );
  await expectNoViolations(page);
  await press(page, 'Browse and search');
  await page.getByRole('searchbox').fill('round');
  await press(page, 'Save this search');
  await press(page, 'Saved views');
  const { name, bytes } = await downloaded(page, 'Export them');

  await page.reload();
  await page.evaluate(() =>
    addViewer({ panels: 'views', effects: 'none' }).load('/models/plot.ifc'),
  );
  await press(page, 'Show Ground only');
  await expectInPage(page, hiddenCount, 1);

  const other = await inspect(session, 'plot.ifc', 'views');
  const picker = other.locator('.panel.views input[type=file]');
  await picker.setInputFiles({
    name: 'other.json',
    mimeType: 'application/json',
    buffer: Buffer.from('{"version":1}'),
  });
  await other.getByText('This is not a file of saved views.').waitFor();
  await picker.setInputFiles({ name, mimeType: 'application/json', buffer: bytes });
  await button(other, 'Show Ground only').waitFor();
  await press(other, 'Browse and search');
  await press(other, 'round');
  await expectRows(other, ['Ground', 'Round column']);
});

test('with storage full, a view lasts for the visit, and the panel says so', async () => {
  const init = () => {
    Storage.prototype.setItem = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  };
  const page = await inspect(session, 'plot.ifc', 'views', { ...desktop, init });
  await frameLeft(page);
  for (const name of ['View 1', 'View 2']) {
    await press(page, 'Save this view');
    await button(page, `Show ${name}`).waitFor();
  }
  await page.getByText('cannot keep your views').waitFor();
  assert.equal(JSON.parse((await downloaded(page, 'Export them')).bytes).views.length, 2);
});
