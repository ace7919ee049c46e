// Draws plans, sections and elevations, and writes them as SVG, PDF and DXF.
import { OrielError } from '../errors.js';
import type * as engine from '../generated/engine.js';
import { message } from '../messages/drawing.js';
import { type Analyst, askTool, type FileSource, type WorkOptions } from './analyst.js';
import { installedFonts } from './fonts.js';
import { letterOnCanvas } from './lettering.js';

export type {
  DimensionKind,
  DrawingFigure,
  DrawingSide,
  DxfCoordinates,
  Paper,
  PaperOrientation,
} from '../generated/engine.js';

type Point = readonly [number, number, number];

/** A larger file is no font. */
const mostFontBytes = 200_000_000;

/** What to draw. Give one of `plan`, `allPlans`, `section` and `elevation`. Lengths are in metres. */
export interface DrawingOptions<Model> extends WorkOptions {
  /** A storey, by its name, its GUID or its id. */
  plan?: string | number | { model: Model; id: number };
  /** A sheet for each storey. Only `pdf` can write several. */
  allPlans?: boolean;
  /** A plane. Its normal points to the side that is cut away. */
  section?: { point: Point; normal: Point };
  /** The side from which all is seen. North is +Y. */
  elevation?: engine.DrawingSide;
  /** How high above its floor a plan is cut. The default is 1.2. */
  cutHeight?: number;
  /** How far beyond the cut things are drawn. By default a plan reaches to 1 m below its floor. */
  depth?: number;
  /** 100 for 1:100. By default it is the largest that fits `paper`, or without that 100. */
  scale?: number;
  /** By default it is the smallest of A4 to A0 that fits. */
  paper?: engine.Paper;
  orientation?: engine.PaperOrientation;
  /** Replaces the name of the view in the title block. */
  title?: string;
  /** The elements to leave out. In a viewer, they are by default those that are hidden. */
  hidden?: readonly { model: Model; ids: readonly number[] }[];
  /** In a viewer, they are by default the user's measurements. */
  dimensions?: readonly { kind: engine.DimensionKind; points: readonly Point[] }[];
  /** The units of areas, levels and dimensions. */
  units?: engine.UnitSystem;
  /** Whether terrain and planting are shown in full, and not only near what is built. */
  wholeSite?: boolean;
  /** Whether to draw only what the plane cuts, without labels, symbols and title. */
  cutOnly?: boolean;
}

/** Something that a sheet leaves out or simplifies. */
export interface DrawingNotice<Model> extends engine.Wording {
  elements: { model: Model; id: number }[];
}

export interface Sheet<Model> extends Omit<engine.SheetSummary, 'notices'> {
  notices: DrawingNotice<Model>[];
}

/** The figures of one element, of several that read as one, or of a part of the sheet. */
export interface FigureGroup<Model> extends Omit<engine.FigureGroup, 'element'> {
  element?: { model: Model; id: number };
}

export interface PdfOptions {
  /** TrueType or OpenType files for names in other scripts, to try before the system's fonts. */
  fonts?: readonly FileSource[];
  /** Is told the pieces of text that no font could set. They have `?` in the file. */
  onMissingFont?: (texts: string[]) => void;
}

/** A drawing. Its methods reject once one of its models is closed. */
export interface Drawing<Model> {
  /** The models that it shows. `modelFromSheet` leads to the coordinates of the first. */
  models: readonly Model[];
  sheets: Sheet<Model>[];
  svg(): Promise<Uint8Array<ArrayBuffer>>;
  /** A page for each sheet. */
  pdf(options?: PdfOptions): Promise<Uint8Array<ArrayBuffer>>;
  dxf(options?: { coordinates?: engine.DxfCoordinates }): Promise<Uint8Array<ArrayBuffer>>;
  /** All that is on the sheet as plain data, in the order in which it is painted. */
  figures(): Promise<FigureGroup<Model>[]>;
}

