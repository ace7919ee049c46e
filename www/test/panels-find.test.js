// Finding and understanding: files, trees, search, details, problems and the check.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  clickAt,
  expectColours,
  expectInPage,
  expectYard,
  selectedIds,
  useBrowser,
} from './support/browser.js';
import { hostile, ids, models, spots } from './support/models.js';
import {
  desktop,
  details,
  downloaded,
  expectRows,
  expectText,
  inspect,
  press,
  row,
} from './support/panels.js';

const session = useBrowser();

test('a file opens by the button or by a drop, and models are added, hidden and closed', async () => {
  const page = await session.open(desktop);
  await page.evaluate(() => void addViewer({ panels: '', effects: 'none' }));
  const choose = async (label, name) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, label)]);
    await chooser.setFiles({
      name,
      mimeType: 'application/octet-stream',
      buffer: Buffer.from(models[name]()),
    });
  };
  const drop = async (name, text) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await page.dispatchEvent('oriel-viewer', 'drop', { dataTransfer });
  };
  const names = () => viewer.models.map(({ name, visible }) => `${name} ${visible}`);

  await choose('Open an IFC file…', 'yard.ifc');
  await expectYard(page);
  await press(page, 'Files');
  const panel = page.getByRole('region', { name: 'Files' });
  for (const section of ['Header', 'Units', 'Georeferencing'])
    await panel.getByText(section, { exact: true }).click();
  await expectText(panel, 'IFC4', 'Oriel samples', 'W/(m²·K)', 'EPSG:25832');
  await choose('Add a model…', 'annex.ifc');
  await expectInPage(page, names, ['yard.ifc true', 'annex.ifc true']);
  await expectText(panel, 'annex.ifc');
  await page.getByRole('button', { name: 'Hide this model' }).last().click();
  await page.getByRole('button', { name: 'Close this model' }).first().click();
  await expectInPage(page, names, ['annex.ifc false']);

  await drop('notes.ifc', 'These are my notes.');
  await expectText(page.getByRole('alert'), /not an IFC/i);
  await drop('dropped.ifc', models['yard.ifc']());
  await expectInPage(page, names, ['dropped.ifc true']);
  assert.equal(
    await page.evaluate(() => events.findLast(({ type }) => type === 'load').user),
    true,
  );
});

test('the tree and the view share a selection, and the tree groups in six ways', async () => {
  const page = await inspect(session, 'yard.ifc', 'browse');
  await expectRows(page, ['Test project', 'Shed', 'Ground', 'Upper']);
  await clickAt(page, spots.wall);
  await page.getByRole('treeitem', { name: 'Red wall', selected: true }).waitFor();
  await row(page, 'Green column').click({ modifiers: ['Control'] });
  await expectColours(page, [spots.wall, 'blue'], [spots.column, 'blue'], [spots.slab, 'yellow']);
  await expectText(details(page), '2 elements');
  await row(page, 'Upper').click();
  await expectColours(page, [spots.wall, 'red'], [spots.slab, 'blue']);
  await row(page, 'Ground').hover();
  await row(page, 'Ground').getByTitle('Hide').click();
  await expectColours(page, [spots.wall, 'pale'], [spots.column, 'pale']);
  await row(page, 'Ground').getByTitle('Show').click();
  await expectColours(page, [spots.wall, 'red']);

  const groups = {
    Class: ['IfcSlab', spots.slab],
    Type: ['Thick wall', spots.wall],
    Layer: ['Posts', spots.column],
    Material: [/Brick|Two leaves/, spots.wall],
    System: ['Frame', spots.column],
  };
  for (const [label, [name, spot]] of Object.entries(groups)) {
    await page.evaluate(() => viewer.select([]));
    await page.getByLabel('Group by').selectOption({ label });
    await row(page, name).first().click();
    await expectColours(page, [spot, 'blue']);
  }
});

test('search finds by name, class, GUID, id and property', async () => {
  const page = await inspect(session, 'yard.ifc', 'browse');
  const guid = await page.evaluate(async (id) => (await viewer.properties(id)).guid, ids.column);
  const searches = [
    ['yellow', 'Yellow slab'],
    ['IfcColumn', 'Green column'],
    ['FireRating = 60', 'Red wall'],
    [guid, 'Green column'],
    ['Width > 0.2', 'Red wall'],
    [`#${ids.slab}`, 'Yellow slab'],
  ];
  for (const [text, name] of searches) {
    await page.getByRole('searchbox', { name: 'Search' }).fill(text);
    await expectRows(page, [name]);
  }
  await press(page, 'Select all');
  await expectInPage(page, selectedIds, [ids.slab]);
  await page.getByRole('searchbox', { name: 'Search' }).fill('Width > 2');
  await page.getByText('0 matches').waitFor();
});

