// Pulls the storeys apart. This loads on demand.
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
      const liftOf = (storey: Storey) =>
        (levels.filter((level) => level <= heightOf(model, storey)).length - 1) * gap();
      const lifts = own.flatMap((storey) => Array<number>(storey.ids.length).fill(liftOf(storey)));
      view.setLifts(
        model.handle,
        Uint32Array.from(own.flatMap(({ ids }) => ids)),
        Float64Array.from(lifts),
      );
    }
  });
}

/** The storeys that have something to draw. */
function storeysOf(model: OpenModel): Promise<Storey[]> {
  const read = async () => {
    const drawn = new Set(model.elementIds);
    const all = (await model.summary()).storeys.map(async ({ id, elevation }) => {
      const ids = await model.query('expand', { keys: [id] });
      return { elevation, ids: ids.filter((each) => drawn.has(each)) };
    });
    return (await Promise.all(all)).filter(({ ids }) => ids.length > 0);
  };
  const storeys = storeysByModel.get(model) ?? read();
  storeysByModel.set(model, storeys);
  return storeys;
}
