// Selects, in every model, the elements that share something with the selection.
import type { Grouping, Model, OrielViewer } from '../api.js';
import { fromEach, user } from './inspector.js';

export const likenesses = ['type', 'class', 'material', 'storey', 'system'] as const;
export type Likeness = (typeof likenesses)[number];

/** Resolves to false, and changes nothing, if the selection has no such thing. */
export async function selectSame(viewer: OrielViewer, likeness: Likeness): Promise<boolean> {
  const selectedIn = (model: Model) =>
    new Set(viewer.selection.flatMap((ref) => (ref.model === model ? [ref.id] : [])));
  const all = await fromEach(viewer.models, (model) =>
    likeness === 'system' ? systems(model) : groups(model, likeness),
  );
  const names = new Set<string>();
  for (const [model, list] of all) {
    const selected = selectedIn(model);
    for (const { label, ids } of list) if (ids.some((id) => selected.has(id))) names.add(label);
  }
  if (names.size === 0) return false;
  const targets = all.map(([model, list]) => ({
    model,
    ids: list.flatMap(({ label, ids }) => (names.has(label) ? ids : [])),
    // The sites of a model have the same class, but their buildings do not.
    exact: likeness === 'class' && viewer.selection.every(({ exact }) => exact),
  }));
  await viewer.select(targets, user);
  return true;
}

/** A group with a code is of the elements that have none. */
async function groups(model: Model, by: Grouping) {
  return (await model.query('groups', { by })).filter(({ code }) => !code);
}

async function systems(model: Model) {
  const { rows } = await model.query('treeRows', { by: 'system' });
  const named = rows.filter(({ code }) => !code);
  return Promise.all(
    named.map(async ({ name, node }) => ({
      label: name,
      ids: await model.query('treeElements', { by: 'system', node }),
    })),
  );
}
