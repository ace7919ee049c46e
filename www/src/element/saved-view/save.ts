// What is seen, as plain data.
import type { Settings } from '../attributes.js';
import type { Camera, CameraState, Navigation } from '../camera.js';
import type { Cause } from '../cause.js';
import type { Measurement, Measuring } from '../measuring.js';
import type { ElementRef, Model, ModelOffset, Targets } from '../model.js';
import type { OpenModel } from '../open-model.js';
import type { SectionPlane, Sections } from '../sections.js';
import type { Box } from '../space.js';
import type { SunState } from '../sun-placing.js';
import type { Sun } from '../sun.js';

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
  measurements?: Measurement[];
  /** How far the storeys are pulled apart, in metres. */
  storeyGap?: number;
  /** The time and the place of the real sun. */
  sun?: Pick<SunState, 'time' | 'latitude' | 'longitude'>;
  lightThroughHidden?: boolean;
}

/** What a saved view holds of one model. Its ids count if they still mean the same elements, or if it has no `guids`. */
export interface SavedModel {
  name: string;
  visible: boolean;
  selected: number[];
  hidden: number[];
  xrayed: number[];
  /** The elements of each CSS colour. */
  colours: Record<string, number[]>;
  hiddenLayers: number[];
  /** Those of `selected` that stand only for their own shape. */
  selectedAlone?: number[];
  /** The GUID of its project, by which it is known under another name. */
  project?: string;
  /** The same elements, by what stays the same when the model is exported again. */
  guids?: SavedGuids;
  offset?: ModelOffset;
}

export interface SavedGuids {
  /** It is the same as long as each element of the model has the same id. */
  numbering: string;
  selected: string[];
  selectedAlone: string[];
  hidden: GuidSet;
  xrayed: GuidSet;
  colours: Record<string, string[]>;
  /** A layer has no GUID, so these are names. */
  hiddenLayers: string[];
}

/** Some elements or, where that list is shorter, all but some. */
export type GuidSet = { only: string[] } | { allBut: string[] };

/** How much of a view could be restored. */
export interface RestoredView {
  /** How many of its elements are in none of the open models. */
  missing: number;
  /** The names of its models that are not open. */
  missingModels: string[];
}

/** What saving and restoring need of the element. @internal */
export interface Viewer extends Settings {
  readonly models: readonly Model[];
  readonly camera: Camera;
  readonly sections: Sections;
  readonly measure: Measuring;
  readonly sun: Sun;
  readonly storeyGap: number;
  readonly selection: readonly ElementRef[];
  readonly hiddenElements: { model: Model; ids: number[] }[];
  readonly xrayedElements: { model: Model; ids: number[] }[];
  setStoreyGap(metres: number, cause?: Cause): Promise<void>;
  configure(settings: Partial<Settings>, cause?: Cause): void;
  select(targets: Targets, cause?: Cause): Promise<void>;
  hide(targets: Targets, cause?: Cause): Promise<void>;
  show(targets: Targets, cause?: Cause): Promise<void>;
  xray(targets: Targets, cause?: Cause): Promise<void>;
  showAll(cause?: Cause): Promise<void>;
  colour(targets: Targets, colour: string, cause?: Cause): Promise<void>;
  clearColours(cause?: Cause): Promise<void>;
}

/** @internal */
export function saveView(viewer: Viewer, models: readonly OpenModel[]): SavedView {
  const { camera, sections, lighting, exposure, showSpaces, showOpenings, hideAnnotations } =
    viewer;
  const { hiddenElements, xrayedElements, selection } = viewer;
  const sun = viewer.sun.state;
  const saveModel = (model: OpenModel): SavedModel => {
    const colours: SavedModel['colours'] = {};
    for (const [id, colour] of model.colours) (colours[colour] ??= []).push(id);
    const selected = selection.filter((ref) => ref.model === model);
    const saved = {
      name: model.name,
      visible: model.visible,
      selected: selected.map(({ id }) => id),
      selectedAlone: selected.filter(({ exact }) => exact).map(({ id }) => id),
      hidden: hiddenElements.find((entry) => entry.model === model)?.ids ?? [],
      xrayed: xrayedElements.find((entry) => entry.model === model)?.ids ?? [],
      colours,
      hiddenLayers: model.layers.filter((layer) => !layer.visible).map(({ id }) => id),
    };
    return {
      ...saved,
      project: model.projectGuid,
      guids: guidsOf(model, saved),
      offset: model.offset,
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
    measurements: [...viewer.measure.items],
    storeyGap: viewer.storeyGap,
    sun: sun && { time: sun.time, latitude: sun.latitude, longitude: sun.longitude },
    lightThroughHidden: viewer.lightThroughHidden,
  };
}

function guidsOf(model: OpenModel, saved: SavedModel): SavedGuids {
  const guids = (ids: number[] = []) => ids.flatMap((id) => model.guids.get(id) ?? []);
  const shorter = (ids: number[]): GuidSet => {
    const all = ids.length > 0 ? model.elementIds : [];
    if (ids.length * 2 <= all.length) return { only: guids(ids) };
    const listed = new Set(ids);
    return { allBut: guids(all.filter((id) => !listed.has(id))) };
  };
  const colours = Object.entries(saved.colours).map(
    ([colour, ids]) => [colour, guids(ids)] as const,
  );
  return {
    numbering: model.numbering,
    selected: guids(saved.selected),
    selectedAlone: guids(saved.selectedAlone),
    hidden: shorter(saved.hidden),
    xrayed: shorter(saved.xrayed),
    colours: Object.fromEntries(colours),
    hiddenLayers: model.layers.filter((layer) => !layer.visible).map(({ name }) => name),
  };
}
