// The labels of the diagrams, and the dots of points. They are drawn over the view, so they face the reader
// and keep their size. Where they would overlap, the more important and then the nearer one is kept.
import type { DiagramLabel, MarkKind } from '../../generated/engine.js';
import type { View } from '../../view/backend.js';
import { parseColour } from '../colour.js';
import type { OpenModel } from '../open-model.js';
import { Sections } from '../sections.js';
import { transform, vec3, type Vec3 } from '../space.js';
import { liftOf } from '../storeys.js';
import type { ViewerContext } from '../viewer-context.js';
import { along, dot, minus } from '../viewpoint/vectors.js';
import { labelText } from './label-text.js';
import type { ModelDiagrams } from './model-diagrams.js';
import type { DiagramSettings } from './settings.js';

/** These are in CSS pixels. */
const fontPixels = 12;
const heightPixels = 18;
const paddingPixels = 5;
/** Between a label and the end of its mark. */
const clearancePixels = 5;
const dotRadiusPixels = 4;
/** There is at most one label for this much of the view, so that they do not bury a large model. */
const pixelsPerLabel = 16_000;
const leastRoom = 12;
/** The gap between labels. It is wider where there are more than there is room for. */
const gapPixels = { usual: 3, crowded: 26 };
/** Where they crowd, one text is written no more often than this. */
const mostRepeats = 2;
/** The step along which a label's direction on the screen is found. */
const stepMetres = 0.01;
/** The labels of the selection go before all others. */
const selectedRank = 100;

/** These go when annotations are hidden. */
const annotationKinds: MarkKind[] = ['station', 'referent', 'point'];

type Pair = [number, number];

/** A label that is neither hidden nor cut away. */
interface Candidate {
  point: Vec3;
  /** A point just beyond that, on the side where it is to stand. */
  beyond: Vec3;
  rank: number;
  colour: string;
  isValue: boolean;
  /** Its point is drawn too, whether or not its text has room. */
  hasDot: boolean;
  text(): string;
  /** In CSS pixels, once it has been measured. */
  width?: number;
}

/** A candidate whose point is in the view, in CSS pixels from its top left. */
interface InView {
  candidate: Candidate;
  x: number;
  y: number;
}

/** A label in its place: its middle and its width, in CSS pixels from the view's top left. */
interface Placed {
  x: number;
  y: number;
  width: number;
  text: string;
  colour: string;
}

/** @internal */
export class Labels {
  readonly #canvas = document.createElement('canvas');
  readonly #layer = Object.assign(document.createElement('div'), { className: 'markup' });
  #candidates: Candidate[] = [];
  #writesText = true;

