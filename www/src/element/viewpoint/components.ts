// What is selected, hidden and coloured, as BCF lists it: by GUID, over all models.
import type { BcfComponent, BcfComponents, BcfVisibility } from '../../analysis/types.js';
import type { Cause } from '../cause.js';
import { parseColour } from '../colour.js';
import type { Model } from '../model.js';
import type { OpenModel } from '../open-model.js';
import type { Viewer } from '../saved-view/save.js';

/** BCF has no x-ray. This faint grey looks like it in other tools, and is x-ray again here. */
const xrayColour = '1A8C949E';

/** Some elements of one model, without their parts or contents. */
interface Share {
  model: Model;
  ids: number[];
  exact: true;
}

const share = (model: Model, ids: number[]): Share => ({ model, ids, exact: true });

/** An id in an authoring tool means nothing here, and a short text would be taken for a record's id. */
function guidsOf(components: BcfComponent[] | undefined): string[] {
  return (components ?? []).flatMap(({ ifc_guid }) => (ifc_guid?.length === 22 ? [ifc_guid] : []));
}

/** The elements that components stand for. An assembly reaches its parts, but a storey not its contents. */
export function findElements(models: readonly Model[], components: BcfComponent[] | undefined) {
  const keys = guidsOf(components);
  const inModel = async (model: Model) =>
    share(
      model,
      keys.length > 0 ? await model.query('expand', { keys, withoutContents: true }) : [],
    );
  return Promise.all(models.map(inModel));
}

/** The viewer would select a space's or a storey's contents too, which BCF does not mean. */
async function selectedIn(model: Model, components: BcfComponent[] | undefined) {
  const keys = guidsOf(components);
  const ids = (await model.query('links', { keys })).flatMap((link) => link?.id ?? []);
  const [withContents, withParts] = await Promise.all(
    [false, true].map((withoutContents) => model.query('expand', { keys: ids, withoutContents })),
  );
  const hasContents = withContents?.length !== withParts?.length;
  return hasContents ? share(model, withParts ?? []) : { model, ids };
}

/** How many different elements a viewpoint names, and how many of those no model has. */
export async function countMissing(models: readonly Model[], components: BcfComponents) {
  const all = [
    ...(components.selection ?? []),
    ...(components.visibility?.exceptions ?? []),
    ...(components.coloring ?? []).flatMap((coloring) => coloring.components),
  ];
  const names = new Set(
    all.map(({ ifc_guid, authoring_tool_id }) => ifc_guid ?? authoring_tool_id),
  );
  const keys = [...new Set(guidsOf(all))];
  const links = await Promise.all(models.map((model) => model.query('links', { keys })));
  const found = keys.filter((_, index) => links.some((ofModel) => ofModel[index]));
  return { elements: names.size, missing: names.size - found.length };
}

/** Replaces the selection, the visibility and the colours. */
export async function showComponents(
  viewer: Viewer,
  models: readonly OpenModel[],
  { selection, visibility, coloring }: BcfComponents,
  cause: Cause,
): Promise<void> {
  const selected = await Promise.all(models.map((model) => selectedIn(model, selection)));
  const exceptions = await findElements(models, visibility?.exceptions);
  const painted = await Promise.all(
    (coloring ?? []).map(async ({ color, components }) => ({
      digits: color.replace('#', '').toUpperCase(),
      targets: await findElements(models, components),
    })),
  );
  const shown = models.map((model, index) =>
    applyVisibility(model, visibility, exceptions[index]?.ids ?? []),
  );
  for (const model of models) {
    if (!model.visible) model.setVisible(true, cause);
    for (const { id, visible } of model.layers)
      if (!visible) model.setLayerVisible(id, true, cause);
  }
  const showSpaces = shown.some(({ hasSpaces }) => hasSpaces);
  const showOpenings = shown.some(({ hasOpenings }) => hasOpenings);
  viewer.configure({ showSpaces, showOpenings }, cause);
  // Spaces that are all out of sight need no flag, and the user can then switch them on as usual.
  const hidden = shown.map(({ model, built, spaces, openings }) =>
    share(model, [...built, ...(showSpaces ? spaces : []), ...(showOpenings ? openings : [])]),
  );
  await Promise.all([
    viewer.showAll(cause),
    viewer.clearColours(cause),
    viewer.hide(hidden, cause),
    viewer.select(selected, cause),
    ...painted.map(async ({ digits, targets }) => {
      if (digits === xrayColour) await viewer.xray(targets, cause);
      else if (/^([\dA-F]{2}){3,4}$/.test(digits))
        await viewer.colour(targets, `#${digits.slice(-6)}${digits.slice(0, -6)}`, cause);
    }),
  ]);
}

