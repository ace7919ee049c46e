// Pulls the storeys apart. This loads on demand.
import type { View } from '../view/backend.js';
import type { OpenModel } from './open-model.js';
import { transform } from './space.js';
import type { ViewerContext } from './viewer-context.js';

/** Storeys that are this close in height move as one, as those of two disciplines' models should. */
const sameLevelMetres = 0.5;

interface Storey {
  elevation: number;
  ids: number[];
}

const storeysByModel = new WeakMap<OpenModel, Promise<Storey[]>>();
/** How far each element that has been raised is from its place, in metres. */
const liftsByModel = new WeakMap<OpenModel, Map<number, number>>();

/** Raises each storey by `gap()` metres for every level below it. What is in no storey stays. @internal */
export async function pullApart(
  context: ViewerContext<OpenModel>,
  gap: () => number,
): Promise<void> {
  const { models } = context;
  const storeys = await Promise.all(models.map(storeysOf));
  const heightOf = (model: OpenModel, { elevation }: Storey) =>
    transform(model.transform, [0, 0, elevation])[2];
  const heights = models.flatMap(
    (model, index) => storeys[index]?.map((each) => heightOf(model, each)) ?? [],
  );
  const levels: number[] = [];
  for (const height of heights.sort((a, b) => a - b)) {
    if (height - (levels.at(-1) ?? -Infinity) > sameLevelMetres) levels.push(height);
  }
  context.update((view) => {
    for (const [index, model] of models.entries()) {
      const own = storeys[index] ?? [];
      const lifts = new Map<number, number>();
      for (const storey of own) {
        const levelsBelow = levels.filter((level) => level <= heightOf(model, storey)).length - 1;
        for (const id of storey.ids) lifts.set(id, levelsBelow * gap());
      }
      liftsByModel.set(model, lifts);
      applyLifts(view, model);
    }
  });
}

/** Raises a model's elements as they were last raised, with the marks that now go with them. @internal */
export function applyLifts(view: View, model: OpenModel): void {
  const lifts = liftsByModel.get(model);
  if (!lifts) return;
  for (const [host, marks] of model.marksByHost)
    for (const mark of marks) lifts.set(mark, lifts.get(host) ?? 0);
  view.setLifts(model.handle, Uint32Array.from(lifts.keys()), Float64Array.from(lifts.values()));
}

/** How far an element is raised, in metres. @internal */
export function liftOf(model: OpenModel, id: number): number {
  return liftsByModel.get(model)?.get(id) ?? 0;
}

/** The storeys that have something to draw. */
function storeysOf(model: OpenModel): Promise<Storey[]> {
  const read = async () => {
    const drawn = new Set(model.elementIds);
    const all = (await model.summary()).storeys.map(async ({ id, elevation }) => {
      return { elevation, ids: await model.query('expand', { keys: [id] }) };
    });
    return (await Promise.all(all)).filter(({ ids }) => ids.some((id) => drawn.has(id)));
  };
  const storeys = storeysByModel.get(model) ?? read();
  storeysByModel.set(model, storeys);
  return storeys;
}
