// Comparing revisions, in the headless API and in the panel.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compare, open } from 'oriel-viewer/headless';
import { expectNoViolations } from './support/accessibility.js';
import { eventually, expectInPage, picture, share, useBrowser } from './support/browser.js';
import { looks, openTool, sample, setOwnLook } from './support/coordination.js';
import { button, details, downloaded, expectText, phone, press } from './support/panels.js';

const session = useBrowser();

/** In the page: the opacity of the first element that a search finds in a model, in percent. */
async function opacityOf([index, text]) {
  const [id] = (await viewer.models[index].query('search', { text })).ids;
  const { hidden, colours } = viewer.saveView().models[index];
  const colour = Object.keys(colours).find((each) => colours[each].includes(id));
  return hidden.includes(id) ? 0 : Math.round(parseInt(colour.slice(7), 16) / 2.55);
}

test('the headless API lists, groups, explains and exports the differences', async () => {
  const [before, after] = await Promise.all(
    ['house.ifc', 'house-revised.ifc'].map(sample).map((bytes) => open(bytes)),
  );
  const fractions = [];
  const comparison = await compare(before, after, { onProgress: (done) => fractions.push(done) });
  assert.ok(fractions.length > 2);
  assert.deepEqual([comparison.added.length, comparison.removed.length], [7, 2]);
  const [lounger] = await comparison.differences({ class: 'IfcFurniture' });
  assert.deepEqual(lounger.moved.offset, [1.5, 0.5, 0]);
  const groups = await comparison.groups('class', { statuses: ['added'] });
  // Each of the six panels is 1.1 m by 1.8 m by 40 mm.
  assert.deepEqual([groups[0].name, groups[0].volumeChange], ['IfcSolarDevice', 0.4752]);
  const [id] = before.search('Landing partition').ids;
  const [value] = (await comparison.details({ model: before, id })).values;
  assert.deepEqual([value.name, value.old[0].text, value.new[0].text], ['FireRating', '30', '60']);
  const csv = new TextDecoder().decode(await comparison.csv({ statuses: ['removed'] }));
  assert.equal(csv.trim().split('\n').length, 3);
  const ignoring = await compare(before, after, { ignore: ['properties', 'shape'] });
  assert.equal(ignoring.totals.changed, 2);

  const controller = new AbortController();
  const onProgress = () => controller.abort();
  const cancelled = compare(after, before, { onProgress, signal: controller.signal });
  await assert.rejects(cancelled, { reason: 'cancelled' });
  await assert.rejects(compare(before, after, { tolerance: -1 }), { reason: 'invalid' });
  for (const model of [before, after]) model.close();
  await assert.rejects(comparison.differences(), /closed/);
});

test('the panel colours the changes, blends the revisions, and gives the view back', async () => {
  const [page, panel] = await openTool(session, 'Compare', ['house.ifc', 'house-revised.ifc']);
  await page.evaluate(setOwnLook);
  const ownLook = await page.evaluate(looks);
  await press(panel, 'Compare');
  await expectText(panel, 'house.ifc → house-revised.ifc', 'Added 7', 'Removed 2', 'Changed 10');
  const expectOpacities = (...expected) =>
    eventually(async () => {
      const subjects = [
        [0, 'Chimney'],
        [1, 'Solar panel'],
        [0, 'Bedroom partition'],
        [1, 'Bedroom partition'],
      ];
      assert.deepEqual(
        await Promise.all(subjects.map((each) => page.evaluate(opacityOf, each))),
        expected,
      );
    });
  const expectGreen = (isThere) =>
    eventually(async () => {
      const view = await picture(page, { clip: { x: 360, y: 0, width: 740, height: 560 } });
      assert.equal(share(view, 'green') > 0.0005, isThere);
    });
  await expectOpacities(40, 100, 40, 100);
  await expectGreen(true);
  const slider = panel.getByRole('slider');
  await slider.press('Home');
  await expectOpacities(100, 0, 100, 0);
  await expectGreen(false);
  await slider.press('End');
  await expectOpacities(0, 100, 0, 100);
  await panel.getByRole('button', { name: /^Added/ }).click();
  await expectOpacities(0, 0, 0, 100);

  await panel.getByText('IfcWall', { exact: false }).click();
  await panel.getByRole('button', { name: /^Bedroom partition/ }).click();
  await expectText(details(page), 'Moved 0.600 m', /FireRating Pset_WallCommon 30 60/);
  await expectNoViolations(page);
  await press(panel, 'Storey');
  await expectText(panel, 'First floor', 'Ground floor');
  const csv = await downloaded(page, 'Export CSV');
  assert.equal(csv.name, 'house-revised-changes.csv');
  assert.equal(csv.bytes.toString().trim().split('\n').length, 13);
  assert.equal((await downloaded(page, 'Export XLSX')).bytes.subarray(0, 2).toString(), 'PK');

  await press(panel, 'Clear');
  await expectInPage(page, looks, ownLook);
});

test('on a phone, the other revision is added from the panel, and closing it ends the comparison', async () => {
  const [page, panel] = await openTool(session, 'Compare', ['house-revised.ifc'], phone);
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(panel, 'Add the other revision…').tap(),
  ]);
  await chooser.setFiles({
    name: 'house.ifc',
    mimeType: 'text/plain',
    buffer: sample('house.ifc'),
  });
  await button(panel, 'Swap').tap();
  await expectNoViolations(page);
  await button(panel, 'Compare').tap();
  await expectText(panel, 'house.ifc → house-revised.ifc', 'Added 7');
  await page.evaluate(() => viewer.models[1].close());
  await expectText(panel, 'Open the old revision and the new one');
  await expectInPage(page, looks, [{ visible: true, hidden: [], xrayed: [], colours: {} }]);
});
