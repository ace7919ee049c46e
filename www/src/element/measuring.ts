import { OrielError } from '../errors.js';
import { message } from '../messages/element.js';
import type { View, ViewModule } from '../view/backend.js';
import type { Cause } from './cause.js';
import type { Hit, Model } from './model.js';
import type { OpenModel } from './open-model.js';
import { flatten, groups, vec3, type Vec3 } from './space.js';
import type { ViewerContext } from './viewer-context.js';

/** A measurement that the user has made. The panels draw it, and a saved view holds it. */
export interface Measurement {
  /** A `gap` is the least distance between two elements. */
  kind:
    'distance' | 'gap' | 'edge' | 'radius' | 'angle' | 'area' | 'face' | 'point' | 'illuminance';
  points: Vec3[];
  /** For a `face`. Its outline is pairs of points. */
  face?: { area: number; outline: Vec3[] };
  /** For an `illuminance`. */
  lux?: number;
}

/** Picking and measuring. Positions on screen are in the window's coordinates, as in pointer events. */
export class Measuring {
  readonly #context: ViewerContext<OpenModel>;
  #items: readonly Measurement[] = [];

  /** @internal */
  constructor(context: ViewerContext<OpenModel>) {
    this.#context = context;
  }

  /** The user's measurements, the newest first. */
  get items(): readonly Measurement[] {
    return this.#items;
  }

  /** Replaces the measurements. */
  setItems(items: readonly Measurement[], cause?: Cause): void {
    if (items.length + this.#items.length === 0) return;
    this.#items = [...items];
    this.#context.changed('measurements', cause);
  }

  /** The visible elements in a rectangle, whatever is in front of them: those wholly inside it, or also those that it touches. */
  elementsIn(
    { left, top, right, bottom }: Pick<DOMRectReadOnly, 'left' | 'top' | 'right' | 'bottom'>,
    reach: 'inside' | 'touching' = 'inside',
  ): { model: Model; ids: number[]; exact: true }[] {
    const context = this.#context;
    const corners = Float64Array.of(...context.toView(left, top), ...context.toView(right, bottom));
    const found = groups(context.view?.elementsIn(corners, reach === 'touching') ?? [], 2);
    return context.models.map((model) => ({
      model,
      ids: found.flatMap(([handle, id = 0]) => (handle === model.handle ? [id] : [])),
      exact: true,
    }));
  }

  /** The edges of the element at a point, as line segments `[x1, y1, x2, y2]` in the window. */
  wireframe(clientX: number, clientY: number): [number, number, number, number][] {
    const context = this.#context;
    return context.segmentsToClient(context.view?.wireframeAt(...context.toView(clientX, clientY)));
  }

  /** The points along the edge within `radius` pixels, from corner to corner. There are none if no edge is near. */
  edge(clientX: number, clientY: number, radius = 12): Vec3[] {
    const numbers = this.#context.view?.edgeAt(...this.#context.toView(clientX, clientY), radius);
    return groups(numbers ?? [], 3).map((point) => vec3(point));
  }

  /** What is drawn at a point of the window. */
  pick(clientX: number, clientY: number): Hit | undefined {
    return this.#hit(this.#context.view?.pick(...this.#context.toView(clientX, clientY)));
  }

  /** As `pick`, but the point moves to a vertex or an edge within `radius` pixels. */
  snap(clientX: number, clientY: number, radius = 12): Hit | undefined {
    return this.#hit(this.#context.view?.snap(...this.#context.toView(clientX, clientY), radius));
  }

  /** The whole flat face at a point: its area in square metres, and its outline as pairs of points. */
  face(clientX: number, clientY: number): { area: number; outline: Vec3[] } | undefined {
    const face = this.#context.view?.faceAt(...this.#context.toView(clientX, clientY));
    return (
      face && { area: face.area, outline: groups(face.outline, 3).map((point) => vec3(point)) }
    );
  }

  /** Where a point is in the window, unless it is behind the camera. */
  project(point: Vec3): { clientX: number; clientY: number } | undefined {
    const [x = NaN, y = NaN] = this.#context.view?.project(flatten(point)) ?? [];
    const [clientX, clientY] = this.#context.toClient(x, y);
    return Number.isFinite(x) ? { clientX, clientY } : undefined;
  }

  /** The distance in metres. `parts` are along X, Y and Z. */
  distance(from: Vec3, to: Vec3): { length: number; parts: Vec3 } {
    const numbers = this.#wasm.measureDistance(flatten(from, to));
    return { length: numbers[0] ?? NaN, parts: vec3(numbers, 1) };
  }

  /** The angle at `apex`, in degrees. */
  angle(from: Vec3, apex: Vec3, to: Vec3): number {
    return this.#wasm.measureAngle(flatten(from, apex, to));
  }

  /** The area and the perimeter of a polygon, in square metres and metres. */
  area(corners: readonly Vec3[]): { area: number; perimeter: number } {
    const [area = NaN, perimeter = NaN] = this.#wasm.measureArea(flatten(...corners));
    return { area, perimeter };
  }

  /** Whether any lamp has photometric data, so that there is an illuminance to measure. */
  get hasPhotometry(): boolean {
    return this.#context.view?.hasPhotometry ?? false;
  }

  /** The direct light of those lamps on a surface, in lux. By default the surface faces up. */
  async illuminance(point: Vec3, normal: Vec3 = [0, 0, 1]): Promise<number> {
    const tracing = this.hasPhotometry ? await this.#context.surface?.tracing() : undefined;
    if (!tracing) throw new OrielError('invalid', message('no-photometry'));
    return tracing.illuminance(flatten(point, normal));
  }

  get #wasm(): ViewModule['wasm'] {
    if (!this.#context.surface) throw new OrielError('invalid', message('nothing-to-measure'));
    return this.#context.surface.module.wasm;
  }

  #hit(hit: ReturnType<View['pick']>): Hit | undefined {
    const model = this.#context.models.find(({ handle }) => handle === hit?.model);
    return hit && model && { ...hit, model };
  }
}