/** @internal */
export async function makeDrawing<Model>(
  analyst: Analyst<Model>,
  options: DrawingOptions<Model>,
  models = analyst.models,
  hiddenLayers?: number[][],
): Promise<Drawing<Model>> {
  const settings = settingsOf(options, models);
  /** Each request names the whole drawing, so that a new worker can answer it too. */
  const about =
    <Fields>(fields: Fields) =>
    (ids: number[]) => ({ drawing: { models: ids, hiddenLayers, options: settings }, ...fields });
  const element = ([model, id]: [number, number]) => ({ model: models[model] as Model, id });
  const work = { onProgress: options.onProgress, signal: options.signal };
  const sheets = await askTool(analyst, ['draw', 'sheets'], models, about({}), work);
  return {
    models,
    sheets: sheets.map((sheet) => ({
      ...sheet,
      notices: sheet.notices.map((each) => ({ ...each, elements: each.elements.map(element) })),
    })),
    svg: () => askTool(analyst, ['draw', 'svg'], models, about({})),
    dxf: ({ coordinates = 'model' } = {}) =>
      askTool(analyst, ['draw', 'dxf'], models, about({ coordinates })),
    async pdf(pdfOptions = {}) {
      const texts = await askTool(analyst, ['draw', 'foreignText'], models, about({}));
      const letterings = await letterAll(analyst, texts, pdfOptions);
      return askTool(analyst, ['draw', 'pdf'], models, about({ letterings }));
    },
    async figures() {
      const groups = await askTool(analyst, ['draw', 'figures'], models, about({}));
      return groups.map((group) => ({
        ...group,
        element: group.element && element(group.element),
      }));
    },
  };
}

function settingsOf<Model>(
  options: DrawingOptions<Model>,
  models: readonly Model[],
): engine.DrawingSettings {
  const { cutHeight, depth, scale, paper, orientation, title, units, wholeSite, cutOnly } = options;
  const { hidden = [], dimensions = [] } = options;
  for (const [option, value] of Object.entries({ cutHeight, depth, scale })) {
    // JSON would turn it into null, which stands for the default.
    if (Number.isNaN(value))
      throw new OrielError('invalid', message('drawing-option-not-a-number', { option }));
  }
  return {
    ...{ cutHeight, scale, paper, orientation, title, units, wholeSite, cutOnly },
    depth: depth === Infinity ? Number.MAX_SAFE_INTEGER : depth,
    view: viewOf(options, models),
    hidden: models.map((model) => hidden.flatMap((each) => (each.model === model ? each.ids : []))),
    dimensions: dimensions.map(({ kind, points }) => ({
      kind,
      points: points.map((point) => [...point]),
    })),
  };
}

function viewOf<Model>(
  { plan, allPlans, section, elevation }: DrawingOptions<Model>,
  models: readonly Model[],
): engine.DrawingView {
  const views: engine.DrawingView[] = [];
  if (typeof plan === 'string') views.push({ plan: { storey: plan } });
  if (typeof plan === 'number') views.push({ plan: { storey: `#${plan}` } });
  if (typeof plan === 'object') {
    // A position past the end has no storeys.
    const model = models.includes(plan.model) ? models.indexOf(plan.model) : models.length;
    views.push({ plan: { storey: `#${plan.id}`, model } });
  }
  if (allPlans) views.push('allPlans');
  if (section) views.push({ section: { point: [...section.point], normal: [...section.normal] } });
  if (elevation) views.push({ elevation });
  const [view, another] = views;
  if (!view || another) throw new OrielError('invalid', message('one-view-to-draw'));
  return view;
}

/** Shapes each text with the given fonts, and then with those of the browser or the computer. */
async function letterAll<Model>(
  analyst: Analyst<Model>,
  texts: string[],
  { fonts = [], onMissingFont }: PdfOptions,
): Promise<engine.Lettering[]> {
  const letterings: engine.Lettering[] = [];
  const add = (found: engine.Lettering[]) => {
    letterings.push(...found);
    const done = new Set(found.map(({ text }) => text));
    texts = texts.filter((text) => !done.has(text));
  };
  const tryFont = async (input: Uint8Array) =>
    add(await askTool(analyst, ['draw', 'letter'], [], () => ({ texts }), { input }));
  for (const font of fonts) {
    if (texts.length > 0) await tryFont(await analyst.read(font, mostFontBytes));
  }
  add(letterOnCanvas(texts));
  for (const read of texts.length > 0 ? installedFonts() : []) {
    if (texts.length > 0) await tryFont(read());
  }
  if (texts.length > 0) onMissingFont?.(texts);
  return letterings;
}
