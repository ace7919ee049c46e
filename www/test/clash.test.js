// Finding clashes, in the headless API and in the panel.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { federate, readBcf } from 'oriel-viewer/headless';
import { expectNoViolations } from './support/accessibility.js';
import {
  assertNear,
  eventually,
  expectInPage,
  onScreen,
  picture,
  share,
  useBrowser,
} from './support/browser.js';
import { looks, openTool, sample, setOwnLook } from './support/coordination.js';
import { button, downloaded, expectText, phone, press } from './support/panels.js';

const session = useBrowser();
const both = ['house.ifc', 'house-services.ifc'];
const names = (clashes) => clashes.map(({ a, b }) => `${a.name}, ${b.name}`);

test('the headless API checks one set against another, or within itself', async () => {
  const federation = await federate(both.map(sample));
  const [house, services] = federation.models;
  const found = await federation.clashes({
    a: { model: services },
    b: { model: house, search: 'IfcWall' },
  });
  const list = await found.list();
  assert.deepEqual(names(list), [
    'Junction box, South wall',
    'Main duct, Hall partition',
    'Main bedroom radiator, Upper south wall',
  ]);
  assert.deepEqual([list[0].inside, list[2].depth], ['a', 0.015]);
  assert.ok(list[0].a.model === services && list[0].b.model === house);
  assert.deepEqual(
    (await found.groups('storey')).map(({ indices }) => indices),
    [[0, 1], [2]],
  );
  const { topics } = await readBcf(await found.bcf({ indices: [1] }));
  assert.deepEqual(
    topics.map(({ title }) => title),
    ['Main duct × Hall partition'],
  );

  assert.deepEqual((await services.clashes()).counts, {
    overlap: 1,
    duplicate: 1,
    undecided: 0,
    clearance: 0,
  });
  await assert.rejects(services.clashes({ clearance: -1 }), { reason: 'invalid' });
  await assert.rejects(services.clashes({ signal: AbortSignal.abort() }), { reason: 'cancelled' });
  federation.close();
});

test('the panel shows a clash, keeps the ticks, exports the rest and gives the view back', async () => {
  const [page, panel] = await openTool(session, 'Clashes', both);
  await page.evaluate(setOwnLook);
  const ownLook = await page.evaluate(looks);
  await press(panel, 'Find clashes');
  await expectText(
    panel,
    '5 clashes',
    /Junction box lies inside.*Overlap of 125.0 mm.*Overlap of 15.0 mm/,
  );

  await panel.getByRole('button', { name: /Main duct/ }).click();
  const point = await page.evaluate(async () => {
    const clashes = await viewer.clashes({
      a: { search: 'Hall partition' },
      b: { search: 'Main duct' },
    });
    return (await clashes.list())[0].point;
  });
  await eventually(async () => {
    // A fit centres the outline of a box, which perspective sets a little off its middle.
    assertNear(await page.evaluate(() => viewer.camera.state.target), point, 0.5);
    const { x, y, width, height } = await page.locator('.clash-mark').boundingBox();
    assertNear([x + width / 2, y + height / 2], await onScreen(page, point), 1);
    const view = await picture(page, { clip: { x: 360, y: 0, width: 740, height: 560 } });
    assert.ok(share(view, 'blue') > 0.01 && share(view, 'red') > 0.01);
  });
  assert.ok((await page.evaluate(looks))[0].xrayed.length > 100);
  await expectNoViolations(page);
  await page.keyboard.press('Escape');
  await expectInPage(page, looks, ownLook);

  await panel
    .getByRole('checkbox', { name: 'Tick off Hall partition and Main duct' })
    .press('Space');
  await press(panel, 'Tick off all');
  await expectText(panel, '3 ticked off', '0 of 2 left');
  await press(panel, 'Clear');
  await press(panel, 'Find clashes');
  await press(panel, 'Classes');
  await expectText(panel, '3 ticked off', 'IfcDuctSegment × IfcWall');
  const csv = (await downloaded(page, 'Export CSV')).bytes.toString();
  assert.equal(csv.match(/,yes\r\n/g).length, 3);
  const { topics } = await readBcf((await downloaded(page, 'Export BCF')).bytes);
  assert.equal(topics.length, 2);
  await press(panel, 'Make topics');
  await expectText(page.getByRole('region', { name: 'Topics' }), 'South wall × Junction box');
});

test('on a phone, one model is checked within itself, by search and with a clearance', async () => {
  const init = () => localStorage.setItem('oriel-viewer.ticked-clashes', '{"version":1,"keys":7}');
  const [page, panel] = await openTool(session, 'Clashes', ['house-services.ifc'], {
    ...phone,
    init,
  });
  await expectNoViolations(page);
  await panel.getByLabel('Gaps narrower than (mm)').fill('300');
  await panel.getByRole('searchbox').fill('supply IfcPipeSegment');
  await button(panel, 'Find clashes').tap();
  await expectText(panel, '1 clash', 'Gap of 250.0 mm');
  await button(panel, 'Clear').tap();
  await panel.getByRole('searchbox').fill('IfcRamp');
  await panel.getByRole('searchbox').press('Enter');
  await expectText(panel, 'No clashes', 'One of the sets has no element');
});

test('cancelling a check or moving a model leads back to the form, and the next check works', async () => {
  const [page, panel] = await openTool(session, 'Clashes', both);
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.context().route(/analysis.*\.wasm/, (route) => released.then(() => route.continue()));
  await press(panel, 'Find clashes');
  await panel.getByRole('progressbar', { name: 'Finding clashes' }).waitFor();
  await press(panel, 'Cancel');
  await button(panel, 'Find clashes').waitFor();
  release();
  await press(panel, 'Find clashes');
  await expectText(panel, '5 clashes');
  await page.evaluate(() => viewer.models[1].setOffset({ translation: [0, 0, 50] }));
  await press(panel, 'Find clashes');
  await expectText(panel, 'No clashes');
});
