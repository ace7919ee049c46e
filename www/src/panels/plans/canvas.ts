// A canvas over the view, and how a drawing's figures are painted on it.
import type { DrawingFigure, FigureGroup, Model, OrielViewer } from '../../api.js';

/** Lines are never thinner on screen than this, so that a whole storey stays legible. */
const thinnestPixels: Record<string, number> = { cut: 1.1, hatch: 0.4, layer: 0.4 };
const usuallyThinnestPixels = 0.7;
/** Hatches fade between these sizes of a millimetre on screen, before their lines run together. */
const hatchFadePixels = { gone: 1, whole: 3.5 };
const selectionOpacity = 0.35;
const selectionPixels = 2;
/** Text is laid out at this size and then scaled, since browsers round small sizes. */
const fontPixels = 32;
const smallestTextPixels = 2;

/** How the paths of a figure get to the canvas. */
export interface Tracer {
  /** The size of a millimetre of the sheet on screen. */
  pixelsPerMillimetre: number;
  /** The size of a pixel in the coordinates of the paths. */
  unitsPerPixel: number;
  trace(figure: DrawingFigure & { paths: number[][] }): Path2D;
}

export class OverlayCanvas {
  readonly element = document.createElement('canvas');
  #painted: unknown[] = [];

  constructor(className: string) {
    this.element.className = className;
    this.element.ariaHidden = 'true';
    Object.assign(this.element.style, { position: 'absolute', width: '100%', height: '100%' });
  }

  /**
   * Paints in the window's coordinates, unless `inputs` are those of the last time. It waits for the
   * overlay to be rendered, which puts the canvas in its place.
   */
  paint(inputs: unknown[], paint: (context: CanvasRenderingContext2D) => void): void {
    queueMicrotask(() => {
      const { element } = this;
      const { left, top, width, height } = element.getBoundingClientRect();
      const all = [left, top, width, height, devicePixelRatio, ...inputs];
      const context = element.getContext('2d');
      const last = this.#painted;
      if (!context || (all.length === last.length && all.every((each, i) => each === last[i])))
        return;
      this.#painted = all;
      // Setting the size also clears the canvas and its state.
      element.width = Math.round(width * devicePixelRatio);
      element.height = Math.round(height * devicePixelRatio);
      context.scale(devicePixelRatio, devicePixelRatio);
      context.translate(-left, -top);
      context.lineCap = context.lineJoin = 'round';
      context.font = `${fontPixels}px Helvetica, Arial, sans-serif`;
      paint(context);
    });
  }
}

export function addPath(target: Path2D, points: readonly number[]): void {
  target.moveTo(points[0] ?? 0, points[1] ?? 0);
  for (let index = 2; index < points.length; index += 2)
    target.lineTo(points[index] ?? 0, points[index + 1] ?? 0);
}

export function paintFigures(
  context: CanvasRenderingContext2D,
  groups: readonly FigureGroup<Model>[],
  tracer: Tracer,
): void {
  const { pixelsPerMillimetre, unitsPerPixel } = tracer;
  const { gone, whole } = hatchFadePixels;
  const hatchOpacity = Math.min((pixelsPerMillimetre - gone) / (whole - gone), 1);
  for (const figure of groups.flatMap(({ figures }) => figures)) {
    if (figure.kind === 'text') {
      if (figure.size * pixelsPerMillimetre > smallestTextPixels) paintText(context, figure);
    } else if (figure.kind === 'area') {
      if (!figure.colour) continue;
      context.fillStyle = figure.colour;
      context.fill(tracer.trace(figure), 'evenodd');
    } else if (figure.role !== 'hatch' || hatchOpacity > 0) {
      const thinnest = thinnestPixels[figure.role] ?? usuallyThinnestPixels;
      context.globalAlpha = figure.role === 'hatch' ? hatchOpacity : 1;
      context.strokeStyle = figure.colour;
      context.lineWidth = Math.max(figure.width * pixelsPerMillimetre, thinnest) * unitsPerPixel;
      context.setLineDash(figure.dashes.map((each) => each * pixelsPerMillimetre * unitsPerPixel));
      context.stroke(tracer.trace(figure));
      context.globalAlpha = 1;
    }
  }
}

function paintText(context: CanvasRenderingContext2D, figure: DrawingFigure & { kind: 'text' }) {
  context.save();
  context.translate(figure.x, figure.y);
  context.rotate(figure.angle);
  context.scale(figure.size / fontPixels, figure.size / fontPixels);
  context.fillStyle = figure.colour;
  context.textAlign = 'left';
  context.fillText(figure.text, -context.measureText(figure.text).width * figure.anchor, 0);
  context.restore();
}

/** The ids of the selected elements of each model, with their parts. */
export type Selected = ReadonlyMap<Model, ReadonlySet<number>>;

export async function selectedIn({ models, selection }: OrielViewer): Promise<Selected> {
  const inModel = async (model: Model) => {
    const refs = selection.filter((ref) => ref.model === model);
    const keys = refs.flatMap(({ id, exact }) => (exact ? [] : [id]));
    const parts = keys.length > 0 ? await model.query('expand', { keys }) : [];
    return [model, new Set([...refs.map(({ id }) => id), ...parts])] as const;
  };
  return new Map(await Promise.all(models.map(inModel)));
}

export function paintSelection(
  context: CanvasRenderingContext2D,
  groups: readonly FigureGroup<Model>[],
  tracer: Tracer,
  selected: Selected | undefined,
): void {
  const colour = getComputedStyle(context.canvas).getPropertyValue('--selection');
  context.fillStyle = context.strokeStyle = colour;
  context.lineWidth = selectionPixels * tracer.unitsPerPixel;
  context.setLineDash([]);
  for (const { element, figures } of groups) {
    if (!element || !selected?.get(element.model)?.has(element.id)) continue;
    for (const figure of figures) {
      if (figure.kind === 'text' || (figure.kind === 'lines' && figure.role === 'hatch')) continue;
      const path = tracer.trace(figure);
      context.stroke(path);
      context.globalAlpha = selectionOpacity;
      if (figure.kind === 'area') context.fill(path, 'evenodd');
      context.globalAlpha = 1;
    }
  }
}
