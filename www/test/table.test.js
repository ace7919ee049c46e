// Tables of quantities: the API in Node and in the element, and the panel.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open } from 'oriel-viewer/headless';
import { expectNoViolations } from './support/accessibility.js';
import { clickAt, eventually, expectInPage, selectedIds, useBrowser } from './support/browser.js';
import { hostile, ids, models, spots } from './support/models.js';
import {
  button,
  details,
  downloaded,
  expectText,
  inspect,
  phone,
  press,
} from './support/panels.js';

const session = useBrowser();
const wide = { viewport: { width: 1100, height: 760 } };

const panel = (page) => page.locator('.panel.table');
const line = (page, name) => panel(page).getByRole('row', { name });
const choose = (page, label) =>
  panel(page).getByRole('combobox', { name: 'Table' }).selectOption({ label });

function expectHeadings(page, headings) {
  const cells = panel(page).locator('.lines [role=rowheader]');
  return eventually(async () => assert.deepEqual(await cells.allInnerTexts(), headings));
}

async function openTable(name, options) {
  const page = await inspect(session, name, '', options);
  await press(page, 'Analyse');
  await page.locator('.panel.analyse .rows button').first().click();
  await line(page, /^Total/).waitFor();
  return page;
}

test('the headless API and the element give the same rows, over models in different units', async () => {
  const options = {
    classes: ['IfcWall'],
    groups: ['Material'],
    columns: ['Name', 'Measured.Volume', 'FireRating'],
  };
  const page = await session.show('yard.ifc');
  const inPage = await page.evaluate(async (options) => {
    const alone = await viewer.table(options);
    const rows = (await alone.rows()).map(({ id, values }) => ({ id, values }));
    await viewer.add('/models/annex.ifc');
    const both = await viewer.table({ ...options, groups: ['Model'] });
    return { rows, groups: both.groups.map(({ values }) => values) };
  }, options);
  assert.deepEqual(inPage.groups, [
    { Model: 'annex.ifc', Count: 1, 'Measured.Volume': 2 },
    { Model: 'yard.ifc', Count: 1, 'Measured.Volume': 8.96 },
  ]);

  const model = await open(Buffer.from(models['yard.ifc']()));
  const table = await model.table(options);
  const rows = (await table.rows()).map(({ id, values }) => ({ id, values }));
  const layer = (Material, volume) => ({
    id: ids.wall,
    values: { Material, Name: 'Red wall', 'Measured.Volume': volume, FireRating: '60' },
  });
  assert.deepEqual(rows, [layer('Brick', 6.72), layer('Wool', 2.24)]);
  assert.deepEqual(inPage.rows, rows);

  const again = await model.table({ saved: Buffer.from(table.save('Leaves')), groups: [] });
  assert.deepEqual([again.name, again.total.values.Count], ['Leaves', 1]);
  await assert.rejects(model.table({ columns: ['Measured.Volumen'] }), {
    code: 'unknown-column',
    args: { name: 'Measured.Volumen', nearest: 'Measured.Volume' },
  });
  model.close();
});

test('rows and the view follow each other, by mouse and by keyboard', async () => {
  const page = await openTable('yard.ifc', wide);
  await expectHeadings(page, ['IfcColumn', 'IfcSlab', 'IfcWall']);
  // The volumes are 2.8, 16.8 and 8.96 m³.
  await expectText(line(page, /^IfcWall/), '31.4%', '8.960');
  await expectText(line(page, /^Total/), '28.560');

  await clickAt(page, spots.column);
  await expectHeadings(page, ['IfcColumn', 'Green column', 'IfcSlab', 'IfcWall']);
  assert.equal(await line(page, /^Green column/).getAttribute('aria-selected'), 'true');
  await line(page, /^IfcWall/)
    .getByRole('rowheader')
    .click();
  await expectInPage(page, selectedIds, [ids.wall]);
  for (const key of ['ArrowRight', 'ArrowUp', 'Space']) await page.keyboard.press(key);
  await expectInPage(page, selectedIds, [ids.slab]);
  await expectHeadings(page, ['IfcColumn', 'Green column', 'IfcSlab', 'IfcWall', 'Red wall']);

  await press(panel(page), 'Isolate the rows');
  await eventually(async () => {
    const hidden = await page.evaluate(() => viewer.hiddenElements[0]?.ids ?? []);
    assert.deepEqual(
      [ids.wall, ids.slab].map((id) => hidden.includes(id)),
      [true, false],
    );
  });
  await press(panel(page), 'Colour by group');
  await eventually(async () => assert.equal(await panel(page).locator('.swatch').count(), 3));
  await page.evaluate(() => viewer.clearColours());
  await eventually(async () => assert.equal(await panel(page).locator('.swatch').count(), 0));
  await press(panel(page), 'Selection only');
  await expectHeadings(page, ['IfcSlab']);
  await expectNoViolations(page);
});

