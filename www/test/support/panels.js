// Working the panels as a user does.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { eventually } from './browser.js';

export const desktop = { viewport: { width: 1100, height: 560 } };
export const phone = { viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true };

/** A test model with the panels, drawn small enough that the details do not cover it. */
export async function inspect(session, name, panel = '', options = desktop) {
  const page = await session.show(name, { panels: panel }, options);
  await page.getByRole('button', { name: 'Top view' }).waitFor({ state: 'attached' });
  if (options === desktop) await frameLeft(page);
  return page;
}

export function frameLeft(page) {
  return page.evaluate(() =>
    viewer.camera.set({ eye: [8, -24, 1.9], target: [8, 0, 1.9], fieldOfView: 35 }),
  );
}

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const press = (scope, name) => button(scope, name).click();
export const details = (page) => page.getByRole('region', { name: 'Details' });
export const row = (page, name) => page.getByRole('treeitem', { name });

export function expectText(locator, ...patterns) {
  return eventually(async () => {
    const text = (await locator.innerText()).replace(/\s+/g, ' ');
    for (const pattern of patterns)
      assert.ok(pattern.test?.(text) ?? text.includes(pattern), `${pattern} is not in: ${text}`);
  });
}

export function expectRows(page, names) {
  return eventually(async () =>
    assert.deepEqual(await page.getByRole('treeitem').locator('span').allInnerTexts(), names),
  );
}

export async function downloaded(page, name) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name }).click(),
  ]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}