/** A model's elements, by which of BCF's three defaults of visibility applies to them. */
function byKind(model: OpenModel) {
  const spaces = model.withRole('space');
  const openings = model.withRole('opening');
  const unbuilt = new Set([...spaces, ...openings]);
  return { built: model.elementIds.filter((id) => !unbuilt.has(id)), spaces, openings };
}

/** The hidden elements of each kind, and whether any spaces or openings are left. */
function applyVisibility(
  model: OpenModel,
  visibility: BcfVisibility | undefined,
  exceptionIds: number[],
) {
  const all = byKind(model);
  const exceptions = new Set(exceptionIds);
  const hiddenOf = (ids: number[], isVisibleByDefault = false) =>
    ids.filter((id) => exceptions.has(id) === Boolean(isVisibleByDefault));
  const hints = visibility?.view_setup_hints;
  const spaces = hiddenOf(all.spaces, hints?.spaces_visible);
  const openings = hiddenOf(all.openings, hints?.openings_visible);
  return {
    model,
    built: hiddenOf(all.built, visibility ? visibility.default_visibility : true),
    spaces,
    openings,
    hasSpaces: spaces.length < all.spaces.length,
    hasOpenings: openings.length < all.openings.length,
  };
}

/** The selection, the visibility and the colours, as they are now. */
export async function describeComponents(
  viewer: Viewer,
  models: readonly OpenModel[],
): Promise<BcfComponents> {
  const byColour = new Map<string, Share[]>();
  const paint = (digits: string, model: Model, ids: number[]) =>
    byColour.set(digits, [...(byColour.get(digits) ?? []), share(model, ids)]);
  for (const model of models) {
    for (const [colour, ids] of groupByColour(model)) paint(colourDigits(colour), model, ids);
  }
  for (const { model, ids } of viewer.xrayedElements) paint(xrayColour, model, ids);
  const selected = models.map((model) =>
    share(
      model,
      viewer.selection.flatMap((ref) => (ref.model === model ? [ref.id] : [])),
    ),
  );
  const coloring = [...byColour].map(async ([color, shares]) => ({
    color,
    components: await listed(shares),
  }));
  return {
    selection: await listed(selected),
    coloring: await Promise.all(coloring),
    visibility: await describeVisibility(viewer, models),
  };
}

function groupByColour(model: OpenModel): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (const [id, colour] of model.colours) {
    const ids = groups.get(colour) ?? [];
    ids.push(id);
    groups.set(colour, ids);
  }
  return groups;
}

/** `RRGGBB`, or `AARRGGBB` if it is translucent. */
function colourDigits(colour: string): string {
  const { rgb, opacity } = parseColour(colour);
  const alpha =
    opacity < 1
      ? Math.round(opacity * 255)
          .toString(16)
          .padStart(2, '0')
      : '';
  return (alpha + rgb.toString(16).padStart(6, '0')).toUpperCase();
}

/** Lists the hidden elements or the visible ones, whichever are fewer. */
async function describeVisibility(
  viewer: Viewer,
  models: readonly OpenModel[],
): Promise<BcfVisibility> {
  const hidden: Share[] = [];
  const visible: Share[] = [];
  for (const model of models) {
    const { built, spaces, openings } = byKind(model);
    const ids = [
      ...built,
      ...(viewer.showSpaces ? spaces : []),
      ...(viewer.showOpenings ? openings : []),
    ];
    const offLayers = model.layers.flatMap(({ id, visible }) => (visible ? [] : [id]));
    const unseen = new Set([
      ...(model.visible
        ? (viewer.hiddenElements.find((each) => each.model === model)?.ids ?? [])
        : ids),
      ...(await model.query('expand', { keys: offLayers })),
    ]);
    hidden.push(
      share(
        model,
        ids.filter((id) => unseen.has(id)),
      ),
    );
    visible.push(
      share(
        model,
        ids.filter((id) => !unseen.has(id)),
      ),
    );
  }
  const count = (shares: Share[]) => shares.reduce((sum, { ids }) => sum + ids.length, 0);
  const isVisibleByDefault = count(hidden) < count(visible);
  return {
    default_visibility: isVisibleByDefault,
    exceptions: await listed(isVisibleByDefault ? hidden : visible),
    view_setup_hints: {
      spaces_visible: viewer.showSpaces && isVisibleByDefault,
      space_boundaries_visible: false,
      openings_visible: viewer.showOpenings && isVisibleByDefault,
    },
  };
}

async function listed(shares: Share[]): Promise<BcfComponent[]> {
  const links = await Promise.all(
    shares.map(({ model, ids }) => model.query('links', { keys: ids })),
  );
  const guids = new Set(links.flat().flatMap((link) => link?.guid ?? []));
  return [...guids].map((ifc_guid) => ({ ifc_guid }));
}
