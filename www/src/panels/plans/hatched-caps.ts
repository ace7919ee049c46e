// Gives the caps of sections the fills and hatches of a drawing. What the planes keep is convex, so
// nothing lies in front of a cap that faces the eye, and it can be painted over the view.
import { nothing } from 'lit/html.js';
import type { CameraState, OrielViewer, SectionPlane } from '../../api.js';
import { Answer, errorText, type Inspector, isCancellation, onChange } from '../inspector.js';
import { moved } from '../points.js';
import {
  addPath,
  OverlayCanvas,
  paintFigures,
  paintSelection,
  type Selected,
  selectedIn,
  type Tracer,
} from './canvas.js';
import { Latest } from './latest.js';
import {
  clipped,
  dot,
  keptBy,
  placed,
  type PlacedSheet,
  type Projection,
  projectionOf,
  type Ramp,
  valueAt,
} from './sheet-on-screen.js';

/** What is nearer than this share of the distance to the camera's target is not painted. */
const nearestShare = 0.01;
/** Lines stop growing at this size of a millimetre on screen. */
const mostPixelsPerMillimetre = 6;

export class HatchedCaps {
  readonly #canvas = new OverlayCanvas('hatched-caps');
  /** By the key of their plane. */
  readonly #caps = new Map<string, PlacedSheet>();
  readonly #making: Latest<void>;
  readonly #selected: Answer<Selected>;
  #revision = 0;

  constructor(private readonly inspector: Inspector) {
    this.#making = new Latest(inspector);
    this.#selected = new Answer(inspector);
    onChange(inspector, ['visibility', 'placement', 'models'], () => this.#revision++);
  }

  render(): unknown {
    const { viewer } = this.inspector;
    const { state } = viewer.camera;
    const planes = allPlanes(viewer);
    const keys = planes.map((plane) => JSON.stringify([this.#revision, plane]));
    for (const key of this.#caps.keys()) if (!keys.includes(key)) this.#caps.delete(key);
    const facing = planes.flatMap((plane, index) =>
      state && facesEye(plane, state) ? [{ plane, key: keys[index] ?? '' }] : [],
    );
    const missing = facing.find(({ key }) => !this.#caps.has(key));
    if (missing) this.#making.want(missing.key, () => this.#make(missing.plane, missing.key));
    else this.#making.forget();

    const shown = facing.flatMap(({ plane, key }) => {
      const cap = this.#caps.get(key);
      const projection = cap && projectionOf(cap, viewer);
      return cap && projection ? [{ plane, cap, projection }] : [];
    });
    if (shown.length === 0) return nothing;
    const selected = this.#selected.get([viewer.selection], () => selectedIn(viewer));
    const inputs = [JSON.stringify([keys, shown.map((each) => each.projection)]), selected];
    this.#canvas.paint(inputs, (context) => {
      for (const { plane, cap, projection } of shown) {
        const limits = planes.filter((other) => other !== plane).map((other) => keptBy(cap, other));
        const tracer = tracerFor(cap, projection, limits);
        paintFigures(context, cap.groups, tracer);
        paintSelection(context, cap.groups, tracer, selected);
      }
    });
    return this.#canvas.element;
  }

  async #make(section: SectionPlane, key: string): Promise<void> {
    const { viewer } = this.inspector;
    const hidden = [...viewer.hiddenElements, ...viewer.xrayedElements];
    try {
      const options = { section, hidden, cutOnly: true, depth: 0, dimensions: [] };
      const cap = await placed(await viewer.drawing(options));
      if (cap) this.#caps.set(key, cap);
    } catch (error) {
      if (!isCancellation(error)) this.inspector.say(errorText(error));
    }
  }
}

/** The section planes, and the faces of the section box. */
function allPlanes({ sections: { planes, box } }: OrielViewer): SectionPlane[] {
  if (!box) return planes;
  const faces = [0, 1, 2].flatMap((axis) =>
    [-1, 1].map((side): SectionPlane => {
      const [x = 0, y = 0, z = 0] = [0, 1, 2].map((each) => (each === axis ? side : 0));
      // Only this coordinate, so that a face keeps its key while the others are dragged.
      const place = (side < 0 ? box.min : box.max)[axis] ?? 0;
      return { point: moved([0, 0, 0], [x, y, z], place * side), normal: [x, y, z] };
    }),
  );
  return [...planes, ...faces];
}

function facesEye({ point, normal }: SectionPlane, { eye, target, projection }: CameraState) {
  const edgeOn = 1e-6;
  return dot(moved(eye, projection === 'orthographic' ? target : point, -1), normal) > edgeOn;
}

/** Traces paths in the window's coordinates, as far as no limit is negative. */
function tracerFor({ sheet }: PlacedSheet, { x, y, w }: Projection, limits: Ramp[]): Tracer {
  const inFront: Ramp = [w[0], w[1], w[2] - nearestShare];
  const onScreen = (points: number[]) =>
    points.map((_, index) => {
      const first = index - (index % 2);
      const [across = 0, down = 0] = [points[first], points[first + 1]];
      return valueAt(index === first ? x : y, across, down) / valueAt(w, across, down);
    });
  const [across, down] = [sheet.width / 2, sheet.height / 2];
  const [x0 = 0, y0 = 0, x1 = 0, y1 = 0, x2 = 0, y2 = 0] = onScreen(
    [
      [across, down],
      [across + 1, down],
      [across, down + 1],
    ].flat(),
  );
  const size = Math.sqrt(Math.abs((x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0)));
  const isMiddleSeen = valueAt(inFront, across, down) > 0;
  return {
    pixelsPerMillimetre: Math.min(isMiddleSeen ? size : Infinity, mostPixelsPerMillimetre),
    unitsPerPixel: 1,
    trace({ kind, paths }) {
      for (const limit of [inFront, ...limits])
        paths = paths.flatMap((path) => clipped(path, limit, kind === 'area'));
      const traced = new Path2D();
      for (const path of paths) addPath(traced, onScreen(path));
      return traced;
    },
  };
}
