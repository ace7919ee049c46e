// Accessibility, the keyboard alone, and a phone.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { expectNoViolations } from './support/accessibility.js';
import {
  clickAt,
  expectColours,
  expectInPage,
  onScreen,
  selectedIds,
  useBrowser,
} from './support/browser.js';
import { ids, spots } from './support/models.js';
import {
  button,
  details,
  expectRows,
  expectText,
  inspect,
  phone,
  press,
  row,
} from './support/panels.js';

const session = useBrowser();

test('axe-core finds no serious violation in any panel, light or dark', async () => {
  const page = await inspect(session, 'yard.ifc');
  await page.evaluate(() => viewer.sections.setPlanes([{ point: [0, 0, 3.5], normal: [0, 0, 1] }]));
  await clickAt(page, spots.wall);
  await expectText(details(page), 'FireRating');
  const tools = await page.getByRole('toolbar').getByRole('button').all();
  assert.equal(tools.length, 13);
  for (const tool of tools) {
    await tool.click();
    await expectText(
      page.getByRole('region', { name: await tool.getAttribute('aria-label'), exact: true }),
      /^(?!.*Reading…)/,
    );
    await expectNoViolations(page);
  }
  await press(page, 'Display');
  await press(page, 'Dark');
  await expectColours(page, [spots.space, 'dark']);
  await expectNoViolations(page);
  await press(page, 'Browse and search');
  await row(page, 'Red wall').waitFor();
  await expectNoViolations(page);
});

test('the keyboard alone finds, selects, hides and cuts', async () => {
  const page = await inspect(session, 'yard.ifc');
  const keys = async (...all) => {
    for (const key of all) await page.keyboard.press(key, { delay: 30 });
  };
  const focused = (locator) => locator.and(page.locator(':focus')).waitFor();
  await keys('Tab', '?');
  await expectText(page.getByRole('region', { name: 'Shortcuts' }), 'Isolate I');
  await keys('/');
  await focused(page.getByRole('searchbox'));
  await page.keyboard.type('column');
  await expectRows(page, ['Green column']);
  await keys('ArrowDown', 'Enter');
  await expectText(details(page), 'Green column');
  await keys('h');
  await expectColours(page, [spots.column, 'pale']);

  await keys('/');
  await focused(page.getByRole('searchbox'));
  await keys('Escape');
  await row(page, 'Upper').waitFor();
  await keys('ArrowDown', 'End', 'ArrowRight');
  await row(page, 'Yellow slab').waitFor();
  await keys('ArrowDown', 'Enter');
  await expectInPage(page, selectedIds, [ids.slab]);

  await keys('Escape', 'c');
  await focused(button(page, 'Horizontal'));
  await keys('Enter');
  await expectInPage(page, () => viewer.sections.planes.length, 1);
  await keys('Shift+Tab', 'Shift+Tab', 'ArrowDown');
  await focused(button(page, 'Plans'));
});

test('at phone width everything fits, and works by touch', async () => {
  const page = await inspect(session, 'yard.ifc', '', phone);
  for (const tool of await page.getByRole('toolbar').getByRole('button').all()) {
    const { x, y, width, height } = await tool.boundingBox();
    assert.ok(x >= 0 && x + width <= 375 && y + height <= 667 && width >= 32 && height >= 40);
  }
  await page.touchscreen.tap(...(await onScreen(page, spots.wall)));
  await expectText(details(page), 'Red wall');
  await button(page, 'Show the details').tap();
  await expectText(details(page), 'FireRating 60');
  await expectNoViolations(page);
  await button(page, 'Browse and search').tap();
  await row(page, 'Green column').tap();
  await expectInPage(page, selectedIds, [ids.column]);
  await button(page, 'Close the details').tap();

  await button(page, 'Measure').tap();
  await page.getByText('Click two points').waitFor();
  for (const point of [
    [0.1, 0, 0.1],
    [3.9, 0, 0.1],
  ])
    await page.touchscreen.tap(...(await onScreen(page, point)));
  await expectText(page.getByRole('log'), 'X 4.000 m');
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
});
