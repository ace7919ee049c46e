// Selecting in the view: by click, box and likeness, the menu, undo, and the details of a selection.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { expectNoViolations } from './support/accessibility.js';
import {
  clickAt,
  colourName,
  drag,
  eventually,
  expectColours,
  expectInPage,
  onScreen,
  picture,
  pixel,
  useBrowser,
} from './support/browser.js';
import { button, desktop, details, expectText, inspect, phone, press } from './support/panels.js';

const session = useBrowser();
const at = {
  west: [1, 0, 1.4],
  east: [4.5, 0, 1.4],
  upper: [3, 0, 4],
  column: [8, -0.25, 1.4],
  terrain: [3, -8, -0.1],
};

async function selectedNames() {
  const links = await Promise.all(
    viewer.selection.map(({ model, id }) => model.query('links', { keys: [id] })),
  );
  return links.map(([{ name }]) => name).sort();
}

const menuItem = (page, name) => page.getByRole('menuitem', { name, exact: true });
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

test('a click takes only the shape that was clicked, while a program takes the contents too', async () => {
  const page = await inspect(session, 'plot.ifc');
  await clickAt(page, at.terrain);
  await expectColours(page, [at.terrain, 'blue'], [at.west, 'red']);
  await page.keyboard.press('h');
  await expectColours(page, [at.terrain, 'pale'], [at.west, 'red']);
  await page.evaluate(async () => viewer.select(await viewer.search('IfcSite')));
  await expectColours(page, [at.west, 'blue']);
});

test('the selection has an outline that shows through, and what is under the mouse is drawn over', async () => {
  for (const backend of ['webgpu', 'webgl']) {
    const page = await session.show('plot.ifc', { backend });
    await page.evaluate(async () => {
      viewer.camera.set({
        eye: [-12, 0.25, 1.4],
        target: [0, 0.25, 1.4],
        fieldOfView: 30,
        projection: 'orthographic',
      });
      await viewer.select(await viewer.search('East wall'));
      viewer.camera.set({ projection: 'perspective' });
    });
    // Seen along the walls, the east one is wholly behind the west one.
    await eventually(async () => {
      const [x, y] = await onScreen(page, [3, 0.5, 1.4]);
      const image = await picture(page);
      assert.deepEqual(
        [-1, 5].map((step) => colourName(pixel(image, x + step, y))),
        ['blue', 'red'],
        backend,
      );
    });
  }
  const page = await inspect(session, 'plot.ifc');
  await page.mouse.move(...(await onScreen(page, at.west)));
  await eventually(async () =>
    assert.equal((await page.locator('.hover').getAttribute('d')).split('M').length - 1, 12),
  );
  await page.mouse.move(500, 5);
  await page.locator('.hover').waitFor({ state: 'detached' });
});

test('the first view frames the building, and the details do not cover what was clicked', async () => {
  const page = await session.open(desktop);
  await page.evaluate(() => addViewer({ panels: '', effects: 'none' }).load('/models/plot.ifc'));
  await button(page, 'Fit everything').waitFor();
  const isClear = async (point) =>
    (await onScreen(page, point))[0] < (await details(page).boundingBox()).x;
  const span = async () =>
    (await onScreen(page, at.column))[0] - (await onScreen(page, at.west))[0];
  assert.ok((await span()) > 300);
  await clickAt(page, at.column);
  await eventually(async () => assert.ok(await isClear([8.5, 0.25, 2.8])));

  await press(page, 'Close the details');
  await page.evaluate(() => viewer.camera.set({ eye: [-2, -20, 1.4], target: [-2, 0, 1.4] }));
  await clickAt(page, at.column);
  await eventually(async () => assert.ok(await isClear([8.5, 0.25, 1.4])));
  await press(page, 'Fit everything');
  await eventually(async () => assert.ok((await span()) < 150));
});

test('the first view makes room for the details of what is selected in a list', async () => {
  const page = await session.open(desktop);
  await page.evaluate(() =>
    addViewer({ effects: 'none', panels: 'browse' }).load('/models/plot.ifc'),
  );
  await page.getByRole('searchbox', { name: 'Search' }).fill('wall');
  await press(page, 'Select all');
  await eventually(async () => {
    const [x] = await onScreen(page, [8.5, 0.25, 2.8]);
    assert.ok(x < (await details(page).boundingBox()).x);
  });
});

