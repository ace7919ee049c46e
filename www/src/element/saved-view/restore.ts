// Shows a saved view again, on models that may have been renamed or exported anew. This loads on demand.
import type { Cause } from '../cause.js';
import type { OpenModel } from '../open-model.js';
import { listOf } from './link.js';
import type { GuidSet, RestoredView, SavedGuids, SavedModel, SavedView, Viewer } from './save.js';

export { readView, toLink } from './link.js';

/** This many of a saved model's GUIDs are looked for, to tell which open model it is. */
const sampleSize = 20;

/** The open model that each of a view's models is: by its name, or else its project, or else its elements. @internal */
export async function matchModels(view: SavedView, models: readonly OpenModel[]) {
  await Promise.all(models.map((model) => model.fetchGuids(false)));
  const matches = view.models.map((): OpenModel | undefined => undefined);
  const tests: ((saved: SavedModel, model: OpenModel) => boolean | Promise<boolean>)[] = [
    (saved, model) => saved.name === model.name,
    (saved, model) => saved.project !== undefined && saved.project === model.projectGuid,
    holdsMostElements,
  ];
  for (const isSame of tests) {
    for (const [index, saved] of view.models.entries()) {
      for (const model of models) {
        if (!matches[index] && !matches.includes(model) && (await isSame(saved, model)))
          matches[index] = model;
      }
    }
  }
  return matches;
}

async function holdsMostElements({ guids }: SavedModel, model: OpenModel): Promise<boolean> {
  const keys = guids ? allOf(guids).slice(0, sampleSize) : [];
  const links = keys.length > 0 ? await model.query('links', { keys }) : [];
  return links.filter(Boolean).length * 2 > keys.length;
}

function allOf({ selected, hidden, xrayed, colours }: SavedGuids): string[] {
  return [...new Set([selected, listOf(hidden), listOf(xrayed), ...Object.values(colours)].flat())];
}

/** @internal */
export async function restoreView(
  viewer: Viewer,
  models: readonly OpenModel[],
  view: SavedView,
  cause?: Cause,
): Promise<RestoredView> {
  const result: RestoredView = { missing: 0, missingModels: [] };
  const pairs: [OpenModel, SavedModel][] = [];
  const matches = await matchModels(view, models);
  for (const [index, saved] of view.models.entries()) {
    const model = matches[index];
    if (!model) {
      result.missingModels.push(saved.name);
      result.missing += saved.guids ? allOf(saved.guids).length : 0;
      continue;
    }
    const found = await withCurrentIds(model, saved);
    result.missing += found.missing;
    pairs.push([model, found.saved]);
  }

  const { lighting, exposure, showSpaces, showOpenings, hideAnnotations } = view.settings;
  const { lightThroughHidden = false } = view;
  viewer.configure(
    { lighting, exposure, showSpaces, showOpenings, hideAnnotations, lightThroughHidden },
    cause,
  );
  viewer.sun.clear(cause);
  viewer.sections.setPlanes(view.planes, cause);
  viewer.sections.setBox(view.box, cause);
  viewer.measure.setItems(view.measurements ?? [], cause);
  viewer.camera.navigate(view.navigation, cause);
  if (view.camera) viewer.camera.set(view.camera, { ...cause, animate: false });
  const selection = pairs.flatMap(([model, { selected, selectedAlone }]) => {
    const alone = new Set(selectedAlone);
    return selected.map((id) => ({ model, id, exact: alone.has(id) }));
  });
  await Promise.all([
    viewer.showAll(cause),
    viewer.clearColours(cause),
    viewer.select(selection, cause),
    ...pairs.flatMap(([model, saved]) => restoreModel(viewer, model, saved, cause)),
    viewer.setStoreyGap(view.storeyGap ?? 0, cause),
    view.sun && viewer.sun.set(view.sun, cause),
  ]);
  return result;
}

/** A saved model with the ids that its GUIDs have in an open one. */
async function withCurrentIds(model: OpenModel, saved: SavedModel) {
  const { guids } = saved;
  if (!guids || (guids.numbering && guids.numbering === model.numbering))
    return { saved, missing: 0 };
  const keys = allOf(guids);
  if (keys.length > 0) await model.fetchGuids(true);
  const idsByGuid = new Map<string, number[]>();
  for (const [id, guid] of model.guids) idsByGuid.set(guid, [...(idsByGuid.get(guid) ?? []), id]);
  // What is selected may be a group or the like, which is not among the elements.
  const others = keys.filter((guid) => !idsByGuid.has(guid));
  const links = await model.query('links', { keys: others });
  for (const [index, link] of links.entries())
    if (link) idsByGuid.set(others[index] ?? '', [link.id]);

  /** Where a file repeats a GUID, the saved ids tell its elements apart. */
  const find = (list: string[], savedIds: number[] = []) => {
    const before = new Set(savedIds);
    return list.flatMap((guid) => {
      const ids = idsByGuid.get(guid) ?? [];
      const same = ids.filter((id) => before.has(id));
      return same.length > 0 ? same : ids;
    });
  };
  const findSet = (set: GuidSet, savedIds: number[]) => {
    if ('only' in set) return find(set.only, savedIds);
    const spared = new Set(find(set.allBut));
    return model.elementIds.filter((id) => !spared.has(id));
  };
  const colours = Object.entries(guids.colours).map(
    ([colour, list]) => [colour, find(list, saved.colours[colour])] as const,
  );
  const current: SavedModel = {
    ...saved,
    selected: find(guids.selected, saved.selected),
    selectedAlone: find(guids.selectedAlone, saved.selectedAlone),
    hidden: findSet(guids.hidden, saved.hidden),
    xrayed: findSet(guids.xrayed, saved.xrayed),
    colours: Object.fromEntries(colours),
    hiddenLayers: model.layers
      .filter(({ name }) => guids.hiddenLayers.includes(name))
      .map(({ id }) => id),
  };
  return { saved: current, missing: links.filter((link) => !link).length };
}

function restoreModel(
  viewer: Viewer,
  model: OpenModel,
  saved: SavedModel,
  cause?: Cause,
): Promise<void>[] {
  model.setVisible(saved.visible, cause);
  model.setOffset(saved.offset ?? { translation: [0, 0, 0], rotation: 0 }, cause);
  for (const { id, visible } of model.layers) {
    if (visible === saved.hiddenLayers.includes(id)) model.setLayerVisible(id, !visible, cause);
  }
  const exactly = (ids: number[]) => ({ model, ids, exact: true });
  const marks = marksLeftShown(model, saved.hidden);
  return [
    viewer.hide(exactly(saved.hidden), cause),
    ...(marks.length > 0 ? [viewer.show(exactly(marks), cause)] : []),
    viewer.xray(exactly(saved.xrayed), cause),
    ...Object.entries(saved.colours).map(([colour, ids]) =>
      viewer.colour(exactly(ids), colour, cause),
    ),
  ];
}

/** Hiding an element hides its marks. A view that hides any mark knew of them all, and has the last word. */
function marksLeftShown(model: OpenModel, hiddenIds: number[]): number[] {
  const hidden = new Set(hiddenIds);
  const marks = [...model.marksByHost.values()].flatMap((ofHost) => [...ofHost]);
  return marks.some((id) => hidden.has(id)) ? marks.filter((id) => !hidden.has(id)) : [];
}
