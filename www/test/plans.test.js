// Drawings: in the headless API, in the element, and in the Plans and Section panels.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inflateSync } from 'node:zlib';
import { federate, open } from 'oriel-viewer/headless';
import { expectNoViolations } from './support/accessibility.js';
import { assertNear, eventually, expectInPage, onScreen, useBrowser } from './support/browser.js';
import { sample } from './support/coordination.js';
import { downloaded, expectText, inspect, press } from './support/panels.js';

const session = useBrowser();
const decoded = (bytes) => new TextDecoder().decode(bytes);

/** The operators of a PDF's first page. */
function firstPage(bytes) {
  const file = Buffer.from(bytes);
  return inflateSync(file.subarray(file.indexOf('\nstream\n') + 8)).toString('latin1');
}

/** The colour of an overlay's canvas at a point of the model, as `#rrggbbaa`. */
async function painted(page, className, point) {
  const place = await onScreen(page, point);
  return page.locator(`canvas.${className}`).evaluate((canvas, [x, y]) => {
    const { left, top } = canvas.getBoundingClientRect();
    const { data } = canvas.getContext('2d').getImageData(x - left, y - top, 1, 1);
    return `#${[...data].map((each) => each.toString(16).padStart(2, '0')).join('')}`;
  }, place);
}

const expectPainted = (page, className, point, colour) =>
  eventually(async () => assert.equal(await painted(page, className, point), colour));

test('the headless API draws one model or several, in each format', async () => {
  const federation = await federate(['house.ifc', 'house-services.ifc'].map(sample));
  const [house, services] = federation.models;
  const plan = await federation.drawing({ plan: 'Ground floor', scale: 50 });
  assert.deepEqual([plan.sheets[0].title, plan.sheets[0].scale], ['Ground floor', 50]);
  assert.match(decoded(await plan.svg()), /<g class="IfcWall" data-guid="[\w$]{22}"/);
  assert.match(decoded(await plan.dxf()), /\nHATCH\n/);
  const shown = new Set((await plan.figures()).map(({ element }) => element?.model));
  assert.ok(shown.has(house) && shown.has(services));

  const all = await house.drawing({ allPlans: true });
  assert.match(decoded(await all.pdf()), /\/Count 2/);
  await assert.rejects(all.svg(), { code: 'one-sheet-only' });
  await assert.rejects(house.drawing({ plan: 'Attic' }), /“Ground floor”, “First floor”/);
  await assert.rejects(house.drawing({}), { code: 'one-view-to-draw' });
  await assert.rejects(house.drawing({ elevation: 'top', scale: NaN }), { reason: 'invalid' });
  federation.close();
});

test('in Node, a PDF has other scripts from the installed fonts, or says that it lacks them', async () => {
  const house = await open(sample('house.ifc'));
  const drawing = await house.drawing({ elevation: 'top', title: 'Этаж a \u{10fffd}' });
  const missing = [];
  const page = firstPage(await drawing.pdf({ onMissingFont: (texts) => missing.push(...texts) }));
  // The fonts that `npm test` makes sure of have Cyrillic.
  assert.match(page, /\/ActualText <FEFF042D044204300436>/);
  assert.deepEqual(missing, ['\u{10fffd}']);
  house.close();
});

test('the element draws what is visible, with the measurements, and letters on a canvas', async () => {
  const page = await session.show('yard.ifc');
  const { svg, pdf } = await page.evaluate(async () => {
    const points = [
      [0, 0, 0],
      [3, 4, 0],
    ];
    viewer.measure.setItems([{ kind: 'distance', points }]);
    await viewer.hide(await viewer.search('IfcColumn'));
    const drawing = await viewer.drawing({ plan: 'Ground', title: 'Этаж', units: 'metric' });
    return { svg: new TextDecoder().decode(await drawing.svg()), pdf: [...(await drawing.pdf())] };
  });
  assert.ok(svg.includes('>5.000 m<') && svg.includes('"IfcWall') && !svg.includes('"IfcColumn'));
  const outlines = /cm\n((?:[-\d. ]+ [ml]\n)+)f\n\/Span/.exec(firstPage(pdf))[1];
  const heights = [...outlines.matchAll(/(\S+) [ml]/g)].map(([, y]) => Number(y));
  // From the baseline to the height of a capital.
  assertNear([Math.min(...heights), Math.max(...heights)], [0, 0.71], 0.06);
});

test('a plan is a drawing, in which one selects, measures, moves the cut and saves', async () => {
  const page = await inspect(session, 'yard.ifc', 'plans');
  const [wall, floor] = [
    [3, 0.4, 1.2],
    [5, 2, 0],
  ];
  await page.getByRole('button', { name: 'Ground' }).click();
  await expectPainted(page, 'plan-drawing', floor, '#ffffffff');
  const fill = await painted(page, 'plan-drawing', wall);
  assert.notEqual(fill, '#ffffffff');
  await expectNoViolations(page);

  await page.mouse.click(...(await onScreen(page, wall)));
  const selectedClass = async () => (await viewer.properties(viewer.selection[0] ?? 0))?.class;
  await expectInPage(page, selectedClass, 'IfcWall');
  await eventually(async () => assert.notEqual(await painted(page, 'plan-drawing', wall), fill));
  await page.evaluate(() => viewer.select([]));

  await page.getByRole('combobox', { name: 'Scale' }).selectOption('1:50');
  const { name, bytes } = await downloaded(page, 'PDF');
  assert.equal(name, 'yard - Ground.pdf');
  assert.match(firstPage(bytes), /\(1:50\)/);
  await expectText(page.getByRole('region', { name: 'Plans' }), 'Saved at 1:50 on A4');

  await press(page, 'Measure');
  await page.mouse.click(...(await onScreen(page, wall)));
  await page.evaluate(() => viewer.sections.move(0, 0.5));
  await page.mouse.click(...(await onScreen(page, [6.5, 0.5, 1.7])));
  const rise = () => viewer.measure.items.map(({ points: [from, to] }) => to[2] - from[2]);
  await expectInPage(page, rise, [0]);

  await press(page, 'Plans');
  await page.getByRole('slider', { name: 'Height of the cut' }).fill('4');
  await expectInPage(page, () => viewer.sections.planes[0].point[2], 4);
  await expectPainted(page, 'plan-drawing', wall, '#ffffffff');
  await press(page, 'Shaded');
  await page.locator('canvas.plan-drawing').waitFor({ state: 'detached' });
});

test('the caps of a section have the fills of a drawing, where they face the eye', async () => {
  const page = await inspect(session, 'yard.ifc', 'section');
  await page.evaluate(() => {
    viewer.sections.setPlanes([{ point: [0, 0, 1.2], normal: [0, 0, 1] }]);
    viewer.camera.set({ eye: [3, -3, 9], target: [3, 0.4, 1.2] });
  });
  const opacity = async (point) => (await painted(page, 'hatched-caps', point)).slice(-2);
  await eventually(async () => assert.equal(await opacity([3, 0.4, 1.2]), 'ff'));
  assert.equal(await opacity([5, 2, 1.2]), '00');
  await page.evaluate(() =>
    viewer.sections.setPlanes([...viewer.sections.planes, { point: [2, 0, 0], normal: [1, 0, 0] }]),
  );
  await eventually(async () => assert.equal(await opacity([3.5, 0.4, 1.2]), '00'));
  await page.getByRole('switch', { name: 'Hatch the cut by material' }).click();
  await page.locator('canvas.hatched-caps').waitFor({ state: 'detached' });
});