test('a box selects both ways, by mouse and by keyboard, and the details sum the selection up', async () => {
  const page = await inspect(session, 'plot.ifc');
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate(async () =>
    viewer.hide((await viewer.search('IfcSite')).map((ref) => ({ ...ref, exact: true }))),
  );
  const [[left, top], [right, bottom]] = await Promise.all([
    onScreen(page, [-0.5, 0, 2.95]),
    onScreen(page, [4, 0, -0.3]),
  ]);
  await page.evaluate(() => viewer.focus());
  await page.keyboard.press('b');
  await page.locator('.box-catcher').waitFor();
  await drag(page, [left, top], [right - left, bottom - top]);
  await expectInPage(page, selectedNames, ['West wall']);
  await page.keyboard.press('b');
  await page.locator('.box-catcher').waitFor();
  await drag(page, [right, top], [left - right, bottom - top]);
  await expectInPage(page, selectedNames, ['East wall', 'West wall']);
  await expectText(details(page), 'IfcWall 2', 'Length 5 m', 'FireRating 60', 'Reference varies');
  await expectNoViolations(page);

  await page.getByRole('searchbox', { name: 'Filter the details' }).fill('fire');
  await expectText(details(page), /^(?!.*Reference).*FireRating 60/);
  await button(details(page), 'Copy').click();
  await eventually(async () => assert.equal(await clipboard(page), '60'));
  await page.getByRole('searchbox', { name: 'Filter the details' }).fill('nothing');
  await expectText(details(page), 'Nothing here has that word');

  await page.evaluate(() => viewer.focus());
  await page.keyboard.press('b');
  await page.locator('.box-catcher:focus').waitFor();
  for (const key of ['ArrowLeft', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expectInPage(page, selectedNames, ['Round column']);
});

test('the menu selects the same, and each step can be undone and redone', async () => {
  const page = await inspect(session, 'plot.ifc');
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  const choose = async (point, name) => {
    await page.mouse.click(...(await onScreen(page, point)), { button: 'right' });
    await menuItem(page, name).click();
  };
  await choose(at.west, 'Copy the GUID');
  await eventually(async () => assert.match(await clipboard(page), /^[\w$]{22}$/));
  await choose(at.west, 'System');
  await page.getByText('The selection is in no system.').waitFor();
  await choose(at.west, 'Class');
  await expectInPage(page, selectedNames, ['East wall', 'Upper wall', 'West wall']);
  await choose(at.column, 'Storey');
  await expectInPage(page, selectedNames, ['East wall', 'Round column', 'West wall']);
  await page.keyboard.press('Shift+F10');
  await menuItem(page, 'Hide').waitFor();
  await expectNoViolations(page);
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expectColours(page, [at.west, 'pale'], [at.upper, 'magenta']);
  await press(page, 'Section');
  await press(page, 'Horizontal');
  await expectInPage(page, () => viewer.sections.planes.length, 1);

  await page.keyboard.press('Control+z');
  await expectInPage(page, () => viewer.sections.planes.length, 0);
  await press(page, 'Undo');
  await expectColours(page, [at.west, 'blue'], [at.column, 'blue']);
  await press(page, 'Undo');
  await expectColours(page, [at.west, 'red'], [at.column, 'blue']);
  await press(page, 'Redo');
  await page.keyboard.press('Control+y');
  await expectColours(page, [at.west, 'pale'], [at.column, 'pale']);

  await press(page, 'Colours');
  await page.getByRole('combobox').first().selectOption('class');
  await expectInPage(page, () => Object.keys(viewer.saveView().models[0].colours).length > 0, true);
  await press(page, 'Undo');
  await expectInPage(page, () => Object.keys(viewer.saveView().models[0].colours).length, 0);
});

test('the same type, material and system are found', async () => {
  const page = await inspect(session, 'yard.ifc');
  for (const [point, likeness, name] of [
    [[2, 0, 1.4], 'Type', 'Red wall'],
    [[6.5, 0, 1.4], 'System', 'Green column'],
    [[2, 0, 1.4], 'Material', 'Red wall'],
  ]) {
    await page.mouse.click(...(await onScreen(page, point)), { button: 'right' });
    await menuItem(page, likeness).click();
    // What the menu selects is whole elements, unlike the click that opened it.
    await expectInPage(page, () => viewer.selection.map(({ exact }) => Boolean(exact)), [false]);
    await expectInPage(page, selectedNames, [name]);
  }
});

test('on a phone a long press opens the menu, and the toolbar is short', async () => {
  const page = await inspect(session, 'plot.ifc', '', phone);
  await page.evaluate(() => viewer.camera.set({ eye: [4, -25, 2], target: [4, 0, 2] }));
  const [x, y] = await onScreen(page, at.east);
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
  await menuItem(page, 'Isolate').waitFor();
  await devtools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await menuItem(page, 'Isolate').tap();
  await expectColours(page, [at.west, 'pale'], [at.east, 'blue']);

  const tools = () =>
    page
      .getByRole('toolbar')
      .getByRole('button')
      .evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));
  assert.equal((await tools()).length, 7);
  await button(page, 'More').tap();
  await expectNoViolations(page);
  await button(page, 'Display').tap();
  await page.getByRole('region', { name: 'Display' }).waitFor();
  await page.evaluate(() => (viewer.tools = 'measure topics'));
  await eventually(async () => assert.deepEqual(await tools(), ['Measure', 'Analyse']));
  await button(page, 'Analyse').tap();
  await expectText(page.getByRole('region', { name: 'Analyse' }), /^Analyse Topics [^?]*$/);
});
