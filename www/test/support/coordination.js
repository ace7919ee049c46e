// The sample house with a second model, for the tests of revisions and of clashes.
import { readFileSync } from 'node:fs';
import { desktop } from './panels.js';

export const sample = (name) => readFileSync(new URL(`../../../assets/${name}`, import.meta.url));

/** Opens samples in a viewer with panels, and goes to a tool as a user does. Gives the page and the panel. */
export async function openTool(session, title, names, options = desktop) {
  const page = await session.open(options);
  await page.evaluate(async (names) => {
    addViewer({ effects: 'none', panels: '' });
    for (const name of names) await viewer.add(`/assets/${name}`);
  }, names);
  await page.getByRole('button', { name: 'Analyse' }).click();
  await page.getByRole('region', { name: 'Analyse' }).getByRole('button', { name: title }).click();
  return [page, page.getByRole('region', { name: title })];
}

/** In the page: how each model's elements look. */
export const looks = () =>
  viewer.saveView().models.map(({ visible, hidden, xrayed, colours }) => ({
    visible,
    hidden,
    xrayed,
    colours,
  }));

/** In the page: gives the first model a look of the user's own. */
export async function setOwnLook() {
  const [model] = viewer.models;
  await viewer.hide({ model, ids: (await model.query('search', { text: 'Meadow' })).ids });
  await viewer.colour(
    { model, ids: (await model.query('search', { text: 'Pool' })).ids },
    'purple',
  );
}