  constructor(private readonly context: ViewerContext<OpenModel>) {
    Object.assign(this.#canvas.style, { width: '100%', height: '100%' });
    this.#layer.ariaHidden = 'true';
    this.#layer.append(this.#canvas);
  }

  /** Takes the labels that can now be seen, and writes them. */
  update(all: readonly ModelDiagrams[], { labels, units }: DiagramSettings): void {
    this.#writesText = labels;
    const { view } = this.context;
    const shown = all.filter(({ model }) => model.visible);
    this.#candidates = view ? shown.flatMap((each) => this.#candidatesOf(each, view, units)) : [];
    if (this.#candidates.length === 0) this.#layer.remove();
    else if (!this.#layer.isConnected) this.context.container.after(this.#layer);
    this.follow();
  }

  /** Writes them again where the camera now has them. */
  follow(): void {
    if (this.#candidates.length === 0) return;
    const { clientWidth, clientHeight } = this.context.container;
    // Setting the size clears the canvas.
    this.#canvas.width = Math.round(clientWidth * devicePixelRatio);
    this.#canvas.height = Math.round(clientHeight * devicePixelRatio);
    this.writeOn(this.#canvas);
  }

  /** Writes them on a picture of the view. */
  writeOn(picture: HTMLCanvasElement): void {
    const { container, view } = this.context;
    const pen = this.#candidates.length > 0 ? picture.getContext('2d') : null;
    if (!pen || !view || container.clientWidth === 0) return;
    const { backgroundColor, fontFamily } = getComputedStyle(container);
    const paper = parseColour(backgroundColor).rgb;
    const isDark = ((paper >> 8) & 0xff) < 0x80;
    const scale = picture.width / container.clientWidth;
    pen.setTransform(scale, 0, 0, scale, 0, 0);
    pen.font = `600 ${fontPixels}px ${fontFamily}`;
    pen.textAlign = 'center';
    pen.textBaseline = 'middle';
    const inView = this.#inView(view);
    pen.strokeStyle = backgroundColor;
    for (const { candidate, x, y } of inView.filter((each) => each.candidate.hasDot)) {
      pen.beginPath();
      pen.arc(x, y, dotRadiusPixels, 0, 2 * Math.PI);
      pen.fillStyle = candidate.colour;
      pen.fill();
      pen.stroke();
    }
    const withText = inView.filter(({ candidate }) => this.#writesText && candidate.text() !== '');
    for (const { x, y, width, text, colour } of this.#place(withText, view, pen)) {
      pen.beginPath();
      pen.roundRect(x - width / 2, y - heightPixels / 2, width, heightPixels, paddingPixels);
      pen.fillStyle = isDark ? '#1c2026e6' : '#ffffffe6';
      pen.fill();
      pen.strokeStyle = colour;
      pen.stroke();
      pen.fillStyle = isDark ? '#f2f4f7' : '#1c2026';
      pen.fillText(text, x, y + 0.5);
    }
  }

  #candidatesOf(
    { model, shown }: ModelDiagrams,
    view: View,
    units: DiagramSettings['units'],
  ): Candidate[] {
    if (shown.every(({ labels }) => labels.length === 0)) return [];
    const flagged = (flag: 'hidden' | 'xray' | 'selected') => [...view.flagged(model.handle, flag)];
    const unseen = new Set([...flagged('hidden'), ...flagged('xray')]);
    const hiddenKinds = this.context.host.hasAttribute('hide-annotations') ? annotationKinds : [];
    const hiddenLayers = new Set(model.layers.flatMap(({ id, visible }) => (visible ? [] : [id])));
    const isSeen = ({ id, kind, layer = 0 }: DiagramLabel) =>
      !unseen.has(id) && !hiddenKinds.includes(kind) && !hiddenLayers.has(layer);
    const selected = new Set(model.withMarks(flagged('selected')));
    const selectionColour = getComputedStyle(this.context.container).color;
    const isKept = this.#sectionTest();
    return shown.flatMap(({ labels, legend, units: fileUnits }) => {
      const colours = new Map(legend.map(({ kind, colour }) => [kind, colour]));
      const candidate = (label: DiagramLabel): Candidate => {
        const [x, y, z] = label.point;
        const point: Vec3 = [x, y, z + liftOf(model, label.id)];
        let text: string | undefined;
        return {
          point: transform(model.transform, point),
          beyond: transform(model.transform, along(point, label.away, stepMetres)),
          rank: label.rank + (selected.has(label.id) ? selectedRank : 0),
          colour: selected.has(label.id) ? selectionColour : (colours.get(label.kind) ?? 'gray'),
          hasDot: label.kind === 'point',
          isValue: label.value !== undefined,
          text: () => (text ??= labelText(label, units, fileUnits)),
        };
      };
      return labels
        .filter(isSeen)
        .map(candidate)
        .filter(({ point }) => isKept(point));
    });
  }

  /** Gives a test of whether the sections leave a point. */
  #sectionTest(): (point: Vec3) => boolean {
    const { planes, box } = new Sections(this.context);
    return (point) =>
      planes.every((plane) => dot(minus(point, plane.point), plane.normal) <= 0) &&
      (!box || [...minus(point, box.min), ...minus(box.max, point)].every((gap) => gap >= 0));
  }

  /** The most important first. */
  #inView(view: View): InView[] {
    const { clientWidth, clientHeight } = this.context.container;
    const eye = vec3(view.camera());
    const inView = this.#candidates.flatMap((candidate) => {
      const [x = NaN, y = NaN] = view.project(Float64Array.from(candidate.point)) ?? [];
      const isInView = x >= 0 && x <= clientWidth && y >= 0 && y <= clientHeight;
      const distance = Math.hypot(...minus(candidate.point, eye));
      return isInView ? [{ candidate, x, y, distance }] : [];
    });
    return inView.sort((a, b) => b.candidate.rank - a.candidate.rank || a.distance - b.distance);
  }

  #place(inView: InView[], view: View, pen: CanvasRenderingContext2D): Placed[] {
    const { clientWidth, clientHeight } = this.context.container;
    const room = Math.max((clientWidth * clientHeight) / pixelsPerLabel, leastRoom);
    const isCrowded = inView.length > room;
    const gap = isCrowded ? gapPixels.crowded : gapPixels.usual;
    const placed: Placed[] = [];
    const repeats = new Map<string, number>();
    for (const { candidate, x, y } of inView) {
      if (placed.length >= room) break;
      const text = candidate.text();
      const count = repeats.get(text) ?? 0;
      if (isCrowded && count >= mostRepeats && candidate.rank < selectedRank) continue;
      const width = (candidate.width ??= pen.measureText(text).width + 2 * paddingPixels);
      const [right, down] = standOff(view, candidate, [x, y], width);
      const inRow = (row: number): Placed => ({
        x: within(x + right, width / 2, clientWidth),
        y: within(y + down + row * (heightPixels + gap), heightPixels / 2, clientHeight),
        width,
        text,
        colour: candidate.colour,
      });
      const isFree = (label: Placed) => !placed.some((other) => areWithin(label, other, gap));
      // A value that has no room moves up to two rows out. A station that did would seem to be another.
      const rows = candidate.isValue && !isCrowded ? [0, 1, 2] : [0];
      const label = rows.map((row) => inRow(down < 0 ? -row : row)).find(isFree);
      if (!label) continue;
      placed.push(label);
      repeats.set(text, count + 1);
    }
    return placed;
  }
}

/** The step from a label's point to its middle, which puts its edge just beyond the point. */
function standOff(view: View, { beyond }: Candidate, [x, y]: Pair, width: number): Pair {
  const [beyondX = x, beyondY = y] = view.project(Float64Array.from(beyond)) ?? [];
  const [right, down] = [beyondX - x, beyondY - y];
  const [halfWidth, halfHeight] = [width / 2 + clearancePixels, heightPixels / 2 + clearancePixels];
  const toEdge = Math.min(halfWidth / Math.abs(right), halfHeight / Math.abs(down));
  return Number.isFinite(toEdge) ? [right * toEdge, down * toEdge] : [0, -halfHeight];
}

/** The nearest position that is a margin away from both ends of a length. */
function within(position: number, margin: number, length: number): number {
  return Math.min(Math.max(position, margin), length - margin);
}

function areWithin(a: Placed, b: Placed, gap: number): boolean {
  return (
    Math.abs(a.y - b.y) < heightPixels + gap && Math.abs(a.x - b.x) < (a.width + b.width) / 2 + gap
  );
}