test('a table is edited, taken away, kept in the browser and shared as a file', async () => {
  const page = await openTable('yard.ifc', {
    ...wide,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  await press(panel(page), 'Columns and groups');
  await press(panel(page), 'Stop grouping by: Class');
  for (const name of ['Class', 'Storey', 'Surface area'])
    await press(panel(page), `Remove: ${name}`);
  await panel(page).getByRole('searchbox', { name: 'Add a column' }).fill('notes');
  await press(panel(page), `Notes.${hostile.name}`);
  await press(panel(page), 'Filter the columns');
  await panel(page).getByRole('textbox', { name: 'Filter: Volume' }).fill('> 5');
  await page.keyboard.press('Enter');
  await expectText(line(page, /^Total/), '25.760');
  const volume = panel(page).getByRole('columnheader', { name: /^Volume/ });
  for (const order of ['ascending', 'descending']) {
    await volume.getByRole('button').click();
    await eventually(async () => assert.equal(await volume.getAttribute('aria-sort'), order));
  }
  await expectNoViolations(page);

  const { bytes } = await downloaded(page, 'CSV');
  const rows = bytes.toString().split('\r\n').slice(1);
  assert.deepEqual(rows, [`Yellow slab,16.8,"'=HYPERLINK(""x"")"`, 'Red wall,8.96,', '']);
  assert.equal((await downloaded(page, 'XLSX')).bytes.toString('latin1', 0, 2), 'PK');
  await press(panel(page), 'Copy the table');
  await eventually(async () =>
    assert.match(await page.evaluate(() => navigator.clipboard.readText()), /Red wall\t8\.96/),
  );

  await panel(page).getByRole('textbox', { name: 'Name of the table' }).fill('Large');
  await press(panel(page), 'Save');
  const shared = await downloaded(page, 'Save as a file');
  await page.reload();
  await page.evaluate(() =>
    addViewer({ effects: 'none', panels: 'table' }).load('/models/yard.ifc'),
  );
  await choose(page, 'Large');
  await expectText(line(page, /^Total/), '25.760');
  await press(panel(page), 'Columns and groups');
  await press(panel(page), 'Delete');
  await expectText(line(page, /^Total/), '28.560');
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    press(panel(page), 'Open a file'),
  ]);
  await chooser.setFiles({ name: shared.name, mimeType: 'application/json', buffer: shared.bytes });
  await expectText(line(page, /^Total/), '25.760');
  assert.equal(await page.evaluate(() => window.hacked), undefined);
});

test('the details give all the figures of an element when they are asked for', async () => {
  const page = await inspect(session, 'yard.ifc', '', wide);
  await page.evaluate((id) => viewer.select(id), ids.wall);
  await press(details(page), 'All figures');
  await expectText(
    details(page),
    'Largest side 11.20 m² Length 4.000 m Width 0.800 m in the file: 0.800 m',
    'Mass no density',
    'Brick 6.720 m³',
  );
  await page.evaluate((id) => viewer.select(id), ids.slab);
  await expectText(details(page), 'Footprint 21.00 m²');
});

test('a phone scrolls through 100,000 rows, of which only those in sight are in the page', async () => {
  const page = await openTable('crowd.ifc', phone);
  await expectText(line(page, /^IfcColumn/), '100,000');
  await line(page, /^IfcColumn/)
    .locator('.twisty')
    .tap();
  await line(page, /^Item 000000/).waitFor();
  await panel(page)
    .getByRole('treegrid')
    .evaluate((grid) => grid.scrollTo(0, grid.scrollHeight));
  await expectText(line(page, /^Item 099999/), 'no body');
  assert.ok((await panel(page).getByRole('row').count()) < 40);
  assert.ok(await button(panel(page), 'Columns and groups').isVisible());
  await expectNoViolations(page);
});
