// Saving and restoring what is seen, as plain data or as a link.
import { OrielError } from '../errors.js';
import { message } from '../messages/element.js';
import type { Settings } from './attributes.js';
import type { Camera, CameraState, Navigation } from './camera.js';
import type { Cause } from './cause.js';
import type { ElementRef, Model, Targets } from './model.js';
import type { OpenModel } from './open-model.js';
import { mostPlanes, type SectionPlane, type Sections } from './sections.js';
import type { Box } from './space.js';

/** A view as plain data, fit for JSON. Later releases will go on reading version 1. */
export interface SavedView {
  version: 1;
  camera?: CameraState;
  navigation: Navigation;
  planes: SectionPlane[];
  box?: Box;
  settings: Pick<
    Settings,
    'lighting' | 'exposure' | 'showSpaces' | 'showOpenings' | 'hideAnnotations'
  >;
  models: SavedModel[];
}

/** What a saved view holds of one model. It applies to the open model of the same name. */
export interface SavedModel {
  name: string;
  visible: boolean;
  selected: number[];
  hidden: number[];
  xrayed: number[];
  /** The elements of each CSS colour. */
  colours: Record<string, number[]>;
  hiddenLayers: number[];
}

/** What saving and restoring need of the element. @internal */
export interface Viewer extends Settings {
  readonly models: readonly Model[];
  readonly camera: Camera;
  readonly sections: Sections;
  readonly selection: readonly ElementRef[];
  readonly hiddenElements: { model: Model; ids: number[] }[];
  readonly xrayedElements: { model: Model; ids: number[] }[];
  configure(settings: Partial<Settings>, cause?: Cause): void;
  select(targets: Targets, cause?: Cause): Promise<void>;
  hide(targets: Targets, cause?: Cause): Promise<void>;
  xray(targets: Targets, cause?: Cause): Promise<void>;
  showAll(cause?: Cause): Promise<void>;
  colour(targets: Targets, colour: string, cause?: Cause): Promise<void>;
  clearColours(cause?: Cause): Promise<void>;
}