test('a tree of 100,000 rows holds only those in sight', async () => {
  const page = await inspect(session, 'crowd.ifc', 'browse');
  await row(page, 'Item 000000').waitFor();
  await page.getByRole('tree').evaluate((tree) => (tree.scrollTop = tree.scrollHeight / 2));
  await row(page, 'Item 050000').waitFor();
  assert.ok((await page.getByRole('treeitem').count()) < 60);
  await page.getByRole('tree').press('End');
  await row(page, 'Item 099999').click();
  await expectText(details(page), 'Item 099999');
});

test('the details give every kind of property, quantities, materials, units and links', async () => {
  const page = await inspect(session, 'yard.ifc', 'display');
  await clickAt(page, spots.wall);
  const card = details(page);
  await expectText(
    card,
    'Red wall',
    'Type Thick wall',
    'Shed › Ground',
    'from the type',
    'FireRating 60',
    '0.25 W/(m²·K)',
  );
  await expectText(
    card,
    'Status New',
    /Span 3 m.{1,4}5 m/,
    'Primer, Gloss',
    '7 m 0.007 m',
    'Facing Brick',
    'Sheen Matt',
  );
  // 2 × (4 × 0.8 + 4 × 2.8 + 0.8 × 2.8), and 4 × 0.8 × 2.8.
  await expectText(
    card,
    'Width 0.8 m',
    'Surface area 33.28 m²',
    'Volume 8.96 m³',
    'Total thickness 0.8 m',
  );
  const widths = await card
    .getByRole('img', { name: 'Build-up' })
    .locator('i')
    .evaluateAll((layers) => layers.map((layer) => layer.offsetWidth));
  assert.ok(Math.abs(widths[0] / widths[1] - 3) < 0.2, `${widths}`);
  assert.equal(await card.getByRole('link').getAttribute('href'), 'https://example.invalid/manual');

  await press(page, 'Imperial');
  await expectText(card, /Width (2\.62\d* ft|31\.\d+ in|2′ 7)/, /Volume 316\.4\d* ft³/);
  await card.getByRole('button', { name: 'Thick wall' }).first().click();
  await expectText(card, 'IfcWallType');
  await press(card, 'Back');
  await press(card, 'Raw record');
  await expectText(card, "Name 'Red wall'", 'Referred to by', 'IfcRelDefinesByType');
  await card.getByTitle(/^IfcLocalPlacement/).click();
  await expectText(card, 'RelativePlacement', `#${ids.wall} Red wall`);
});

test('text from a model stays text', async () => {
  const page = await inspect(session, 'yard.ifc', 'export');
  await clickAt(page, spots.slab);
  await expectText(details(page), hostile.name, hostile.formula, hostile.address);
  assert.equal(await details(page).locator('img, a').count(), 0);
  const csv = (await downloaded(page, 'Table')).bytes.toString();
  assert.match(csv, /HYPERLINK/);
  assert.doesNotMatch(csv, /(^|,)"?=/m);
  assert.equal(await page.evaluate(() => window.hacked), undefined);
});

test('problems and findings lead to their elements and records', async () => {
  const page = await inspect(session, 'faulty.ifc', 'problems');
  const panel = page.getByRole('region', { name: 'Problems' });
  await expectColours(page, [spots.wall, 'red']);
  await panel
    .getByRole('button', { name: /Skipped · Broken wall/ })
    .first()
    .click();
  await expectText(details(page), 'Broken wall');
  await press(page, 'Close the details');

  await press(page, 'Rules of the standard');
  await press(page, 'Check the model');
  const rule = panel.locator('details', { hasText: 'MagnitudeGreaterZero' });
  await rule.locator('summary').click();
  await rule.getByRole('button', { name: /IfcDirection/ }).click();
  await expectText(details(page), 'DirectionRatios');
  await press(rule, 'Show its elements');
  await expectText(details(page), 'Broken wall');
  const { name, bytes } = await downloaded(page, 'Export as CSV');
  assert.equal(name, 'faulty-findings.csv');
  assert.match(bytes.toString(), /MagnitudeGreaterZero/);
});

test('tables have semicolons and decimal commas where the region has those', async () => {
  const german = { ...desktop, locale: 'de-DE' };
  const page = await inspect(session, 'yard.ifc', 'export', german);
  assert.match((await downloaded(page, 'Table')).bytes.toString(), /;Red wall;.*;0,8/);

  const checked = await inspect(session, 'faulty.ifc', 'problems', german);
  await press(checked, 'Rules of the standard');
  await press(checked, 'Check the model');
  assert.match((await downloaded(checked, 'Export as CSV')).bytes.toString(), /Rule;Description;/);
});