const linkPattern = /(?:^|[#&])view=(\d+)\.([\w-]*)/;
const mostLinkBytes = 50e6;

/** @internal */
export function saveView(viewer: Viewer, models: readonly OpenModel[]): SavedView {
  const { camera, sections, lighting, exposure, showSpaces, showOpenings, hideAnnotations } =
    viewer;
  const { hiddenElements, xrayedElements, selection } = viewer;
  const saveModel = (model: OpenModel): SavedModel => {
    const colours: SavedModel['colours'] = {};
    for (const [id, colour] of model.colours) (colours[colour] ??= []).push(id);
    return {
      name: model.name,
      visible: model.visible,
      selected: selection.filter((ref) => ref.model === model).map(({ id }) => id),
      hidden: hiddenElements.find((entry) => entry.model === model)?.ids ?? [],
      xrayed: xrayedElements.find((entry) => entry.model === model)?.ids ?? [],
      colours,
      hiddenLayers: model.layers.filter((layer) => !layer.visible).map(({ id }) => id),
    };
  };
  return {
    version: 1,
    camera: camera.state,
    navigation: camera.navigation,
    planes: sections.planes,
    box: sections.box,
    settings: { lighting, exposure, showSpaces, showOpenings, hideAnnotations },
    models: models.map(saveModel),
  };
}

/** @internal */
export async function toLink(view: SavedView): Promise<string> {
  const packed = new Blob([JSON.stringify(view)])
    .stream()
    .pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const url = new URL(location.href);
  url.hash = `view=${view.version}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
  return url.href;
}

/** @internal */
export async function readView(saved: SavedView | string): Promise<SavedView> {
  const version = typeof saved === 'string' ? Number(linkPattern.exec(saved)?.[1]) : saved?.version;
  if (version > 1) throw new OrielError('invalid', message('view-too-new'));
  const view = typeof saved === 'string' ? await fromLink(saved).catch(() => undefined) : saved;
  if (!isWhole(view)) throw new OrielError('invalid', message('view-damaged'));
  return view;
}

async function fromLink(link: string): Promise<SavedView> {
  const base64 = (linkPattern.exec(link)?.[2] ?? '').replaceAll('-', '+').replaceAll('_', '/');
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, out) {
      size += chunk.length;
      if (size > mostLinkBytes) out.error();
      else out.enqueue(chunk);
    },
  });
  const text = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream('deflate'))
    .pipeThrough(limit);
  return (await new Response(text).json()) as SavedView;
}

/** Whether a view can be restored. This is asked first, so that a damaged view changes nothing. */
function isWhole(view: SavedView | undefined): view is SavedView {
  const ids = (list: number[]) => list.every((id) => Number.isInteger(id) && id >= 0);
  try {
    const { version, camera, navigation, planes, box, settings, models } = view as SavedView;
    const points = [
      ...(camera ? [camera.eye, camera.target] : []),
      ...(box ? [box.min, box.max] : []),
      ...planes.flatMap(({ point, normal }) => [point, normal]),
    ];
    return (
      version === 1 &&
      ['orbit', 'pan', 'walk'].includes(navigation) &&
      (!camera ||
        (camera.fieldOfView > 0 && ['perspective', 'orthographic'].includes(camera.projection))) &&
      points.every((point) => point.length === 3 && point.every(Number.isFinite)) &&
      planes.length <= mostPlanes &&
      settings.exposure > 0 &&
      models.every(
        ({ selected, hidden, xrayed, hiddenLayers, colours }) =>
          [selected, hidden, xrayed, hiddenLayers, ...Object.values(colours)].every(ids) &&
          Object.keys(colours).every((colour) => CSS.supports('color', colour)),
      )
    );
  } catch {
    return false;
  }
}

/** Pairs each saved model with an open one of its name, in order. */
function matchModels(view: SavedView, models: readonly Model[]): [Model, SavedModel][] {
  const unused = [...view.models];
  const pairs: [Model, SavedModel][] = [];
  for (const model of models) {
    const saved = unused.find(({ name }) => name === model.name);
    if (!saved) continue;
    unused.splice(unused.indexOf(saved), 1);
    pairs.push([model, saved]);
  }
  return pairs;
}

/** @internal */
export async function restoreView(viewer: Viewer, view: SavedView, cause?: Cause): Promise<void> {
  const { lighting, exposure, showSpaces, showOpenings, hideAnnotations } = view.settings;
  viewer.configure({ lighting, exposure, showSpaces, showOpenings, hideAnnotations }, cause);
  viewer.sections.setPlanes(view.planes, cause);
  viewer.sections.setBox(view.box, cause);
  viewer.camera.navigate(view.navigation, cause);
  if (view.camera) viewer.camera.set(view.camera, { ...cause, animate: false });
  const pairs = matchModels(view, viewer.models);
  await Promise.all([
    viewer.showAll(cause),
    viewer.clearColours(cause),
    viewer.select(
      pairs.map(([model, { selected }]) => ({ model, ids: selected })),
      cause,
    ),
    ...pairs.flatMap(([model, saved]) => restoreModel(viewer, model, saved, cause)),
  ]);
}

function restoreModel(
  viewer: Viewer,
  model: Model,
  saved: SavedModel,
  cause?: Cause,
): Promise<void>[] {
  model.setVisible(saved.visible, cause);
  for (const { id, visible } of model.layers) {
    if (visible === saved.hiddenLayers.includes(id)) model.setLayerVisible(id, !visible, cause);
  }
  const exactly = (ids: number[]) => ({ model, ids, exact: true });
  return [
    viewer.hide(exactly(saved.hidden), cause),
    viewer.xray(exactly(saved.xrayed), cause),
    ...Object.entries(saved.colours).map(([colour, ids]) =>
      viewer.colour(exactly(ids), colour, cause),
    ),
  ];
}
